"""What the site says and serves when a release is damaged or goes away."""

import gzip
import os

import pytest

from fast_ld.store import checkup, layout
from fast_ld.store.history import past_releases
from fast_ld.web import create_app
from fast_ld.web.context import current_release
from fast_ld.web.routes import downloads
from tests.stores import DAMAGES, authority, damage, publish


@pytest.fixture
def store(make_store, monkeypatch):
    monkeypatch.setattr(checkup, "_SECONDS_WORTH_WAITING", 60)
    return make_store(authority(5, "Heart"), workers=1)


def downloaded(client):
    with client.get("/downloads/fast.csv.gz") as response:
        return gzip.decompress(response.data).decode(), response.headers["ETag"]


@pytest.mark.parametrize("harm", DAMAGES)
def test_health_fails_until_the_rollback(store, cli, caplog, harm):
    publish(store, authority(5, "Hearts"), workers=1)
    client = create_app(store).test_client()
    assert client.get("/health").json["status"] == "ok"
    damage(store, 2, harm)
    assert client.get("/health").status_code == 503
    assert "000002" in caplog.text and "`fast-ld rollback`" in caplog.text
    cli("rollback", "--store", store)
    assert client.get("/health").json["release"] == 3


def test_the_whole_database_is_read_once(store, monkeypatch):
    checked = []
    monkeypatch.setattr(checkup, "check_database", checked.append)
    client = create_app(store).test_client()
    assert [client.get("/health").status_code for _ in range(3)] == [200] * 3
    assert len(checked) == 1


def test_damage_that_a_request_meets_reaches_health(store):
    client = create_app(store).test_client()
    assert client.get("/health").status_code == 200
    database = layout.release_folder(store, 1) / layout.DATABASE
    status, data = database.stat(), bytearray(database.read_bytes())
    page = data.index(b"build[]") // 4096 * 4096  # the list of releases, which /health does not read
    data[page : page + 4096] = bytes(4096)
    database.write_bytes(data)
    os.utime(database, ns=(status.st_atime_ns, status.st_mtime_ns))

    client.application.view_functions["changes.changes"] = lambda: past_releases(current_release())
    assert client.get("/changes").status_code == 503
    assert client.get("/health").status_code == 503


def test_while_a_newer_release_is_unreadable(store):
    client = create_app(store).test_client()
    publish(store, authority(5, "Lungs"), workers=1)
    damage(store, 2, "cut")
    health = client.get("/health").json
    assert (health["status"], health["release"]) == ("stale", 1)
    text, tag = downloaded(client)
    assert "Heart" in text and tag.startswith('W/"1-')


@pytest.mark.parametrize(("keep", "label", "number"), [(2, "Heart", 1), (1, "Lungs", 2)])
def test_a_download_is_of_the_release_that_its_tag_names(store, monkeypatch, keep, label, number):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", str(keep))
    start = downloads._start_export

    def start_after_a_build(*given):
        if layout.current_number(store) == 1:
            publish(store, authority(5, "Lungs"), workers=1)
        return start(*given)

    monkeypatch.setattr(downloads, "_start_export", start_after_a_build)
    text, tag = downloaded(create_app(store).test_client())
    assert label in text and tag.startswith(f'W/"{number}-')
