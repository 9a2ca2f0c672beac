"""Passes over all the headings of a release, for work that needs every one of a kind."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import orjson

from fast_ld.model.facet import Facet
from fast_ld.model.ids import FIRST_LOCAL_NUMBER
from fast_ld.model.text import match_key
from fast_ld.store.concepts import FACETS
from fast_ld.store.release import Release
from fast_ld.store.schema import SMALL_FACETS


class StatedPlace(NamedTuple):
    n: int
    label: str
    codes: tuple[str, ...]  # those of its record's 043


class SubdividedHeading(NamedTuple):
    n: int
    facet: Facet
    label: str
    retired: bool


def retired_numbers(release: Release) -> set[int]:
    return {n for (n,) in release.db.execute("SELECT n FROM heading WHERE retired")}


def live_labels(release: Release, facet: Facet) -> Iterator[tuple[int, str]]:
    """In order of number."""
    chosen = "facet = ?"
    if f"'{facet}'" in SMALL_FACETS:  # these have an index, which saves a pass over all the headings
        chosen = f"n IN (SELECT n FROM name WHERE {SMALL_FACETS} AND facet = ?)"
    return release.db.execute(f"SELECT n, label FROM heading WHERE {chosen} AND NOT retired", (facet,))


def live_labels_with_digits(release: Release, facet: Facet) -> Iterator[tuple[int, str]]:
    query = "SELECT n, label FROM heading WHERE facet = ? AND NOT retired AND label GLOB '*[0-9]*'"
    return release.db.execute(query, (facet,))


def live_labels_starting(release: Release, facet: Facet, words: str) -> Iterator[tuple[int, str]]:
    """The labels that are these words or begin with them, whatever their case and punctuation."""
    return release.db.execute(
        "SELECT n, label FROM name CROSS JOIN heading USING (n) WHERE key BETWEEN ?1 AND ?1 || '!'"
        " AND +name.facet = ?2 AND via = 'label' AND NOT retired",
        (match_key(words), facet),
    )


def other_name_keys(release: Release, facet: Facet) -> dict[int, list[str]]:
    """For the headings of a small facet, the match keys of their variants and of LC's names for them."""
    keys = defaultdict(list)
    query = f"SELECT n, key FROM name WHERE {SMALL_FACETS} AND facet = ? AND via != 'label'"
    for n, key in release.db.execute(query, (facet,)):
        keys[n].append(key)
    return keys


def stated_places(release: Release) -> list[StatedPlace]:
    """The live places that a source states."""
    rows = release.db.execute(
        "SELECT n, label, json_extract(details, '$.areas') FROM heading"
        " WHERE facet = 'geographic' AND NOT retired AND origin = 'stated'"
    )
    return [StatedPlace(n, label, tuple(orjson.loads(codes)) if codes else ()) for n, label, codes in rows]


def minted_ancestors(release: Release) -> list[tuple[int, str]]:
    """The numbers and labels of the live places that are there only because others lie within them."""
    query = "SELECT n, label FROM heading WHERE origin != 'stated' AND NOT retired"
    return release.db.execute(query).fetchall()


def subdivided_headings(release: Release) -> Iterator[SubdividedHeading]:
    """Live places are left out, for their levels make the tree of places."""
    rows = release.db.execute(
        "SELECT n, facet, label, retired FROM heading"
        " WHERE instr(label, '--') AND (facet != 'geographic' OR retired)"
    )
    return (SubdividedHeading(n, FACETS[facet], label, bool(retired)) for n, facet, label, retired in rows)


def unreplaced_local_headings(release: Release) -> list[tuple[int, Facet, str]]:
    """The headings with a local id that have no successor, and that no source has retired."""
    rows = release.db.execute(
        "SELECT n, facet, label FROM heading WHERE n >= ? AND NOT (retired AND origin = 'stated')"
        " AND n NOT IN (SELECT n FROM relation WHERE kind = 'replaced-by')",
        (FIRST_LOCAL_NUMBER,),
    )
    return [(n, FACETS[facet], label) for n, facet, label in rows]
