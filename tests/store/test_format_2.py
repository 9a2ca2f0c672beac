"""A store of format 2, as its version wrote it: built with a gazetteer, edited, and moved to another base."""

import zipfile
from pathlib import Path

import pytest

import fast_ld
from fast_ld.web import create_app

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-2.zip"


@pytest.fixture
def store(tmp_path):
    with zipfile.ZipFile(FIXTURE) as archive:
        archive.extractall(tmp_path)
    return tmp_path / "store"


def test_it_holds_every_triple_that_it_was_published_with(store, cli):
    published = set((store.parent / "triples.nt").read_text(encoding="utf-8").splitlines())
    assert set(cli("export", "--store", store, "--format", "nt").stdout.splitlines()) >= published
    with fast_ld.open_store(store) as opened:
        assert len(opened.query("CONSTRUCT WHERE { ?s ?p ?o }").ntriples.splitlines()) == len(published)


def test_its_places_history_and_former_uris_are_served(store):
    client = create_app(store).test_client()
    assert (
        client.get("/near.json?lat=42.3&long=-83.7&km=20").json["hits"][0]["label"] == "Michigan--Ann Arbor"
    )
    assert "Heart--Folk remedies" in client.get("/changes").text
    assert client.get("/resolve?uri=http://localhost:8000/fast/11").location.endswith("/fast/11")


def test_a_rebuild_keeps_its_edits_its_gazetteer_and_lcs_headings(store, cli):
    assert cli("build", store.parent / "fast.mrk", "--store", store).exit_code == 0
    with fast_ld.open_store(store) as opened:
        (dogs,), (town,), (heart,) = map(opened.look_up, ("Canines", "Michigan--Ann Arbor", "Heart"))
    assert (dogs.label, [other.label for other in heart.narrower]) == ("Dogs", ["Heart--Folk remedies"])
    assert "Michigan--Washtenaw County" in [parent.label for parent in town.broader]
    assert [match.uri for match in heart.matches] == ["http://id.loc.gov/authorities/subjects/sh85059619"]


def test_it_is_updated_and_rolled_back(store, cli, tmp_path):
    (tmp_path / "edit.csv").write_text("action,heading,element,value\nadd,Heart,variant,Ticker\n")
    assert cli("update", tmp_path / "edit.csv", "--store", store).exit_code == 0
    assert cli("resolve", "Ticker", "--store", store).stdout.startswith("Heart\n")
    assert cli("rollback", "--store", store).exit_code == 0
    assert cli("resolve", "Ticker", "--store", store).exit_code == 1
