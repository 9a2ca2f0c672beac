"""The years that a FAST period covers."""

import re

_ERA = r"(?: ?(B\. ?C\.?|A\. ?D\.?))?"
_YEAR = r"(?:approximately |ca\. )?([0-9]{1,6})\??"
_RANGE = re.compile(rf"(?:^|, ){_YEAR}{_ERA}(?: ?- ?{_YEAR}{_ERA})?(?: \(.*\))?$")
_OPEN = re.compile(rf"(Since|To) {_YEAR}{_ERA}")
_AGO = re.compile(r"From ([0-9.,]+)( million| billion)? to ([0-9.,]+)( million| billion)? years ago")
_SCALES = {None: 1, " million": 10**6, " billion": 10**9}


def period_years(label: str) -> tuple[int | None, int | None]:
    """The first and last year, negative before Christ, and None where the label leaves one open."""
    if found := _OPEN.fullmatch(label):
        year = _year(found[2], found[3])
        return (year, None) if found[1] == "Since" else (None, year)
    if found := _AGO.fullmatch(label):
        return _years_ago(*found.groups())
    if found := _RANGE.search(label):
        first, first_era, last, last_era = found.groups()
        start = _year(first, first_era or last_era)
        return start, _year(last, last_era) if last else start
    return None, None


def _year(digits: str, era: str | None) -> int:
    return -int(digits) if era and era.startswith("B") else int(digits)


def _years_ago(
    first: str, first_scale: str | None, last: str, last_scale: str | None
) -> tuple[int | None, int | None]:
    try:
        ages = [float(first.replace(",", "")), float(last.replace(",", ""))]
    except ValueError:
        return None, None
    # At this scale, years ago and years before Christ are the same.
    start, end = sorted([-ages[0] * _SCALES[first_scale or last_scale], -ages[1] * _SCALES[last_scale]])
    return round(start), round(end) or None
