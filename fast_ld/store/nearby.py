"""The places that have coordinates: those around a point, and those within a place."""

from collections.abc import Collection, Iterator
from heapq import nlargest
from math import asin, cos, degrees, pi, radians, sin
from typing import NamedTuple

from fast_ld.model.distance import EARTH_RADIUS_KM, distance_km
from fast_ld.model.ids import from_number
from fast_ld.store.concepts import among
from fast_ld.store.release import Release

_ROUNDING = 1e-9  # degrees, so that no rounding loses a place on the very edge of a box

_SPOTS = "SELECT latitude, longitude, n, population FROM location"
_WITHIN = """
WITH RECURSIVE within (n) AS (
    SELECT ?1 UNION
    SELECT broader.n FROM within JOIN broader ON target = within.n JOIN place ON place.n = broader.n
)"""


class Point(NamedTuple):
    latitude: float
    longitude: float


class Spot(NamedTuple):
    """A located place."""

    latitude: float
    longitude: float
    n: int
    population: int  # 0 where it is not known

    @property
    def point(self) -> Point:
        return Point(self.latitude, self.longitude)


class Bounds(NamedTuple):
    """In degrees. Across the date line, `west` is below -180 or `east` is above 180."""

    south: float
    north: float
    west: float
    east: float


class NamedSpot(NamedTuple):
    id: str
    label: str
    spot: Spot


def bounds_around(centre: Point, km: float) -> Bounds:
    """The box that holds a circle. A circle over a pole takes in every longitude."""
    angle = min(km / EARTH_RADIUS_KM, pi)
    reach = degrees(angle) + _ROUNDING
    south, north = centre.latitude - reach, centre.latitude + reach
    if south <= -90 or north >= 90:
        return Bounds(max(south, -90), min(north, 90), -180, 180)
    spread = degrees(asin(min(1.0, sin(angle) / cos(radians(centre.latitude))))) + _ROUNDING
    return Bounds(south, north, centre.longitude - spread, centre.longitude + spread)


def has_located_places(release: Release) -> bool:
    return release.db.execute("SELECT 1 FROM location").fetchone() is not None


def spot_of(release: Release, n: int) -> Spot | None:
    return next(_spots(release, f"{_SPOTS} WHERE n = ?", n), None)


def spots_in_bounds(release: Release, bounds: Bounds) -> Iterator[Spot]:
    # A box across the date line has its other part a whole turn to the west or to the east.
    query = f"""{_SPOTS} WHERE latitude BETWEEN ?1 AND ?2 AND (
        longitude BETWEEN ?3 AND ?4 OR longitude - 360 >= ?3 OR longitude + 360 <= ?4)"""
    return _spots(release, query, *bounds)


def spots_within(release: Release, n: int | None) -> list[Spot]:
    """The located places within a place, by any parent and at any depth. Those within None are all."""
    if n is None:
        return list(_spots(release, _SPOTS))
    return list(_spots(release, f"{_WITHIN} {_SPOTS} JOIN within USING (n) WHERE n != ?1", n))


def spots_near(release: Release, centre: Point, km: float) -> list[tuple[float, Spot]]:
    """The places within a distance of a point, each after its own distance, nearest first."""
    boxed = spots_in_bounds(release, bounds_around(centre, km))
    measured = ((distance_km(centre, spot.point), spot) for spot in boxed)
    return sorted((distance, spot) for distance, spot in measured if distance <= km)


def largest_towns(release: Release, spots: Collection[Spot], most: int) -> list[NamedSpot]:
    """The gazetteer may give a province or a county a point and a population too. Those are passed over."""
    largest = nlargest(most, spots, key=lambda spot: (spot.population, -spot.n))
    test, parameters = among([spot.n for spot in largest])
    query = f"SELECT n FROM location JOIN gazetteer USING (geonames) WHERE n {test} AND level != 0"
    divisions = {n for (n,) in release.db.execute(query, parameters)}
    return named(release, [spot for spot in largest if spot.n not in divisions])


def named(release: Release, spots: Collection[Spot]) -> list[NamedSpot]:
    test, parameters = among([spot.n for spot in spots])
    labels = dict(release.db.execute(f"SELECT n, label FROM heading WHERE n {test}", parameters))
    return [NamedSpot(from_number(spot.n), labels[spot.n], spot) for spot in spots]


def _spots(release: Release, query: str, *parameters: object) -> Iterator[Spot]:
    return map(Spot._make, release.db.execute(query, parameters))
