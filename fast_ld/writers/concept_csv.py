"""Concepts as CSV. Annif loads the `uri` and `label_en` columns, and `build` reads it back."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import BinaryIO

from fast_ld.model.concept import Concept
from fast_ld.model.uris import Uris


def inert(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if cell.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def write_csv(concepts: Iterable[Concept], stream: BinaryIO, uris: Uris) -> None:
    """Retired headings are left out, for the table has no way to warn against assigning them."""
    live = (concept for concept in concepts if not concept.retired)
    rows = ((uris.concept(concept.id), inert(concept.label), concept.facet, concept.id) for concept in live)
    write_delimited(chain([("uri", "label_en", "facet", "id")], rows), stream, "excel", line_end="\r\n")


def write_delimited(
    rows: Iterable[Sequence[str]], stream: BinaryIO, dialect: str, line_end: str = "\n"
) -> None:
    """Write rows as UTF-8, in one of the `csv` module's dialects."""
    remaining = iter(rows)
    while batch := list(islice(remaining, 1000)):
        text = io.StringIO()
        csv.writer(text, dialect, lineterminator=line_end).writerows(batch)
        stream.write(text.getvalue().encode(errors="replace"))
