"""Queries on another SPARQL endpoint, through SPARQLWrapper."""

import orjson
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results
from SPARQLWrapper import JSON, POST, TURTLE, SPARQLWrapper

from fast_ld.errors import QueryError
from fast_ld.remote.http import Client, RemoteError, Reply, shown
from fast_ld.sparql.formats import csv_answer, graph_answer, results_answer
from fast_ld.sparql.results import Answer, Formats, QueryResult
from fast_ld.sparql.syntax import query_form, undeclared_prefixes
from fast_ld.writers.triples import PREFIXES


class _Wrapper(SPARQLWrapper):
    def send(self, client: Client) -> Reply:
        """SPARQLWrapper's own `query` would follow a redirect with the credentials, and never retry."""
        return client.send(self._createRequest())


def remote_answer(client: Client, url: str, text: str, formats: Formats) -> Answer:
    """`formats.results` is json or csv. The common prefixes are declared where the query needs them."""
    form = query_form(text)
    if form is None:
        raise QueryError("the query is malformed: it is not a SELECT, ASK, CONSTRUCT or DESCRIBE")
    is_graph = form in ("CONSTRUCT", "DESCRIBE")
    missing = [prefix for prefix in undeclared_prefixes(text) if prefix in PREFIXES]

    wrapper = _Wrapper(url, agent="fast-ld")
    wrapper.setMethod(POST)
    wrapper.setOnlyConneg(True)
    wrapper.setReturnFormat(TURTLE if is_graph else JSON)
    # `setQuery` guesses the form, and takes "add" or "create" in a comment for an update.
    wrapper.queryString = "".join(f"PREFIX {prefix}: <{PREFIXES[prefix]}> " for prefix in missing) + text
    wrapper.queryType = form
    reply = wrapper.send(client)

    # The second header is Virtuoso's.
    is_cut = "X-Truncated" in reply.headers or "X-SPARQL-MaxRows" in reply.headers
    cut_off = "The result is cut off at the endpoint's limit." if is_cut else ""
    try:
        if is_graph:
            return graph_answer(_ntriples(reply, url), formats.graph, PREFIXES, cut_off)
        answer = _results(reply, cut_off)
        result = QueryResult.of(answer)  # it fails unless the document has the standard's shape
    except (SyntaxError, ValueError, LookupError, TypeError, AttributeError):
        raise RemoteError(
            f"{shown(url)} answered with {reply.headers.get_content_type()!r} that is not a SPARQL result;"
            " is that the URL of the endpoint?",
            status=200,
        ) from None
    if form == "ASK" and result.kind == "select":  # Virtuoso has a row for true, and none for false
        holds = any(value in ("1", "true") for row in result.rows for value in row.values())
        answer = Answer("ask", orjson.dumps({"head": {}, "boolean": holds}))
    return csv_answer(answer) if formats.results == "csv" else answer


def _ntriples(reply: Reply, url: str) -> str:
    syntax = RdfFormat.RDF_XML if reply.headers.get_content_type().endswith("xml") else RdfFormat.TURTLE
    return "".join(f"{quad.triple} .\n" for quad in parse(reply.body, syntax, base_iri=shown(url)))


def _results(reply: Reply, cut_off: str) -> Answer:
    if reply.headers.get_content_type().endswith("xml"):
        return results_answer(parse_query_results(reply.body, QueryResultsFormat.XML), "json", cut_off)
    return Answer("ask" if "boolean" in orjson.loads(reply.body) else "select", reply.body, cut_off)
