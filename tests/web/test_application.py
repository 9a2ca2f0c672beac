import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from fast_ld.errors import StoreError
from fast_ld.store import layout
from fast_ld.web import create_app
from tests.stores import authority, place, publish
from tests.web.pages import client_of, read, texts

HEART = authority(5, "Heart")
PAGES = ("", "fast/5", "fast/6", "facet/topical", "search?q=heart", "areas", "convert", "sparql", "downloads")


def links(page):
    return [link for link in page.xpath("//@href | //@src | //@action | //@data-suggest") if link[0] == "/"]


def test_the_store_comes_from_the_environment_or_is_named_as_missing(sample_store, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(StoreError, match="published holds no release"):
        create_app()
    monkeypatch.setenv("FAST_LD_STORE", str(sample_store))
    assert create_app().test_client().get("/health").json["release"] == 1


def test_no_request_fails_while_releases_come_and_go(make_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "1")
    store = make_store(HEART)
    app, done = create_app(store), Event()

    def statuses():
        seen = set()
        while not done.wait(0.002):
            with ThreadPoolExecutor(1) as new_thread:  # which has no connection yet
                seen.add(new_thread.submit(app.test_client().get, "/fast/5.ttl").result().status_code)
        return seen

    with ThreadPoolExecutor(1) as pool:
        reader = pool.submit(statuses)
        try:
            for release in (2, 3, 4):
                publish(store, authority(5, "Heart", variants=(f"Version {release}",)))
                assert app.test_client().get("/health").json["release"] == release
                assert f"Version {release}" in app.test_client().get("/fast/5.ttl").text
        finally:
            done.set()
    assert reader.result() == {200}
    assert layout.release_numbers(store) == [4]


def test_a_pointer_that_arrives_before_its_release_does_no_harm(make_store, tmp_path):
    store = make_store(HEART)
    replica = shutil.copytree(store, tmp_path / "replica")
    client = client_of(replica)
    publish(store, HEART, authority(6, "Lungs"))
    shutil.copy(store / "current-release", replica / "arriving")
    (replica / "arriving").replace(replica / "current-release")
    assert client.get("/health").json["release"] == 1
    shutil.copytree(layout.release_folder(store, 2), layout.release_folder(replica, 2))
    assert client.get("/health").json["release"] == 2


def test_a_lost_store_is_unavailable_until_it_is_back(make_store):
    store = make_store(HEART)
    client = client_of(store)
    shutil.rmtree(store)
    with ThreadPoolExecutor(1) as new_thread:
        page = new_thread.submit(read, client, "/health", 503).result()
    assert str(store) not in page.text_content()
    publish(store, authority(5, "Lungs"))
    assert "Lungs" in client.get("/fast/5.ttl").text


@pytest.mark.parametrize("prefix", ["/subjects", "/fast", "/v%C3%A4st/2"])
def test_minted_uris_dereference_where_the_base_has_a_path(make_store, prefix):
    client = client_of(make_store(HEART, place(6, "France"), base_uri=f"http://example.org{prefix}/"))
    assert client.get(f"{prefix}/fast/5").location == f"{prefix}/fast/5.ttl"
    assert f"<http://example.org{prefix}/fast/5>" in client.get(f"{prefix}/fast/5.ttl").text
    for path in PAGES:
        assert all(link.startswith(f"{prefix}/") for link in links(read(client, f"{prefix}/{path}")))
    assert (client.get(prefix).status_code, client.get("/health").status_code) == (200, 200)


def test_links_follow_the_prefix_of_the_request(make_store):
    client = client_of(make_store(HEART, place(6, "France"), base_uri="http://example.org/subjects/"))
    for path in PAGES:
        page = read(client, f"/{path}", base_url="http://localhost/mirror/")
        assert links(page) and all(link.startswith("/mirror/") for link in links(page))


def test_forwarded_headers_count_only_behind_a_proxy(sample_store, client, monkeypatch):
    headers = {
        "X-Forwarded-Prefix": "/vocab",
        "X-Forwarded-Host": "example.org",
        "X-Forwarded-Proto": "https",
    }
    assert client.get("/fast/953535", headers=headers).location == "/fast/953535.ttl"
    assert "example.org" not in client.get("/", headers=headers).text
    monkeypatch.setenv("FAST_LD_PROXIES", "1")
    proxied = client_of(sample_store)
    assert proxied.get("/fast/953535", headers=headers).location == "/vocab/fast/953535.ttl"
    assert "https://example.org/vocab/sparql" in proxied.get("/", headers=headers).text
    assert proxied.get("/fast/", headers={"X-Forwarded-Prefix": "//\\a/"}).location == "/%5Ca/fast.ttl"


@pytest.mark.parametrize(
    "path", ["/", "/fast/953535", "/fast/953535.ttl", "/fast/7", "/search?page=x", "/nowhere"]
)
def test_any_origin_may_read_any_answer(client, path):
    for method in ("GET", "DELETE"):
        assert client.open(path, method=method).headers.getlist("Access-Control-Allow-Origin") == ["*"]
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "content-type"}
    preflight = client.options(path, headers=asking)
    assert (preflight.status_code, preflight.access_control_allow_origin) == (204, "*")
    assert "POST" in preflight.access_control_allow_methods
    assert "content-type" in preflight.access_control_allow_headers


def test_an_error_takes_the_form_that_the_client_reads(client):
    message = "no heading here has the id fst00000007"
    assert client.get("/fast/7").text == f"{message}\n"
    assert client.get("/fast/7", headers={"Accept": "application/json"}).json == {
        "status": 404,
        "error": message,
    }
    assert texts(read(client, "/fast/7", 404), "//p[@class='lede']") == [f"N{message[1:]}."]
    assert "GET" in client.post("/health").allow


def test_a_body_over_the_limit_is_refused_by_every_route(sample_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_BODY_BYTES", "100")
    client = client_of(sample_store)
    assert client.post("/convert", data={"headings": "x" * 91}).status_code == 200
    for path in ("/convert", "/sparql", "/reconcile", "/health"):
        response = client.post(path, data={"headings": "x" * 92})
        assert response.status_code == 413
        assert "100 bytes (FAST_LD_MAX_BODY_BYTES)" in response.text
