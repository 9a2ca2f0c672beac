"""A store of format 1, as its version wrote it, must work in every later version. Never make it again."""

import zipfile
from pathlib import Path

import pytest

import fast_ld
from fast_ld.store.release import Release
from fast_ld.web import create_app

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-1.zip"


@pytest.fixture
def store(tmp_path):
    with zipfile.ZipFile(FIXTURE) as archive:
        archive.extractall(tmp_path)
    return tmp_path / "store"


def test_it_holds_every_triple_that_it_was_published_with(store, cli):
    published = set((store.parent / "triples.nt").read_text(encoding="utf-8").splitlines())
    assert set(cli("export", "--store", store, "--format", "nt").stdout.splitlines()) >= published
    with fast_ld.open_store(store) as opened:
        assert set(opened.query("CONSTRUCT WHERE { ?s ?p ?o }").ntriples.splitlines()) >= published


def test_it_is_searched_and_shows_its_history(store):
    client = create_app(store).test_client()
    found = client.get("/searchfast/fastsuggest?query=cor&queryIndex=suggestall&queryReturn=auth").json
    assert found["response"]["docs"] == [{"auth": "Heart"}]
    assert "Heart--Folk remedies" in client.get("/changes").text


def test_it_is_updated_and_rolled_back(store, cli, tmp_path):
    (tmp_path / "edit.csv").write_text("action,heading,element,value\nadd,fst00953527,variant,Cardiopathy\n")
    assert cli("update", tmp_path / "edit.csv", "--store", store).exit_code == 0
    assert cli("resolve", "Cardiopathy", "--store", store).stdout.startswith("Heart--Diseases\n")
    assert cli("rollback", "--store", store).exit_code == 0
    assert cli("resolve", "Cardiopathy", "--store", store).exit_code == 1


def test_an_update_upgrades_a_copy_and_leaves_the_published_release_as_it_is(store, cli, tmp_path):
    with Release.current(store) as old:
        database = old.folder / "vocabulary.sqlite"
        published = database.read_bytes()
        (tmp_path / "edit.csv").write_text(
            "action,heading,element,value\nadd,fst00953527,variant,Cardiopathy\n"
        )
        assert cli("update", tmp_path / "edit.csv", "--store", store).exit_code == 0
        with Release.current(store) as new:
            assert (old.format, new.format, database.read_bytes() == published) == (1, 2, True)
    exported = cli("export", "--store", store, "--format", "nt").stdout
    with fast_ld.open_store(store) as opened:
        indexed = opened.query("CONSTRUCT WHERE { ?s ?p ?o }").ntriples
    assert len(indexed.splitlines()) == len(exported.splitlines())
    assert "Cardiopathy" in cli("diff", "--store", store).stdout
