"""Tables for a cataloguer to open in a spreadsheet."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import BinaryIO

from fast_ld.writers.concept_csv import inert, write_delimited


class Table:
    """Tab-separated, or CSV for a name that ends in .csv."""

    def __init__(self, stream: BinaryIO, path: Path, columns: Sequence[str]) -> None:
        self._stream = stream
        self._dialect = "excel" if path.suffix.lower() == ".csv" else "excel-tab"
        self.write([columns])

    def write(self, rows: Iterable[Sequence[object]]) -> None:
        write_delimited(([inert(str(cell)) for cell in row] for row in rows), self._stream, self._dialect)
