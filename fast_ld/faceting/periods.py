"""Period subdivisions as FAST's dates: 20th century is 1900-1999, and 1945- is Since 1945."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

from fast_ld.lcsh.words import key_of, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, unestablished
from fast_ld.model.period import Span, parse_span
from fast_ld.resources import vocab_table

_MONTH = re.compile(r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\b")
_DATED_NAME = re.compile(r"(.* of) (\d{3,4}(?:-\d{3,4})?)")  # "War of 1812"
_DATED_SUBDIVISIONS = ("Appropriations and expenditures, ", "Census, ", "Elections, ")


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


def with_day(years: str, remark: str) -> str:
    """1967 (April 21) as an event's qualifier has it: 1967 April 21."""
    return f"{years} {remark}" if _MONTH.match(remark) else years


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


@cache
def _geological() -> dict[str, Period]:
    periods = {}
    for row in vocab_table("faceting/geologic-periods.tsv"):
        span = Span(-float(row["to"]), -float(row["from"]), True) if row["to"] else None
        periods[key_of(row["period"])] = Period(row["period"], "", span, row["topic"])
    return periods
