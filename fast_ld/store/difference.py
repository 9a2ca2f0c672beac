"""The triples by which two releases differ."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import NamedTuple

from fast_ld.store.release import Release
from fast_ld.writers.dataset import vocabulary_triples
from fast_ld.writers.triples import release_triples

_CONCEPTS_AT_ONCE = 2000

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


class Difference(NamedTuple):
    """Sorted lines of N-Triples, each with its line end."""

    removed: list[str]
    added: list[str]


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


def triple_difference(old: Release, new: Release) -> Iterator[Difference]:
    """What turns the triples of `old` into those of `new`, some concepts at a time. No part is empty."""
    for before, after in _documents(old, new):
        old_lines, new_lines = triple_lines(before), triple_lines(after)
        if old_lines != new_lines:
            yield Difference(sorted(old_lines - new_lines), sorted(new_lines - old_lines))


def update_operations(differences: Iterable[Difference], graph: str | None = None) -> Iterator[str]:
    """The pieces of one SPARQL Update request that applies the differences, to `graph` if one is named."""
    opening, closing_ = (f"{{ GRAPH <{graph}> {{", "} }") if graph else ("{", "}")
    separator = ""
    for removed, added in differences:
        for verb, lines in (("DELETE", removed), ("INSERT", added)):
            if lines:
                yield f"{separator}{verb} DATA {opening}\n{''.join(lines)}{closing_}"
                separator = " ;\n"
    if separator:
        yield "\n"


def _documents(old: Release, new: Release) -> Iterator[tuple[str, str]]:
    yield vocabulary_triples(old.uris, old.counts), vocabulary_triples(new.uris, new.counts)
    numbers = differing(old, new)
    for start in range(0, len(numbers), _CONCEPTS_AT_ONCE):
        part = numbers[start : start + _CONCEPTS_AT_ONCE]
        yield release_triples(old, part), release_triples(new, part)


def triple_lines(ntriples: str) -> set[str]:
    return {f"{line}\n" for line in ntriples.split("\n") if line}
