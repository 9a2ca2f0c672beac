"""The SPARQL 1.1 Protocol, read-only, and the query page."""

import logging
from urllib.parse import parse_qs

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest, NotAcceptable, UnsupportedMediaType

from fast_ld import settings
from fast_ld.errors import LimitError, QueryError, StoreError
from fast_ld.model.uris import Uris
from fast_ld.sparql.description import service_triples
from fast_ld.sparql.examples import examples
from fast_ld.sparql.formats import RESULT_TYPES
from fast_ld.sparql.local import answer
from fast_ld.sparql.results import Formats, QueryResult
from fast_ld.sparql.syntax import GRAPH_FORMS, READ_ONLY, query_form
from fast_ld.sparql.tasks import BusyError, Dataset, Limits, OverLimitError, StoppedError
from fast_ld.web.context import current_release, move_to_newer_release, site_path
from fast_ld.web.errors import error_response
from fast_ld.web.negotiation import negotiate, wants_html
from fast_ld.web.responses import document
from fast_ld.writers.rdf import MEDIA_TYPES as GRAPH_TYPES
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import prefixes

logger = logging.getLogger(__name__)
blueprint = Blueprint("sparql", __name__)

Parameters = dict[str, list[str]]

_HTML = {"text/html": "html"}
# Media types and the formats that answer them. The first is for a client with no preference.
_RESULTS = {media_type: name for name, media_type in RESULT_TYPES.items()} | {
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
}
_GRAPHS = {media_type: name for name, media_type in GRAPH_TYPES.items()}
# What `format` may be besides a media type. SPARQLWrapper sends its own names, as `output` and `results` too.
_RESULT_NAMES = {name: name for name in RESULT_TYPES}
_GRAPH_NAMES = {name: name for name in (*GRAPH_TYPES, "csv")} | {
    "turtle": "ttl",
    "n3": "ttl",
    "xml": "rdf",
    "rdf+xml": "rdf",
    "json": "jsonld",
    "json-ld": "jsonld",
}
_FORMAT_PARAMETERS = ("format", "output", "results")
_RDFLIB_DEFAULT_GRAPH = "urn:x-rdflib:default"
_MOST_PARAMETERS = 1000
_LONGEST_LOGGED_QUERY = 300


@blueprint.route("/sparql/", methods=["GET", "POST"], endpoint="with_slash")
@blueprint.route("/sparql", methods=["GET", "POST"])
def endpoint() -> Response:
    parameters = _parameters()
    if "update" in parameters:
        raise QueryError(READ_ONLY)
    queries = parameters.get("query", [])
    if len(queries) > 1:
        raise BadRequest("a request takes one query, and this has several")
    text = queries[0] if queries else ""
    format = None
    try:
        if text.strip():
            format = _choose_format(text, parameters)
            response = _answer_despite_pruning(text, format, parameters)
        else:
            response = _description()
    except (QueryError, LimitError, BusyError) as error:
        if isinstance(error, StoppedError):
            logger.warning("%s: %r", error, text[:_LONGEST_LOGGED_QUERY])
        response = _refusal(text, error, as_page=format == "html" if format else wants_html())
    response.headers["Vary"] = "Accept"
    return response


def _parameters() -> Parameters:
    """Those of the URL and of the body. Text that is not UTF-8 is refused, where Flask would mend it."""
    try:
        parameters = _decoded(request.query_string)
        for name, values in (_posted() if request.method == "POST" else {}).items():
            parameters.setdefault(name, []).extend(values)
    except UnicodeError:
        raise BadRequest("the request is not in UTF-8") from None
    except ValueError:
        raise BadRequest(f"the request has over {_MOST_PARAMETERS:,} parameters") from None
    return parameters


def _posted() -> Parameters:
    if request.mimetype == "application/sparql-update":
        raise QueryError(READ_ONLY)
    if request.mimetype_params.get("charset", "utf-8").lower() not in ("utf-8", "utf8", "us-ascii"):
        raise UnsupportedMediaType("a query must be in UTF-8")
    if request.mimetype == "application/sparql-query":
        return {"query": [request.get_data().decode()]}
    if request.mimetype == "application/x-www-form-urlencoded":
        return _decoded(request.get_data())
    raise UnsupportedMediaType(
        "post a query as application/sparql-query or application/x-www-form-urlencoded"
    )


def _decoded(data: bytes) -> Parameters:
    return parse_qs(data.decode(), errors="strict", max_num_fields=_MOST_PARAMETERS)


def _choose_format(text: str, parameters: Parameters) -> str:
    """The format that a parameter names, if the answer can have it, or else the one that is accepted."""
    is_graph = query_form(text.removeprefix("\ufeff")) in GRAPH_FORMS
    types, names = (_GRAPHS, _GRAPH_NAMES) if is_graph else (_RESULTS, _RESULT_NAMES)
    for parameter in _FORMAT_PARAMETERS:
        for value in parameters.get(parameter, []):
            wanted = value.lower().replace(" ", "+")  # a plus sign that was not escaped
            if name := names.get(wanted) or types.get(wanted):
                return name
    offered = types | _HTML
    chosen = negotiate(list(offered))
    if chosen is None:
        raise NotAcceptable(f"this answer has no type that you accept; ask for {', '.join(types)}")
    return offered[chosen]


def _answer_despite_pruning(text: str, format: str, parameters: Parameters) -> Response:
    """A worker opens the index by its path, which a new release may have pruned since the request began."""
    while True:
        try:
            return _answer(text, format, parameters)
        except (StoreError, OSError):
            if not move_to_newer_release():
                raise


def _answer(text: str, format: str, parameters: Parameters) -> Response:
    release = current_release()
    dataset = _dataset(parameters, release.uris)
    if format == "html":
        rows = min(settings.MAX_PAGE_ITEMS, settings.MAX_QUERY_ROWS, key=lambda limit: limit.value)
        found = answer(release, text, Formats(), dataset, limits=Limits(rows=rows), patient=False)
        response = _page(text, result=QueryResult.of(found), cut_off=found.cut_off)
    else:
        found = answer(release, text, Formats(format, format), dataset, patient=False)
        response = document(found.body, (RESULT_TYPES | GRAPH_TYPES)[format])
    if found.cut_off:
        response.headers["X-Truncated"] = found.cut_off
    return response


def _dataset(parameters: Parameters, uris: Uris) -> Dataset:
    """The vocabulary also answers to the name that `push` gives its graph, and to rdflib's for no name."""
    own_names = (uris.scheme, _RDFLIB_DEFAULT_GRAPH)
    default = (None if uri in own_names else uri for uri in parameters.get("default-graph-uri", ()))
    return Dataset(tuple(dict.fromkeys(default)), tuple(parameters.get("named-graph-uri", ())))


def _description() -> Response:
    """What there is to say to a request without a query."""
    chosen = negotiate(["application/sparql-results+json", *_GRAPHS, *_HTML])
    if chosen in _HTML:
        return _page("")
    if chosen in _GRAPHS and request.method != "POST":
        uris = current_release().uris
        return document(rdf_document(service_triples(uris), _GRAPHS[chosen], prefixes(uris)), chosen)
    raise BadRequest("there is no query; send one in the parameter `query`")


def _refusal(text: str, error: Exception, *, as_page: bool) -> Response:
    status, message = _status(error), str(error)
    if isinstance(error, OverLimitError):
        message = str(
            error.with_advice(f"To query without limits, take a dump from {site_path('downloads')}.")
        )
    if as_page:
        response = _page("" if status == 413 else text, error=message)
        response.status_code = status
    else:
        response = error_response(message, status)
    if status == 503:
        response.headers["Retry-After"] = str(settings.MAX_QUERY_SECONDS.value)
    return response


def _status(error: Exception) -> int:
    if isinstance(error, BusyError):
        return 503
    return 413 if isinstance(error, LimitError) else 400


def _page(
    text: str, result: QueryResult | None = None, error: str | None = None, cut_off: str = ""
) -> Response:
    html = render_template(
        "sparql.html",
        query=text,
        opening=examples()["places-within"],
        examples=list(examples().values()),
        prefixes=prefixes(current_release().uris),
        result=result,
        error=error,
        cut_off=cut_off,
    )
    return Response(html, mimetype="text/html")
