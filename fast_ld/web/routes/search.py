"""/search, and the suggestions that its boxes show while one types."""

from flask import Blueprint, Response, request

from fast_ld.areas.codes import current_codes
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.text import clean
from fast_ld.search.query import DEEPEST, search, suggest
from fast_ld.store.geography import coded_areas
from fast_ld.web.context import concept_path, current_release, page_size
from fast_ld.web.display.paging import Pager
from fast_ld.web.responses import json_response, page

blueprint = Blueprint("searching", __name__)


@blueprint.get("/search")
def search_page() -> Response:
    release, pager = current_release(), Pager.asked(25)
    text, facets, area = _asked()
    results = None
    if text or facets or area:
        results = search(release, text, facets=facets, area=area, offset=pager.offset, limit=pager.size)
        pager.check(results.total)
    return page(
        "search.html",
        text=text,
        chosen_facets=facets,
        chosen_areas=current_codes(area or ""),
        areas=coded_areas(release),
        results=results,
        pager=pager,
        # Where counting stopped there is one more page at least.
        reach=min(results.total + results.capped, DEEPEST) if results else 0,
    )


@blueprint.get("/search.json")
def suggestions() -> Response:
    release = current_release()
    text, facets, area = _asked()
    hits = [
        {
            "id": hit.id,
            "uri": release.uris.concept(hit.id),
            "facet": hit.facet,
            "label": hit.label,
            "matched": hit.text,
            "page": concept_path(hit.id, "html"),
        }
        for hit in suggest(release, text, facets=facets, area=area, limit=page_size(10))
    ]
    return json_response({"hits": hits})


def _asked() -> tuple[str, list[Facet], str | None]:
    names = [name.lower() for name in request.args.getlist("facet") if name]
    try:
        facets = [Facet(name) for name in dict.fromkeys(names)]
    except ValueError:
        raise InputError(f"facet takes one of {', '.join(Facet)}") from None
    return clean(request.args.get("q", "")), facets, request.args.get("area", "").strip() or None
