"""Distances on the Earth."""

from math import asin, cos, radians, sin, sqrt

EARTH_RADIUS_KM = 6371.0088  # the mean radius


def distance_km(first: tuple[float, float], second: tuple[float, float]) -> float:
    """Between two points of latitude and longitude, along a great circle, by the haversine formula."""
    north, east = radians(second[0] - first[0]), radians(second[1] - first[1])
    narrowing = cos(radians(first[0])) * cos(radians(second[0]))
    haversine = sin(north / 2) ** 2 + narrowing * sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * asin(min(1.0, sqrt(haversine)))
