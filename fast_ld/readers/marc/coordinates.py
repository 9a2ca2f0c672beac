"""The coordinates in an authority record: coded in 034, or quoted from a gazetteer in 670."""

import re
from collections.abc import Iterable

from fast_ld.model.marc import Field

Point = tuple[float, float]  # latitude and longitude

# "W0834400", "N04216.5" or "-083.733"
_CODED_DEGREES = re.compile(r"([NSEW+-]?)([0-9]{1,3})(?:([0-5][0-9])([0-5][0-9])?)?(\.[0-9]+)?")
_WRITTEN_DEGREES = r"""
    (?<![0-9.]) ([0-9]{1,3}(?:\.[0-9]+)?) \s?[°º⁰]\s?
    (?: ([0-5]?[0-9](?:\.[0-9]+)?) \s?[ʹ′'’]\s?
        (?: ([0-5]?[0-9](?:\.[0-9]+)?) \s?(?:[ʺ″"”]|[ʹ′']{2})\s? )?
    )?"""
# 06°30ʹ00ʺN 009°30ʹ00ʺW, or 42°16′ N, 83°44′ W
_WRITTEN_POINT = re.compile(rf"{_WRITTEN_DEGREES} ([NS]) [\s,;/]* {_WRITTEN_DEGREES} ([EW])\b", re.VERBOSE)


def read_coded_point(fields: Iterable[Field]) -> Point | None:
    """The point in 034, or the middle of its box."""
    for field in fields:
        west, east, north, south = (_parse_coded_degrees(field.first(code)) for code in "defg")
        is_off_earth = field.first("z").lower() not in ("", "earth")
        if west is None or north is None or is_off_earth:
            continue
        latitude = north if south is None else (north + south) / 2
        longitude = west if east is None else _average_longitudes(west, east)
        if point := _check_point(latitude, longitude):
            return point
    return None


def read_quoted_point(sources: Iterable[Field]) -> Point | None:
    """The first point in a 670 $b. One with several, such as a river's source and mouth, is passed over."""
    for field in sources:
        found = _WRITTEN_POINT.findall(" ".join(field.values("b")))
        if len(found) == 1:
            latitude, longitude = found[0][:4], found[0][4:]
            if point := _check_point(_add_up(*latitude), _add_up(*longitude)):
                return point
    return None


def _check_point(latitude: float, longitude: float) -> Point | None:
    if abs(latitude) > 90 or abs(longitude) > 180:
        return None
    return round(latitude, 7), round(longitude, 7)


def _average_longitudes(west: float, east: float) -> float:
    middle = (west + east) / 2
    if west - east > 180:  # the box spans the date line
        return middle - 180 if middle > 0 else middle + 180
    return middle


def _parse_coded_degrees(text: str) -> float | None:
    """hdddmmss, hdddmm or hddd, with any decimals on the last unit."""
    found = _CODED_DEGREES.fullmatch(text.upper().replace(",", "."))
    if not found:
        return None
    hemisphere, *units, decimals = found.groups("")
    last = max(position for position, unit in enumerate(units) if unit)
    units[last] += decimals
    degrees, minutes, seconds = units
    return _add_up(degrees, minutes, seconds, hemisphere)


def _add_up(degrees: str, minutes: str, seconds: str, hemisphere: str) -> float:
    angle = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -angle if hemisphere in ("S", "W", "-") else angle
