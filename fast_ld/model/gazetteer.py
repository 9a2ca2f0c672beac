"""What a gazetteer says of a town, a province or a county."""

from enum import IntEnum
from typing import NamedTuple

# GeoNames' codes of the countries or provinces that a place covers: (("CZ",), ("SK",)), or (("US", "TX"),).
Territory = tuple[tuple[str, ...], ...]


class Level(IntEnum):
    """Provinces and counties are a country's divisions of the first and second order, by whatever name."""

    TOWN = 0
    PROVINCE = 1
    COUNTY = 2


class Feature(NamedTuple):
    geonames: int  # its id
    level: Level
    name: str
    other_names: tuple[str, ...]  # only for divisions: a town's other names too often mean another town
    codes: tuple[str, ...]  # of its country, province and county, as far as known: ("US", "TX", "201")
    point: tuple[float, float] | None = None  # latitude and longitude
    population: int = 0

    def lies_in(self, codes: tuple[str, ...]) -> bool:
        return self.codes[: len(codes)] == codes


def known_codes(country: str, province: str, county: str) -> tuple[str, ...]:
    """Without the empty ones at the end. A county's code means something even where there is no province."""
    if county:
        return country, province, county
    return (country, province) if province else (country,)
