"""Cuts MARC input into parts that other processes, or other machines, can work on."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from fast_ld.model.assignment import Assignment
from fast_ld.model.marc import MarcRecord
from fast_ld.problems import Problem, Problems
from fast_ld.readers.batches import batches
from fast_ld.readers.marc.iso2709 import parse_binary, raw_records
from fast_ld.readers.marc.records import marc_records
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading

PART_RECORDS = 2000

# A binary record's position and bytes, or a record of another format, already parsed.
Item = tuple[str, bytes] | MarcRecord
Batched = TypeVar("Batched", bound=Item | Assignment)


class MarcBatch(NamedTuple):
    """Consecutive records. What went wrong in cutting them travels along, so its order is always the same."""

    items: list[Item]
    problems: list[Problem]
    rejects: list[bytes]

    def records(self) -> Iterator[MarcRecord]:
        """The records that can be read. The others are added to `problems` and `rejects`."""
        reading = Reading(Problems(self.problems.append), rejects=self.rejects.append)
        for item in self.items:
            record = item if isinstance(item, MarcRecord) else parse_binary(*item, reading)
            if record:
                yield record


def marc_parts(paths: Iterable[Path]) -> Iterator[MarcBatch]:
    problems: list[Problem] = []
    rejects: list[bytes] = []
    reading = Reading(Problems(problems.append), rejects=rejects.append)
    for items in batched(reading.each(paths, unparsed, "MARC records"), PART_RECORDS):
        yield MarcBatch(items, problems.copy(), rejects.copy())
        problems.clear()
        rejects.clear()
    if problems or rejects:
        yield MarcBatch([], problems, rejects)


def unparsed(source: Source, reading: Reading) -> Iterator[Item]:
    if source.format != "marc":
        yield from marc_records(source, reading)
        return
    records = raw_records(source, reading)
    for where, data in records:  # one is parsed here, so that a file without any is refused as usual
        if first := parse_binary(where, data, reading):
            yield first
            break
    yield from records


def batched(items: Iterable[Batched], records: int) -> Iterator[list[Batched]]:
    return batches(items, records, _size)


def _size(item: Item | Assignment) -> int:
    if isinstance(item, MarcRecord):
        return sum(len(data) for _, data in item.fields)
    return 0 if isinstance(item, Assignment) else len(item[1])
