"""Chooses a projection for some places, and fits it to the page.

A part of the world is drawn on Lambert's azimuthal equal-area projection about its own middle, where the date
line and the poles are nothing special. The whole world is drawn on Equal Earth (Šavrič, Patterson and Jenny).
"""

from collections.abc import Callable, Sequence
from math import asin, atan2, cos, degrees, hypot, pi, radians, sin, sqrt
from typing import NamedTuple

from fast_ld.model.distance import EARTH_RADIUS_KM, distance_km
from fast_ld.store.nearby import Bounds, Point, bounds_around

# From a latitude and a longitude to kilometres east and north of the projection's centre.
Projection = Callable[[float, float], tuple[float, float]]

WIDTH, WORLD_WIDTH = 680, 1080
_LOWEST, _HIGHEST = 380, 560  # the height follows the shape of the places, between these
_MARGIN, _WORLD_MARGIN = 42, 8
_SMALLEST_SPAN_KM = 30
_STRAYS = 0.02  # at each end, the share of the places that has no say in where the middle is
_QUARTER_TURN_KM = EARTH_RADIUS_KM * pi / 2
_INHABITED = Bounds(-58, 80, -180, 180)


class Frame(NamedTuple):
    projection: Projection
    width: int
    height: int
    middle: tuple[float, float]  # as projected
    scale: float  # units of the drawing to a kilometre
    bounds: Bounds  # all that the frame shows lies within these

    @property
    def is_world(self) -> bool:
        return self.projection is _equal_earth

    def exact_position(self, latitude: float, longitude: float) -> tuple[float, float]:
        east, north = self.projection(latitude, longitude)
        return (
            self.width / 2 + (east - self.middle[0]) * self.scale,
            self.height / 2 - (north - self.middle[1]) * self.scale,
        )

    def position(self, latitude: float, longitude: float) -> tuple[int, int]:
        x, y = self.exact_position(latitude, longitude)
        return round(x), round(y)

    def shows(self, x: float, y: float) -> bool:
        return 0 <= x <= self.width and 0 <= y <= self.height


def frame_places(points: Sequence[Point]) -> Frame:
    """Frames all but those so remote that the rest would shrink to a blot."""
    centre = _middle_of(points)
    if sum(distance_km(centre, point) > _QUARTER_TURN_KM for point in points) > len(points) * _STRAYS:
        return frame_world(points)
    projection = _azimuthal(centre)
    easts, norths = zip(*(projection(*point) for point in points), strict=True)
    (west, east), (south, north) = _core(easts), _core(norths)
    slack = max(east - west, north - south)
    kept = [
        (x, y)
        for x, y in zip(easts, norths, strict=True)
        if west - slack <= x <= east + slack and south - slack <= y <= north + slack
    ]
    return _fit(centre, kept)


def frame_circle(centre: Point, km: float) -> Frame:
    radius = projected_radius(km)
    return _fit(centre, [(-radius, -radius), (radius, radius)], smallest_span=0)


def frame_world(points: Sequence[Point]) -> Frame:
    """The inhabited world, and more of the poles if there are places there."""
    latitudes = [_INHABITED.south, _INHABITED.north, *(point.latitude for point in points)]
    (_, bottom), (_, top) = _equal_earth(min(latitudes), 0), _equal_earth(max(latitudes), 0)
    scale = (WORLD_WIDTH - 2 * _WORLD_MARGIN) / (2 * _equal_earth(0, 180)[0])
    height = round((top - bottom) * scale + 2 * _WORLD_MARGIN)
    return Frame(
        _equal_earth, WORLD_WIDTH, height, (0, (top + bottom) / 2), scale, Bounds(-90, 90, -180, 180)
    )


def projected_radius(km: float) -> float:
    """How far from the centre the azimuthal projection puts a place at this distance."""
    return 2 * EARTH_RADIUS_KM * sin(min(km / EARTH_RADIUS_KM, pi) / 2)


def _fit(
    centre: Point, projected: Sequence[tuple[float, float]], smallest_span: float = _SMALLEST_SPAN_KM
) -> Frame:
    easts, norths = zip(*projected, strict=True)
    across, down = (max(max(values) - min(values), smallest_span) for values in (easts, norths))
    scale = min((WIDTH - 2 * _MARGIN) / across, (_HIGHEST - 2 * _MARGIN) / down)
    height = max(_LOWEST, round(down * scale) + 2 * _MARGIN)
    middle = (max(easts) + min(easts)) / 2, (max(norths) + min(norths)) / 2
    corner = hypot(*middle) + hypot(WIDTH, height) / 2 / scale
    reach = 2 * EARTH_RADIUS_KM * asin(min(1.0, corner / 2 / EARTH_RADIUS_KM))
    return Frame(_azimuthal(centre), WIDTH, height, middle, scale, bounds_around(centre, reach))


def _middle_of(points: Sequence[Point]) -> Point:
    """Halfway across the places. Their mean would put the middle of Russia near Moscow."""
    angles = [radians(point.longitude) for point in points]
    mean = degrees(atan2(sum(map(sin, angles)), sum(map(cos, angles))))
    west, east = _core([_wrapped(point.longitude - mean) for point in points])
    south, north = _core([point.latitude for point in points])
    return Point((south + north) / 2, _wrapped(mean + (west + east) / 2))


def _core(values: Sequence[float]) -> tuple[float, float]:
    """The least and the greatest, but for strays."""
    ordered, strays = sorted(values), int(len(values) * _STRAYS)
    return ordered[strays], ordered[-1 - strays]


def _wrapped(longitude: float) -> float:
    return (longitude + 180) % 360 - 180


def _azimuthal(centre: Point) -> Projection:
    sin_centre, cos_centre = sin(radians(centre.latitude)), cos(radians(centre.latitude))

    def project(latitude: float, longitude: float) -> tuple[float, float]:
        north, east = radians(latitude), radians(longitude - centre.longitude)
        sin_north, cos_north, cos_east = sin(north), cos(north), cos(east)
        nearness = 1 + sin_centre * sin_north + cos_centre * cos_north * cos_east  # 0 at the antipode
        if nearness < 1e-12:  # the antipode is the whole rim
            return 0, 2 * EARTH_RADIUS_KM
        stretch = EARTH_RADIUS_KM * sqrt(2 / nearness)
        return (
            stretch * cos_north * sin(east),
            stretch * (cos_centre * sin_north - sin_centre * cos_north * cos_east),
        )

    return project


def _equal_earth(latitude: float, longitude: float) -> tuple[float, float]:
    a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
    theta = asin(sqrt(3) / 2 * sin(radians(latitude)))
    north = theta * (a1 + a2 * theta**2 + a3 * theta**6 + a4 * theta**8)
    slope = a1 + 3 * a2 * theta**2 + 7 * a3 * theta**6 + 9 * a4 * theta**8
    east = 2 / sqrt(3) * radians(longitude) * cos(theta) / slope
    return east * EARTH_RADIUS_KM, north * EARTH_RADIUS_KM
