"""Which concepts differ between two releases."""

import sqlite3
from contextlib import closing

from fast_ld.store.release import Release

# Every row that a concept's triples are made from, and the columns that name the concepts it bears on.
_SOURCES = {
    "SELECT n, facet, label, retired, details FROM {0}.heading": ("n",),
    "SELECT n, target FROM {0}.broader": ("n", "target"),
    "SELECT n, target FROM {0}.related": ("n",),
    "SELECT n, target FROM {0}.successor": ("n", "target"),
    "SELECT n, uri, kind FROM {0}.match": ("n",),
    "SELECT n, codes FROM {0}.place": ("n",),
    "SELECT n, uri FROM {0}.conversion JOIN {0}.lc ON lc.id = lc WHERE role = 'split'": ("n",),
}


def differing(old: Release, new: Release) -> list[int]:
    """The numbers of the concepts whose triples can differ, in order. All others are certainly the same."""
    with closing(sqlite3.connect(old.database_uri, uri=True)) as db:
        db.execute("ATTACH ? AS new", (new.database_uri,))
        if old.uris != new.uris:
            everything = "SELECT n FROM main.heading UNION SELECT n FROM new.heading ORDER BY n"
            return [n for (n,) in db.execute(everything)]
        numbers: set[int] = set()
        for source, columns in _SOURCES.items():
            for one, other in (("main", "new"), ("new", "main")):
                # With ORDER BY, SQLite merges the two tables in key order rather than copying one.
                order = "n" if "heading" in source or "place" in source else "1, 2"
                rows = f"{source.format(one)} EXCEPT {source.format(other)} ORDER BY {order}"
                for row in db.execute(f"SELECT {', '.join(columns)} FROM ({rows} LIMIT -1)"):
                    numbers.update(row)
    return sorted(numbers)
