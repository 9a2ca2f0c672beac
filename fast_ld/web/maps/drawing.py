"""The map of an area, of a place, or of a circle around a point."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fast_ld.store import geography, nearby
from fast_ld.store.geography import PlaceSummary
from fast_ld.store.nearby import NamedSpot, Point, Spot
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache
from fast_ld.web.maps import layers
from fast_ld.web.maps.frames import Frame, frame_circle, frame_places, frame_world, projected_radius
from fast_ld.web.maps.lettering import Lettering, Town, letterings

_TOWNS_TO_CHOOSE_FROM = 200
_FEWEST_FOR_AN_OUTLINE = 25
_SMALLEST_CIRCLE_KM, _SURROUNDINGS_KM = 1, 500


class Map(NamedTuple):
    frame: Frame
    located: int  # the places that it is a map of
    unframed: int  # those of them that are too remote to be shown
    graticule: str  # an SVG path
    dots: list[layers.Layer]
    towns: list[Town]  # the largest first
    whole: PlaceSummary | None = None  # the area that it shows
    marked: Town | None = None
    circle: int = 0  # the radius of one around the middle

    @property
    def letterings(self) -> list[Lettering]:
        return letterings(self.frame, self.towns, self.marked)

    @property
    def scale_bar(self) -> tuple[float, int]:
        return layers.scale_bar(self.frame)


def _weight(maps: Sequence[Map]) -> int:
    """Roughly, in bytes."""
    paths = sum(len(layer.path) for drawn in maps for layer in drawn.dots)
    return 100 + paths + sum(len(drawn.graticule) + 300 * len(drawn.towns) for drawn in maps)


# An area with no located places has an empty list, for that too is slow to find out.
_area_maps: ReleaseCache[PlaceSummary | None, list[Map]] = ReleaseCache(32 << 20, _weight)


def area_map(release: Release, whole: PlaceSummary | None) -> Map | None:
    """The located places within an area or, for None, in the world."""
    if not nearby.has_located_places(release) or (whole and not whole.size):
        return None
    return next(iter(_area_maps.get(release, whole, lambda: _draw_area(release, whole))), None)


def place_map(release: Release, place: PlaceSummary) -> Map | None:
    """An area is shown by what lies within it. A town is marked on the map of an area around it."""
    spot = nearby.spot_of(release, place.n)
    own = area_map(release, place)
    if spot is None:
        return own
    for whole in (place, *reversed(geography.enclosing(release, place.id))):
        drawn = area_map(release, whole)
        if drawn and drawn.located >= _FEWEST_FOR_AN_OUTLINE and _is_shown(drawn.frame, spot):
            return _with_mark(drawn, place.id, place.label, spot.point)
    alone = _draw(release, frame_circle(spot.point, _SURROUNDINGS_KM), [spot])
    return _with_mark(alone, place.id, place.label, spot.point)


def circle_map(
    release: Release, centre: Point, km: float, spots: Sequence[Spot], place: NamedSpot | None
) -> Map:
    """`place` is the one at the centre, if any."""
    frame = frame_circle(centre, max(km, _SMALLEST_CIRCLE_KM))
    drawn = _draw(release, frame, spots)._replace(circle=round(projected_radius(km) * frame.scale))
    return _with_mark(drawn, place.id, place.label, centre) if place else _with_mark(drawn, "", "", centre)


def _draw_area(release: Release, whole: PlaceSummary | None) -> list[Map]:
    spots = nearby.spots_within(release, whole.n if whole else None)
    if not spots:
        return []
    points = [spot.point for spot in spots]
    frame = frame_places(points) if whole else frame_world(points)
    return [_draw(release, frame, spots)._replace(whole=whole)]


def _draw(release: Release, frame: Frame, spots: Sequence[Spot]) -> Map:
    own = {spot.n for spot in spots}
    shown = _positions(frame, spots)
    others = (spot for spot in nearby.spots_in_bounds(release, frame.bounds) if spot.n not in own)
    around = _positions(frame, others)
    return Map(
        frame,
        located=len(spots),
        unframed=len(spots) - len(shown),
        graticule=layers.graticule(frame),
        dots=layers.dot_layers(list(shown.values()), list(around.values())),
        towns=_largest_towns(release, shown),
    )


def _positions(frame: Frame, spots: Iterable[Spot]) -> dict[Spot, layers.Position]:
    """Of those that the frame shows."""
    positions = ((spot, frame.position(spot.latitude, spot.longitude)) for spot in spots)
    return {spot: position for spot, position in positions if frame.shows(*position)}


def _largest_towns(release: Release, shown: dict[Spot, layers.Position]) -> list[Town]:
    largest = nearby.largest_towns(release, shown, _TOWNS_TO_CHOOSE_FROM)
    return [Town(town.id, town.label, *shown[town.spot]) for town in largest]


def _is_shown(frame: Frame, spot: Spot) -> bool:
    return frame.shows(*frame.position(*spot.point))


def _with_mark(drawn: Map, concept_id: str, label: str, point: Point) -> Map:
    return drawn._replace(marked=Town(concept_id, label, *drawn.frame.position(*point)))
