"""Cuts large inputs into batches that other processes, or other machines, can read.

Finding where a record or a line ends is quick, and is done here. Parsing it is slow, and is left to them.
"""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from fast_ld.model.marc import MarcRecord
from fast_ld.problems import Problem, Problems
from fast_ld.readers.inputs import Input, read_marc_inputs, read_source
from fast_ld.readers.marc.records import RawRecord, cut_records, is_marc, parse_records, read_marc_source
from fast_ld.readers.sources.damaged_utf8 import as_bytes
from fast_ld.readers.sources.json_items import is_json_lines
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.lists import read_list

PART_RECORDS = 2000
PIECE_RECORDS = 1000
PIECE_LINES = 10_000
_BATCH_BYTES = 4 << 20

Item = TypeVar("Item")
Parsed = TypeVar("Parsed")


class Piece(NamedTuple):
    """Consecutive records or lines of one file, to be read as what a vocabulary is built from."""

    read: Callable[[Reading], Iterable[Input]]


class MarcPart(NamedTuple):
    """Consecutive records. What went wrong in cutting them travels along, so its order is always the same."""

    records: list[RawRecord | MarcRecord]
    problems: list[Problem]
    rejects: list[bytes]


def read_in_pieces(source: Source, reading: Reading) -> Iterator[Input | Piece]:
    """What a source holds, with as much as can be left in pieces."""
    if (records := cut_records(source, reading)) is not None:
        pieces = _cut_marc_pieces(records)
    elif source.format == "json" and is_json_lines(source) and not is_marc(source):
        pieces = _cut_line_pieces(source, reading)
    else:
        return read_source(source, reading)
    return _defer_after_first(pieces, lambda piece: piece.read(reading))


def read_marc_parts(paths: Iterable[Path]) -> Iterator[MarcPart]:
    """Every MARC record at these paths, for a task that needs the records themselves."""
    problems: list[Problem] = []
    rejects: list[bytes] = []
    reading = Reading(Problems(problems.append), rejects=rejects.append)
    for records in batch_records(reading.each(paths, read_unparsed, "MARC records"), PART_RECORDS):
        yield MarcPart(records, problems.copy(), rejects.copy())
        problems.clear()
        rejects.clear()
    if problems or rejects:
        yield MarcPart([], problems, rejects)


def read_unparsed(source: Source, reading: Reading) -> Iterator[RawRecord | MarcRecord]:
    """A source's MARC records, left raw where its format allows."""
    if (records := cut_records(source, reading)) is None:
        return read_marc_source(source, reading)
    return _defer_after_first(records, lambda record: parse_records([record], reading))


def batch_records(records: Iterable[Item], most: int) -> Iterator[list[Item]]:
    """Runs of at most `most` records or lines, and of a few megabytes however large those are."""
    batch: list[Item] = []
    size = 0
    for record in records:
        batch.append(record)
        size += len(record) if isinstance(record, str) else _measure(record)
        if len(batch) >= most or size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _measure(record: object) -> int:
    if isinstance(record, RawRecord):
        return len(record.data)
    if isinstance(record, MarcRecord):
        return sum(len(field.data) for field in record.fields)
    return 0  # it is only a few headings


def _defer_after_first(
    items: Iterator[Item], parse: Callable[[Item], Iterable[Parsed]]
) -> Iterator[Item | Parsed]:
    """Items are parsed here until one gives something, so that a useless file is refused as usual."""
    for item in items:
        if first := list(parse(item)):
            yield from first
            break
    yield from items


def _cut_marc_pieces(records: Iterator[RawRecord]) -> Iterator[Piece]:
    for batch in batch_records(records, PIECE_RECORDS):
        yield Piece(partial(read_marc_inputs, batch))


def _cut_line_pieces(source: Source, reading: Reading) -> Iterator[Piece]:
    before = 0
    for lines in batch_records(read_lines(source, reading), PIECE_LINES):
        text = io.BytesIO(as_bytes("".join(lines)))
        yield Piece(partial(read_list, replace(source, stream=text, unicode=True, lines_before=before)))
        before += len(lines)
