"""Period subdivisions as FAST's dates: 20th century is 1900-1999, and 1945- is Since 1945."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

from fast_ld.faceting.words import key_of, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, unestablished
from fast_ld.resources import vocab_table

_ABOUT = r"(?:(?:ca\.?|approximately|circa) ?)?"
_ERA = r"(?: ?(B\. ?C\.?(?:E\.?)?|A\. ?D\.?|BCE?\b|AD\b))?"
_YEAR = rf"{_ABOUT}(\d{{1,5}})\??{_ERA}"
_NTH = r"(\d\d?)(?:st|nd|rd|th|d)"
_YEARS = re.compile(rf"(?:(To|Since) )?{_YEAR}(?: ?([-–]) ?(?:{_YEAR})?)?", re.IGNORECASE)
_CENTURIES = re.compile(rf"{_NTH}(?:(?: ?- ?| and ){_NTH})? cent(?:ury|uries|\.)?,?{_ERA}", re.IGNORECASE)
_AGO = re.compile(r"From ([\d.]+)(?: (\w+))?(?: to ([\d.]+) (\w+))? years ago")
_DAY = re.compile(r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\b")
_DATED_NAME = re.compile(r"(.* of) (\d{3,4}(?:-\d{3,4})?)")
_DATED_SUBDIVISIONS = ("Appropriations and expenditures, ", "Census, ", "Elections, ")
_SCALES = {"billion": 1000, "million": 1, "thousand": 0.001}  # in millions of years


class Span(NamedTuple):
    """Years, negative before Christ and infinite at an open end. Geological ones are in millions."""

    start: float
    end: float
    geological: bool = False

    @property
    def label(self) -> str:
        if self.geological:
            return _years_ago(-self.end, -self.start)
        if self.start == -inf:
            return f"To {_year(self.end)}"
        if self.end == inf:
            return f"Since {_year(self.start)}"
        if self.start == self.end:
            return _year(self.start)
        if self.end < 0:
            return f"{-self.start:.0f}-{_year(self.end)}"
        return f"{_year(self.start)}-{_year(self.end)}{' A.D.' if self.start < 0 else ''}"


class Period(NamedTuple):
    name: str  # empty for bare dates
    dates: str  # as they were written
    span: Span | None  # None where the dates are missing or run backwards
    topic: str = ""  # FAST's, for a geological period


@lru_cache(maxsize=1 << 14)
def parse_period(text: str) -> Period | None:
    """A subdivision's name and dates, or None if it is no period."""
    if geological := _geological().get(key_of(text)):
        return geological
    if not any(map(str.isdigit, text)):
        return None
    text, remark = split_qualifier(text)
    name, _, dates = text.rpartition(", ")
    for period_name, years in ("", text), (name, dates):
        if span := parse_span(years):
            return Period(period_name, with_day(years, remark), span if span.start <= span.end else None)
    if (dated := _DATED_NAME.fullmatch(text)) and (span := parse_span(dated[2])):
        return Period(text, dated[2], span if span.start <= span.end else None)
    return None


def year_in_subdivision(text: str) -> Period | None:
    """The date of a form or topic that ends in one, as "Census, 1990" does."""
    period = parse_period(text) if text.startswith(_DATED_SUBDIVISIONS) else None
    return period._replace(name="") if period else None


def parse_span(text: str) -> Span | None:
    if years := _YEARS.fullmatch(text):
        return _span_of_years(*years.groups())
    if centuries := _CENTURIES.fullmatch(text):
        first, last = int(centuries[1]), int(centuries[2] or centuries[1])
        if _is_before_christ(centuries[3]):
            return Span(1 - first * 100, min(100 - last * 100, -1))
        return Span(max(first * 100 - 100, 1), last * 100 - 1)
    ago = _AGO.fullmatch(text)
    return _span_of_ages(*ago.groups()) if ago else None


def with_day(years: str, remark: str) -> str:
    """1967 (April 21) as an event's qualifier has it: 1967 April 21."""
    return f"{years} {remark}" if _DAY.match(remark) else years


def facet_period(span: Span, rule: str) -> Faceted:
    return unestablished(Facet.CHRONOLOGICAL, span.label, rule)


def join_periods(headings: Iterable[Faceted]) -> list[Faceted]:
    """A record's headings, with periods that overlap or adjoin made one, as OCLC writes them."""
    joined: list[Faceted] = []
    spans: list[tuple[Span, Faceted]] = []
    for faceted in headings:
        if faceted.facet is Facet.CHRONOLOGICAL and (span := parse_span(faceted.label)):
            spans.append((span, faceted))
        else:
            joined.append(faceted)
    periods: list[tuple[Span, Faceted]] = []
    for span, faceted in sorted(spans, key=lambda pair: (pair[0].geological, pair[0].start, -pair[0].end)):
        if not periods or not _can_join(periods[-1][0], span):
            periods.append((span, faceted))
        elif span.end > periods[-1][0].end:
            both = periods[-1][0]._replace(end=span.end)
            periods[-1] = both, facet_period(both, "joined periods")
    return joined + [faceted for _, faceted in periods]


def _can_join(earlier: Span, later: Span) -> bool:
    if earlier.geological != later.geological or (earlier.start, later.end) == (-inf, inf):
        return False
    return later.start <= earlier.end + (0 if later.geological else 1)


def _span_of_years(
    opening: str | None,
    first: str,
    first_era: str | None,
    dash: str | None,
    last: str | None,
    era: str | None,
) -> Span:
    start = -int(first) if _is_before_christ(first_era or era) else int(first)
    if opening:
        return Span(-inf, start) if opening.lower() == "to" else Span(start, inf)
    if last is None:
        return Span(start, inf if dash else start)
    if _is_before_christ(era):
        return Span(start, -int(last))
    if len(first) == 4 and len(last) == 2 and start > 0:  # 1914-18
        last = first[:2] + last
    return Span(start, int(last))


def _span_of_ages(first: str, first_scale: str | None, last: str | None, scale: str | None) -> Span | None:
    try:
        age = float(first) * _SCALES[first_scale or scale or ""]
        return Span(-float(last) * _SCALES[scale or ""], -age, True) if last else Span(-age, 0, True)
    except (KeyError, ValueError):
        return None


def _is_before_christ(era: str | None) -> bool:
    return era is not None and era[0] in "Bb"


def _year(year: float) -> str:
    return f"{-year:.0f} B.C." if year < 0 else f"{year:.0f}"


def _years_ago(recent: float, remote: float) -> str:
    remote_age, scale = _age(remote)
    if not recent:
        return f"From {remote_age} {scale} years ago"
    recent_age, recent_scale = _age(recent)
    if recent_scale != scale:
        recent_age += f" {recent_scale}"
    return f"From {recent_age} to {remote_age} {scale} years ago"


def _age(millions: float) -> tuple[str, str]:
    scale = next((scale for scale, size in _SCALES.items() if millions >= size), "thousand")
    return f"{millions / _SCALES[scale]:g}", scale


@cache
def _geological() -> dict[str, Period]:
    periods = {}
    for row in vocab_table("faceting/geologic-periods.tsv"):
        span = Span(-float(row["to"]), -float(row["from"]), True) if row["to"] else None
        periods[key_of(row["period"])] = Period(row["period"], "", span, row["topic"])
    return periods
