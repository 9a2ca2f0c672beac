"""What an operator finds in the log, under any WSGI server."""

import logging
import shutil
import subprocess
import sys

from fast_ld.sparql.pool import POOL
from fast_ld.store import layout
from tests.stores import authority, publish
from tests.web.pages import client_of

ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


def test_a_release_that_cannot_be_opened_and_then_the_move_to_it(make_store, tmp_path, caplog):
    store = make_store(authority(5, "Heart"))
    client = client_of(store)
    publish(store, authority(5, "Hearts"))
    shutil.move(layout.release_folder(store, 2), tmp_path / "on its way")
    caplog.set_level(logging.INFO, "fast_ld.store")
    assert [client.get("/health").json["release"] for _ in range(3)] == [1, 1, 1]
    shutil.move(tmp_path / "on its way", layout.release_folder(store, 2))
    assert [client.get("/health").json["release"] for _ in range(3)] == [2, 2, 2]
    staying, moved = caplog.messages
    assert staying.startswith("staying on release 1, as the current one cannot be opened")
    assert moved == "moved from release 1 to release 2"


def test_a_stopped_query_is_logged_on_one_line_and_a_malformed_one_is_not(client, monkeypatch, caplog):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_SECONDS", "1")
    assert client.post("/sparql", data={"query": "SELECT {"}).status_code == 400
    assert "SELECT" not in caplog.text
    assert client.post("/sparql", data={"query": f"# Slow\n{ENDLESS}"}).status_code == 400
    assert f"(FAST_LD_MAX_QUERY_SECONDS): '# Slow\\n{ENDLESS}'" in caplog.text


def test_a_worker_that_dies_in_a_query_or_between_two(client, caplog):
    client.post("/sparql", data={"query": "ASK { FILTER " + "(" * 30_000 + "1" + ")" * 30_000 + " }"})
    assert "crashed the engine (status " in caplog.text
    client.post("/sparql", data={"query": "ASK {}"})
    POOL._idle[-1].close()
    assert client.post("/sparql", data={"query": "ASK {}"}).json["boolean"] is True
    assert "an idle SPARQL worker died" in caplog.text


def test_a_download_is_logged_only_if_it_is_dropped(client, caplog):
    with client.get("/downloads/fast-form.csv.gz") as whole:
        assert whole.data
    client.get("/downloads/fast.nt.gz").close()
    assert caplog.messages == ["the download of fast.nt.gz was dropped before its end"]


def test_an_unexpected_error_goes_to_the_log_and_not_to_the_client(client, monkeypatch, caplog):
    monkeypatch.setattr("fast_ld.web.routes.health.json_response", lambda _: 1 / 0)
    response = client.get("/health", headers={"Authorization": "Bearer hush"})
    assert (response.status_code, "ZeroDivisionError" in response.text) == (500, False)
    (record,) = caplog.records
    assert (record.name, record.exc_info[0]) == ("fast_ld.web", ZeroDivisionError)
    assert "hush" not in caplog.text


def test_the_application_adds_no_handler(sample_store):
    script = (
        "import logging, sys; from fast_ld.web import create_app\n"
        "create_app(sys.argv[1]).test_client().get('/health')\n"
        "print([logging.getLogger(name).handlers for name in ('', 'fast_ld', 'fast_ld.web')])"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script, sample_store], text=True) == "[[], [], []]\n"
    )
