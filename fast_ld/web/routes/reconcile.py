"""The Reconciliation API 0.2, as OpenRefine uses it."""

from typing import Any

import orjson
from flask import Blueprint, Response, request
from werkzeug.exceptions import NotFound, RequestEntityTooLarge

from fast_ld import settings
from fast_ld.errors import InputError, LimitError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE
from fast_ld.model.text import match_key
from fast_ld.reconciling.candidates import candidates
from fast_ld.reconciling.extension import PROPERTIES, extend, read_extension
from fast_ld.reconciling.queries import ReconcileQuery, facets_of, read_batch
from fast_ld.search.query import Hit, search
from fast_ld.web.context import current_release, page_size, site_url
from fast_ld.web.errors import describe
from fast_ld.web.jsonp import json_or_script
from fast_ld.web.responses import json_response, page

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile")

_TYPES = {facet: {"id": facet.value, "name": facet.caption} for facet in Facet}
_PROPERTIES = [{"id": name, "name": each.name} for name, each in PROPERTIES.items()]
_SUGGESTIONS = 10


@blueprint.errorhandler(InputError)
def _refuse(error: InputError) -> Response:
    return json_response({"status": 400, "error": str(error)}, 400)


@blueprint.errorhandler(RequestEntityTooLarge)
def _refuse_size(error: RequestEntityTooLarge) -> Response:
    return json_response({"status": 413, "error": describe(error)}, 413)


@blueprint.route("", methods=["GET", "POST"])
@blueprint.route("/", methods=["GET", "POST"])
def endpoint() -> Response:
    if "queries" in request.values:
        return _answer(_reconciled(_json("queries", request.values["queries"])))
    if "extend" in request.values:
        ids, properties = read_extension(_json("extend", request.values["extend"]))
        _check_batch(len(ids))
        return _answer(extend(current_release(), ids, properties))
    if request.method == "POST" and request.content_length:
        raise InputError("send a form (application/x-www-form-urlencoded) with the field queries or extend")
    return _answer(_manifest())


@blueprint.get("/suggest/entity")
def suggest_entity() -> Response:
    text, facets = request.args.get("prefix", "").strip(), facets_of(request.args.get("type"))
    offset, limit = _cursor(), page_size(_SUGGESTIONS)
    hits = []
    if text:
        hits = search(current_release(), text, facets=facets, offset=offset, limit=limit, count_to=0).hits
    return _answer({"result": [_entity(hit) | {"notable": [_TYPES[hit.facet]]} for hit in hits]})


@blueprint.get("/suggest/type")
def suggest_type() -> Response:
    return _suggest_among(list(_TYPES.values()))


@blueprint.get("/suggest/property")
def suggest_property() -> Response:
    return _suggest_among(_PROPERTIES)


@blueprint.get("/properties")
def propose_properties() -> Response:
    """Any facet may have any of the properties."""
    reply: dict[str, object] = {"type": request.args.get("type", ""), "properties": _PROPERTIES}
    if request.args.get("limit"):
        limit = page_size(len(_PROPERTIES))
        reply.update(limit=limit, properties=_PROPERTIES[:limit])
    return _answer(reply)


@blueprint.get("/preview")
def preview() -> Response:
    release = current_release()
    concept_id = release.uris.concept_id(request.args.get("id", ""))
    concept = release.concept(concept_id) if concept_id else None
    if concept is None:
        raise NotFound("no heading has this id")
    return page("preview.html", concept=concept)


def _manifest() -> dict[str, object]:
    uris, service = current_release().uris, site_url("reconcile")
    return {
        "versions": ["0.1", "0.2"],
        "name": "FAST (fast-ld)",
        "identifierSpace": OCLC_NAMESPACE if uris.oclc else uris.scheme,
        "schemaSpace": "http://www.w3.org/2004/02/skos/core#Concept",
        "documentation": site_url(),
        "defaultTypes": list(_TYPES.values()),
        "batchSize": settings.MAX_RECONCILE_BATCH.value,
        "view": {"url": site_url("fast/{{id}}")},
        "preview": {"url": service + "/preview?id={{id}}", "width": 400, "height": 200},
        "suggest": {
            kind: {"service_url": service, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
        "extend": {
            "propose_properties": {"service_url": service, "service_path": "/properties"},
            "property_settings": [],
        },
    }


def _reconciled(batch: object) -> dict[str, object]:
    if isinstance(batch, dict):
        _check_batch(len(batch))
    return {name: _result(query) for name, query in read_batch(batch).items()}


def _result(query: ReconcileQuery) -> dict[str, object]:
    try:
        found = candidates(current_release(), query)
    except LimitError as error:  # one overlong cell should not cost the others their answers
        return {"result": [], "error": str(error)}
    return {
        "result": [
            _entity(hit) | {"type": [_TYPES[hit.facet]], "score": score, "match": sure}
            for hit, score, sure in found
        ]
    }


def _entity(hit: Hit) -> dict[str, Any]:
    description = hit.facet.caption
    if hit.text != hit.label:
        description += f"; {'replaces' if hit.via == 'former' else 'used for'} {hit.text}"
    return {"id": hit.id, "name": hit.label, "description": description}


def _suggest_among(choices: list[dict[str, str]]) -> Response:
    typed = f" {match_key(request.args.get('prefix', ''))}"
    fitting = [each for each in choices if typed in f" {match_key(each['id'])} {match_key(each['name'])}"]
    return _answer({"result": fitting[_cursor() :]})


def _cursor() -> int:
    text = request.args.get("cursor", "").strip() or "0"
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"cursor is {text[:40]!r}; give the number of suggestions to skip")
    return int(text)


def _check_batch(size: int) -> None:
    if size > settings.MAX_RECONCILE_BATCH.value:
        raise RequestEntityTooLarge(str(settings.MAX_RECONCILE_BATCH.exceeded(f"a batch of {size:,}")))


def _json(name: str, text: str) -> object:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise InputError(f"{name} is not JSON: {error}") from error


def _answer(value: object) -> Response:
    return json_or_script(value, request.values.get("callback"))
