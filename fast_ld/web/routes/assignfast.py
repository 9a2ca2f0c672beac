"""OCLC's assignFAST API, whose replies have the shape of Solr's."""

from collections.abc import Collection, Mapping
from time import perf_counter

from flask import Blueprint, Response, request

from fast_ld import settings
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import is_local
from fast_ld.search.query import Hit, Results, search
from fast_ld.store.edits import unedited_record
from fast_ld.store.release import Release
from fast_ld.web.context import current_release
from fast_ld.web.jsonp import json_or_script
from fast_ld.web.responses import json_response
from fast_ld.writers.marc_breaker import with_mnemonics
from fast_ld.writers.marc_coding import coded

blueprint = Blueprint("assignfast", __name__)

_INDEXES: dict[str, tuple[Facet, ...]] = {
    "suggestall": (),
    **{facet.tag("suggest"): (facet,) for facet in Facet},
    # OCLC documents this one as events, which had tag 111 before they had 147.
    "suggest11": (Facet.MEETING, Facet.EVENT),
}
_TAGS = {facet: int(facet.tag("1")) for facet in Facet}
_MARC_FIELDS = frozenset(["raw", "breaker", "indicator"])
_USUAL_FIELDS = "idroot,auth,tag,type,raw,breaker,indicator"
_BY_USAGE = ("usage desc", "usage")
_BY_RELEVANCE = ("", "score desc")
_USUAL_ROWS = 10
_MOST_ROWS = 20
_COUNTED = 100


@blueprint.record_once
def _check_setting(_: object) -> None:
    """A wrong value stops the server from starting, and is not blamed on a client."""
    _ = settings.IDROOT.value


@blueprint.errorhandler(InputError)
def _refuse(error: InputError) -> Response:
    return json_response({"responseHeader": {"status": 400}, "error": {"msg": str(error), "code": 400}}, 400)


@blueprint.route("/searchfast/fastsuggest", methods=["GET", "POST"])
def fastsuggest() -> Response:
    started = perf_counter()
    given = (request.values if request.method == "POST" else request.args).to_dict()
    index, rows, by_usage = _index(given), _rows(given), _sorts_by_usage(given)
    if "query" not in given:
        raise InputError("query is missing; give the text to search for")
    returned = given.get("queryReturn") or given.get("fl") or f"{index},{_USUAL_FIELDS}"
    callback = given.get("callback") or given.get("json.wrf")

    release = current_release()
    found = _find(release, given["query"], _INDEXES[index], rows)
    docs = _documents(release, found.hits, set(returned.replace(",", " ").split()))
    if by_usage:
        docs = _most_used_first(found.hits, docs)

    echo = {
        "q": " ".join(f"{index}:{word}" for word in given["query"].split()),
        "fl": returned,
        "rows": str(rows),
    }
    reply = {
        "responseHeader": {"status": 0, "QTime": int((perf_counter() - started) * 1000), "params": echo},
        "response": {"numFound": found.total, "start": 0, "numFoundExact": not found.capped, "docs": docs},
    }
    return json_or_script(reply, callback)


def _index(given: Mapping[str, str]) -> str:
    # OCLC's linked data API names the index in `fl`.
    index = given.get("queryIndex") or given.get("fl", "").partition(",")[0]
    if index not in _INDEXES:
        fault = f"there is no index {index[:40]!r}" if index else "the index is missing"
        raise InputError(f"{fault}; set queryIndex to one of {', '.join(sorted(_INDEXES))}")
    return index


def _rows(given: Mapping[str, str]) -> int:
    text = given.get("rows", "").strip() or str(_USUAL_ROWS)
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise InputError(f"rows is {text[:40]!r}; give a whole number, up to {_MOST_ROWS}")
    return min(int(text), _MOST_ROWS)


def _sorts_by_usage(given: Mapping[str, str]) -> bool:
    order = " ".join(given.get("sort", "").lower().replace("+", " ").split())
    if order not in _BY_USAGE + _BY_RELEVANCE:
        raise InputError(f"sort is {order[:40]!r}; give 'usage desc', or leave it out")
    return order in _BY_USAGE


def _find(release: Release, query: str, facets: Collection[Facet], rows: int) -> Results:
    """No near spellings: some clients assign the first heading unseen, and the reply cannot warn them."""
    if not query.strip():
        return Results([], 0, capped=False)
    found = search(release, query, facets=facets, limit=rows, count_to=_COUNTED, respell=False)
    if not found.total and "+" in query:  # a space that was encoded twice
        return _find(release, query.replace("+", " "), facets, rows)
    return found


def _documents(release: Release, hits: list[Hit], fields: set[str]) -> list[dict[str, object]]:
    listed = settings.IDROOT.value == "list"
    indexes = sorted(fields.intersection(_INDEXES))
    docs = []
    for position, found in enumerate(hits):
        hit, coding = _in_oclc_wording(release, found)
        values: dict[str, object] = {
            "idroot": [hit.id] if listed else hit.id,
            "tag": _TAGS[hit.facet],
            "type": "auth" if hit.text == hit.label else "alt",
            "auth": hit.label,
            "score": 1 / (position + 1),
        }
        if not fields.isdisjoint(_MARC_FIELDS):
            values.update(_marc(release, hit, coding))
        doc = {name: value for name, value in values.items() if name in fields}
        for index in indexes:
            if index == "suggestall" or found.facet in _INDEXES[index]:
                doc[index] = [hit.text]
        docs.append(doc)
    return docs


def _in_oclc_wording(release: Release, hit: Hit) -> tuple[Hit, Heading | None]:
    """Clients write `auth` beside OCLC's number, so a local label is only a variant that leads to it."""
    record = None if is_local(hit.id) else unedited_record(release, hit.id)
    return (hit._replace(facet=record.facet, label=record.label), record.heading) if record else (hit, None)


def _most_used_first(hits: list[Hit], docs: list[dict[str, object]]) -> list[dict[str, object]]:
    """Each document keeps the score of its place by relevance."""
    return [doc for _, doc in sorted(zip(hits, docs, strict=True), key=lambda pair: -pair[0].uses)]


def _marc(release: Release, hit: Hit, coding: Heading | None) -> dict[str, str]:
    """`raw` is blank where it would repeat `auth`, and `breaker` where it would repeat `raw`."""
    entry = release.entry(hit.id)
    _, subfields, indicator = coded(hit.facet, hit.label, coding or (entry.heading if entry else None))
    raw = "".join(f"${code}{text}" for code, text in subfields).removeprefix("$a")
    breaker = "".join(f"${code}{with_mnemonics(text)}" for code, text in subfields).removeprefix("$a")
    return {
        "indicator": indicator,
        "raw": "" if raw == hit.label else raw,
        "breaker": "" if breaker == raw else breaker,
    }
