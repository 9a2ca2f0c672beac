"""/fast/{id}: a concept's URI, and the documents about it."""

import logging
from io import BytesIO
from typing import TypeVar

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from fast_ld.model.ids import slug, to_number
from fast_ld.problems import Problems
from fast_ld.store.concept_lists import brief_concept
from fast_ld.store.derivations import stated_concepts
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache
from fast_ld.web.context import concept_path, current_release
from fast_ld.web.negotiation import MEDIA_TYPES
from fast_ld.web.responses import RDF_AND_HTML, document, redirect_to, see_other
from fast_ld.web.routes.concept_page import concept_page
from fast_ld.writers.marc_authority import write_authorities
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import concept_triples, prefixes

logger = logging.getLogger(__name__)
blueprint = Blueprint("concepts", __name__)

EXTENSIONS = (*RDF_AND_HTML, "marcxml")

Found = TypeVar("Found")

# The concepts with thousands of links are slow to write, and are the ones most asked for.
_large_documents: ReleaseCache[tuple[str, str], bytes] = ReleaseCache(64 << 20, len, smallest=20 << 10)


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
    body = _large_documents.get(
        release, (concept_id, extension), lambda: _serialise(release, concept_id, extension)
    )
    return document(body, MEDIA_TYPES[extension])


def _serialise(release: Release, concept_id: str, extension: str) -> bytes:
    uris = release.uris
    if extension != "marcxml":
        concept = _found(release.concept(concept_id), concept_id)
        return rdf_document(concept_triples(concept, uris), extension, prefixes(uris))
    stated = _found(next(stated_concepts(release, [to_number(concept_id)]), None), concept_id)
    stream = BytesIO()
    write_authorities([stated], stream, extension, uris, Problems(lambda loss: logger.warning("%s", loss)))
    return stream.getvalue()


def _found(found: Found | None, concept_id: str) -> Found:
    if found is None:
        raise NotFound(f"no heading here has the id {concept_id}")
    return found
