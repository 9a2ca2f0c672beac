"""Writes the answer to a query in the format that was asked for."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

import orjson
from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, RdfFormat, parse

from fast_ld.sparql.results import Answer, Kind, QueryResult
from fast_ld.writers.concept_csv import inert
from fast_ld.writers.rdf import rdf_document

RESULT_TYPES = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
}
TRIPLE_COLUMNS = ("subject", "predicate", "object")

_SERIALISED = {"xml": QueryResultsFormat.XML, "tsv": QueryResultsFormat.TSV}
_FORMULA_IN_TSV = re.compile(rb'(?<=[\t\n]")[=+@-]')  # the sign that starts a text: "=SUM(A1)"
_NUMBER = re.compile(r"[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")  # -12, +1.5e3


def results_answer(results: QuerySolutions | QueryBoolean, name: str, cut_off: str = "") -> Answer:
    kind: Kind = "ask" if isinstance(results, QueryBoolean) else "select"
    body = results.serialize(format=_SERIALISED.get(name, QueryResultsFormat.JSON)) or b""
    if name == "tsv":  # an escape keeps the value for a parser, and is no formula to a spreadsheet
        body = _FORMULA_IN_TSV.sub(lambda sign: b"\\u%04X" % ord(sign[0]), body)
    answer = Answer(kind, body, cut_off)
    return csv_answer(answer) if name == "csv" else answer._replace(body=_marked(body, name, cut_off))


def csv_answer(answer: Answer) -> Answer:
    """JSON results as SPARQL's CSV, except that no cell is a formula to a spreadsheet."""
    result = QueryResult.of(answer)
    if result.kind == "ask":
        return answer._replace(body=_csv([[str(result.boolean).lower()]]))
    rows = ([row.get(variable, "") for variable in result.variables] for row in result.rows)
    return answer._replace(body=_csv([result.variables, *rows]))


def graph_answer(ntriples: str, name: str, prefixes: Mapping[str, str], cut_off: str = "") -> Answer:
    if name == "csv":
        return Answer("graph", _csv([TRIPLE_COLUMNS, *triple_rows(ntriples)]), cut_off)
    return Answer("graph", _marked(rdf_document(ntriples, name, prefixes), name, cut_off), cut_off)


def triple_rows(ntriples: str) -> list[list[str]]:
    return [
        [
            str(term) if str(term).startswith("_:") else getattr(term, "value", str(term))
            for term in quad.triple
        ]
        for quad in parse(ntriples, RdfFormat.N_TRIPLES, lenient=True)
    ]


def _csv(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        [cell if _NUMBER.fullmatch(cell) else inert(cell) for cell in row] for row in rows
    )
    return text.getvalue().encode()


def _marked(body: bytes, name: str, cut_off: str) -> bytes:
    """Say in the document itself that it is cut off, where the format has room for that."""
    if not cut_off:
        return body
    if name == "json":  # first, for parsers that stream take nothing after the bindings
        return b'{"truncated":' + orjson.dumps(cut_off) + b"," + body.removeprefix(b"{")
    if name in ("xml", "rdf"):
        return body + f"\n<!-- {cut_off} -->\n".encode()
    if name in ("ttl", "nt"):
        return body + f"# {cut_off}\n".encode()
    return body
