"""What a query that reaches a limit is told, and how a local store lifts the limits."""

import pytest

import fast_ld

LABELS = "SELECT ?label { ?heading skos:prefLabel ?label }"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
# Longer than one check of its worker's memory.
LENGTHY = "SELECT (COUNT(*) AS ?n) { ?a skos:prefLabel ?b . ?c ?d ?e }"


def test_the_shell_lifts_the_limit_on_rows(cli, sample_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", "2")
    arguments = ("query", LABELS, "--store", sample_store, "--format", "csv")
    limited, whole = cli(*arguments), cli(*arguments, "--no-limits")
    assert (len(limited.stdout.splitlines()), "--no-limits" in limited.stderr) == (3, True)
    assert (len(whole.stdout.splitlines()) > 100, whole.stderr) == (True, "")


def test_python_lifts_the_limits_on_rows_and_memory(sample_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", "2")
    monkeypatch.setenv("FAST_LD_MAX_QUERY_MEGABYTES", "1")
    with fast_ld.open_store(sample_store) as store:
        with pytest.raises(fast_ld.FastLdError, match=r"add a LIMIT.*limits=False"):
            store.query(ENDLESS)
        assert int(store.query(LENGTHY, limits=False).rows[0]["n"]) > 100_000
        result = store.query(LABELS, limits=False)
    assert (len(result.rows) > 100, result.truncated) == (True, False)


def test_a_stopped_query_is_told_what_to_do(cli, sample_store, site, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_MEGABYTES", "1")
    assert "add --no-limits" in cli("query", ENDLESS, "--store", sample_store).stderr
    refusal = site.get("/sparql", query_string={"query": ENDLESS})
    assert (refusal.status_code, "/downloads" in refusal.text) == (400, True)


def test_an_endpoint_keeps_its_limits(cli, mock):
    result = cli("query", LABELS, "--endpoint", mock.url, "--no-limits")
    assert (result.exit_code, "local store" in result.stderr, mock.requests) == (2, True, [])
