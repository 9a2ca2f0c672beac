"""Other ways to a concept: by label, by area code, or by any URI. They lead only to this site."""

from collections.abc import Sequence
from urllib.parse import quote

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest, NotFound

from fast_ld.model.ids import is_local
from fast_ld.model.text import clean
from fast_ld.model.vocabulary import Entry
from fast_ld.store.lookup import by_area_code, by_identifier, by_label
from fast_ld.store.release import Release
from fast_ld.web.context import concept_path, current_release
from fast_ld.web.negotiation import wants_html
from fast_ld.web.responses import json_response, redirect_to

blueprint = Blueprint("redirects", __name__)


@blueprint.get("/label/<path:text>")
def label(text: str) -> Response:
    """As id.loc.gov does. Of several headings with one label, the most used answers."""
    release, text = current_release(), clean(text)
    entries = by_label(release, text) if text else []
    if not entries:
        raise NotFound(f"no heading here has the label or variant {text!r}")
    entry = _todays_heading(release, entries[0])
    response = redirect_to(concept_path(entry.id), 302)
    response.headers["X-URI"] = _utf8_header(release.uris.concept(entry.id))
    response.headers["X-PrefLabel"] = _utf8_header(entry.label)
    response.headers["X-PrefLabel-Encoded"] = quote(entry.label, safe="")
    return response


def _todays_heading(release: Release, entry: Entry) -> Entry:
    """A former name such as Swaziland has a local id only so that its URI lives on."""
    successors = release.successors(entry.id) if entry.retired and is_local(entry.id) else ()
    return successors[0] if len(successors) == 1 else entry


@blueprint.get("/area/<code>")
def area(code: str) -> Response:
    found = by_area_code(current_release(), code)
    if not found:
        raise NotFound(f"no place here has the geographic area code {code!r}")
    return _lead_to(found, code)


@blueprint.get("/resolve")
def resolve() -> Response:
    uri = clean(request.args.get("uri", ""))
    if not uri:
        raise BadRequest("give ?uri= with a URI of this site, of OCLC's FAST or of the Library of Congress")
    found = by_identifier(current_release(), uri)
    if not found:
        raise NotFound(f"no heading here has or matches the URI {uri!r}")
    return _lead_to(found, uri)


def _utf8_header(text: str) -> str:
    """WSGI takes a header's bytes as Latin-1 characters."""
    return text.encode().decode("latin-1")


def _lead_to(concept_ids: Sequence[str], asked: str) -> Response:
    if len(concept_ids) == 1:
        return redirect_to(concept_path(concept_ids[0]), 302)
    return _choices([entry for entry in map(current_release().entry, concept_ids) if entry], asked)


def _choices(entries: Sequence[Entry], asked: str) -> Response:
    """An LCSH string that splits, or the code of a country that did, stands for several headings."""
    uris = current_release().uris
    if wants_html():
        response = Response(render_template("choices.html", entries=entries, asked=asked), 300)
    else:
        choices = [
            {"id": entry.id, "uri": uris.concept(entry.id), "facet": entry.facet, "label": entry.label}
            for entry in entries
        ]
        response = json_response({"choices": choices}, 300)
    response.headers["Vary"] = "Accept"
    return response
