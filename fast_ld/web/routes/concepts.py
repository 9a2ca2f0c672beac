"""/fast/{id}: a concept's URI, and the documents about it."""

from io import BytesIO
from typing import TypeVar
from weakref import WeakKeyDictionary

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.model.concept import Concept
from fast_ld.model.ids import slug
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.store.concept_lists import brief_concept
from fast_ld.store.release import Release
from fast_ld.web.context import concept_path, current_release
from fast_ld.web.negotiation import MEDIA_TYPES
from fast_ld.web.responses import RDF_AND_HTML, document, redirect_to, see_other
from fast_ld.web.routes.concept_page import concept_page
from fast_ld.writers.marc_authority import write_authorities
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import concept_triples, prefixes

blueprint = Blueprint("concepts", __name__)

EXTENSIONS = (*RDF_AND_HTML, "marcxml")

Found = TypeVar("Found")

# The concepts with thousands of links are slow to write, and are the ones most asked for.
_LARGE_BYTES, _MOST_BYTES_KEPT = 20 << 10, 64 << 20
_large_documents: WeakKeyDictionary[Release, dict[tuple[str, str], bytes]] = WeakKeyDictionary()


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
    _found(release.entry(concept_id), concept_id)
    if extension:
        return redirect_to(concept_path(concept_id, extension), 301)
    return see_other(concept_path(concept_id), EXTENSIONS)


def _document(release: Release, concept_id: str, extension: str) -> Response:
    if extension == "html":
        return concept_page(release, _found(brief_concept(release, concept_id), concept_id))
    kept = _large_documents.setdefault(release, {})
    body = kept.get((concept_id, extension))
    if body is None:
        body = _serialised(_found(release.concept(concept_id), concept_id), release.uris, extension)
        if len(body) >= _LARGE_BYTES:
            if sum(map(len, list(kept.values()))) > _MOST_BYTES_KEPT:
                kept.clear()
            kept[concept_id, extension] = body
    return document(body, MEDIA_TYPES[extension])


def _serialised(concept: Concept, uris: Uris, extension: str) -> bytes:
    if extension != "marcxml":
        return rdf_document(concept_triples(concept, uris), extension, prefixes(uris))
    stream = BytesIO()
    write_authorities([concept], stream, extension, uris, Problems())
    return stream.getvalue()


def _found(found: Found | None, concept_id: str) -> Found:
    if found is None:
        raise NotFound(f"no heading here has the id {concept_id}")
    return found
