"""The instruction sheets of the Subject Headings Manual: which subdivisions each category may take."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, lru_cache

from fast_ld.errors import FastLdError
from fast_ld.lcsh.patterns import Patterns
from fast_ld.resources import vocab_table

GENERAL = "H 1095"


@dataclass(slots=True, eq=False)
class SheetEntry:
    """A subdivision on a sheet. A sheet is a tree: `further` holds what it lists after this one."""

    sheet: str
    codes: str = ""  # every code that the sheet gives it
    by_place: bool = False
    then: str = ""  # the sheet of the string that it ends
    under: str = ""  # on H 1095: subjects, names, places, or empty for topics
    further: Patterns["SheetEntry"] = field(default_factory=Patterns)


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    number: str
    category: str
    tags: tuple[str, ...]
    within: str
    overlaps: str
    subdivisions: Patterns[SheetEntry]

    def __str__(self) -> str:
        return f"{self.number} ({self.category})"


@cache
def sheets() -> dict[str, Sheet]:
    return {
        row["sheet"]: Sheet(
            row["sheet"],
            row["category"],
            tuple(row["tags"].split()),
            row["within"],
            row["overlaps"],
            _read_list(row["sheet"]),
        )
        for row in vocab_table("sheets.tsv")
    }


def sheet_named(name: str) -> Sheet:
    """The sheet that "H 1147", "h1147", "1147" or "animals" stands for."""
    wanted = " ".join(name.lower().split())
    number = "H " + re.sub(r"^h ?", "", wanted)
    for sheet in sheets().values():
        if number == sheet.number or wanted == sheet.category.lower():
            return sheet
    raise FastLdError(f"{name!r} is no instruction sheet; choose from {describe(sheets(), ', ')}")


def describe(numbers: Iterable[str], joiner: str = " or ") -> str:
    return joiner.join(str(sheets()[number]) for number in sorted(numbers))


@lru_cache(maxsize=1 << 16)
def listings(text: str) -> dict[str, SheetEntry]:
    """The sheets that list a subdivision on its own, not merely after another."""
    found = {number: sheet.subdivisions.get(text) for number, sheet in sheets().items()}
    return {number: listing for number, listing in found.items() if listing}


def rows_of(number: str) -> Iterable[dict[str, str]]:
    return vocab_table(f"sheets/{number.replace(' ', '').lower()}.tsv")


def subfields_of(row: dict[str, str]) -> list[tuple[str, str]]:
    return [(subfield[0], subfield[1:].strip()) for subfield in row["subdivisions"].split("$")[1:]]


def _read_list(number: str) -> Patterns[SheetEntry]:
    root = SheetEntry(number)
    for row in rows_of(number):
        listing = root
        for code, text in subfields_of(row):
            listing = listing.further.setdefault(text, SheetEntry(number, under=row.get("under", "")))
            listing.codes += code
        listing.by_place |= bool(row["place"])
        if row["then"].startswith("$"):  # a footnote lends it the list under another subdivision
            listing.further = root.further.setdefault(row["then"][2:].strip(), SheetEntry(number)).further
        elif row["then"]:
            listing.then = row["then"]
    return root.further
