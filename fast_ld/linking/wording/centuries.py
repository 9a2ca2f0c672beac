"""1914-1918 lies under 1900-1999."""

from collections.abc import Iterator

from fast_ld.linking.wording.labels import Labels
from fast_ld.model.period import period_years


def find_centuries(periods: Labels) -> Iterator[tuple[int, int]]:
    """Only a century that is a heading can hold a period. None is made for the purpose."""
    spans = _closed_spans(periods)
    # A named period, such as "Golden Age, 1500-1599", is no century.
    unnamed = [n for n, label in periods.headings if n in spans and label[0].isdigit()]
    centuries = {n: spans[n] for n in unnamed if _is_century(*spans[n])}
    for century, (start, end) in centuries.items():
        for n, (first, last) in spans.items():
            if start <= first <= last <= end and n not in centuries:
                yield n, century


def _closed_spans(periods: Labels) -> dict[int, tuple[int, int]]:
    years = ((n, *period_years(label)) for n, label in periods.headings)
    return {n: (first, last) for n, first, last in years if first and last}


def _is_century(first: int, last: int) -> bool:
    """1900-1999, 1500-1600, 1-99 or 499-400 B.C."""
    nearer, further = sorted((abs(first), abs(last)))
    hundred = 0 if nearer == 1 else nearer
    return first * last > 0 and hundred % 100 == 0 and further - hundred in (99, 100)
