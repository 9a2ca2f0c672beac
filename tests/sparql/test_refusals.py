from contextlib import suppress

import pyoxigraph
import pytest

from fast_ld.errors import LimitError, QueryError
from fast_ld.sparql.local import query

# URL stands for the address of a mock.
SERVICE_CLAUSES = [
    "ASK { SERVICE <URL> {} }",
    "ASK{sErViCe<URL>{}}",
    "ASK{SERVICESILENT<URL>{}}",
    "ASK{SERVICE#comment\n<URL>{}}",
    "ASK{#comment\rSERVICE<URL>{}}",
    "ASK{?s ?p ?o.SERVICE<URL>{}}",
    "ASK{?s ?p 1SERVICE<URL>{}}",
    "ASK{?s ?p trueSERVICE<URL>{}}",
    "PREFIX : <URL> ASK{SERVICE:x{}}",
    "PREFIX a: <URL> ASK{SERVICEa:x{}}",
    "PREFIX : <URL> PREFIX service: <URL> ASK{service:x{}}",
    "PREFIX : <URL> PREFIX trueseqqqqe: <URL> ASK{?s ?p trueservice:x{}}",
    "PREFIX : <URL> PREFIX trueSERVICE: <URL> ASK{?s ?p trueservice:x{}}",
    "ASK{FILTER(1<2)SERVICE#>\n<URL>{}}",
    "ASK{FILTER('#'!='')SERVICE<URL>{}}",
    "ASK{VALUES ?x{'''a'}SERVICE<URL>{}}",
    "PREFIX a: <urn:a:> ASK{OPTIONAL{?s ?p a:b\\#c}SERVICE<URL>{}}",
    "ASK{FILTER EXISTS{SERVICE<URL>{}}}",
    "ASK{BIND(<URL> AS ?u) LATERAL{SERVICE?u{}}}",
]


@pytest.mark.parametrize("text", SERVICE_CLAUSES)
def test_service_is_refused_where_oxigraph_alone_would_follow_it(release, mock, text):
    text = text.replace("URL", f"{mock.url}/")
    with pytest.raises(
        QueryError, match=r"SERVICE is refused|malformed" if "'''" in text else "SERVICE is refused"
    ):
        query(release, text)
    assert not mock.requests

    unguarded = pyoxigraph.Store()
    unguarded.update("INSERT DATA { <urn:s> <urn:p> 1, true }")
    with suppress(OSError, RuntimeError):
        unguarded.query(text)
    assert mock.requests


@pytest.mark.parametrize("keyword", [r"\u0053ERVICE", r"SERV\U00000049CE", r"servic\u0065"])
def test_service_is_refused_when_spelled_with_escapes(release, mock, keyword):
    with pytest.raises(QueryError, match="SERVICE is refused"):
        query(release, f"ASK {{ {keyword} <{mock.url}/> {{}} }}")
    assert not mock.requests


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('SELECT ("Civil service" AS ?x) {}', "Civil service"),
        ("SELECT ('''\nSERVICE <urn:a> {}''' AS ?x) {}", "\nSERVICE <urn:a> {}"),
        (r'SELECT ("\u0073ervice \\u0073" AS ?x) {}', r"service \u0073"),
        ("SELECT (<urn:service> AS ?x) {}", "urn:service"),
        ("SELECT ?service { BIND (1 AS ?Service) BIND (2 AS ?service) }", "2"),
        ("PREFIX service: <urn:> SELECT (service:self-service AS ?x) {}", "urn:self-service"),
        ("SELECT (schema:Service AS ?x) {} # SERVICE <urn:a> {}", "http://schema.org/Service"),
        ('SELECT (LANG("a"@x-service) AS ?x) { OPTIONAL { _:service <urn:p> ?o } }', "x-service"),
    ],
)
def test_the_mere_word_service_is_harmless(release, text, value):
    (row,) = query(release, text).rows
    assert list(row.values()) == [value]


def test_from_fetches_nothing(release, mock, tmp_path):
    path = tmp_path / "data.nt"
    path.write_text("<urn:s> <urn:p> <urn:o> .\n")
    for source in (f"{mock.url}/data", path.as_uri()):
        text = f"ASK FROM <{source}> FROM NAMED <{source}> " + "{ {?s ?p ?o} UNION {GRAPH ?g {?s ?p ?o}} }"
        assert query(release, text).boolean is False
    assert not mock.requests


@pytest.mark.parametrize(
    "text",
    [
        "DROP ALL",
        "# select\nPREFIX a: <urn:a#> insert data { a:s a:p 1 }",
        "DELETE WHERE { ?s ?p ?o }",
        "LOAD <urn:a>",
    ],
)
def test_updates_are_refused(release, text):
    with pytest.raises(QueryError, match="this is a SPARQL update"):
        query(release, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "is empty"),
        ("ASK { \udcff }", "not valid Unicode"),
        ("SELECT * {\n ?s ?p }", r"line 2, column \d+, in '\?s \?p }'"),
        ("SELECT * { ?service ?p }", "malformed at or before line 1"),
        ("SELECT * { ?s dc:title ?o }", "the prefix dc: is not declared"),
        ("SELECT ?o { ?s ?p ?o } GROUP BY ?s", "variable that is unbound"),
        ("ASK { FILTER (<urn:Corruption>(1)) }", "the query failed: .* not supported"),
    ],
)
def test_a_bad_query_is_explained(release, text, message):
    with pytest.raises(QueryError, match=message):
        query(release, text)


def test_size_is_counted_in_bytes(release):
    with pytest.raises(LimitError, match="FAST_LD_MAX_QUERY_BYTES"):
        query(release, "ASK {} #" + "é" * 33_000)
