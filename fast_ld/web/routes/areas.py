"""/areas: the tree of places, to walk down."""

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.model.ids import parse_id, slug
from fast_ld.sparql.examples import places_within
from fast_ld.store import geography
from fast_ld.store.geography import PlaceSummary
from fast_ld.store.lookup import by_area_code
from fast_ld.store.release import Release
from fast_ld.web.context import concept_path, current_release, site_path
from fast_ld.web.display.paging import Pager
from fast_ld.web.display.treemap import treemap
from fast_ld.web.responses import page

blueprint = Blueprint("areas", __name__)

# A name, a width, a height, and the most parts that can be told apart at that size.
_PICTURES = (("wide", 1080, 440, 60), ("narrow", 350, 400, 16))


@blueprint.get("/areas")
@blueprint.get("/areas/")
@blueprint.get("/areas/<name>")
def area_page(name: str | None = None) -> Response:
    release = current_release()
    whole = _place_named(release, name) if name else None
    others = geography.other_parts(release, whole)
    pager = Pager.asked(120).over(others)
    pictures = []
    for shape, width, height, most in _PICTURES:
        parts = geography.largest_parts(release, whole, most)
        tiles = treemap([part.size + 1 for part in parts], width, height)
        pictures.append((shape, width, height, list(zip(parts, tiles, strict=True))))
    return page(
        "areas.html",
        whole=whole,
        enclosing=geography.enclosing(release, whole.id) if whole else [],
        coded=geography.coded_parts(release, whole),
        others=others,
        pager=pager,
        pictures=pictures,
        query=places_within(release.uris.concept(whole.id)) if whole else None,
    )


@blueprint.app_template_global()
def place_path(place: PlaceSummary) -> str:
    """Further down the tree or, at its end, to the concept."""
    if place.size or place.area:
        return site_path(f"areas/{place.area or slug(place.id)}")
    return concept_path(place.id, "html")


def _place_named(release: Release, name: str) -> PlaceSummary:
    concept_id = parse_id(name) or next(iter(by_area_code(release, name)), None)
    found = geography.place(release, concept_id) if concept_id else None
    if found is None:
        raise NotFound(f"no place here has the area code or id {name!r}")
    return found
