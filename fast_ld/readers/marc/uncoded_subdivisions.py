"""Finds the subdivisions that a subject field has without their codes: after a dash, or in a second $a."""

import re
from collections.abc import Iterator
from functools import cache

from fast_ld.areas.codes import area_named
from fast_ld.model.heading import SUBDIVISION_CODES, UNCODED, Heading
from fast_ld.model.punctuation import plain_dashes
from fast_ld.model.text import SEPARATOR, levels, match_key
from fast_ld.resources import vocab_table
from fast_ld.settings import MAX_HEADING_LENGTH

Subfield = tuple[str, str]

_DASH = re.compile(
    r"""(?: (?P<long> \s*(?:--(?!-)|—)\s* | \s–\s )   # "Tea--History" or "Tea — History"
          | \s-\s | – )                              # "Tea - History" or "Tea–History"
        (?![^()]*\))                                 # not within a qualifier""",
    re.VERBOSE,
)
# A delimiter that was pasted in as text: "Crops ǂx Diseases"
_PASTED_DELIMITER = re.compile(r" [$‡ǂ|][vxyz] ")
_CENTURY = re.compile(r"[0-9]{1,2}(?:st|nd|rd|th) century")
_BODIES_AND_TITLES = ("10", "11", "30")  # how their tags end


def with_uncoded_subdivisions(heading: Heading) -> Heading:
    """`650 $aWater--Pollution` and `650 $aWater$aPollution` become what `Water--Pollution` is when typed."""
    subfields = list(_recode_repeated_a(heading))
    divided: list[Subfield] = []
    for position, (code, text) in enumerate(subfields, 1):
        name_goes_on = position < len(subfields) and subfields[position][0] not in SUBDIVISION_CODES
        if name_goes_on or len(text) > MAX_HEADING_LENGTH.value:  # which is then refused
            divided.append((code, _as_hyphens(text)))
        else:
            kind = "50" if code in SUBDIVISION_CODES else heading.tag[1:]
            parts = _divide(_PASTED_DELIMITER.sub(SEPARATOR, text), kind)
            divided += [(UNCODED if index else code, part) for index, part in enumerate(parts)]
    return heading._replace(subfields=tuple(divided))


def _recode_repeated_a(heading: Heading) -> Iterator[Subfield]:
    is_name = heading.tag[1:] in ("00", *_BODIES_AND_TITLES)
    before = ""
    first_a = heading.codes.find("a")
    for position, (code, text) in enumerate(heading.subfields):
        if code == "a" and position > first_a:
            continues = before.endswith(",") or text.startswith("(")  # "$aCooking,$aFrench"
            if not continues and (not is_name or _is_subdivision(text) or _is_area(text)):
                code = UNCODED
        yield code, text
        before = text


def _divide(text: str, kind: str) -> list[str]:
    """The text, and any subdivisions that it ends in. `kind` is how the tag of such a heading ends."""
    for dash in _DASH.finditer(text):
        start, rest = text[: dash.start()], text[dash.end() :]
        if _starts_subdivisions(dash, start, rest, kind):
            parts = (_as_hyphens(start), *levels(plain_dashes(rest)))
            return [part for part in parts if part.strip("-. ")]
    return [_as_hyphens(text)]


def _as_hyphens(text: str) -> str:
    """An en dash that divides nothing stands for a hyphen: "1939–1945"."""
    return text.replace("–", "-")


def _starts_subdivisions(dash: re.Match[str], start: str, rest: str, kind: str) -> bool:
    """Many bodies and titles have a dash of their own: "University of Nebraska--Lincoln"."""
    level, *later = _DASH.split(rest, 1)[::2]  # without the pattern's group
    if kind in _BODIES_AND_TITLES:
        # "Catholic Church--France--History", but "UNICEF--Malawi" is a name.
        return bool(dash["long"]) and (_is_subdivision(level) or (bool(later) and _is_area(level)))
    if kind == "00":
        return bool(dash["long"]) and level[:1].isupper()
    if dash[0] == "–":  # it may stand for a hyphen: "Bose–Einstein gas"
        return _is_subdivision(level)
    return not (start[-3:].isdigit() and level[:3].isdigit())  # "1861--1865"


def _is_area(text: str) -> bool:
    return area_named(text) is not None


def _is_subdivision(text: str) -> bool:
    """Whether LC's lists have it. Some end in a blank to fill: "Translations into [language]"."""
    whole, starts = _load_subdivisions()
    key = match_key(text)
    is_listed = text[:1].isupper() and (key in whole or key.startswith(starts))
    return is_listed or bool(_CENTURY.match(text))


@cache
def _load_subdivisions() -> tuple[frozenset[str], tuple[str, ...]]:
    texts = {levels(row["subdivisions"])[0] for row in vocab_table("form-subdivisions.tsv")}
    for sheet in vocab_table("sheets.tsv"):
        rows = vocab_table(f"sheets/{sheet['sheet'].replace(' ', '').lower()}.tsv")
        texts.update(row["subdivisions"].split("$")[1][1:].strip() for row in rows)
    starts = {match_key(text.partition("[")[0]) + " " for text in texts if text.find("[") > 0}
    return frozenset(map(match_key, texts)), tuple(starts)
