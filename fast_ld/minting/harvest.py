"""Gathers the headings that records use. Nothing is faceted yet, for most of them will come again."""

import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from typing import NamedTuple

from fast_ld.model.assignment import Assignment
from fast_ld.model.concept import Authority
from fast_ld.model.heading import Heading
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import MarcRecord
from fast_ld.parallel.workers import without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.readers.inputs import Input, marc_input
from fast_ld.readers.marc.iso2709 import parse_binary
from fast_ld.readers.marc_batches import Item, batched
from fast_ld.readers.sources.reading import Reading

# Harvesting is so quick that only a large part is worth sending, and it has fewer repeats to merge.
_PART_RECORDS = 10_000


class FastField(NamedTuple):
    """A FAST heading that a record already has."""

    heading: Heading
    id: str | None


class Used(NamedTuple):
    """One distinct string of a part, as a row of the tally."""

    key: int
    is_fast: bool
    heading: bytes  # a pickled Heading or FastField
    records: int
    record_id: str  # of the first record that has it
    place: str


class Harvest(NamedTuple):
    used: list[Used]
    assigned: list[tuple[int, int]]  # a record's number and a string's key
    authorities: list[Authority | LcAuthority]  # those that lay among the bibliographic records
    problems: list[Problem]


def numbered_parts(
    items: Iterable[Item | Assignment], start: int
) -> Iterator[tuple[int, list[Item | Assignment]]]:
    """Parts, each with the number of its first record."""
    for part in batched(items, _PART_RECORDS):
        yield start, part
        start += len(part)


@without_cycle_collection()
def harvest_part(part: tuple[int, list[Item | Assignment]]) -> Harvest:
    start, items = part
    harvest = Harvest([], [], [], [])
    reading, limits = Reading(Problems(harvest.problems.append)), HeadingLimits()
    first: dict[Heading | FastField, tuple[int, Assignment]] = {}
    records: Counter[int] = Counter()
    for number, item in enumerate(items, start):
        read = _read(item, limits, reading)
        if not isinstance(read, Assignment):
            harvest.authorities.extend([read] if read else [])
            continue
        # The rows of a list that name one record count once, wherever they stand.
        record = -key_of(read.record_id) if read.listed and read.record_id else number
        headings: set[Heading | FastField] = {FastField(*field) for field in read.fast}
        headings.update(read.headings)
        for heading in headings:
            if heading not in first:
                first[heading] = key_of(repr(heading)), read
            key = first[heading][0]
            records[key] += 1
            harvest.assigned.append((record, key))
    for heading, (key, read) in first.items():
        is_fast = isinstance(heading, FastField)
        harvest.used.append(
            Used(key, is_fast, pickle.dumps(heading), records[key], read.record_id, read.where)
        )
    # In order of key, SQLite passes over each page once.
    harvest.used.sort()
    harvest.assigned.sort()
    return harvest


def key_of(text: str) -> int:
    """A number for a text that every process agrees on, without a shared table."""
    return int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=8).digest()) >> 1


def _read(item: Item | Assignment, limits: HeadingLimits, reading: Reading) -> Input | None:
    if isinstance(item, Assignment):
        return item
    record = item if isinstance(item, MarcRecord) else parse_binary(*item, reading)
    return marc_input(record, limits, reading) if record else None
