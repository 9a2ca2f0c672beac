"""No number is used twice and no URI dies, whatever happens to the pointer or to a release."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

import fast_ld
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, to_number
from fast_ld.store import layout
from fast_ld.store.release import READ_ONLY, Release, sqlite_uri
from fast_ld.web import create_app
from tests.stores import DAMAGES, authority, concepts, damage, link, place, publish

FIRST = [authority(n, f"Topic {n}") for n in range(10, 30)]
COCOA = authority(3, "Cocoa")
OLD, NEW = "http://localhost:8000/", "https://example.org/v%C3%A4st/"


@pytest.fixture
def store(make_store):
    """Release 2 adds Cocoa."""
    store = make_store(*FIRST, workers=1)
    publish(store, *FIRST, COCOA, workers=1)
    return store


@pytest.fixture
def run(cli, store):
    def run(*arguments, status=0):
        result = cli(*arguments, "--store", store)
        assert result.exit_code == status, result.output
        return result.stdout + result.stderr

    return run


@pytest.fixture
def add_milk(run, tmp_path):
    (tmp_path / "milk.jsonl").write_text('{"id": 4, "facet": "topical", "label": "Milk"}\n')
    return lambda **options: run("update", tmp_path / "milk.jsonl", **options)


def point_to(store, number):
    (store / layout.POINTER).write_text(f"{number:06d}\n")


def indexed(store):
    with fast_ld.open_store(store) as opened:
        return {row["s"] for row in opened.query("SELECT ?s { ?s a skos:Concept }").rows}


@pytest.mark.parametrize("writer", ["update", "build"])
@pytest.mark.parametrize("harm", [None, "missing"])
def test_pointer_set_back_by_hand(store, run, add_milk, writer, harm):
    (store / "last-release").unlink()  # as in a store of format 1
    point_to(store, 1)
    if harm:
        damage(store, 2, harm)
    if writer == "update":
        assert "Release 2 is later than release 1" in add_milk()
    else:
        publish(store, *FIRST, authority(4, "Milk"), workers=1)
    assert layout.current_number(store) == 3
    assert (concepts(store)[3].retired, concepts(store)[4].retired) == (True, False)
    assert f"{OLD}fast/3" in indexed(store)
    assert "Milk" in run("diff", 1, 3)
    assert "with the content of release 1" in run("rollback")


def test_a_place_that_was_passed_over_is_minted_again(store):
    town = place(5, "Ruritania--Strelsau")
    publish(store, *FIRST, town, workers=1)
    parent = concepts(store)[5].broader
    point_to(store, 2)
    publish(store, *FIRST, town, workers=1)
    assert parent and concepts(store)[5].broader == parent


def test_the_number_of_a_deleted_release_is_not_used_again(store, add_milk):
    shutil.rmtree(layout.release_folder(store, 2))
    (store / layout.POINTER).unlink()
    assert "Not every URI of release 2 could be recovered" in add_milk()
    assert layout.current_number(store) == 3


def test_fresh_takes_a_new_number_whatever_the_pointer_says(store):
    point_to(store, 1)
    publish(store, COCOA, fresh=True, workers=1)
    assert layout.release_numbers(store) == [3]


@pytest.mark.parametrize("harm", DAMAGES)
def test_damage_is_refused_with_advice_that_works(store, run, add_milk, harm):
    local = local_id(Facet.FORM, "Zines")
    added = [
        authority(5, "Chocolate", retired=True, relations=(link("replaced-by", 10),)),
        Authority(local, Facet.FORM, "Zines"),
    ]
    publish(store, *FIRST, COCOA, *added, workers=1)
    damage(store, 3, harm)
    assert "`fast-ld rollback`" in add_milk(status=1)
    said = run("rollback")
    assert "Release 4 is current, with the content of release 2" in said
    assert "Release 3 is damaged" in said and "Not every URI" not in said
    found = concepts(store)
    assert [successor.label for successor in found[5].replaced_by] == ["Topic 10"]
    assert (found[to_number(local)].facet, found[3].retired) == (Facet.FORM, False)
    add_milk()


def test_rows_beyond_a_damaged_page_are_recovered_without_the_index(store, run):
    publish(store, *FIRST, *(authority(n, f"Added {n}") for n in range(100, 1100)), workers=1)
    folder = layout.release_folder(store, 3)
    shutil.rmtree(folder / layout.INDEX)
    data = bytearray((folder / layout.DATABASE).read_bytes())
    page = data.index(b"topicalAdded 600stated") // 4096 * 4096
    lost = data[page : page + 4096].count(b"stated")
    data[page : page + 4096] = bytes(4096)
    (folder / layout.DATABASE).write_bytes(data)
    assert "Not every URI of release 3 could be recovered" in run("rollback")
    assert len(concepts(store)) == 1021 - lost


def test_zeros_inside_a_record_are_damage_too(store, run):
    database = layout.release_folder(store, 2) / layout.DATABASE
    database.write_bytes(database.read_bytes().replace(b"Cocoastated", b"Co\0\0\0stated"))
    assert "recovered from its SPARQL index" in run("rollback")
    assert concepts(store)[3].label == "Cocoa"


def test_a_damaged_rollback_is_restored_as_it_was(store, run):
    run("rollback")
    damage(store, 3, "zeroed")
    assert "with the content of release 1" in run("rollback")


def test_pointer_to_a_pruned_release(store, run):
    layout.remove_release(store, 1)
    point_to(store, 1)
    assert "`fast-ld rollback`" in run("resolve", 3, status=1)
    assert "Release 3 is current, with the content of release 2" in run("rollback")


def test_nothing_sound_to_go_back_to(store, run):
    for number in (1, 2):
        damage(store, number, "cut")
    assert "no sound release" in run("rollback", status=1)


def test_rebase_keeps_edits_history_and_every_old_uri(store, run, add_milk, tmp_path):
    add_milk()
    run("rebase", "http://between.example")
    assert f"Release 5 is current, under {NEW}" in run("rebase", NEW)
    assert indexed(store) == {f"{NEW}fast/{n}" for n in concepts(store)}
    assert "rebase from http://between.example/" in run("releases")
    assert "Milk" in run("diff", 2, 5) and "Topic" not in run("diff", 2, 5)
    assert f"<{NEW}fast/10>" in run("diff", "--format", "sparql")
    publish(store, *FIRST, COCOA, workers=1)
    client = create_app(store).test_client()
    assert "Milk" in client.get("/changes").text
    for base in (OLD, "http://between.example/", NEW):
        assert f"{NEW}fast/3" in run("resolve", f"{base}fast/3")
        assert client.get("/resolve", query_string={"uri": f"{base}fast/3"}).location.endswith("/fast/3")
    run("resolve", "http://elsewhere.example/fast/3", status=1)
    (tmp_path / "edits.csv").write_text(f"action,heading,element,value\nadd,{OLD}fast/3,variant,Cacao\n")
    run("update", tmp_path / "edits.csv")
    assert concepts(store)[3].variants == ("Cacao",)


@pytest.mark.parametrize("harm", [None, "missing"])
def test_rollback_leaves_the_base_where_it_is(store, run, harm):
    run("rebase", NEW)
    if harm:
        damage(store, 3, harm)
    assert f"The base URI stays {NEW}" in run("rollback")
    run("rollback")
    assert indexed(store) == {f"{NEW}fast/{n}" for n in concepts(store)}
    assert concepts(store)[3].retired and "Cocoa" in run("resolve", f"{OLD}fast/3")


def test_the_base_of_a_release_that_was_passed_over_still_resolves(store, run, add_milk):
    run("rebase", NEW)
    point_to(store, 2)
    add_milk()
    assert f"{OLD}fast/3" in run("resolve", f"{NEW}fast/3")


def test_rebase_refuses_and_is_advised(store, run):
    assert "already" in run("rebase", OLD, status=1)
    assert "cannot be a base URI" in run("rebase", "example.org", status=1)
    with pytest.raises(fast_ld.FastLdError, match=f"`fast-ld rebase {NEW}`"):
        publish(store, *FIRST, base_uri=NEW)


def test_a_release_that_is_held_open_stays_whole_until_it_is_let_go(store, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "1")
    held = layout.release_folder(store, 1)
    files, unlink = sorted(held.rglob("*")), os.unlink

    def unlink_as_windows(path, **options):
        if Path(path) == held / layout.DATABASE:
            raise PermissionError(13, "being used by another process", str(path))
        unlink(path, **options)

    with monkeypatch.context() as windows:
        windows.setattr(os, "unlink", unlink_as_windows)
        publish(store, *FIRST, workers=1)
    assert (layout.release_numbers(store), sorted(held.rglob("*"))) == ([1, 3], files)
    publish(store, *FIRST, workers=1)
    assert layout.traced_numbers(store) == [4]


def test_a_store_on_a_windows_share_opens(store):
    assert sqlite_uri(PureWindowsPath(r"C:\a b\v"), "mode=ro") == "file:///C:/a%20b/v?mode=ro"
    with Release.current(store) as release:
        database = release.folder / layout.DATABASE
    # Its first two folders play the server and the share, for POSIX takes //tmp for /tmp.
    uri = sqlite_uri(PureWindowsPath(f"/{database}"), READ_ONLY)
    assert uri.startswith("file:////")
    with closing(sqlite3.connect(uri, uri=True)) as db:
        assert db.execute("SELECT count(*) FROM heading").fetchone() == (21,)
