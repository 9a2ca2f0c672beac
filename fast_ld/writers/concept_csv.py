"""Concepts as CSV. Annif loads the `uri` and `label_en` columns, and `build` reads it back."""

import csv
import io
from collections.abc import Iterable
from itertools import islice
from typing import BinaryIO

from fast_ld.model.concept import Concept
from fast_ld.model.uris import Uris


def inert(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if cell.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def write_csv(concepts: Iterable[Concept], stream: BinaryIO, uris: Uris) -> None:
    """Retired headings are left out, for the table has no way to warn against assigning them."""
    rows = ((uris.concept(c.id), inert(c.label), c.facet, c.id) for c in concepts if not c.retired)
    batch: list[tuple[str, ...]] = [("uri", "label_en", "facet", "id")]
    while batch:
        text = io.StringIO()
        csv.writer(text).writerows(batch)
        stream.write(text.getvalue().encode())
        batch = list(islice(rows, 1000))
