"""Changes as a supplement table that `update` reads back, or as a printed list."""

import csv
import io
from collections.abc import Iterable
from itertools import islice
from typing import BinaryIO

from fast_ld.exporting.list_entries import change_entries
from fast_ld.exporting.printed_list import write_html, write_list
from fast_ld.model.change import Changes, SupplementRow
from fast_ld.readers.updates.supplements import COLUMNS
from fast_ld.store.release import Release
from fast_ld.writers.concept_csv import inert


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
        write_rows(rows, stream)
    else:
        write = write_html if format == "html" else write_list
        write(change_entries(changes, release), stream, title)


def write_rows(rows: Iterable[SupplementRow], stream: BinaryIO) -> None:
    cells = ([row.action, inert(row.heading), row.element, inert(row.value)] for row in rows)
    batch = [list(COLUMNS)]
    while batch:
        text = io.StringIO()
        csv.writer(text, dialect="excel-tab", lineterminator="\n").writerows(batch)
        stream.write(text.getvalue().encode())
        batch = list(islice(cells, 1000))
