import base64
import io
import shutil
from hashlib import md5
from urllib.parse import urlencode
from urllib.request import Request, parse_http_list, parse_keqv_list, urlopen

import pytest
from pyoxigraph import RdfFormat, parse

from fast_ld.exporting.export import export
from fast_ld.remote import upload
from fast_ld.remote.http import RemoteError
from fast_ld.remote.push import push
from fast_ld.remote.pushed import find_vocabulary
from fast_ld.remote.triple_store import TripleStore, Urls
from fast_ld.store import layout
from fast_ld.store.release import Release
from tests.servers import forward
from tests.stores import authority, place, publish

GRAPH = "http://localhost:8000/fast/"
KEPT = [authority(n, f'Topic "{n}" \\ é') for n in range(10, 30)]


@pytest.fixture(scope="module")
def stores(tmp_path_factory):
    """One store as it was at its first release, and as it is at its second."""
    first, second = tmp_path_factory.mktemp("first"), tmp_path_factory.mktemp("second")
    publish(first, authority(1, "Hearts"), authority(2, "Lungs"), *KEPT)
    shutil.copytree(first, second, dirs_exist_ok=True)
    publish(second, authority(1, "Heart"), place(3, "Cuba"), *KEPT)
    return first, second


@pytest.fixture
def remote(oxigraph):
    remote = TripleStore(Urls(oxigraph))
    remote.update("DROP ALL")
    return remote


@pytest.fixture
def proxy(mock, oxigraph, remote):
    """Stands before an empty Oxigraph. A test may replace `answer`, and call `forward` from there."""
    mock.answer = mock.forward = lambda request: forward(request, oxigraph)
    return mock


@pytest.fixture
def holds(oxigraph):
    def holds(store, graph=GRAPH):
        exported = io.BytesIO()
        with Release.current(store) as release:
            export(release, exported, "nt")
        address = f"{oxigraph}/store?{urlencode({'graph': graph})}"
        with urlopen(Request(address, headers={"Accept": "application/n-triples"})) as response:
            found = set(parse(response.read(), RdfFormat.N_TRIPLES))
        return found == set(parse(exported.getvalue(), RdfFormat.N_TRIPLES))

    return holds


def staged(remote):
    return remote.select("SELECT ?g { GRAPH ?g {} FILTER REGEX(STR(?g), ':(added|removed)$') }")


def is_last_step(request):
    return "INSERT { GRAPH" in request.text


def test_first_everything_then_the_difference_then_nothing(cli, stores, proxy, remote, holds, monkeypatch):
    monkeypatch.setattr(upload, "_BATCH_BYTES", 10_000)

    def pushed(store):
        proxy.requests.clear()
        result = cli("push", "--store", store, "--endpoint", f"{proxy.url}/query")
        assert holds(store)
        assert not staged(remote)
        return result.stdout, [
            request.body for request in proxy.requests if request.path.startswith("/store")
        ]

    said, batches = pushed(stores[0])
    assert f"now holds release 1: {remote.count(GRAPH)} triples" in said
    assert len(batches) > 1
    assert max(map(len, batches)) <= 10_000
    said, batches = pushed(stores[1])
    assert "removed since release 1" in said
    assert b'"Hearts"' in b"".join(batches)
    assert b"Topic " not in b"".join(batches)
    said, batches = pushed(stores[1])
    assert ("already holds release 2" in said, batches) == (True, [])


def test_other_graphs_are_left_alone(stores, oxigraph, remote, holds):
    remote.update(
        "INSERT DATA { GRAPH <urn:mine> { <urn:a> <urn:b> 1 } GRAPH <urn:g#1> { <urn:a> <urn:b> 1 } }"
    )
    assert "unknown origin" in push(stores[0], Urls(oxigraph), "urn:g#1").reason
    assert holds(stores[0], "urn:g#1")
    assert remote.count("urn:mine") == 1


@pytest.mark.parametrize(
    "drift",
    [
        "INSERT DATA { GRAPH <G> { <urn:a> <urn:b> 1 } }",
        'DELETE { GRAPH <G> { ?s ?p "Hearts"@en } } INSERT { GRAPH <G> { ?s ?p "Spades"@en } }'
        ' WHERE { GRAPH <G> { ?s ?p "Hearts"@en } }',
    ],
)
def test_a_graph_that_has_drifted_is_loaded_whole(stores, oxigraph, remote, holds, drift):
    push(stores[0], Urls(oxigraph))
    remote.update(drift.replace("<G>", f"<{GRAPH}>"))
    assert "had been changed" in push(stores[1], Urls(oxigraph)).reason
    assert holds(stores[1])


def test_a_release_that_is_pruned_or_from_another_store_is_no_base(
    stores, make_store, oxigraph, remote, holds
):
    other = make_store(authority(5, "Ears"))
    push(other, Urls(oxigraph))
    assert "not in this store" in push(stores[1], Urls(oxigraph)).reason
    assert holds(stores[1])
    assert layout.release_numbers(other) == [1]
    assert "not in this store" in push(other, Urls(oxigraph)).reason
    assert holds(other)


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("fault", ["refused", "lost", "last step"])
def test_a_failure_leaves_the_graph_as_it_was(stores, proxy, remote, holds, full, fault):
    push(stores[0], Urls(proxy.url))

    def answer(request):
        if is_last_step(request) if fault == "last step" else request.path.startswith("/store"):
            return (204 if fault == "lost" else 500), {}, b""
        return proxy.forward(request)

    proxy.answer = answer
    with pytest.raises(RemoteError, match="counts 0" if fault == "lost" else "answered 500"):
        push(stores[1], Urls(proxy.url), full=full)
    assert holds(stores[0])
    assert not staged(remote)


def test_what_an_interrupted_push_left_is_cleared_by_the_next(stores, proxy, remote, holds):
    proxy.answer = lambda request: None if any(map(is_last_step, proxy.requests)) else proxy.forward(request)
    with pytest.raises(RemoteError, match="no answer"):
        push(stores[0], Urls(proxy.url))
    assert (len(staged(remote)), remote.count(GRAPH)) == (1, 0)
    proxy.answer = proxy.forward
    push(stores[0], Urls(proxy.url))
    assert holds(stores[0])
    assert not staged(remote)


def test_requests_may_be_repeated_or_arrive_late(stores, proxy, holds):
    def lose_every_other_answer(request):
        answer = proxy.forward(request)
        return answer if len(proxy.requests) % 2 == 0 else (503, {"Retry-After": "0"}, b"")

    proxy.answer = lose_every_other_answer
    push(stores[0], Urls(proxy.url))
    assert push(stores[1], Urls(proxy.url)).since == 1
    for request in filter(is_last_step, proxy.requests):
        assert proxy.forward(request)[0] == 204
    assert holds(stores[1])


def test_a_push_that_is_overtaken_changes_nothing(stores, proxy, oxigraph, holds):
    def answer(request):
        if is_last_step(request):
            push(stores[1], Urls(oxigraph))
        return proxy.forward(request)

    proxy.answer = answer
    with pytest.raises(RemoteError, match="overtaken"):
        push(stores[0], Urls(proxy.url))
    assert holds(stores[1])


@pytest.mark.parametrize(
    ("endpoint", "paths", "named"),
    [
        ("/ds", ("/ds/sparql", "/ds/update", "/ds/data"), False),  # Fuseki's
        ("/sparql", ("/sparql", "/sparql-auth", "/sparql-graph-crud-auth"), False),  # Virtuoso's
        ("/q", ("/q", "/u", "/g"), True),
    ],
)
def test_the_services_are_found_or_named(cli, stores, proxy, holds, endpoint, paths, named):
    routes = dict(zip(paths, ("/query", "/update", "/store"), strict=True))

    def answer(request):
        path, mark, parameters = request.path.partition("?")
        if path not in routes:
            return 404, {}, b""
        return proxy.forward(request._replace(path=routes[path] + mark + parameters))

    proxy.answer = answer
    arguments = ["push", "--store", stores[0], "--endpoint", proxy.url + endpoint]
    if named:
        assert "name its URL with --update-url" in cli(*arguments).stderr
        arguments += ["--update-url", f"{proxy.url}/u", "--graph-store-url", f"{proxy.url}/g"]
    assert cli(*arguments).exit_code == 0
    assert holds(stores[0])


def is_right_digest(request):
    def digest(*parts):
        return md5(":".join(parts).encode()).hexdigest()

    given = parse_keqv_list(parse_http_list(request.headers["Authorization"].removeprefix("Digest ")))
    secret, target = digest("loader", "r", "hush"), digest("POST", request.path)
    return given["response"] == digest(secret, "n", given["nc"], given["cnonce"], "auth", target)


@pytest.mark.parametrize("scheme", ["Basic", "Bearer", "Digest"])
def test_credentials_are_sent_when_asked_for_and_never_shown(cli, stores, proxy, holds, monkeypatch, scheme):
    right = {"Basic": base64.b64encode(b"loader:hush").decode(), "Bearer": "hush"}

    def answer(request):
        given = request.headers.get("Authorization", "")
        if given and (
            is_right_digest(request) if scheme == "Digest" else given == f"{scheme} {right[scheme]}"
        ):
            return proxy.forward(request)
        challenge = f'{scheme} realm="r", nonce="n", qop="auth"'
        return 401, {"WWW-Authenticate": challenge}, f"wrong-secret is not right in {given}".encode()

    proxy.answer = answer
    variable = "FAST_LD_ENDPOINT_TOKEN" if scheme == "Bearer" else "FAST_LD_ENDPOINT_PASSWORD"
    monkeypatch.setenv("FAST_LD_ENDPOINT_USER", "loader")
    monkeypatch.setenv(variable, "wrong-secret")
    refused = cli("push", "--store", stores[0], "--endpoint", proxy.url)
    assert (refused.exit_code, variable in refused.stderr) == (1, True)
    assert "Authorization" not in proxy.requests[0].headers
    assert "wrong-secret" not in refused.output
    assert proxy.requests[-1].headers["Authorization"].partition(" ")[2] not in refused.output
    monkeypatch.setenv(variable, "hush")
    assert cli("push", "--store", stores[0], "--endpoint", proxy.url).exit_code == 0
    assert holds(stores[0])


def test_a_graph_must_be_a_uri(cli, stores, mock):
    result = cli("push", "--store", stores[0], "--endpoint", mock.url, "--graph", "urn:a> } ; DROP ALL")
    assert (result.exit_code, "not an absolute URI" in result.stderr, mock.requests) == (1, True, [])


def test_examples_find_the_graph_that_was_pushed(cli, sample_store, oxigraph, remote):
    example = ("query", "--endpoint", oxigraph, "--example", "places-within")
    assert cli("push", "--store", sample_store, "--endpoint", oxigraph).exit_code == 0
    assert "Michigan--Ann Arbor" in cli(*example).stdout

    assert cli("push", "--store", sample_store, "--endpoint", oxigraph, "--graph", "urn:copy").exit_code == 0
    assert f"--graph: {GRAPH}, urn:copy" in cli(*example).stderr
    assert "Michigan--Ann Arbor" in cli(*example, "--graph", "urn:copy").stdout


@pytest.mark.parametrize("landing", ["default", "graph=urn:their:default"])
def test_a_store_that_ignores_the_graph_is_left_as_it_was(stores, proxy, remote, landing):
    ours_too = f"<{GRAPH}1> a <http://www.w3.org/2004/02/skos/core#Concept>"
    remote.update(f"INSERT DATA {{ {ours_too} GRAPH <urn:their:default> {{ {ours_too} }} }}")
    everything = "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?g"
    before = remote.select(everything)
    proxy.answer = lambda request: proxy.forward(
        request._replace(path=f"/store?{landing}") if request.path.startswith("/store") else request
    )
    with pytest.raises(RemoteError, match="ignores the graph parameter"):
        push(stores[0], Urls(proxy.url))
    assert remote.select(everything) == before
    assert sum(request.path.startswith("/store") for request in proxy.requests) == 1


def test_a_push_after_a_rebase(cli, make_store, oxigraph, remote, holds):
    store = make_store(*KEPT, workers=1)
    for graph in (None, "urn:fixed"):
        push(store, Urls(oxigraph), graph)
    cli("rebase", "https://example.org/", "--store", store)
    said = cli("push", "--store", store, "--endpoint", oxigraph).stderr
    assert f"DROP GRAPH <{GRAPH}>" in said and holds(store, "https://example.org/fast/")
    remote.update(f"DROP GRAPH <{GRAPH}>")
    report = push(store, Urls(oxigraph), "urn:fixed")
    assert (report.since, report.left_behind) == (1, ()) and holds(store, "urn:fixed")
    remote.update("DROP GRAPH <urn:fixed>")
    assert find_vocabulary(oxigraph, None).graph == "https://example.org/fast/"


@pytest.mark.parametrize(("status", "message"), [(204, "were not put in place"), (500, "answered 500")])
def test_batches_that_fail_after_the_first_leave_the_graph_as_it_was(
    stores, proxy, remote, holds, status, message
):
    push(stores[0], Urls(proxy.url))
    proxy.answer = lambda request: (
        (status, {}, b"") if b"prefLabel" in request.body else proxy.forward(request)
    )
    with pytest.raises(RemoteError, match=message):
        push(stores[1], Urls(proxy.url))
    assert holds(stores[0]) and not staged(remote)
