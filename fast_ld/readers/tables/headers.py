"""Tells the tables that describe changes from those that list headings, by their headers."""

from collections.abc import Iterator
from itertools import islice

from fast_ld.readers.sources.opening import Source
from fast_ld.readers.tables.columns import column_key
from fast_ld.readers.tables.delimited import DELIMITERS, split_line
from fast_ld.readers.tables.workbooks import read_sheets

CHANGE_REPORT = ("changetype", "fastnumber", "currentheading")
SUPPLEMENT = ("action", "heading", "element", "value")

_HEADER_WITHIN = 20  # rows


def recognise_header(source: Source) -> tuple[str, ...] | None:
    """CHANGE_REPORT or SUPPLEMENT, if the source is one. It can still be read from its start."""
    rows = [set(map(column_key, cells)) for cells in _read_first_rows(source)]
    for header in (CHANGE_REPORT, SUPPLEMENT):
        if any(keys.issuperset(header) for keys in rows):
            return header
    return None


def _read_first_rows(source: Source) -> Iterator[list[str]]:
    if source.format == "text":
        for line in source.head.decode(errors="replace").splitlines()[:_HEADER_WITHIN]:
            yield from (split_line(line, delimiter) for delimiter in DELIMITERS)
    elif source.format == "xlsx":
        for _, rows in read_sheets(source):
            yield from (cells for _, cells in islice(rows, _HEADER_WITHIN))
