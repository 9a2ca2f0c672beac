import gzip
import io

import pytest

from fast_ld.errors import StoreError
from fast_ld.exporting.export import export
from fast_ld.model.facet import Facet
from fast_ld.store import layout
from fast_ld.store.release import Release
from fast_ld.web.routes import downloads
from fast_ld.writers.dataset import DUMPS
from tests.stores import authority
from tests.web.pages import client_of


@pytest.mark.parametrize(
    ("name", "format", "facet"),
    [("fast.nt.gz", "nt", None), ("fast-personal.mrc.gz", "marc", Facet.PERSONAL)],
)
def test_a_dump_is_the_export(client, sample_store, name, format, facet):
    expected = io.BytesIO()
    with Release.current(sample_store) as release:
        export(release, expected, format, facet=facet)
    with client.get(f"/downloads/{name}") as response:
        assert gzip.decompress(response.data) == expected.getvalue()
    held = {"If-None-Match": response.headers["ETag"]}
    assert client.get(f"/downloads/{name}", headers=held).status_code == 304


def test_the_dumps_that_the_dataset_names_exist_and_others_do_not(client):
    assert {client.head(f"/downloads/{name}").status_code for name in DUMPS} == {200}
    for name in ("fast.exe.gz", "fast-colour.nt.gz", "fast.nt", "..%2Fcurrent-release"):
        assert client.get(f"/downloads/{name}").status_code == 404


def test_downloads_are_bounded_and_an_abandoned_one_gives_up_its_place(sample_store, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_DOWNLOADS", "1")
    client = client_of(sample_store)
    with client.get("/downloads/fast.nt.gz"):
        refused = client.get("/downloads/fast.csv.gz")
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "60")
        assert "FAST_LD_MAX_DOWNLOADS" in refused.text
        assert client.get("/downloads").status_code == 200
    with client.get("/downloads/fast.csv.gz") as response:
        assert gzip.decompress(response.data).startswith(b"uri,label_en")


def test_an_export_that_cannot_start_is_an_error_not_an_empty_file(make_store):
    store = make_store(authority(5, "Heart"))
    client = client_of(store)
    (layout.release_folder(store, 1) / layout.DATABASE).unlink()
    assert client.get("/downloads/fast.nt.gz").status_code == 503


def test_an_export_that_dies_breaks_the_download(client, monkeypatch):
    started, start = [], downloads._start_export
    monkeypatch.setattr(downloads, "_CHUNK", 1024)
    monkeypatch.setattr(
        downloads, "_start_export", lambda *given: started.append(start(*given)) or started[0]
    )
    with client.get("/downloads/fast.nt.gz") as response:
        started[0].kill()
        with pytest.raises(StoreError):
            response.get_data()


@pytest.mark.parametrize("executable", ["/missing/uwsgi", ""])
def test_a_server_that_embeds_python_can_download_and_query(make_store, monkeypatch, executable):
    client = client_of(make_store(authority(5, "Heart")))
    monkeypatch.setattr("sys.executable", executable)
    with client.get("/downloads/fast.csv.gz") as response:
        assert b"Heart" in gzip.decompress(response.data)
    assert client.get("/sparql", query_string={"query": "ASK { ?s ?p ?o }"}).json["boolean"] is True
