"""Puts concepts together from the tables of a release, many at a time."""

import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

import orjson

from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number
from fast_ld.model.period import period_years
from fast_ld.store.details import AUTHORITY

FACETS = {facet.value: facet for facet in Facet}
_DROPPED: str = "dropped"

# For each field of a concept: the table, the column that holds the concept, and the one that holds the other.
_LINKS = {
    "broader": ("broader", "n", "target"),
    "narrower": ("broader", "target", "n"),
    "related": ("related", "n", "target"),
    "replaced_by": ("successor", "n", "target"),
    "replaces": ("successor", "target", "n"),
}


def among(numbers: Collection[int]) -> tuple[str, tuple[Any, ...]]:
    """An SQL test for being one of `numbers`, with its parameters."""
    if isinstance(numbers, range):
        return "BETWEEN ? AND ?", (numbers.start, numbers.stop - 1)
    return "IN (SELECT value FROM json_each(?))", (orjson.dumps(list(numbers)).decode(),)


def read_concepts(
    db: sqlite3.Connection, numbers: Collection[int], *, brief: bool = False
) -> Iterator[Concept]:
    """The concepts with these numbers, in order of number.

    `brief` leaves out the two lists that can run to thousands: narrower headings, and LC strings that split.
    """
    test, parameters = among(numbers)
    links = _read_links(db, test, parameters, brief)
    matches = _read_matches(db, test, parameters, brief)
    codes = dict(db.execute(f"SELECT n, codes FROM place WHERE n {test}", parameters))
    rows = db.execute(
        f"SELECT n, facet, label, retired, details FROM heading WHERE n {test} ORDER BY n", parameters
    )
    for n, facet, label, retired, details in rows.fetchall():
        fields = AUTHORITY.decode(details)
        cancelled = fields.pop("cancelled_matches", ())
        if fields:
            for stated_only in ("relations", "cancelled_relations", "merged"):
                fields.pop(stated_only, None)
        concept = Concept(from_number(n), FACETS[facet], label, retired=bool(retired), **fields)
        if n in links:
            for field, references in links[n].items():
                setattr(concept, field, tuple(references))
        if n in matches or concept.matches:
            concept.matches = _merge(concept.matches, matches.get(n, []), cancelled)
        if n in codes:
            concept.areas = tuple(codes[n].split())
        if facet == "chronological" and concept.start is None and concept.end is None:
            start, end = period_years(label)
            if start is None or end is None or start <= end:
                concept.start, concept.end = start, end
        yield concept


def _read_links(
    db: sqlite3.Connection, test: str, parameters: tuple[Any, ...], brief: bool
) -> dict[int, dict[str, list[Reference]]]:
    links: dict[int, dict[str, list[Reference]]] = defaultdict(dict)
    for field, (table, own, other) in _LINKS.items():
        if brief and field == "narrower":
            continue
        rows = db.execute(
            f"SELECT l.{own}, h.n, h.facet, h.label FROM {table} l JOIN heading h ON h.n = l.{other}"
            f" WHERE l.{own} {test} ORDER BY l.{own}, l.{other}",
            parameters,
        )
        for n, target, facet, label in rows:
            links[n].setdefault(field, []).append(Reference(from_number(target), FACETS[facet], label))
    return links


def _read_matches(
    db: sqlite3.Connection, test: str, parameters: tuple[Any, ...], brief: bool
) -> dict[int, list[Match]]:
    matches = defaultdict(list)
    rows = db.execute(
        f"SELECT n, kind, uri, label FROM match WHERE n {test} UNION ALL"
        f" SELECT n, role, uri, label FROM conversion JOIN lc ON lc.id = lc"
        f" WHERE {'FALSE' if brief else 'TRUE'} AND role = 'split' AND n {test}",
        parameters * 2,
    )
    for n, kind, uri, label in rows:
        matches[n].append(Match(kind, uri, label))
    return matches


def _merge(stated: tuple[Match, ...], derived: list[Match], cancelled: Collection[str]) -> tuple[Match, ...]:
    """One match a URI. Linking may weaken what a record says, but a split never overrules it."""
    by_uri = {match.uri: match for match in stated}
    for match in derived:
        known = by_uri.get(match.uri)
        if known is None:
            by_uri[match.uri] = match
        elif match.kind != "split":
            by_uri[match.uri] = known._replace(kind=match.kind)
    return tuple(
        by_uri[uri] for uri in sorted(by_uri) if uri not in cancelled and by_uri[uri].kind != _DROPPED
    )
