"""Gathers the headings that records use. Nothing is faceted yet, for most of them will come again."""

import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from itertools import groupby
from typing import NamedTuple, cast

from fast_ld.minting.wrong_files import ListCensus
from fast_ld.model.assignment import Assignment
from fast_ld.model.concept import Authority
from fast_ld.model.heading import Heading
from fast_ld.model.ids import is_local
from fast_ld.model.lc import LcAuthority
from fast_ld.model.marc import MarcRecord
from fast_ld.parallel.workers import without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.readers.batches import batch_records
from fast_ld.readers.inputs import Input, read_marc_inputs
from fast_ld.readers.marc.records import RawRecord
from fast_ld.readers.sources.reading import Reading

# A record that establishes a heading, FAST's or LC's.
Statement = Authority | LcAuthority
# A use of headings: a catalogue record, at any stage of being read, or a row of a list.
CatalogueItem = RawRecord | MarcRecord | Assignment

# Harvesting is so quick that only a large part is worth sending, and it has fewer repeats to merge.
_PART_RECORDS = 10_000


class FastField(NamedTuple):
    """A FAST heading that a record already has. One that was flattened into text has lost its tag."""

    heading: Heading
    id: str | None

    @property
    def number_to_cite(self) -> str | None:
        """OCLC's number, where a tag says which facet it is of."""
        return self.id if self.id and self.heading.tag and not is_local(self.id) else None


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
    authorities: list[Statement]  # those that lay among the bibliographic records
    problems: list[Problem]
    lists: ListCensus


class HarvestPart(NamedTuple):
    first_record: int  # the number of its first record in the whole input
    items: list[CatalogueItem]


def batch_for_harvest(items: Iterable[CatalogueItem]) -> Iterator[list[CatalogueItem]]:
    return batch_records(items, _PART_RECORDS)


@without_cycle_collection()
def harvest_part(part: HarvestPart) -> Harvest:
    harvest = Harvest([], [], [], [], ListCensus())
    first_uses: dict[Heading | FastField, tuple[int, Assignment]] = {}
    records: Counter[int] = Counter()
    inputs = _read_items(part.items, Reading(Problems(harvest.problems.append)))
    for number, item in enumerate(inputs, part.first_record):
        if not isinstance(item, Assignment):
            harvest.authorities.append(item)
            continue
        harvest.lists.count(item)
        # The rows of a list that name one record count once, wherever they stand.
        record = -hash_text(item.record_id) if item.listed and item.record_id else number
        headings: set[Heading | FastField] = {FastField(*field) for field in item.fast}
        headings.update(item.headings)
        for heading in headings:
            if heading not in first_uses:
                first_uses[heading] = hash_text(repr(heading)), item
            key = first_uses[heading][0]
            records[key] += 1
            harvest.assigned.append((record, key))
    for heading, (key, first) in first_uses.items():
        is_fast = isinstance(heading, FastField)
        harvest.used.append(
            Used(key, is_fast, pickle.dumps(heading), records[key], first.record_id, first.where)
        )
    # In order of key, SQLite passes over each page once.
    harvest.used.sort()
    harvest.assigned.sort()
    return harvest


def _read_items(items: list[CatalogueItem], reading: Reading) -> Iterator[Input]:
    for are_read, run in groupby(items, lambda item: isinstance(item, Assignment)):
        if are_read:
            yield from cast(Iterator[Assignment], run)
        else:
            yield from read_marc_inputs(cast(Iterator[RawRecord | MarcRecord], run), reading)


def hash_text(text: str) -> int:
    """A number for a text that every process agrees on, without a shared table."""
    return int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=8).digest()) >> 1
