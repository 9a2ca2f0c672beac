"""A release while it is being written."""

import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, Literal, Self

import orjson

from fast_ld.model.concept import Authority
from fast_ld.model.ids import to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.model.uris import Uris
from fast_ld.store import layout
from fast_ld.store import lookup_tables as statements
from fast_ld.store.details import AUTHORITY, encode_lc
from fast_ld.store.migrations import upgrade
from fast_ld.store.release import Release
from fast_ld.store.schema import APPLICATION_ID, FORMAT, TABLES

Origin = Literal["stated", "minted", "absent"]
SqlRow = tuple[Any, ...]


class Draft(Release):
    """A writable release. It notes what changes, so that an update redoes only what it must."""

    _mode = "mode=rw"

    def __init__(self, folder: Path, *, whole: bool) -> None:
        super().__init__(folder)
        self.whole = whole  # everything is new, so there is no point in noting what changed
        self.changed: set[int] = set()  # concepts whose triples may differ from the release before
        self.changed_keys: set[str] = set()  # match keys and ids whose look-ups may answer differently
        self.suppressed: set[tuple[int, str, int]] = set()  # cancelled links that linking would have made
        self.suppressed_matches: set[tuple[int, str]] = set()  # likewise, the gazetteer's URIs
        self.broken: list[tuple[int, int]] = []  # broader links that linking left out, to open a cycle
        # A draft that fails is thrown away, so it needs no durability until it is finished.
        self.db.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -200000"
        )
        self.db.create_function("match_key", 1, match_key, deterministic=True)
        self.db.create_function("to_number", 1, lambda text: text and to_number(text), deterministic=True)

    @classmethod
    def empty(cls, folder: Path, uris: Uris) -> Self:
        folder.mkdir()
        with closing(sqlite3.connect(folder / layout.DATABASE)) as db:
            db.executescript(
                f"PRAGMA synchronous = OFF; PRAGMA application_id = {APPLICATION_ID};"
                f" PRAGMA user_version = {FORMAT}; BEGIN; {TABLES} COMMIT;"
            )
        draft = cls(folder, whole=True)
        draft.set_uris(uris)
        return draft

    @classmethod
    def copy(cls, folder: Path, release: Release) -> Self:
        folder.mkdir()
        shutil.copyfile(release.folder / layout.DATABASE, folder / layout.DATABASE)
        with closing(sqlite3.connect(folder / layout.DATABASE)) as db:
            upgrade(db)
        return cls(folder, whole=False)

    def commit(self) -> None:
        """Let other connections see what has been written so far."""
        self.db.commit()

    def snapshot(self, folder: Path) -> Path:
        """A copy that other processes can read as a release, while the draft goes on changing."""
        self.commit()
        folder.mkdir()
        shutil.copyfile(self.folder / layout.DATABASE, folder / layout.DATABASE)
        return folder

    def set_meta(self, key: str, value: object) -> None:
        self.db.execute("REPLACE INTO meta VALUES (?, ?)", (key, orjson.dumps(value).decode()))

    def set_uris(self, uris: Uris) -> None:
        self.set_meta("base-uri", uris.base)
        self.set_meta("oclc-uris", uris.oclc)
        self.set_meta("former-bases", uris.former_bases)
        self.uris = uris

    def load(self, authorities: Iterable[Authority]) -> None:
        """Add headings in bulk; a later one replaces an earlier. Look-ups see them after `index_loaded`."""
        self.load_rows(map(heading_row, authorities))

    def load_rows(self, rows: Iterable[SqlRow]) -> None:
        self.db.executemany("REPLACE INTO heading VALUES (?, ?, ?, ?, ?, ?, ?)", rows)

    def keep_absent(self, previous: Release) -> int:
        """Copy, as retired, what was published and is not loaded. Returns how many stated ones were live."""
        db = self.db
        db.commit()
        db.execute("ATTACH ? AS previous", (previous.database_uri,))
        absent = "FROM previous.heading WHERE n NOT IN (SELECT n FROM main.heading)"
        (count,) = db.execute(f"SELECT count(*) {absent} AND NOT retired AND origin = 'stated'").fetchone()
        db.execute(
            "INSERT INTO heading SELECT n, facet, label, 1,"
            f" iif(retired OR origin = 'minted', origin, 'absent'), uses, details {absent}"
        )
        db.commit()
        db.execute("DETACH previous")
        return int(count)

    def origin(self, concept_id: str) -> Origin:
        query = "SELECT origin FROM heading WHERE n = ?"
        origin: Origin = self.db.execute(query, (to_number(concept_id),)).fetchone()[0]
        return origin

    def index_loaded(self) -> None:
        """Fill the look-up tables from the headings."""
        self._add_statements("true", {})

    def put(self, authority: Authority, origin: Origin = "stated") -> None:
        """Add or replace one heading."""
        db, row = self.db, heading_row(authority, origin)
        n = {"n": row[0]}
        if row == db.execute("SELECT * FROM heading WHERE n = :n", n).fetchone():
            return
        names = statements.NAMES.format(chosen="n = :n")
        old_names = db.execute(names, n).fetchall()
        db.executemany("DELETE FROM name WHERE key = ? AND facet = ? AND n = ?", (r[:3] for r in old_names))
        db.execute("DELETE FROM relation WHERE n = :n", n)
        db.execute("DELETE FROM claim WHERE n = :n", n)
        self.load_rows([row])
        self._add_statements("n = :n", n)
        self.changed.add(row[0])
        self.changed_keys.update([authority.id], (name[0] for name in [*old_names, *db.execute(names, n)]))

    def put_lc(self, lc: LcAuthority) -> None:
        """Add or replace one of LC's headings, unless a later version is there. Linking converts it."""
        db, label = self.db, lc.heading.label
        row = (lc.uri, match_key(label), label, lc.retired, encode_lc(lc))
        added = db.execute("INSERT OR IGNORE INTO lc VALUES (NULL, ?, ?, ?, ?, ?, NULL)", row)
        lc_id = added.lastrowid
        if not added.rowcount:
            lc_id, *old_row = db.execute(
                "SELECT id, uri, key, label, retired, details FROM lc WHERE uri = ?", (lc.uri,)
            ).fetchone()
            if tuple(old_row) == row:
                return
            old = self.lc_authority(lc.uri)
            assert old
            if lc.modified and lc.modified < old.modified:
                return
            db.executemany("DELETE FROM lc_variant WHERE key = ? AND lc = ?", _lc_variants(old, lc_id))
            db.execute("DELETE FROM lc_relation WHERE lc = ?", (lc_id,))
            db.execute("REPLACE INTO lc VALUES (?, ?, ?, ?, ?, ?, NULL)", (lc_id, *row))
        if row[-1]:
            db.executemany("INSERT OR IGNORE INTO lc_variant VALUES (?, ?)", _lc_variants(lc, lc_id))
            db.executemany("INSERT OR IGNORE INTO lc_relation VALUES (?, ?, ?)", _lc_relations(lc, lc_id))

    def replace_rows(self, table: str, rows: Iterable[SqlRow], concept_columns: int = 1) -> None:
        """Make a derived table hold just `rows`, whose first columns name the concepts that they affect."""
        db = self.db
        columns = db.execute(f"SELECT name, pk FROM pragma_table_info('{table}')").fetchall()
        key = [name for name, in_key in columns if in_key]
        new = dict.fromkeys(rows)  # they come nearly in order, which makes sorting them cheap
        gone = []
        for row in db.execute(f"SELECT * FROM {table}"):
            if row in new:
                del new[row]
            else:
                gone.append(row)
        test = " AND ".join(f"{name} = ?" for name in key)
        db.executemany(f"DELETE FROM {table} WHERE {test}", (row[: len(key)] for row in gone))
        db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", sorted(new))
        if not self.whole:
            self.changed.update(n for row in [*gone, *new] for n in row[:concept_columns])

    def _add_statements(self, chosen: str, parameters: dict[str, int]) -> None:
        for statement in (
            f"INSERT OR IGNORE INTO name {statements.NAMES} ORDER BY 1",  # sorted, it is a sequential write
            f"INSERT INTO relation {statements.RELATIONS}",
            f"REPLACE INTO claim {statements.CLAIMS}",
        ):
            self.db.execute(statement.format(chosen=chosen), parameters)


def heading_row(authority: Authority, origin: Origin = "stated") -> SqlRow:
    uses = max(usage.uses for usage in authority.usage) if authority.usage else 0
    facet, retired = str(authority.facet), int(authority.retired)
    return to_number(authority.id), facet, authority.label, retired, origin, uses, AUTHORITY.encode(authority)


def _lc_variants(lc: LcAuthority, lc_id: int | None) -> Iterator[SqlRow]:
    return ((match_key(variant.label), lc_id) for variant in lc.variants)


def _lc_relations(lc: LcAuthority, lc_id: int | None) -> Iterator[SqlRow]:
    kinds = {
        "broader": lc.broader,
        "narrower": lc.narrower,
        "related": lc.related,
        "replaced-by": lc.replaced_by,
        "merged": lc.merged,
    }
    return ((lc_id, kind, target) for kind, targets in kinds.items() for target in targets)
