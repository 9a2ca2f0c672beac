"""The counts of a harvest, kept on disk: a union catalogue has more distinct strings than memory holds."""

import pickle
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fast_ld.minting.harvest import FastField, Harvest, hash_text
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.lc import LcAuthority

_TABLES = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -200000;
-- Each distinct string. One that is `stated` is an authority, and needs no usage to be published.
CREATE TABLE source (
    key INTEGER PRIMARY KEY, is_fast INTEGER, heading BLOB, records INTEGER, record_id TEXT, place TEXT,
    stated INTEGER DEFAULT 0, modified TEXT
);
CREATE TABLE assigned (record INTEGER, source INTEGER, PRIMARY KEY (record, source)) WITHOUT ROWID;
-- The FAST headings that each string gives, the ways in which they are spelled, and what LC says of them.
CREATE TABLE gives (source INTEGER, n INTEGER, PRIMARY KEY (source, n)) WITHOUT ROWID;
CREATE TABLE spelling (
    n INTEGER, label TEXT, coding TEXT, facet TEXT, weight INTEGER, stated INTEGER, source INTEGER,
    PRIMARY KEY (n, label, coding)
) WITHOUT ROWID;
CREATE TABLE described (n INTEGER, source INTEGER, PRIMARY KEY (n, source)) WITHOUT ROWID;
CREATE TABLE usage (n INTEGER PRIMARY KEY, records INTEGER);
CREATE TABLE doubt (
    source INTEGER, finding TEXT, heading TEXT, action TEXT, reason TEXT, suggestion TEXT, facet TEXT
);
"""
_BATCH = 2000
_ASSIGNMENTS_AT_ONCE = 1_000_000

# What is faceted: LCSH, FAST from a record, LC's record, or a listed FAST heading that has no number.
Given = Heading | FastField | LcAuthority | Authority


# What was done with a heading in doubt.
HELD_BACK, PUBLISHED = "held back", "published"


class DoubtedString(NamedTuple):
    """The string that raised a doubt, or gave a heading."""

    given: Given
    records: int
    record_id: str  # of the first record that has it
    place: str


class Doubt(NamedTuple):
    source: int  # the key of the string that raised it
    finding: str
    heading: str
    action: str
    reason: str
    suggestion: str
    facet: str = ""  # empty where the doubt is about a whole string


class Conversions(NamedTuple):
    """Rows for the tables of these names."""

    strings: int
    gives: list[tuple[int, int]]
    spellings: list[tuple[int, str, str, str, int, bool, int]]
    described: list[tuple[int, int]]
    doubts: list[Doubt]


class Candidate(NamedTuple):
    """A heading that may be published, in its commonest spelling."""

    id: str
    facet: Facet
    label: str
    coding: str  # its Heading as JSON, or empty
    records: int
    stated: bool
    source: int  # the key of a string that gives it

    def doubt(self, finding: str, action: str, reason: str, suggestion: str) -> Doubt:
        return Doubt(self.source, finding, self.label, action, reason, suggestion, self.facet.value)


class Tally:
    """A scratch database of one build. It is no part of a release, so its SQL is here, not in the store."""

    def __init__(self, path: Path) -> None:
        self._db = sqlite3.connect(path)
        self._db.executescript(_TABLES)

    def close(self) -> None:
        self._db.close()

    def add_harvest(self, harvest: Harvest) -> None:
        self._db.executemany(
            "INSERT INTO source (key, is_fast, heading, records, record_id, place) VALUES (?, ?, ?, ?, ?, ?)"
            " ON CONFLICT DO UPDATE SET records = records + excluded.records",
            harvest.used,
        )
        self._db.executemany("INSERT OR IGNORE INTO assigned VALUES (?, ?)", harvest.assigned)

    def add_stated(self, authority: LcAuthority | Authority) -> None:
        """Of two versions of a record, the later stands."""
        name = authority.id if isinstance(authority, Authority) else authority.uri or str(authority.heading)
        self._db.execute(
            "INSERT INTO source VALUES (?, 0, ?, 0, '', ?, 1, ?) ON CONFLICT DO UPDATE SET"
            " heading = excluded.heading, modified = excluded.modified WHERE excluded.modified >= modified",
            (hash_text(name), pickle.dumps(authority), authority.where, authority.modified),
        )

    @property
    def size(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM source").fetchone()[0])

    def with_numbers(self) -> Iterator[tuple[Given, int]]:
        """What may cite one of OCLC's numbers, and in how many records."""
        for heading, records in self._db.execute(
            "SELECT heading, records FROM source WHERE is_fast OR stated"
        ):
            yield pickle.loads(heading), records

    def batches(self) -> Iterator[list[tuple[int, bytes, int]]]:
        """Every string's key, pickle and records."""
        rows = self._db.execute("SELECT key, heading, records FROM source")
        while batch := rows.fetchmany(_BATCH):
            yield batch

    def add_conversions(self, conversions: Conversions) -> None:
        self._db.executemany("INSERT OR IGNORE INTO gives VALUES (?, ?)", conversions.gives)
        self._db.executemany(
            "INSERT INTO spelling VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE"
            " SET weight = weight + excluded.weight, stated = max(stated, excluded.stated)",
            conversions.spellings,
        )
        self._db.executemany("INSERT OR IGNORE INTO described VALUES (?, ?)", conversions.described)
        self.add_doubts(conversions.doubts)

    def add_doubts(self, doubts: list[Doubt]) -> None:
        self._db.executemany("INSERT INTO doubt VALUES (?, ?, ?, ?, ?, ?, ?)", doubts)

    def doubts(self) -> Iterator[tuple[Doubt, DoubtedString]]:
        """Those that kept a heading out come first."""
        rows = self._db.execute(
            "SELECT source, finding, doubt.heading, action, reason, suggestion, facet,"
            " source.heading, records, record_id, place FROM doubt CROSS JOIN source ON key = source"
            " ORDER BY action != ?, finding, doubt.heading, key",
            (HELD_BACK,),
        )
        for *doubt, given, records, record_id, place in rows:
            yield Doubt(*doubt), DoubtedString(pickle.loads(given), records, record_id, place)

    def source_of(self, concept_id: str) -> DoubtedString | None:
        """One of the strings that give a heading."""
        row = self._db.execute(
            "SELECT heading, records, record_id, place FROM spelling CROSS JOIN source ON key = source"
            " WHERE n = ? ORDER BY spelling.stated DESC, weight DESC, label, coding",
            (to_number(concept_id),),
        ).fetchone()
        return DoubtedString(pickle.loads(row[0]), *row[1:]) if row else None

    def count_usage(self) -> None:
        """A record counts once for a heading, however many of its strings give it."""
        first, end = self._db.execute("SELECT min(record), max(record) FROM assigned").fetchone()
        while first is not None and first <= end:
            (last,) = self._db.execute(
                "SELECT record FROM assigned WHERE record >= ? LIMIT 1 OFFSET ?",
                (first, _ASSIGNMENTS_AT_ONCE),
            ).fetchone() or (end,)
            self._db.execute(
                "INSERT INTO usage SELECT n, count(DISTINCT record)"
                " FROM assigned CROSS JOIN gives USING (source) WHERE record BETWEEN ? AND ? GROUP BY n"
                " ON CONFLICT DO UPDATE SET records = records + excluded.records",
                (first, last),
            )
            first = last + 1

    def candidates(self) -> Iterator[Candidate]:
        """An authority's spelling goes before the records', and of equally common ones the first in order."""
        rows = self._db.execute(
            "SELECT n, facet, label, coding, ifnull(records, 0), stated, source FROM spelling"
            " LEFT JOIN usage USING (n) ORDER BY n, stated DESC, weight DESC, label, coding"
        )
        last = None
        for n, facet, label, coding, records, stated, source in rows:
            if n != last:
                yield Candidate(from_number(n), Facet(facet), label, coding, records, bool(stated), source)
            last = n

    def descriptions(self, concept_id: str) -> list[LcAuthority]:
        """The LC records that are this heading and nothing else."""
        rows = self._db.execute(
            "SELECT heading FROM described CROSS JOIN source ON key = source WHERE n = ? ORDER BY key",
            (to_number(concept_id),),
        )
        return [pickle.loads(heading) for (heading,) in rows]
