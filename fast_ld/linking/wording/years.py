"""People and events have the years that their headings give for certain."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from fast_ld.lcsh.name_coding import code_name
from fast_ld.lcsh.words import split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR

# The first and the last, negative before Christ, and None where one is not given or not certain.
Years = tuple[int | None, int | None]

_UNKNOWN: Years = None, None
_LONGEST_LIFE = 125
_LAST_LIKELY_YEAR = 2100  # a later one is a slip, or of another calendar
_FAMILIES = (" family", " clan", "ynasty", "House of")

_MONTH = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?"
# "1863", "44 B.C.", "1960 January 19", "July 1, 1863". Not "1863?", "approximately 1863" or "1863 or 1864".
_CERTAIN_YEAR = re.compile(
    rf"(?:{_MONTH} (?:\d\d?, )?)?(?P<year>[1-9]\d{{0,3}})(?: ?(?P<era>B\.C|A\.D))?"
    rf"(?: {_MONTH}(?: \d\d?)?)?\.?"
)
# Each end has a number or is left open: "1914-1918", "1977- ", but not "STS-51".
_RANGE = re.compile(r"([^-]*\d[^-]*| ?)-([^-]*\d[^-]*| ?)")
_FURTHER_DAYS = re.compile(rf"({_MONTH} \d\d?)-\d\d?\b")  # "July 1-3"
_ONE_END = re.compile(r"(?:(?P<born>b\.|born)|d\.|died) (?P<year>[^-]+)")  # "b. 1883", "died 1865"
# How dates begin after a comma: "1775-1817", "-1656", "active 1850"
_PLAIN_DATES = re.compile(r"(?:-|active |approximately |ca\. |fl\. |[bd]\. )*\d{3}")
_DATES_AFTER_INITIAL = re.compile(r"\D*[A-Z]\. (\d{4}-\d*)")  # "Richard W. 1837-1897"
_DIGIT = re.compile(r"\d")
# How AACR2 wrote dates, and how RDA does.
_RESPELLINGS = [
    (re.compile(older), newer)
    for older, newer in (
        (r"^d\. ", "-"),
        (r"^b\. (.+)", r"\1-"),
        (r"^fl\. ", "active "),
        (r"\bca\. ", "approximately "),
        (r"^(\d+\w\w) cent\.", r"active \1 century"),
        (r"\bcent\.", "century"),
    )
]


def date_people(people: Iterable[tuple[int, str]]) -> Iterator[tuple[int, int | None, int | None]]:
    for n, label in people:
        name, dates = split_dates(label)
        if dates and not name.endswith(_FAMILIES) and (life := _read_life(dates)) != _UNKNOWN:
            yield n, *life


def date_occasions(occasions: Iterable[tuple[int, str]]) -> Iterator[tuple[int, int | None, int | None]]:
    for n, label in occasions:
        name, qualifier = split_qualifier(label)
        # The dates are the last such part, for a meeting's number comes before them.
        dated = [years for part in qualifier.split(" : ") if (years := _read_duration(part)) != _UNKNOWN]
        if dated and SEPARATOR not in name:
            yield n, *dated[-1]


def split_dates(label: str) -> tuple[str, str]:
    """A person's name and dates. The two usual forms are tried first, for speed."""
    name, comma, last = label.rpartition(", ")
    if comma and _PLAIN_DATES.match(last):
        return name, last
    if not _DIGIT.search(last):
        return label, ""
    if after_initial := _DATES_AFTER_INITIAL.fullmatch(last):
        return label.removesuffix(after_initial[1]).rstrip(), after_initial[1]
    code, dates = code_name(Facet.PERSONAL, label).subfields[-1]
    return (label.removesuffix(dates).rstrip(", "), dates) if code == "d" else (label, "")


def is_older_form(dates: str, other: str) -> bool:
    """Whether these dates were later given as the other: "d. 1400" as "-1400", "1896-" as "1896-1979"."""
    respelled = dates
    for older, newer in _RESPELLINGS:
        respelled = older.sub(newer, respelled)
    is_closed_since = respelled.endswith("-") and other.startswith(respelled)
    return dates != other and (respelled == other or is_closed_since)


@lru_cache(maxsize=1 << 16)
def _read_life(dates: str) -> Years:
    if dates.startswith(("active", "fl")) or SEPARATOR in dates:
        return _UNKNOWN
    if one_end := _ONE_END.fullmatch(dates):
        year = _read_year(one_end["year"])
        return (year, None) if one_end["born"] else (None, year)
    born, died = _read_range(dates)
    return _UNKNOWN if born and died and died - born > _LONGEST_LIFE else (born, died)


def _read_duration(dates: str) -> Years:
    dates = _FURTHER_DAYS.sub(r"\1", dates)
    if "-" in dates:
        return _read_range(dates)
    year = _read_year(dates)
    return year, year


def _read_range(dates: str) -> Years:
    """Each end stands by itself: "approximately 1500-1560" is certain of 1560."""
    ends = _RANGE.fullmatch(dates)
    if not ends:
        return _UNKNOWN
    start, end = (text.strip() for text in ends.groups())
    if (len(start), len(end)) == (4, 2):  # "1914-18"
        end = start[:2] + end
    first, last = _read_year(start), _read_year(end)
    if first and "B.C" in end:  # "384-322 B.C."
        first = -abs(first)
    return _UNKNOWN if first and last and last < first else (first, last)


def _read_year(text: str) -> int | None:
    certain = _CERTAIN_YEAR.fullmatch(text)
    if not certain:
        return None
    year = -int(certain["year"]) if certain["era"] == "B.C" else int(certain["year"])
    return year if year <= _LAST_LIKELY_YEAR else None
