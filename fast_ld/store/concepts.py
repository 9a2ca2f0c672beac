"""Puts concepts together from the tables of a release, many at a time."""

import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

import orjson

from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number
from fast_ld.model.period import period_years
from fast_ld.model.uris import GEONAMES
from fast_ld.store.details import AUTHORITY

FACETS = {facet.value: facet for facet in Facet}
# The kind of a row of `match` that takes away what a record states.
DROPPED: str = "dropped"

# For each field of a concept: the table, the column that holds the concept, and the one that holds the other.
_LINKS = {
    "broader": ("broader", "n", "target"),
    "narrower": ("broader", "target", "n"),
    "related": ("related", "n", "target"),
    "replaced_by": ("successor", "n", "target"),
    "replaces": ("successor", "target", "n"),
    "spatial": ("spatial", "n", "target"),
}


# What linking found for one concept: the rows of each part of the query.
_Derived = dict[str, list[list[Any]]]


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
    query, parts = _query(test, brief)
    headings = []
    derived: dict[int, _Derived] = defaultdict(lambda: defaultdict(list))
    for part, n, *values in db.execute(query, parameters * parts):
        if part == "heading":
            headings.append((n, *values))
        else:
            derived[n][part].append(values)

    for n, facet, label, retired, details in sorted(headings):
        concept, cancelled = _as_stated(from_number(n), FACETS[facet], label, details)
        concept.retired = bool(retired)
        if n in derived or concept.matches:
            _add_derived(concept, derived[n], cancelled)
        if facet == "chronological":
            _date_period(concept)
        yield concept


def _add_derived(concept: Concept, derived: _Derived, cancelled: Collection[str]) -> None:
    matches = []
    for part, rows in derived.items():
        if part in _LINKS:
            references = [Reference(from_number(n), FACETS[facet], label) for n, facet, label, _ in rows]
            setattr(concept, part, tuple(sorted(references)))
        elif part == "match":
            matches += [Match(kind, uri, label) for kind, uri, label, _ in rows]
        elif part == "place":
            concept.areas = tuple(rows[0][0].split())
        elif part == "years":
            _add_years(concept, *rows[0][:2])
        else:
            matches += _add_location(concept, *rows[0][:3])
    if matches or concept.matches:
        concept.matches = _merge(concept.matches, matches, cancelled)


def _add_years(concept: Concept, first: int | None, last: int | None) -> None:
    if concept.facet is Facet.PERSONAL:
        concept.born, concept.died = first, last
    elif concept.start is None and concept.end is None:
        concept.start, concept.end = first, last


def _add_location(place: Concept, latitude: float, longitude: float, geonames: int | None) -> list[Match]:
    """Returns the link to GeoNames, if there is one."""
    place.coordinates = place.coordinates or (latitude, longitude)
    return [Match("focus", GEONAMES.format(geonames))] if geonames else []


def _as_stated(
    concept_id: str, facet: Facet, label: str, details: str | None
) -> tuple[Concept, Collection[str]]:
    """The concept as far as its own record tells, and the URIs of the matches that were cancelled."""
    if not details:
        return Concept(concept_id, facet, label), ()
    fields = AUTHORITY.decode(details)
    cancelled = fields.pop("cancelled_matches", ())
    for stated_only in ("relations", "cancelled_relations", "merged"):
        fields.pop(stated_only, None)
    return Concept(concept_id, facet, label, **fields), cancelled


def _date_period(period: Concept) -> None:
    """Where its record gives no years, its label does."""
    if period.start is None and period.end is None:
        start, end = period_years(period.label)
        if start is None or end is None or start <= end:
            period.start, period.end = start, end


@cache
def _query(test: str, brief: bool) -> tuple[str, int]:
    """One statement, and how many parts it has. A busy server switches threads at every statement."""
    parts = [
        f"SELECT 'heading', n, facet, label, retired, details FROM heading WHERE n {test}",
        f"SELECT 'place', n, codes, NULL, NULL, NULL FROM place WHERE n {test}",
        f"SELECT 'years', n, first, last, NULL, NULL FROM years WHERE n {test}",
        f"SELECT 'location', n, latitude, longitude, geonames, NULL FROM location WHERE n {test}",
        f"SELECT 'match', n, kind, uri, label, NULL FROM match WHERE n {test}",
    ]
    if not brief:
        parts.append(
            "SELECT 'match', n, role, uri, label, NULL FROM conversion JOIN lc ON lc.id = lc"
            f" WHERE role = 'split' AND n {test}"
        )
    for field, (table, own, other) in _LINKS.items():
        if not (brief and field == "narrower"):
            parts.append(
                f"SELECT '{field}', l.{own}, h.n, h.facet, h.label, NULL"
                f" FROM {table} l JOIN heading h ON h.n = l.{other} WHERE l.{own} {test}"
            )
    return " UNION ALL ".join(parts), len(parts)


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
        by_uri[uri] for uri in sorted(by_uri) if uri not in cancelled and by_uri[uri].kind != DROPPED
    )
