"""Changes as a supplement table that `update` reads back, or as a printed list."""

from collections.abc import Iterable
from itertools import chain
from typing import BinaryIO

from fast_ld.exporting.list_entries import change_entries
from fast_ld.exporting.printed_list import write_html, write_list
from fast_ld.model.change import Changes, SupplementRow
from fast_ld.readers.updates.supplements import COLUMNS
from fast_ld.store.release import Release
from fast_ld.writers.concept_csv import inert, write_delimited


def write_supplement(
    changes: Changes,
    rows: Iterable[SupplementRow],
    release: Release,
    stream: BinaryIO,
    format: str,
    title: str,
) -> None:
    """`format` is tsv, list or html. `rows` state the changes, and `release` has their headings."""
    if format == "tsv":
        cells = ((row.action, inert(row.heading), row.element, inert(row.value)) for row in rows)
        write_delimited(chain([COLUMNS], cells), stream, "excel-tab")
    else:
        write = write_html if format == "html" else write_list
        write(change_entries(changes, release), stream, title)
