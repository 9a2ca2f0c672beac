"""/fast/{id}: a concept's URI, and the documents about it."""

from io import BytesIO

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.model.concept import Concept
from fast_ld.model.ids import slug
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.store.pages import brief_concept
from fast_ld.store.release import Release
from fast_ld.web.concept_page import concept_page
from fast_ld.web.context import concept_path, current_release
from fast_ld.web.negotiation import MEDIA_TYPES
from fast_ld.web.responses import RDF_AND_HTML, document, redirect_to, see_other
from fast_ld.writers.marc_authority import write_authorities
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import concept_triples, prefixes

blueprint = Blueprint("concepts", __name__)

EXTENSIONS = (*RDF_AND_HTML, "marcxml")


@blueprint.get("/fast/<path:name>")
def concept(name: str) -> Response:
    release = current_release()
    spelling, _, extension = name.rpartition(".")
    if extension not in EXTENSIONS:
        spelling, extension = name, ""
    concept_id = release.uris.concept_id(spelling)
    if concept_id is None:
        raise NotFound(f"{name!r} is not a FAST id; an id looks like 953535 or fst00953535")
    if extension and spelling == slug(concept_id):
        return _document(release, concept_id, extension)
    if release.entry(concept_id) is None:
        raise _unknown(concept_id)
    if extension:
        return redirect_to(concept_path(concept_id, extension), 301)
    return see_other(concept_path(concept_id), EXTENSIONS)


def _document(release: Release, concept_id: str, extension: str) -> Response:
    found = brief_concept(release, concept_id) if extension == "html" else release.concept(concept_id)
    if found is None:
        raise _unknown(concept_id)
    if extension == "html":
        return concept_page(release, found)
    return document(_serialised(found, release.uris, extension), MEDIA_TYPES[extension])


def _serialised(concept: Concept, uris: Uris, extension: str) -> bytes:
    if extension != "marcxml":
        return rdf_document(concept_triples(concept, uris), extension, prefixes(uris))
    stream = BytesIO()
    write_authorities([concept], stream, extension, uris, Problems())
    return stream.getvalue()


def _unknown(concept_id: str) -> NotFound:
    return NotFound(f"no heading here has the id {concept_id}")
