"""Cuts a large file of authorities into pieces that other processes can read."""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from fast_ld.model.marc import MarcRecord
from fast_ld.readers.inputs import Input, marc_inputs, source_inputs
from fast_ld.readers.marc.iso2709 import parse_binary, raw_records
from fast_ld.readers.marc.marcxml import parse_xml, xml_records
from fast_ld.readers.marc.records import is_marc
from fast_ld.readers.sources.json_items import is_json_lines
from fast_ld.readers.sources.lines import as_bytes, read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.lists import read_list

Item = TypeVar("Item")

PIECE_RECORDS = 1000
PIECE_LINES = 10_000
_PIECE_BYTES = 4 << 20


class Piece(NamedTuple):
    read: Callable[[Reading], Iterable[Input]]


def inputs_and_pieces(source: Source, reading: Reading) -> Iterator[Input | Piece]:
    """Pieces are read here until one gives something, so that a useless file is refused as usual."""
    pieces = _pieces(source, reading)
    if pieces is None:
        yield from source_inputs(source, reading)
        return
    for piece in pieces:
        if first := list(piece.read(reading)):
            yield from first
            break
    yield from pieces


def _pieces(source: Source, reading: Reading) -> Iterator[Piece] | None:
    if source.format == "marc":
        return _marc_pieces(parse_binary, raw_records(source, reading))
    if source.format == "marcxml":
        return _marc_pieces(parse_xml, xml_records(source, reading))
    if source.format == "json" and is_json_lines(source) and not is_marc(source):
        return _line_pieces(source, reading)
    return None


def _marc_pieces(
    parse: Callable[..., MarcRecord | None], records: Iterator[tuple[str, bytes]]
) -> Iterator[Piece]:
    for batch in batches(records, PIECE_RECORDS, lambda record: len(record[1])):
        yield Piece(partial(_read_marc, parse, batch))


def _read_marc(
    parse: Callable[..., MarcRecord | None], batch: list[tuple[str, bytes]], reading: Reading
) -> Iterator[Input]:
    return marc_inputs(filter(None, (parse(where, data, reading) for where, data in batch)), reading)


def _line_pieces(source: Source, reading: Reading) -> Iterator[Piece]:
    before = 0
    for lines in batches(read_lines(source, reading), PIECE_LINES, len):
        text = io.BytesIO(as_bytes("".join(lines)))
        yield Piece(partial(read_list, replace(source, stream=text, unicode=True, lines_before=before)))
        before += len(lines)


def batches(items: Iterable[Item], most: int, size: Callable[[Item], int]) -> Iterator[list[Item]]:
    """Runs of at most `most` items, and of a few megabytes however large the items are."""
    batch: list[Item] = []
    total = 0
    for item in items:
        batch.append(item)
        total += size(item)
        if len(batch) >= most or total >= _PIECE_BYTES:
            yield batch
            batch, total = [], 0
    if batch:
        yield batch
