"""Finding damage in a release's database, and reading what is left of it."""

import sqlite3
from collections.abc import Container, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import orjson

from fast_ld.errors import DamagedStoreError
from fast_ld.model.concept import Authority
from fast_ld.model.uris import Uris
from fast_ld.store import layout
from fast_ld.store.details import decode_authority
from fast_ld.store.release import READ_ONLY, Release, sqlite_uri

_ROWS_AT_ONCE = 4096
_PAST_EVERY_NUMBER = 1 << 62
# What SQLite raises at a damaged page, and what decoding raises at a damaged row.
_UNREADABLE = (sqlite3.DatabaseError, ValueError, LookupError, TypeError)
# SQLite's own check does not look inside a value. No text that is stored has a zero byte.
_ZEROED_HEADING = """
SELECT 1 FROM heading WHERE instr(CAST(facet || label || origin || ifnull(details, '') AS BLOB), x'00')"""


@dataclass
class Remains:
    """What one source still knows of a release."""

    headings: list[Authority] = field(default_factory=list)  # only those that were asked for
    uris: Uris | None = None
    is_complete: bool = False  # every heading could be read


def check_database(folder: Path) -> None:
    """Read every page of a release's database, which takes seconds for all of FAST."""
    with Release(folder) as release:
        try:
            (verdict,) = release.db.execute("PRAGMA quick_check(1)").fetchone()
            if verdict == "ok" and release.db.execute(_ZEROED_HEADING).fetchone():
                verdict = "part of a heading's record is zeroed"
        except sqlite3.DatabaseError as error:
            verdict = str(error)
    if verdict != "ok":
        raise DamagedStoreError.at(folder / layout.DATABASE, verdict.splitlines()[-1])


def is_damage(error: Exception) -> bool:
    """As against a full disk, for example. The low byte of SQLite's code is the kind of error."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def is_sound(folder: Path) -> bool:
    try:
        check_database(folder)
    except DamagedStoreError:
        return False
    return True


def heading_numbers(release: Release) -> set[int]:
    return {n for (n,) in release.db.execute("SELECT n FROM heading")}


def salvage_database(folder: Path, known: Container[int]) -> Remains:
    """The headings that are not among the `known` numbers, from a database in any state."""
    remains = Remains(uris=salvage_uris(folder))
    with suppress(*_UNREADABLE), closing(_connect(folder)) as db:
        gaps = 0
        for row in _readable_rows(db):
            if row is None or row[0] not in known:
                if authority := row and _decoded(row):
                    remains.headings.append(authority)
                else:
                    gaps += 1
        remains.is_complete = not gaps
    return remains


def salvage_uris(folder: Path) -> Uris | None:
    with suppress(*_UNREADABLE), closing(_connect(folder)) as db:
        rows = db.execute("SELECT * FROM meta WHERE key IN ('base-uri', 'oclc-uris', 'former-bases')")
        meta = {key: orjson.loads(value) for key, value in rows}
        return Uris(meta["base-uri"], meta["oclc-uris"], tuple(meta.get("former-bases", ())))
    return None


def salvage_restored_number(folder: Path) -> int | None:
    """The release whose content this one has, if it was made by a rollback and can still tell."""
    with suppress(*_UNREADABLE), closing(_connect(folder)) as db:
        query = "SELECT restores FROM release WHERE number = ?"
        return int(db.execute(query, (int(folder.name),)).fetchone()[0])
    return None


def _connect(folder: Path) -> sqlite3.Connection:
    db = sqlite3.connect(sqlite_uri(folder.absolute() / layout.DATABASE, READ_ONLY), uri=True)
    db.execute("PRAGMA writable_schema = ON")  # without it, SQLite reads nothing of a file that is cut short
    return db


def _decoded(row: tuple[Any, ...]) -> Authority | None:
    with suppress(*_UNREADABLE):
        if row[2] and "\0" not in row[2]:
            return decode_authority(*row)
    return None


def _readable_rows(db: sqlite3.Connection) -> Iterator[tuple[Any, ...] | None]:
    """The rows of `heading` in order, with None for each stretch that cannot be read."""
    start, size = 0, _ROWS_AT_ONCE
    while start < _PAST_EVERY_NUMBER and (rows := _rows_from(db, start, size)) != []:
        if rows:
            yield from rows
            start, size = max(rows[-1][0], start) + 1, min(2 * size, _ROWS_AT_ONCE)
        elif size > 1:
            size = 1
        else:
            yield None
            start = _past_the_damage(db, start)


def _past_the_damage(db: sqlite3.Connection, damaged: int) -> int:
    """Take ever longer steps until a row can be read, then close in on the first such row."""
    step = 1
    while _rows_from(db, damaged + step, 1) is None:
        damaged, step = damaged + step, 2 * step
        if damaged + step >= _PAST_EVERY_NUMBER:
            return _PAST_EVERY_NUMBER
    readable = damaged + step
    while readable - damaged > 1:
        middle = (damaged + readable) // 2
        if _rows_from(db, middle, 1) is None:
            damaged = middle
        else:
            readable = middle
    return readable


def _rows_from(db: sqlite3.Connection, start: int, size: int) -> list[tuple[Any, ...]] | None:
    query = "SELECT n, facet, label, retired, details FROM heading WHERE n >= ? ORDER BY n LIMIT ?"
    try:
        return db.execute(query, (start, size)).fetchall()
    except sqlite3.DatabaseError:
        return None
