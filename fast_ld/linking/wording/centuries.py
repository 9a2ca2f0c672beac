"""1914-1918 lies under 1900-1999."""

from collections.abc import Iterator

from fast_ld.linking.wording.labels import Labels
from fast_ld.model.period import parse_span, period_years


def find_centuries(periods: Labels) -> Iterator[tuple[int, int]]:
    """Only a century that is a heading can hold a period. None is made for the purpose."""
    centuries = [
        (span, periods.find(label))
        for _, label in periods.headings
        if (span := parse_span(label)) and not span.geological and _is_century(span.start, span.end)
    ]
    for n, label in periods.headings:
        first, last = period_years(label)
        if first is None or last is None:
            continue
        for span, century in centuries:
            if century and span.start <= first <= last <= span.end and not _is_century(first, last):
                yield n, century


def _is_century(first: float, last: float) -> bool:
    """1900-1999, 1500-1600, 1-99 or 499-400 B.C."""
    nearer, further = sorted((abs(first), abs(last)))
    hundred = 0 if nearer == 1 else nearer
    return first * last > 0 and hundred % 100 == 0 and further - hundred in (99, 100)
