"""/near and /near.json: the located places around a point or a place, nearest first."""

import re
from typing import NamedTuple

from flask import Blueprint, Response, render_template, request

from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.model.text import clean
from fast_ld.search.query import suggest
from fast_ld.store import nearby
from fast_ld.store.dataset import presented_dataset
from fast_ld.store.lookup import look_up
from fast_ld.store.nearby import NamedSpot, Point, Spot
from fast_ld.store.release import Release
from fast_ld.web.context import current_release
from fast_ld.web.display import wording
from fast_ld.web.display.paging import Pager
from fast_ld.web.maps.drawing import circle_map
from fast_ld.web.negotiation import wants_html
from fast_ld.web.responses import json_response, page
from fast_ld.writers.dataset import GEONAMES_CREDIT

blueprint = Blueprint("near", __name__)

_USUAL_KM = 25
_HALF_THE_WORLD_KM = 20_040  # no two places are further apart
_MOST_CHOICES = 8
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")  # -83.74; never nan or 1_0
_NOTHING_LOCATED = "no place in this release has coordinates; `fast-ld build --gazetteer` adds them"


class UnclearPlaceError(InputError):
    """The text names no one located place. `choices` are those that it may mean."""

    def __init__(self, cause: str, choices: list[NamedSpot]) -> None:
        offered = "; ".join(f"{choice.label} ({choice.id})" for choice in choices)
        super().__init__(f"{cause}; try {offered}" if choices else cause)
        self.cause = cause
        self.choices = choices


class Circle(NamedTuple):
    centre: Point
    km: float
    place: NamedSpot | None  # the one at the centre, if it was asked for

    @property
    def name(self) -> str:
        return self.place.label if self.place else wording.position(self.centre)


@blueprint.get("/near")
def near_page() -> Response:
    release = current_release()
    if not nearby.has_located_places(release):
        return page("near.html", nothing_located=True)
    if not any(map(_argument, ("place", "lat", "long"))):
        return page("near.html", usual_km=_USUAL_KM)
    try:
        circle = _asked(release)
    except InputError as error:
        if not wants_html():
            raise
        html = render_template("near.html", usual_km=_USUAL_KM, error=error)
        return Response(html, 400, {"Vary": "Accept"})
    found, pager = _spots_in(release, circle), Pager.asked(60)
    pager.check(len(found))
    return page(
        "near.html",
        usual_km=_USUAL_KM,
        circle=circle,
        total=len(found),
        hits=_named(release, found[pager.part]),
        pager=pager,
        map=circle_map(release, circle.centre, circle.km, [spot for _, spot in found], circle.place),
    )


@blueprint.get("/near.json")
def near_json() -> Response:
    release, pager = current_release(), Pager.asked(500)
    found = _spots_in(release, _asked(release))
    pager.check(len(found))
    answer: dict[str, object] = {
        "hits": [
            {"id": hit.id, "uri": release.uris.concept(hit.id), "label": hit.label, "km": round(km, 3)}
            for km, hit in _named(release, found[pager.part])
        ]
    }
    if pager.number < pager.last(len(found)):
        answer |= {"total": len(found), "next": pager.link(pager.number + 1)}
    if not nearby.has_located_places(release):
        answer["note"] = _NOTHING_LOCATED
    if found and presented_dataset(release).uses_gazetteer:
        answer["credit"] = GEONAMES_CREDIT
    return json_response(answer)


def _spots_in(release: Release, circle: Circle) -> list[tuple[float, Spot]]:
    itself = circle.place.spot if circle.place else None
    return [(km, spot) for km, spot in nearby.spots_near(release, circle.centre, circle.km) if spot != itself]


def _named(release: Release, found: list[tuple[float, Spot]]) -> list[tuple[float, NamedSpot]]:
    names = nearby.named(release, [spot for _, spot in found])
    return [(km, name) for (km, _), name in zip(found, names, strict=True)]


def _asked(release: Release) -> Circle:
    km = _number("km", "a distance in kilometres", 0, _HALF_THE_WORLD_KM) if _argument("km") else _USUAL_KM
    text, has_point = _argument("place"), bool(_argument("lat") or _argument("long"))
    if bool(text) == has_point:
        raise InputError("give either a point, as in lat=42.28&long=-83.74, or a place by its label or id")
    if text:
        place = _located_place(release, text)
        return Circle(place.spot.point, km, place)
    latitude = _number("lat", "a latitude in decimal degrees", -90, 90)
    return Circle(Point(latitude, _number("long", "a longitude in decimal degrees", -180, 180)), km, None)


def _argument(name: str) -> str:
    return clean(request.args.get(name, ""))


def _number(name: str, meaning: str, least: int, greatest: int) -> float:
    text = _argument(name).replace("\N{MINUS SIGN}", "-")
    if _NUMBER.fullmatch(text) and least <= float(text) <= greatest:
        return float(text)
    given = repr(text[:40]) if text else "missing"
    raise InputError(f"{name} is {given}; give {meaning}, from {least} to {greatest}")


def _located_place(release: Release, text: str) -> NamedSpot:
    entries = filter(None, map(release.entry, look_up(release, text)))
    places = [entry for entry in entries if entry.facet is Facet.GEOGRAPHIC]
    located = _located(release, [place.id for place in places])
    if len(places) == len(located) == 1:
        return located[0]
    if located:
        raise UnclearPlaceError(f"{text[:100]!r} names several places", located[:_MOST_CHOICES])
    if places:
        cause = f"{places[0].label} has no coordinates" if nearby.has_located_places(release) else None
        raise UnclearPlaceError(cause or _NOTHING_LOCATED, [])
    alike = suggest(release, text, facets=[Facet.GEOGRAPHIC], limit=50)
    choices = _located(release, [hit.id for hit in alike])[:_MOST_CHOICES]
    raise UnclearPlaceError(f"no place here has the label or id {text[:100]!r}", choices)


def _located(release: Release, concept_ids: list[str]) -> list[NamedSpot]:
    spots = (nearby.spot_of(release, to_number(concept_id)) for concept_id in concept_ids)
    return nearby.named(release, [spot for spot in spots if spot])
