import json

import pytest

from fast_ld.sparql.examples import examples
from tests.servers import free_port

QUEBEC = 'SELECT ?code { [] skos:prefLabel "Québec"@en ; madsrdf:code ?code }'
GRAPH = 'CONSTRUCT { <urn:a> skos:prefLabel "=é" } {}'


@pytest.fixture
def run(cli, sample_store):
    return lambda *arguments: cli("query", *arguments, "--store", sample_store)


@pytest.fixture(params=["store", "endpoint"])
def run_anywhere(request, cli, run, oxigraph):
    if request.param == "store":
        return run
    return lambda *arguments: cli("query", *arguments, "--endpoint", f"{oxigraph}/query")


def test_a_table_is_aligned_and_safe_for_a_terminal(run_anywhere):
    text = (
        '# add\n# create\nSELECT ?a ?b { VALUES (?a ?b) { ("\\u001B[2J\\n" 1) ("東京" skos:x) (UNDEF 3) } }'
    )
    assert run_anywhere(text).stdout.splitlines() == [
        "a          b",
        "---------  -------------------------------------",
        "\\x1b[2J\\n  1",
        "東京       http://www.w3.org/2004/02/skos/core#x",
        "           3",
    ]


def test_formats(run_anywhere):
    assert run_anywhere("ASK { FILTER (false) }").stdout == "false\n"
    assert run_anywhere('SELECT ("=é" AS ?x) {}', "--format", "csv").stdout_bytes == "x\r\n'=é\r\n".encode()
    assert json.loads(run_anywhere("ASK {}", "--format", "json").stdout)["boolean"] is True
    assert '<urn:a> skos:prefLabel "=é"' in run_anywhere(GRAPH).stdout
    assert json.loads(run_anywhere(GRAPH, "--format", "json").stdout)["@graph"][0]["skos:prefLabel"] == "=é"
    assert run_anywhere(GRAPH, "--format", "csv").stdout.endswith("#prefLabel,'=é\n")
    assert run_anywhere(GRAPH, "--format", "table").stdout.endswith("#prefLabel  =é\n")


@pytest.mark.parametrize("text", ["DROP ALL", "SELECT {", "what", ""])
def test_a_bad_query_fails(run_anywhere, text):
    result = run_anywhere(text)
    assert (result.exit_code, result.stdout, result.stderr[:6]) == (1, "", "Error:")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_query_in_a_file(run, tmp_path, encoding):
    (tmp_path / "q.rq").write_bytes(f"# A comment\r\n{QUEBEC}\r\n".encode(encoding))
    assert run(f"@{tmp_path / 'q.rq'}").stdout.split()[-1] == "n-cn-qu"


def test_a_cut_off_result_warns(run, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", "2")
    result = run("SELECT * { ?s ?p ?o }", "--format", "csv")
    header, *rows = result.stdout.splitlines()
    assert (header, len(rows)) == ("s,p,o", 2)
    assert "cut off at the limit of 2 rows" in result.stderr


def test_examples(run):
    assert [line.split()[0] for line in run("--examples").stdout.splitlines()] == list(examples())
    assert '"Ohio"@en' in run("--examples", "--example", "places-within", "Ohio").stdout
    path = run("--example", "path-to-continent", "michigan--ann arbor", "--format", "csv").stdout
    assert [line.split(",")[1] for line in path.splitlines()[1:]] == [
        "Michigan--Washtenaw County",
        "Michigan",
        "United States",
        "North America",
    ]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ((), 2, "give a query"),
        (("--example", "nope"), 2, "places-within"),
        (("--example", "places-within", "Atlantis"), 1, "Atlantis"),
        (("--example", "counts-by-facet", "Ohio"), 1, "takes no heading"),
        ((QUEBEC, "--format", "ttl"), 2, "CONSTRUCT"),
        ((QUEBEC, "--endpoint", "http://127.0.0.1/"), 2, "not both"),
        (("@missing.rq",), 1, "missing.rq"),
        (("places.rq",), 2, "@places.rq"),
    ],
)
def test_wrong_calls(run, arguments, status, message):
    result = run(*arguments)
    assert (result.exit_code, message in result.stderr) == (status, True)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((200, {"Content-Type": "text/html"}, b"<html>"), "not a SPARQL result"),
        ((200, {"Content-Type": "application/json"}, b'{"head": 1}'), "not a SPARQL result"),
        ((503, {}, b"busy\x1b[2J"), "answered 503: busy[2J"),
        ((301, {"Location": "/new"}, b""), "moved to /new"),
        ((401, {}, b""), "set FAST_LD_ENDPOINT_USER"),
        (None, "no answer from"),
    ],
)
def test_an_endpoint_that_does_not_answer_properly(cli, mock, answer, message):
    mock.answer = lambda request: answer
    result = cli("query", "ASK {}", "--endpoint", f"{mock.url}/?key=hush")
    assert (result.exit_code, len(mock.requests)) == (1, 1)
    assert message in result.stderr
    assert "hush" not in result.stderr


def test_endpoints_that_cannot_be_used(cli):
    port = free_port()
    for url, message in [
        (f"http://127.0.0.1:{port}/", "no answer"),
        (f"http://me:hush@127.0.0.1:{port}/", "leave the credentials out"),
        (f"127.0.0.1:{port}", "must look like"),
        ("http://127.0.0.1:port/", "must look like"),
    ]:
        result = cli("query", "ASK {}", "--endpoint", url)
        assert (result.exit_code, message in result.stderr, "hush" in result.stderr) == (1, True, False)


def test_virtuosos_way_of_answering_ask(cli, mock):
    for bindings, shown in (
        ([{"__ASK_RETVAL": {"type": "typed-literal", "value": "1"}}], "true\n"),
        ([], "false\n"),
    ):
        body = json.dumps({"head": {"vars": ["__ASK_RETVAL"]}, "results": {"bindings": bindings}}).encode()
        mock.answer = lambda request, body=body: (200, {}, body)
        assert cli("query", "ASK {}", "--endpoint", mock.url).stdout == shown
