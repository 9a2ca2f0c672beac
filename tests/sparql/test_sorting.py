import pytest
from pyoxigraph import QueryResultsFormat, RdfFormat, Store, parse_query_results

from fast_ld import settings
from fast_ld.sparql.local import query
from fast_ld.sparql.sorting import find_ordering, sort_by_text

DATA = r"""
<urn:1> <urn:name> "b"@en ; <urn:n> 10 .
<urn:2> <urn:name> "B"@en ; <urn:n> 9 .
<urn:3> <urn:name> "tab\t \"quote\" \\ é\n"@en .
<urn:4> <urn:name> "a"@en ; <urn:n> 9.5 .
<urn:5> <urn:name> "b"@en ; <urn:n> -1 .
"""
NAMES = "SELECT ?s ?name ?n { ?s <urn:name> ?name OPTIONAL { ?s <urn:n> ?n } }"


@pytest.fixture
def store():
    store = Store()
    store.load(DATA, RdfFormat.TURTLE)
    return store


@pytest.mark.parametrize(
    "text",
    [
        f"{NAMES} ORDER BY ?name ?n",
        f"{NAMES}\norder by DESC(?name) desc(?n)\n",
        f"{NAMES} ORDER BY ?s LIMIT 2 OFFSET 1",
        f"{NAMES} ORDER BY ?name ?s LIMIT 0",
        "SELECT DISTINCT ?name { ?s <urn:name> ?name } ORDER BY ?name",
        "SELECT ?name { <urn:3> <urn:name> ?name } ORDER BY ?name",
        "SELECT ?row { ?row <urn:none> ?o } ORDER BY ?row",
    ],
)
def test_rows_come_in_the_engines_own_order(store, text):
    lines = sort_by_text(find_ordering(text), store.query)
    ours = parse_query_results(b"\n".join([*lines, b""]), QueryResultsFormat.TSV)
    assert list(map(tuple, ours)) == list(map(tuple, store.query(text)))


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?s { ?s <urn:name> ?name } ORDER BY ?name",
        "SELECT ?n { ?s <urn:n> ?n } ORDER BY ?n",
        "SELECT ?s ?blank { ?s <urn:n> ?n BIND (BNODE() AS ?blank) } ORDER BY ?s ?blank",
    ],
)
def test_the_engine_sorts_hidden_keys_numbers_and_blank_nodes(store, text):
    assert sort_by_text(find_ordering(text), store.query) is None


@pytest.mark.parametrize(
    "text",
    [
        f"{NAMES} # }} ORDER BY ?name",
        f"{NAMES} ORDER BY LCASE(?name)",
        f"SELECT * {{ {NAMES} ORDER BY ?name }}",
        "SELECT ?s { ?s ?p ?o } GROUP BY ?s ORDER BY ?s",
        "CONSTRUCT WHERE { ?s ?p ?o } ORDER BY ?o",
    ],
)
def test_other_queries_are_not_taken_apart(text):
    assert find_ordering(text) is None


def test_a_sorted_result_is_cut_off_after_sorting(release, monkeypatch):
    text = "SELECT ?label { ?heading skos:prefLabel ?label } ORDER BY DESC(?label)"
    everything = [row["label"] for row in query(release, text).rows]
    monkeypatch.setenv(settings.MAX_QUERY_ROWS.variable, "3")
    result = query(release, text)
    assert [row["label"] for row in result.rows] == sorted(everything, reverse=True)[:3]
    assert result.truncated
