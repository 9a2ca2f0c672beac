"""The gazetteer that a release keeps, and what the records say of where their places are."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

import orjson

from fast_ld.model.gazetteer import Feature, Level, Territory, known_codes
from fast_ld.model.text import match_key
from fast_ld.store.concepts import among
from fast_ld.store.details import AUTHORITY
from fast_ld.store.draft import Draft, SqlRow
from fast_ld.store.release import Release

_LEVELS = tuple(Level)
# A division may be in two files: one has its English name, the other its official names and its point.
_ADD_OR_MERGE = """
INSERT INTO gazetteer VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (geonames) DO UPDATE SET
    other_names = other_names || char(9) || excluded.name || char(9) || excluded.other_names,
    latitude = coalesce(latitude, excluded.latitude), longitude = coalesce(longitude, excluded.longitude),
    population = max(population, excluded.population)
WHERE level AND excluded.level
"""


class Whereabouts(NamedTuple):
    """What a place's own record says that bears on where it is."""

    point: tuple[float, float] | None = None
    uris: tuple[str, ...] = ()  # of its matches
    cancelled_uris: tuple[str, ...] = ()


def has_gazetteer(release: Release) -> bool:
    return bool(release.meta("gazetteer"))


def load_gazetteer(draft: Draft, features: Iterable[Feature]) -> None:
    if draft.db.executemany(_ADD_OR_MERGE, map(_row, features)).rowcount:
        draft.set_meta("gazetteer", True)


def keep_gazetteer(draft: Draft, previous: Release) -> None:
    if has_gazetteer(previous):
        draft.db.executemany(_ADD_OR_MERGE, previous.db.execute("SELECT * FROM gazetteer"))
        draft.set_meta("gazetteer", True)


def towns_in(release: Release, territory: Territory, keys: Collection[str]) -> dict[str, list[Feature]]:
    """The towns that have one of these keys, by key."""
    by_key: dict[str, list[Feature]] = {}
    for row in _rows_in(release, territory, keys):
        if row[1] == Level.TOWN:
            by_key.setdefault(row[-1], []).append(_feature(row))
    return by_key


def divisions_in(release: Release, territory: Territory) -> list[Feature]:
    """The provinces and counties inside it. Texas is not inside Texas."""
    found = map(_feature, _rows_in(release, territory, [""]))
    return [division for division in found if division.level and division.codes not in territory]


def features_with_ids(release: Release, ids: Collection[int]) -> dict[int, Feature]:
    test, parameters = among(ids)
    rows = release.db.execute(f"SELECT * FROM gazetteer WHERE geonames {test}", parameters)
    return {feature.geonames: feature for feature in map(_feature, rows)}


def stated_whereabouts(release: Release) -> dict[int, Whereabouts]:
    """For the live places whose records have coordinates or mention GeoNames."""
    rows = release.db.execute(
        "SELECT n, details FROM heading WHERE facet = 'geographic' AND NOT retired"
        " AND (instr(details, '\"coordinates\"') OR instr(details, 'geonames.org'))"
    )
    return {n: _whereabouts(details) for n, details in rows}


def _whereabouts(details: str) -> Whereabouts:
    fields = AUTHORITY.decode(details)
    uris = tuple(match.uri for match in fields.get("matches", ()))
    return Whereabouts(fields.get("coordinates"), uris, fields.get("cancelled_matches", ()))


def _row(feature: Feature) -> SqlRow:
    geonames, level, name, other_names, codes, point, population = feature
    plain_name = name.partition(" (")[0]  # Halle (Saale) is a namesake of Halle
    key = match_key(plain_name) if level is Level.TOWN else ""
    names = name, "\t".join(other_names)
    return geonames, int(level), *names, *(*codes, "", "")[:3], *(point or (None, None)), population, key


def _rows_in(release: Release, territory: Territory, keys: Collection[str]) -> Iterator[SqlRow]:
    listed = orjson.dumps(sorted(keys)).decode()
    for codes in territory:
        within = "country = ? AND province = ?" if len(codes) > 1 else "country = ?"
        query = f"SELECT * FROM gazetteer WHERE {within} AND key IN (SELECT value FROM json_each(?))"
        yield from release.db.execute(query, (*codes, listed))


def _feature(row: SqlRow) -> Feature:
    geonames, level, name, others, country, province, county, latitude, longitude, population, _ = row
    other_names = tuple(filter(None, others.split("\t")))
    point = None if latitude is None else (latitude, longitude)
    codes = known_codes(country, province, county)
    return Feature(geonames, _LEVELS[level], name, other_names, codes, point, population)
