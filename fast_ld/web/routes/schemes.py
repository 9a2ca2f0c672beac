"""The URIs of the schemes, the ontology and the dataset, and the documents about them."""

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.model.facet import Facet
from fast_ld.store.dataset import presented_dataset
from fast_ld.web.context import current_release, site_path
from fast_ld.web.negotiation import MEDIA_TYPES
from fast_ld.web.responses import document, see_other
from fast_ld.writers import dataset
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import prefixes

blueprint = Blueprint("schemes", __name__)

_SYNTAX = "<any(ttl, jsonld, rdf, nt):syntax>"


@blueprint.get("/fast")
@blueprint.get("/fast/")
def scheme() -> Response:
    return see_other(site_path("fast"))


@blueprint.get(f"/fast.{_SYNTAX}")
def scheme_rdf(syntax: str) -> Response:
    return _rdf(dataset.scheme_triples(presented_dataset(current_release())), syntax)


@blueprint.get("/facet/<name>")
def facet(name: str) -> Response:
    return see_other(site_path(f"facet/{facet_named(name)}"))


@blueprint.get(f"/facet/<name>.{_SYNTAX}")
def facet_rdf(name: str, syntax: str) -> Response:
    return _rdf(dataset.facet_triples(presented_dataset(current_release()), facet_named(name)), syntax)


@blueprint.get("/ontology")
def ontology() -> Response:
    return see_other(site_path("ontology"))


@blueprint.get(f"/ontology.{_SYNTAX}")
def ontology_rdf(syntax: str) -> Response:
    return _rdf(dataset.ontology_triples(current_release().uris), syntax)


@blueprint.get("/.well-known/void")
def void() -> Response:
    return see_other(site_path(".well-known/void"))


@blueprint.get(f"/.well-known/void.{_SYNTAX}")
def void_rdf(syntax: str) -> Response:
    return _rdf(dataset.vocabulary_triples(presented_dataset(current_release())), syntax)


def facet_named(name: str) -> Facet:
    try:
        return Facet(name.lower())
    except ValueError:
        raise NotFound(f"there is no facet {name!r}; the facets are {', '.join(Facet)}") from None


def _rdf(ntriples: str, syntax: str) -> Response:
    return document(rdf_document(ntriples, syntax, prefixes(current_release().uris)), MEDIA_TYPES[syntax])
