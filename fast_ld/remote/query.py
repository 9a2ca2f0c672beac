"""Queries on another SPARQL endpoint, by the SPARQL 1.1 Protocol."""

from urllib.parse import urlencode

import orjson
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results

from fast_ld.errors import QueryError
from fast_ld.remote.http import FORM, Client, RemoteError, Reply, checked_url, shown
from fast_ld.sparql.formats import csv_answer, graph_answer, results_answer
from fast_ld.sparql.results import Answer, Formats, QueryResult
from fast_ld.sparql.syntax import GRAPH_FORMS, checked_query, query_form, undeclared_prefixes
from fast_ld.writers.triples import PREFIXES

_ACCEPT_RESULTS = (
    "application/sparql-results+json, application/json;q=0.9, application/sparql-results+xml;q=0.5"
)
_ACCEPT_GRAPH = "text/turtle, application/turtle;q=0.9, application/rdf+xml;q=0.5"
_CUT_OFF_HEADERS = ("X-Truncated", "X-SPARQL-MaxRows")  # ours, and Virtuoso's
_TIMEOUT_SECONDS = 600


def query_endpoint(url: str, text: str, formats: Formats, graph: str | None = None) -> Answer:
    """Run a user's query once, on `graph` or the default graph. `formats.results` is json or csv."""
    client = Client(timeout=_TIMEOUT_SECONDS, retries=False)
    return remote_answer(client, checked_url(url), checked_query(text), formats, graph)


def remote_answer(client: Client, url: str, text: str, formats: Formats, graph: str | None = None) -> Answer:
    form = query_form(text)
    if form is None:
        raise QueryError("the query is malformed: it is not a SELECT, ASK, CONSTRUCT or DESCRIBE")
    dataset = {"default-graph-uri": graph} if graph else {}
    body = urlencode({"query": _with_common_prefixes(text), **dataset}).encode()
    reply = client.post(url, body, FORM, _ACCEPT_GRAPH if form in GRAPH_FORMS else _ACCEPT_RESULTS)
    is_cut_off = any(header in reply.headers for header in _CUT_OFF_HEADERS)
    cut_off = "The result is cut off at the endpoint's limit." if is_cut_off else ""
    try:
        if form in GRAPH_FORMS:
            return graph_answer(_ntriples(reply, url), formats.graph, PREFIXES, cut_off)
        answer = _results(reply, cut_off)
        result = QueryResult.of(answer)  # it fails unless the document has the standard's shape
    except (SyntaxError, ValueError, LookupError, TypeError, AttributeError):
        raise RemoteError(
            f"{shown(url)} answered with {reply.media_type!r} that is not a SPARQL result;"
            " is that the URL of the endpoint?",
            status=200,
        ) from None
    if form == "ASK" and result.kind == "select":
        answer = _rows_as_boolean(result)
    return csv_answer(answer) if formats.results == "csv" else answer


def _with_common_prefixes(text: str) -> str:
    """They go on the query's first line, so that the endpoint's errors name the right lines."""
    missing = [prefix for prefix in undeclared_prefixes(text) if prefix in PREFIXES]
    return "".join(f"PREFIX {prefix}: <{PREFIXES[prefix]}> " for prefix in missing) + text


def _rows_as_boolean(result: QueryResult) -> Answer:
    """Virtuoso answers an ASK with a row for true, and none for false."""
    holds = any(value in ("1", "true") for row in result.rows for value in row.values())
    return Answer("ask", orjson.dumps({"head": {}, "boolean": holds}))


def _ntriples(reply: Reply, url: str) -> str:
    syntax = RdfFormat.RDF_XML if reply.media_type.endswith("xml") else RdfFormat.TURTLE
    return "".join(f"{quad.triple} .\n" for quad in parse(reply.body, syntax, base_iri=shown(url)))


def _results(reply: Reply, cut_off: str) -> Answer:
    if reply.media_type.endswith("xml"):
        return results_answer(parse_query_results(reply.body, QueryResultsFormat.XML), "json", cut_off)
    return Answer("ask" if "boolean" in orjson.loads(reply.body) else "select", reply.body, cut_off)
