"""Reads the dates of a period, as LCSH or FAST writes them, and writes them as FAST does."""

import re
from math import inf, isinf
from typing import NamedTuple

_ERA = r"B\. ?C\.?(?:E\.?)?|A\. ?D\.?|BCE?\b|AD\b"
_ABOUT = r"(?:(?:ca\.?|approximately|circa) ?)?"
_NTH = r"(?:st|nd|rd|th|d)"
# "1848", "1914-18", "1945-", "To 250 B.C.", "ca. 30 B.C.-476 A.D."
_YEARS = re.compile(
    rf"(?:(?P<opening>To|Since) )?{_ABOUT}(?P<first>\d{{1,6}})\??(?: ?(?P<first_era>{_ERA}))?"
    rf"(?: ?(?P<dash>[-–]) ?(?:{_ABOUT}(?P<last>\d{{1,6}})\??(?: ?(?P<era>{_ERA}))?)?)?",
    re.IGNORECASE,
)
# "20th century", "15th and 16th centuries", "5th-4th cent. B.C."
_CENTURIES = re.compile(
    rf"(?P<first>\d\d?){_NTH}(?:(?: ?- ?| and )(?P<last>\d\d?){_NTH})?"
    rf" cent(?:ury|uries|\.)?,?(?: ?(?P<era>{_ERA}))?",
    re.IGNORECASE,
)
_AGE = r"\d[\d,]*(?:\.\d+)?"
_SCALE = "billion|million|thousand"
# "From 140 to 190 million years ago", "From 10 thousand to 2 million years ago", "From 2 million years ago"
_YEARS_AGO = re.compile(
    rf"From (?P<first>{_AGE})(?: (?P<first_scale>{_SCALE}))?"
    rf"(?: to (?P<last>{_AGE})(?: (?P<scale>{_SCALE}))?)? years ago"
)
_FINAL_QUALIFIER = re.compile(r" \(.*\)$")
_MILLION = 10**6
_IN_MILLIONS = {"billion": 1000, "million": 1, "thousand": 0.001}


class Span(NamedTuple):
    """Years, negative before Christ and infinite at an open end. Geological ones are in millions."""

    start: float
    end: float
    geological: bool = False

    @property
    def label(self) -> str:
        if self.geological:
            return _write_years_ago(-self.end, -self.start)
        if self.start == -inf:
            return f"To {_write_year(self.end)}"
        if self.end == inf:
            return f"Since {_write_year(self.start)}"
        if self.start == self.end:
            return _write_year(self.start)
        if self.end < 0:
            return f"{-self.start:.0f}-{_write_year(self.end)}"
        return f"{_write_year(self.start)}-{_write_year(self.end)}{' A.D.' if self.start < 0 else ''}"


def parse_span(text: str) -> Span | None:
    """The span of a text that is dates and nothing else."""
    if years := _YEARS.fullmatch(text):
        return _read_years(years)
    if centuries := _CENTURIES.fullmatch(text):
        return _read_centuries(centuries)
    ages = _YEARS_AGO.fullmatch(text)
    return _read_years_ago(ages) if ages else None


def period_years(label: str) -> tuple[int | None, int | None]:
    """The first and last year, negative before Christ, and None where the label leaves one open.

    The dates may follow a name, as in "Sonderbund, 1845-1847 (Switzerland : Period)".
    """
    span = parse_span(_FINAL_QUALIFIER.sub("", label).rpartition(", ")[2])
    if span is None:
        return None, None
    if span.geological:  # at this scale, years ago and years before Christ are the same
        return round(span.start * _MILLION), round(span.end * _MILLION) or None
    return None if isinf(span.start) else int(span.start), None if isinf(span.end) else int(span.end)


def _read_years(found: re.Match[str]) -> Span:
    first, last = found["first"], found["last"]
    start = -int(first) if _is_before_christ(found["first_era"] or found["era"]) else int(first)
    if opening := found["opening"]:
        return Span(-inf, start) if opening.lower() == "to" else Span(start, inf)
    if last is None:
        return Span(start, inf if found["dash"] else start)
    if _is_before_christ(found["era"]):
        return Span(start, -int(last))
    if start >= 1000 and len(last) == 2:  # 1914-18
        last = first[:-2] + last
    return Span(start, int(last))


def _read_centuries(found: re.Match[str]) -> Span:
    first, last = int(found["first"]), int(found["last"] or found["first"])
    if _is_before_christ(found["era"]):
        return Span(1 - first * 100, min(100 - last * 100, -1))
    return Span(max(first * 100 - 100, 1), last * 100 - 1)


def _read_years_ago(found: re.Match[str]) -> Span | None:
    first = _in_millions(found["first"], found["first_scale"] or found["scale"])
    last = _in_millions(found["last"], found["scale"]) if found["last"] else 0
    recent, remote = sorted([first, last])
    return None if isinf(remote) else Span(-remote, -recent, geological=True)


def _in_millions(age: str, scale: str | None) -> float:
    number = float(age.replace(",", ""))
    return number * _IN_MILLIONS[scale] if scale else number / _MILLION


def _is_before_christ(era: str | None) -> bool:
    return era is not None and era[0] in "Bb"


def _write_year(year: float) -> str:
    return f"{-year:.0f} B.C." if year < 0 else f"{year:.0f}"


def _write_years_ago(recent: float, remote: float) -> str:
    remote_age, scale = _scale_age(remote)
    if not recent:
        return f"From {remote_age} {scale} years ago"
    recent_age, recent_scale = _scale_age(recent)
    if recent_scale != scale:
        recent_age += f" {recent_scale}"
    return f"From {recent_age} to {remote_age} {scale} years ago"


def _scale_age(millions: float) -> tuple[str, str]:
    scale = next((scale for scale, size in _IN_MILLIONS.items() if millions >= size), "thousand")
    return f"{millions / _IN_MILLIONS[scale]:g}", scale
