from functools import partial
from urllib.parse import urlsplit

import pytest
import SPARQLWrapper as wrapper
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results
from rdflib import SKOS, Dataset, Graph, Literal
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

from tests.web.servers import running

SELECT = 'SELECT ?label { ?c skos:prefLabel ?label FILTER (?label = "Québec"@en) }'
CONSTRUCT = 'CONSTRUCT WHERE { ?c skos:prefLabel "Québec"@en }'
BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"}


@pytest.fixture(scope="module")
def endpoint(sample_store):
    with running("serve", "--store", sample_store) as (_, address):
        yield f"http://127.0.0.1:{urlsplit(address).port}/sparql"


def as_text(converted):
    if isinstance(converted, bytes):
        return converted.decode()
    if hasattr(converted, "toxml"):
        return converted.toxml()
    return str(converted if isinstance(converted, dict) else list(converted))


# rdflib deprecates the class that SPARQLWrapper reads graphs into.
@pytest.mark.filterwarnings("ignore:ConjunctiveGraph is deprecated")
@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        *((SELECT, name, "Québec") for name in (wrapper.JSON, wrapper.XML, wrapper.CSV, wrapper.TSV)),
        *(("ASK {}", name, "rue") for name in (wrapper.JSON, wrapper.XML, wrapper.CSV, wrapper.TSV)),
        *(
            (CONSTRUCT, name, "Québec")
            for name in (wrapper.XML, wrapper.RDFXML, wrapper.TURTLE, wrapper.N3, wrapper.JSONLD)
        ),
    ],
)
def test_sparqlwrapper_as_it_is(endpoint, text, name, expected):
    for method, encoding in (("GET", "urlencoded"), ("POST", "urlencoded"), ("POST", "postdirectly")):
        for only_accept in (False, True):
            client = wrapper.SPARQLWrapper(endpoint, returnFormat=name)
            client.setMethod(method)
            client.setRequestMethod(encoding)
            client.setOnlyConneg(only_accept)
            client.setQuery(text)
            assert expected in as_text(client.queryAndConvert())


# rdflib uses names that it has deprecated itself.
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("kind", [Dataset, Graph, partial(Graph, identifier="http://localhost:8000/fast/")])
def test_rdflib_as_it_is(endpoint, kind):
    graph = kind(SPARQLStore(endpoint))
    assert [str(label) for (label,) in graph.query(SELECT)] == ["Québec"]
    assert len(list(graph.triples((None, SKOS.prefLabel, Literal("Québec", lang="en"))))) == 1


def test_sparqlwrapper_is_told_what_is_wrong(endpoint):
    client = wrapper.SPARQLWrapper(endpoint)
    client.setQuery("SELECT {")
    with pytest.raises(QueryBadFormed, match="line 1"):
        client.query()


@pytest.mark.parametrize(
    ("text", "name", "accept", "media_type"),
    [
        (SELECT, "", "", "application/sparql-results+json"),
        (SELECT, "", "application/json", "application/sparql-results+json"),
        (SELECT, "", "text/html;q=0.5, text/csv", "text/csv"),
        (SELECT, "xml", BROWSER["Accept"], "application/sparql-results+xml"),
        (SELECT, "application/sparql-results xml", "*/*", "application/sparql-results+xml"),
        (SELECT, "turtle", "*/*", "application/sparql-results+json"),
        (CONSTRUCT, "", "*/*", "text/turtle"),
        (CONSTRUCT, "", "application/sparql-results+json, application/n-triples", "application/n-triples"),
        (CONSTRUCT, "json", "*/*", "application/ld+json"),
        (CONSTRUCT, "rdf", "*/*", "application/rdf+xml"),
        ("", "", "text/turtle", "text/turtle"),
        ("", "", BROWSER["Accept"], "text/html"),
    ],
)
def test_formats(site, text, name, accept, media_type):
    response = site.get("/sparql", query_string={"query": text, "format": name}, headers={"Accept": accept})
    assert (response.status_code, response.mimetype, response.headers["Vary"]) == (200, media_type, "Accept")
    assert ("Québec" if text else "sparql") in response.text


@pytest.mark.parametrize(
    ("request_", "status"),
    [
        ({}, 400),
        ({"query_string": {"query": SELECT}, "headers": {"Accept": "image/png"}}, 406),
        ({"query_string": "query=ASK{}%23%FF"}, 400),
        ({"query_string": "query=ASK{}&default-graph-uri=no+iri"}, 400),
        ({"method": "POST", "data": {"query": "ASK {}" + " " * 70_000}}, 413),
        ({"method": "POST", "data": {"update": "DROP ALL"}}, 400),
        ({"method": "POST", "data": "DROP ALL", "content_type": "application/sparql-update"}, 400),
        ({"method": "POST", "data": "ASK {}", "content_type": "text/plain"}, 415),
        ({"method": "DELETE"}, 405),
    ],
)
def test_refusals(site, request_, status):
    assert site.open("/sparql", **request_).status_code == status


@pytest.mark.parametrize(
    ("form", "name"),
    [("SELECT *", name) for name in ("json", "xml", "tsv")]
    + [("CONSTRUCT", name) for name in ("ttl", "nt", "rdf", "jsonld")],
)
def test_a_cut_off_result_says_so_and_is_well_formed(site, monkeypatch, form, name):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", "5")
    response = site.post("/sparql", data={"query": f"{form} WHERE {{ ?s ?p ?o }}", "format": name})
    assert "FAST_LD_MAX_QUERY_ROWS" in response.headers["X-Truncated"]
    assert ("is cut off" in response.text) == (name not in ("tsv", "jsonld"))
    if form == "CONSTRUCT":
        found = parse(response.data, RdfFormat.from_media_type(response.mimetype))
    else:
        found = parse_query_results(response.data, QueryResultsFormat.from_media_type(response.mimetype))
    assert len(list(found)) == 5


def test_csv_is_standard_but_runs_no_formula(site):
    text = r'SELECT * { VALUES (?z ?a) { ("=1+1" -5) ("a,\"b\"\n" UNDEF) ("@x"@en "-1+2") } }'
    response = site.post("/sparql", data={"query": text, "format": "csv"})
    assert response.text == 'z,a\r\n\'=1+1,-5\r\n"a,""b""\n",\r\n\'@x,\'-1+2\r\n'


def test_tsv_keeps_its_values_and_runs_no_formula(site):
    text = 'SELECT * { VALUES (?a ?b ?c) { ("=1+1" "@x"@en -5) } }'
    response = site.post("/sparql", data={"query": text, "format": "tsv"})
    assert response.text.splitlines()[1] == '"\\u003D1+1"\t"\\u0040x"@en\t-5'
    (row,) = parse_query_results(response.data, QueryResultsFormat.TSV)
    assert [term.value for term in row] == ["=1+1", "@x", "-5"]


def test_a_browser_gets_the_page_with_results_or_the_error(site, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_PAGE_ITEMS", "1")
    found = site.post("/sparql", data={"query": 'SELECT ?x { VALUES ?x { "<b>" 2 } }'}, headers=BROWSER)
    assert "<td>&lt;b&gt;</td>" in found.text
    assert "<td>2</td>" not in found.text
    assert "FAST_LD_MAX_PAGE_ITEMS" in found.text
    for text, message in (("SELECT ?mine {", "malformed"), ("DROP GRAPH ?mine", "update")):
        failed = site.post("/sparql", data={"query": text}, headers=BROWSER)
        assert (failed.status_code, message in failed.text, text in failed.text) == (400, True, True)
