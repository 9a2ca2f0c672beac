"""Reading one release."""

import sqlite3
import threading
import weakref
from collections.abc import Collection, Iterator, Sequence, Set
from contextlib import suppress
from functools import cached_property
from pathlib import Path, PurePath
from typing import Any, Self

import orjson

from fast_ld.errors import DamagedStoreError, StoreError
from fast_ld.model.concept import Authority, Concept
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import Uris
from fast_ld.model.vocabulary import Entry
from fast_ld.store import layout
from fast_ld.store.concepts import FACETS, read_concepts
from fast_ld.store.details import decode_authority, decode_heading, decode_lc
from fast_ld.store.migrations import read_format, stand_in_for_missing_tables
from fast_ld.store.schema import APPLICATION_ID, FORMAT

_ENTRY = "h.n, h.facet, h.label, h.retired, h.uses, json_extract(h.details, '$.heading')"
_ENTRIES_OF_KEY = f"SELECT {_ENTRY}, via, text FROM name JOIN heading h USING (n) WHERE key = ?"
READ_ONLY = "mode=ro&immutable=1"


def sqlite_uri(path: PurePath, mode: str) -> str:
    """SQLite refuses a host in a URI, so a Windows share goes in the path: file:////server/share/..."""
    uri = path.as_uri()
    if not uri.startswith("file:///"):
        uri = uri.replace("file://", "file:////", 1)
    return f"{uri}?{mode}"


class _Connection(sqlite3.Connection):
    def __del__(self) -> None:  # a thread's connection goes when the thread does
        with suppress(sqlite3.ProgrammingError):  # it never opened
            self.close()


class Release:
    """A release, read-only and safe to share between threads. It is a `Vocabulary`."""

    _mode = READ_ONLY

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self._local = threading.local()
        self._connections: weakref.WeakSet[sqlite3.Connection] = weakref.WeakSet()
        self._check_format()

    @classmethod
    def current(cls, store: Path) -> Self:
        return cls(layout.release_folder(store, layout.require_current_number(store)))

    @property
    def database_uri(self) -> str:
        return sqlite_uri(self.folder / layout.DATABASE, self._mode)

    @property
    def db(self) -> sqlite3.Connection:
        """This thread's connection."""
        db: sqlite3.Connection | None = getattr(self._local, "db", None)
        if db is None:
            db = sqlite3.connect(self.database_uri, uri=True, check_same_thread=False, factory=_Connection)
            stand_in_for_missing_tables(db)
            self._local.db = db
            self._connections.add(db)
        return db

    def close(self) -> None:
        for db in list(self._connections):
            db.close()
        self._local = threading.local()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def meta(self, key: str, default: Any = None) -> Any:
        row = self.db.execute("SELECT value FROM meta WHERE key = ?", (key,)).fetchone()
        return orjson.loads(row[0]) if row else default

    @property
    def format(self) -> int:
        return read_format(self.db)

    @cached_property
    def number(self) -> int:
        return int(self.meta("release"))

    @cached_property
    def uris(self) -> Uris:
        return Uris(self.meta("base-uri"), self.meta("oclc-uris"), tuple(self.meta("former-bases", ())))

    @cached_property
    def passed_over(self) -> frozenset[int]:
        """Earlier releases that the next one was not made from, as they were damaged or not current."""
        return frozenset(self.meta("passed-over", ()))

    @property
    def counts(self) -> dict[Facet, int]:
        """The live concepts of each facet."""
        counts = self.meta("counts", {})
        return {facet: counts.get(facet, 0) for facet in Facet}

    @property
    def size(self) -> int:
        """All concepts, the retired ones too."""
        return int(self.db.execute("SELECT count(*) FROM heading").fetchone()[0])

    def concept(self, concept_id: str) -> Concept | None:
        n = to_number(concept_id)
        return next(self.concepts(range(n, n + 1)), None)

    def concepts(self, numbers: Collection[int]) -> Iterator[Concept]:
        return read_concepts(self.db, numbers)

    def spans(self, size: int) -> Iterator[range]:
        """Ranges of numbers that hold `size` concepts each, and together all of them."""
        start, last = self.db.execute(
            "SELECT (SELECT min(n) FROM heading), (SELECT max(n) FROM heading)"
        ).fetchone()
        while start is not None and start <= last:
            row = self.db.execute(
                "SELECT n FROM heading WHERE n >= ? LIMIT 1 OFFSET ?", (start, size)
            ).fetchone()
            stop = row[0] if row else last + 1
            yield range(start, stop)
            start = stop

    def authority(self, concept_id: str) -> Authority | None:
        """The heading as its source states it."""
        query = "SELECT n, facet, label, retired, details FROM heading WHERE n = ?"
        row = self.db.execute(query, (to_number(concept_id),)).fetchone()
        return decode_authority(*row) if row else None

    def lc_authority(self, uri: str) -> LcAuthority | None:
        row = self.db.execute("SELECT uri, label, retired, details FROM lc WHERE uri = ?", (uri,)).fetchone()
        return decode_lc(*row) if row else None

    def entries(self, key: str) -> Sequence[Entry]:
        return [_entry(*row) for row in sorted(self.db.execute(_ENTRIES_OF_KEY, (key,)))]

    def entries_by_key(self, keys: Set[str]) -> dict[str, list[Entry]]:
        """As `entries` for each key, in one statement."""
        rows = self.db.execute(
            f"SELECT name.key, {_ENTRY}, via, text FROM json_each(?) given"
            " CROSS JOIN name ON name.key = given.value CROSS JOIN heading h USING (n)",
            (orjson.dumps(sorted(keys)).decode(),),
        )
        found: dict[str, list[Entry]] = {key: [] for key in keys}
        for row in sorted(rows):
            found[row[0]].append(_entry(*row[1:]))
        return found

    def entries_starting(self, keys: Sequence[str]) -> Sequence[Entry]:
        rows = self.db.execute(
            f"SELECT {_ENTRY}, via, text FROM json_each(?) given"
            " CROSS JOIN name ON name.key >= given.value AND name.key < given.value || '!'"  # "!" follows " "
            " CROSS JOIN heading h USING (n) WHERE NOT retired",
            (orjson.dumps(keys).decode(),),
        )
        return [_entry(*row) for row in sorted(rows)]

    def count_mentions(self, concept_ids: Sequence[str]) -> Sequence[int]:
        rows = self.db.execute(
            "SELECT (SELECT count(*) FROM conversion WHERE n = value AND role = 'split')"
            " + (SELECT count(*) FROM broader WHERE target = value)"
            " + (SELECT count(*) FROM related WHERE n = value)"
            " + (SELECT count(*) FROM spatial WHERE target = value) FROM json_each(?) ORDER BY key",
            (orjson.dumps(list(map(to_number, concept_ids))).decode(),),
        )
        return [count for (count,) in rows]

    def entry(self, concept_id: str) -> Entry | None:
        row = self.db.execute(
            f"SELECT {_ENTRY} FROM heading h WHERE n = ?", (to_number(concept_id),)
        ).fetchone()
        return _entry(*row) if row else None

    def successors(self, concept_id: str) -> Sequence[Entry]:
        rows = self.db.execute(
            "WITH RECURSIVE later (n) AS (SELECT ? UNION SELECT target FROM successor JOIN later USING (n))"
            f" SELECT {_ENTRY} FROM later JOIN heading h USING (n) WHERE NOT retired AND n != ? ORDER BY n",
            (to_number(concept_id),) * 2,
        )
        return [_entry(*row) for row in rows]

    def linked_to(self, uri: str) -> Sequence[Entry]:
        rows = self.db.execute(
            f"SELECT {_ENTRY} FROM heading h WHERE n IN ("
            " SELECT n FROM match WHERE uri = :uri AND kind = 'exact' UNION"
            " SELECT n FROM claim WHERE uri = :uri AND kind = 'exact'"
            " EXCEPT SELECT n FROM match WHERE uri = :uri AND kind != 'exact')",
            {"uri": uri},
        )
        return [_entry(*row) for row in rows]

    def _check_format(self) -> None:
        path = self.folder / layout.DATABASE
        try:
            (application,) = self.db.execute("PRAGMA application_id").fetchone()
            version = self.format
            self.db.execute("SELECT count(*) FROM sqlite_master").fetchone()
        except sqlite3.DatabaseError as error:
            self.close()
            raise DamagedStoreError.at(path, error) from error
        if application != APPLICATION_ID:
            self.close()
            raise DamagedStoreError.at(path, "it is not a fast-ld database")
        if version > FORMAT:
            raise StoreError(
                f"{path} has format {version}, newer than this fast-ld's {FORMAT}; upgrade fast-ld"
            )


def _entry(
    n: int,
    facet: str,
    label: str,
    retired: int,
    uses: int,
    coding: str | None,
    via: Any = "label",
    text: str = "",
) -> Entry:
    heading = decode_heading(orjson.loads(coding)) if coding else None
    return Entry(from_number(n), FACETS[facet], label, via, text or label, bool(retired), uses, heading)
