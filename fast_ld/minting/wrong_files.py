"""Refuses a file that was read as a list of headings and is something else. Any text can be read as one."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from fast_ld.errors import InputError
from fast_ld.minting.malformations import has_markup
from fast_ld.minting.stray_text import MARC_LINES, PLACEHOLDER, identify_stray_text
from fast_ld.model.assignment import Assignment

_EXAMPLES = 3
_SHOWN_LENGTH = 80
_FEW, _MANY = 3, 10  # entries


@dataclass
class _Census:
    """What the entries of one file, or of one sheet, seem to be."""

    entries: int = 0
    stray: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)

    def add_stray(self, kind: str, count: int, examples: list[str]) -> None:
        self.stray[kind] += count
        self.examples[kind] = [*self.examples.get(kind, ()), *examples][:_EXAMPLES]

    @property
    def is_no_list(self) -> bool:
        stray = self.stray.total()
        if self.stray[MARC_LINES] >= _FEW:  # a record's names and subjects pass for headings
            return stray > self.entries / 5
        return stray >= _FEW and stray > self.entries / (3 if stray >= _MANY else 2)


class ListCensus:
    """Counts the entries of each list that do not look like headings."""

    def __init__(self) -> None:
        self._files: defaultdict[str, _Census] = defaultdict(_Census)

    def count(self, assignment: Assignment) -> None:
        if assignment.listed:
            for heading in assignment.headings:
                self._count_entry(heading.label, assignment.where)

    def _count_entry(self, text: str, where: str) -> None:
        """`where` is such as "subjects.txt, line 3"."""
        name, _, place = where.rpartition(", ")
        census = self._files[name or where]
        census.entries += 1
        kind = "markup" if has_markup(text) and text.startswith("<") else identify_stray_text(text)
        if kind and kind != PLACEHOLDER:  # a true column of subjects may be mostly "n/a"
            shown = text if len(text) <= _SHOWN_LENGTH else text[:_SHOWN_LENGTH] + "…"
            census.add_stray(kind, 1, [f"{place}: {shown}"])

    def merge(self, later: "ListCensus") -> None:
        for name, part in later._files.items():
            census = self._files[name]
            census.entries += part.entries
            for kind, count in part.stray.items():
                census.add_stray(kind, count, part.examples[kind])

    def refuse_wrong_files(self) -> None:
        for name, census in self._files.items():
            if census.is_no_list:
                ((kind, _),) = census.stray.most_common(1)
                examples = "".join(f"  {example}\n" for example in census.examples[kind])
                raise InputError(
                    f"{name} seems to be {kind}, not a list of headings, so nothing was published."
                    f" Of its {census.entries:,} entries, {census.stray.total():,} are not like headings:\n"
                    f"{examples}Leave the file out, or choose another --column."
                    " If these are headings, give each its facet in a column `facet`."
                )
