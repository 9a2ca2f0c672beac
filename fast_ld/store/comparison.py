"""Which concepts differ between two releases."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

from fast_ld.store.release import Release


class _Source(NamedTuple):
    """Rows that triples are made from. In `query`, {0} stands for either database."""

    query: str
    concepts: str = "n"  # the columns that name the concepts which a row bears on
    key: str = "n"  # in this order SQLite merges the two tables, rather than copying one
    since_format: int = 1


_SOURCES = (
    _Source("SELECT n, facet, label, retired, details FROM {0}.heading"),
    _Source("SELECT n, target FROM {0}.broader", "n, target", "1, 2"),
    _Source("SELECT n, target FROM {0}.related", key="1, 2"),
    _Source("SELECT n, target FROM {0}.successor", "n, target", "1, 2"),
    _Source("SELECT n, uri, kind FROM {0}.match", key="1, 2"),
    _Source("SELECT n, codes FROM {0}.place"),
    _Source("SELECT n, uri FROM {0}.conversion JOIN {0}.lc ON lc.id = lc WHERE role = 'split'", key="1, 2"),
    _Source("SELECT n, target FROM {0}.spatial", key="1, 2", since_format=2),
    _Source("SELECT n, first, last FROM {0}.years", since_format=2),
    _Source("SELECT n, latitude, longitude, geonames FROM {0}.location", since_format=2),
)


def differing(old: Release, new: Release) -> list[int]:
    """The numbers of the concepts whose triples can differ, in order. All others are certainly the same."""
    if old.uris == new.uris:
        return differing_in_content(old, new)
    with _both(old, new) as db:
        everything = "SELECT n FROM main.heading UNION SELECT n FROM new.heading ORDER BY n"
        return [n for (n,) in db.execute(everything)]


def differing_in_content(old: Release, new: Release) -> list[int]:
    """Likewise, but another base URI is no difference."""
    with _both(old, new) as db:
        formats = {"main": old.format, "new": new.format}
        queries = (query for source in _SOURCES for query in _unshared_rows(source, formats))
        return sorted({n for query in queries for row in db.execute(query) for n in row})


@contextmanager
def _both(old: Release, new: Release) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(old.database_uri, uri=True)) as db:
        db.execute("ATTACH ? AS new", (new.database_uri,))
        yield db


def _unshared_rows(source: _Source, formats: dict[str, int]) -> Iterator[str]:
    """For each database, a query for the concepts of the rows that only it has."""
    having = [name for name, format in formats.items() if format >= source.since_format]
    for name in having:
        others = (source.query.format(other) for other in having if other != name)
        rows = " EXCEPT ".join([source.query.format(name), *others])
        yield f"SELECT {source.concepts} FROM ({rows} ORDER BY {source.key} LIMIT -1)"
