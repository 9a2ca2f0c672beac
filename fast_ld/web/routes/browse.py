"""The pages that lead into the vocabulary: home, each facet's list, the dataset and the ontology."""

from flask import Blueprint, Response, request
from pyoxigraph import RdfFormat, parse

from fast_ld.model.facet import Facet
from fast_ld.search.browse import PeriodHeading, a_to_z, periods
from fast_ld.store.concept_lists import first_live_id
from fast_ld.store.dataset import holdings_of
from fast_ld.web.context import current_release, page_size
from fast_ld.web.display.paging import Pager
from fast_ld.web.responses import page
from fast_ld.web.routes.schemes import facet_named
from fast_ld.writers.dataset import ontology_triples

blueprint = Blueprint("browsing", __name__)

_NAMES_A_PAGE = 120


@blueprint.get("/")
@blueprint.get("/fast.html")
def home() -> Response:
    release = current_release()
    return page("home.html", counts=release.counts, example=first_live_id(release))


@blueprint.get("/facet/<name>.html")
def facet_list(name: str) -> Response:
    release, facet, arguments = current_release(), facet_named(name), request.args
    if facet is Facet.CHRONOLOGICAL and arguments.keys().isdisjoint(("from", "after", "before")):
        return _in_order_of_time()
    start = arguments.get("from", "")
    listed = a_to_z(
        release,
        facet,
        start,
        after=arguments.get("after"),
        before=arguments.get("before"),
        limit=page_size(_NAMES_A_PAGE),
    )
    return page("a-to-z.html", facet=facet, listed=listed, start=start)


@blueprint.get("/.well-known/void.html")
def dataset() -> Response:
    return page("dataset.html", holdings=holdings_of(current_release()))


@blueprint.get("/ontology.html")
def ontology() -> Response:
    """Each term's statements, by the local names of their predicates. The ontology itself has no name."""
    terms: dict[str, dict[str, str]] = {}
    for quad in parse(ontology_triples(current_release().uris), RdfFormat.N_TRIPLES):
        term, predicate, value = (getattr(node, "value", "") for node in quad.triple)
        terms.setdefault(term.partition("#")[2], {})[predicate.partition("#")[2]] = value
    return page("ontology.html", about=terms.pop(""), terms=terms)


def _in_order_of_time() -> Response:
    everything, pager = periods(current_release()), Pager.asked(_NAMES_A_PAGE * 2)
    pager.check(len(everything))
    eras: dict[str, list[PeriodHeading]] = {}
    for period in everything[pager.part]:
        eras.setdefault(_era(period), []).append(period)
    return page("periods.html", facet=Facet.CHRONOLOGICAL, eras=eras, pager=pager, total=len(everything))


def _era(period: PeriodHeading) -> str:
    if period.start is None:
        return "Undated" if period.end is None else "From the earliest times"
    if period.start < -10_000:
        return "Geological time"
    if period.start < 0:
        return "Before Christ"
    if period.start < 100:
        return "The first century"
    return f"The {period.start // 100 * 100}s"
