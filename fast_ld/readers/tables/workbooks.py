"""The sheets of an Excel workbook (xlsx), as rows of text."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, time
from itertools import islice
from typing import Any

from fast_ld.errors import FastLdError, InputError
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.streams import CHUNK, as_utf8

_LAST_ROW = 1 << 20  # Excel's own limit; a damaged sheet can claim any number


def read_sheets(source: Source) -> Iterator[tuple[str, Iterator[tuple[int, list[str]]]]]:
    """Each visible sheet's name, and its rows with their numbers."""
    import openpyxl  # slow to load

    with _report_damage(source):
        _refuse_entities(source)
        book = openpyxl.load_workbook(source.stream, read_only=True, data_only=True, keep_links=False)
    with closing(book):
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                yield sheet.title, _read_rows(source, sheet)


def _read_rows(source: Source, sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # many programs write them wrong
    rows = enumerate(islice(sheet.iter_rows(values_only=True), _LAST_ROW), 1)
    while True:
        with _report_damage(source):
            batch = [(number, [_spell_value(value) for value in row]) for number, row in islice(rows, 500)]
        if not batch:
            return
        yield from batch


def _spell_value(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return (value.date() if value.time() == time() else value).isoformat()
    return "" if value is None else str(value)


def _refuse_entities(source: Source) -> None:
    with zipfile.ZipFile(source.stream) as archive:
        for name in archive.namelist():
            with archive.open(name) as part:
                head = part.read(CHUNK)
            if name.endswith((".xml", ".rels")) and b"<!DOCTYPE" in as_utf8(name, head, iter(()))[0]:
                raise InputError(f"{source.name} declares XML entities, which no workbook needs")


@contextmanager
def _report_damage(source: Source) -> Iterator[None]:
    """openpyxl raises whatever its parsers do, and warns of styles that do not matter here."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except FastLdError:
        raise
    except Exception as error:
        raise InputError(f"{source.name} is a damaged Excel workbook: {error}") from error
