import os
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
from filelock import FileLock

from fast_ld.errors import QueryError
from fast_ld.sparql import rebuilding
from fast_ld.sparql.local import query
from fast_ld.sparql.pool import POOL
from fast_ld.store import layout
from fast_ld.store.release import Release
from fast_ld.web import create_app
from tests.servers import wait_until
from tests.stores import authority, publish

ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
LABELS = "SELECT ?label { [] a skos:Concept ; skos:prefLabel ?label }"


def running_queries():
    return [worker for worker in list(POOL._busy) if worker.query_started]


def test_runaways_are_stopped_while_pages_answer_and_other_queries_are_turned_away(sample_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_SECONDS", "2")
    monkeypatch.setenv("FAST_LD_MAX_QUERIES", "1")
    monkeypatch.setattr("fast_ld.sparql.pool._SLOW_QUERY", 0)
    app = create_app(sample_store)

    def ask(text):
        return app.test_client().get("/sparql", query_string={"query": text})

    with ThreadPoolExecutor() as threads:
        runaway = threads.submit(ask, ENDLESS)
        (worker,) = wait_until(running_queries)
        refused = ask("ASK {}")
        assert app.test_client().get("/health").status_code == 200
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
    assert "FAST_LD_MAX_QUERIES" in refused.text
    assert runaway.result().status_code == 400
    assert "FAST_LD_MAX_QUERY_SECONDS" in runaway.result().text
    assert not worker.is_alive
    assert ask("ASK {}").json["boolean"] is True


def test_quick_queries_at_once_all_get_their_own_answer(sample_store, monkeypatch):
    monkeypatch.setattr("fast_ld.sparql.pool._LONGEST_WAIT", 60)
    app, start = create_app(sample_store), threading.Barrier(8)

    def ask(number):
        start.wait()
        return app.test_client().get(f"/sparql?format=csv&query=SELECT ({number} AS ?n) {{}}").text

    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(ask, range(8))) == [f"n\r\n{number}\r\n" for number in range(8)]


def test_a_query_is_stopped_at_the_memory_limit(release, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_MEGABYTES", "120")
    doublings = " ".join(f"BIND (CONCAT(?v{n}, ?v{n}) AS ?v{n + 1})" for n in range(28))
    with pytest.raises(QueryError, match="FAST_LD_MAX_QUERY_MEGABYTES"):
        query(release, f'SELECT (STRLEN(?v28) AS ?n) {{ BIND ("abcd" AS ?v0) {doublings} }}')


def test_a_crash_is_a_plain_error(release):
    with pytest.raises(QueryError, match="nested too deeply"):
        query(release, "ASK { FILTER " + "(" * 30_000 + "1" + ")" * 30_000 + " }")
    assert query(release, "ASK {}").boolean


def test_a_worker_is_kept_warm_and_replaced_when_it_has_died(release):
    query(release, "ASK {}")
    worker = POOL._idle[-1]
    query(release, "ASK {}")
    assert POOL._idle[-1] is worker
    worker.close()
    assert query(release, "ASK {}").boolean


def test_a_busy_worker_goes_with_its_parent_and_never_imports_its_script(sample_store, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from pathlib import Path\n"
        "from fast_ld.sparql.local import query\n"
        "from fast_ld.store.release import Release\n"
        f"release = Release.current(Path({str(sample_store)!r}))\n"
        "print(query(release, 'ASK {}').boolean, flush=True)\n"
        f"query(release, {ENDLESS!r})\n"
    )
    environment = os.environ | {"FAST_LD_MAX_QUERY_SECONDS": "120"}
    with subprocess.Popen([sys.executable, script], stdout=subprocess.PIPE, env=environment) as parent:
        try:
            assert parent.stdout.readline() == b"True\n"
            (worker,) = psutil.Process(parent.pid).children()
            used = worker.cpu_times().user
            wait_until(lambda: worker.cpu_times().user > used + 0.05)
        finally:
            parent.kill()
    with suppress(psutil.NoSuchProcess):
        wait_until(lambda: worker.status() == psutil.STATUS_ZOMBIE)


@pytest.mark.parametrize(("rows", "truncated"), [(1, True), (2999, True), (3000, False), (3001, False)])
@pytest.mark.parametrize("form", ["SELECT *", "CONSTRUCT"])
def test_a_result_is_cut_off_only_over_the_limit(release, monkeypatch, form, rows, truncated):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", str(rows))
    result = query(release, f"{form} WHERE {{ ?s ?p ?o }} LIMIT 3000")
    assert (len(result.rows) + result.ntriples.count("\n"), result.truncated) == (min(rows, 3000), truncated)


def test_the_site_follows_the_current_release(make_store):
    store = make_store(authority(1, "Hearts"))
    site = create_app(store).test_client()
    request = {"query": LABELS, "format": "csv"}
    assert site.post("/sparql", data=request).text.split() == ["label", "Hearts"]
    publish(store, authority(1, "Heart"))
    wait_until(lambda: site.post("/sparql", data=request).text.split() == ["label", "Heart"])


def scramble(index):
    for table in index.glob("*.sst"):
        size = table.stat().st_size
        table.write_bytes(bytes(size // 3) + table.read_bytes()[size // 3 :])


@pytest.mark.parametrize("damage", [shutil.rmtree, scramble])
def test_a_lost_index_is_rebuilt(make_store, damage):
    with Release.current(make_store(authority(1, "Heart"))) as release:
        damage(release.folder / layout.INDEX)
        assert query(release, LABELS).rows == [{"label": "Heart"}]


def test_a_long_rebuild_does_not_hold_up_the_site(make_store, monkeypatch):
    monkeypatch.setattr(rebuilding, "_SECONDS_WORTH_WAITING", 0)
    store = make_store(authority(1, "Heart"))
    site, folder = create_app(store).test_client(), layout.release_folder(store, 1)
    shutil.rmtree(folder / layout.INDEX)
    with FileLock(folder / layout.INDEX_LOCK):
        response = site.post("/sparql", data={"query": LABELS})
        assert (response.status_code, "being rebuilt" in response.text) == (503, True)
        assert site.get("/health").status_code == 200
    wait_until(lambda: "Heart" in site.post("/sparql", data={"query": LABELS}).text)
