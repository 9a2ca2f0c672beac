"""/areas: the tree of places, to walk down."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.areas.regions import reason_left_empty
from fast_ld.model.ids import parse_id, slug
from fast_ld.sparql.examples import places_within
from fast_ld.store import geography, nearby
from fast_ld.store.geography import PlaceSummary
from fast_ld.store.lookup import by_area_code
from fast_ld.store.release import Release
from fast_ld.web.context import concept_path, current_release, site_path
from fast_ld.web.display.paging import Pager
from fast_ld.web.display.treemap import Tile, treemap
from fast_ld.web.maps.drawing import Map, area_map, place_map
from fast_ld.web.responses import page

blueprint = Blueprint("areas", __name__)

# By their area codes. Those of the heavens all begin with z.
_CONTINENTS = ("a", "e", "f", "n", "s", "t", "u")
_OCEANS = ("i", "l", "p", "r")

_PAGE_WIDTH, _WIDTH_BESIDE_A_MAP, _PHONE_WIDTH = 1080, 376, 350
_ROOM_FOR_A_TILE = 8000  # on average; smaller ones cannot be told apart
_MOST_TILES = 60
_LARGEST_LISTED = 24


class Picture(NamedTuple):
    shape: str  # wide or narrow: the page that it is for
    width: int
    height: int
    tiles: list[tuple[PlaceSummary, Tile]]


@blueprint.get("/areas")
@blueprint.get("/areas/")
def world_page() -> Response:
    release = current_release()
    tops, others = geography.top_areas(release), geography.other_parts(release, None)
    continents = [top for top in tops if top.area in _CONTINENTS]
    oceans = [top for top in tops if top.area in _OCEANS]
    heavens = [top for top in tops if top.area.startswith("z")]
    return page(
        "world.html",
        continents=continents,
        oceans=oceans,
        groupings=[top for top in tops if top not in (*continents, *oceans, *heavens)],
        heavens=heavens,
        others=others,
        pager=Pager.asked(120).over(others),
        map=area_map(release, None),
        pictures=_pictures(sorted(continents, key=lambda top: -top.size), _PAGE_WIDTH, 200),
    )


@blueprint.get("/areas/<name>")
def area_page(name: str) -> Response:
    release = current_release()
    whole = _place_named(release, name)
    parts, others = geography.parts(release, whole), geography.other_parts(release, whole)
    pager, division_pager = Pager.asked(120).over(others), Pager.asked(300, "divisions-page")
    division_pager.check(len(parts.divisions))
    drawn = place_map(release, whole)
    listed = {*parts.divisions, *parts.regions}
    largest = [part for part in parts.largest if part not in listed]
    pictured = parts.largest
    if not listed:  # so that the few towns with quarters do not seem to be the whole
        pictured = [*pictured, *(part for part in others.items(slice(_MOST_TILES)) if not part.size)]
    return page(
        "areas.html",
        whole=whole,
        enclosing=geography.enclosing(release, whole.id),
        left_empty=reason_left_empty(whole.label),
        is_located=nearby.spot_of(release, whole.n) is not None,
        parts=parts,
        division_pager=division_pager,
        largest=largest[: min(_LARGEST_LISTED, pager.size)] if len(others) > pager.size else [],
        others=others,
        pager=pager,
        map=drawn,
        pictures=_pictures(pictured, *_room_for_a_picture(drawn)) if parts.largest or not drawn else [],
        query=places_within(release.uris.concept(whole.id)),
    )


@blueprint.app_template_global()
def place_path(place: PlaceSummary) -> str:
    """Further down the tree or, at its end, to the concept."""
    if place.size or place.area:
        return site_path(f"areas/{place.area or slug(place.id)}")
    return concept_path(place.id, "html")


def _room_for_a_picture(drawn: Map | None) -> tuple[int, int]:
    if drawn is None or drawn.frame.is_world:
        return _PAGE_WIDTH, 440
    return _WIDTH_BESIDE_A_MAP, drawn.frame.height


def _pictures(parts: Sequence[PlaceSummary], width: int, height: int) -> list[Picture]:
    """`parts` come largest first."""
    if not parts:
        return []
    return [_picture(parts, "wide", width, height), _picture(parts, "narrow", _PHONE_WIDTH, min(height, 380))]


def _picture(parts: Sequence[PlaceSummary], shape: str, width: int, height: int) -> Picture:
    parts = parts[: width * height // _ROOM_FOR_A_TILE]
    tiles = treemap([part.size + 1 for part in parts], width, height)
    return Picture(shape, width, height, list(zip(parts, tiles, strict=True)))


def _place_named(release: Release, name: str) -> PlaceSummary:
    concept_id = parse_id(name) or next(iter(by_area_code(release, name)), None)
    found = geography.place(release, concept_id) if concept_id else None
    if found is None:
        raise NotFound(f"no place here has the area code or id {name!r}")
    return found
