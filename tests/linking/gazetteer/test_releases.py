"""What the gazetteer gave lasts from one release to the next."""

import sqlite3
from contextlib import closing

import pytest

import fast_ld
from fast_ld.errors import InputError
from fast_ld.exporting.export import export
from fast_ld.model.uris import GEONAMES
from fast_ld.publishing.rollback import roll_back
from fast_ld.store import layout
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.release import Release
from fast_ld.store.schema import FORMAT_2_TABLES
from fast_ld.web import create_app
from fast_ld.writers.dataset import GEONAMES_CREDIT, vocabulary_triples
from tests.changes.helpers import edit, indexed, triples, update
from tests.gazetteers import division, feature, write
from tests.stores import concepts, labels, place, publish

PLACES = [place(1, "Texas--Houston"), place(2, "Texas--Harris County"), place(3, "Texas--Katy")]
HOUSTON = GEONAMES.format(11)


@pytest.fixture
def files(tmp_path):
    towns = [feature(n, name, "US.TX.201") for n, name in enumerate(["Houston", "Katy", "Humble"], 11)]
    names = [division(20, "Texas", "US.TX"), division(21, "Harris County", "US.TX.201")]
    return [write(tmp_path / "cities.txt", *towns), write(tmp_path / "names.txt", *names)]


@pytest.fixture
def store(make_store, files):
    return make_store(*PLACES, gazetteer=files, workers=1)


def located(store):
    with Release.current(store) as release:
        return release.db.execute("SELECT n, geonames FROM location").fetchall(), release.meta("gazetteer")


def test_a_build_keeps_the_gazetteer_until_it_is_replaced_or_the_store_starts_over(store, tmp_path):
    publish(store, *PLACES, place(4, "Texas--Humble"), workers=1)
    assert located(store) == ([(1, 11), (3, 12), (4, 13)], True)

    publish(store, *PLACES, gazetteer=[write(tmp_path / "new.txt", feature(77, "Katy", "US.TX"))], workers=1)
    assert located(store) == ([(3, 77)], True)
    roll_back(store)
    assert located(store) == ([(1, 11), (3, 12), (4, 13)], True)

    publish(store, *PLACES, fresh=True, workers=1)
    assert located(store) == ([], None)


def test_an_update_equals_a_rebuild(store, make_store, files):
    renamed = place(1, "Texas--Houston (Township)", variants=("Texas--Houston",))
    changes = [place(4, "Texas--Humble"), place(5, "Texas--Katy"), renamed]
    update(store, *changes)
    assert located(store) == ([(4, 13)], True)
    assert concepts(store) == concepts(make_store(*PLACES[1:], *changes, gazetteer=files, workers=1))
    assert indexed(store) == triples(store)

    roll_back(store)
    assert labels(concepts(store)[1].broader) == ["Texas", "Texas--Harris County"]
    assert indexed(store) == triples(store)


def test_a_cancelled_county_stays_cancelled(store):
    edit(store, "cancel|fst00000001|broader|fst00000002")
    update(store, place(4, "Texas--Humble"))
    houston = concepts(store)[1]
    assert (labels(houston.broader), houston.coordinates) == (["Texas"], (29.76, -95.36))


def test_cancelling_the_link_to_geonames_takes_back_all_that_followed_from_it(store):
    assert edit(store, f"cancel|fst00000001|match|focus {HOUSTON}") == []
    update(store, place(4, "Texas--Humble"))
    houston = concepts(store)[1]
    assert (houston.matches, houston.coordinates, labels(houston.broader)) == ((), None, ["Texas"])


def test_a_damaged_gazetteer_leaves_the_store_as_it_is(store, files):
    files[0].write_text(files[0].read_text()[:-30])
    with pytest.raises(InputError, match=r"cities\.txt, line 3"):
        publish(store, *PLACES, gazetteer=files)
    assert layout.release_numbers(store) == [1]


def test_the_command_and_the_function_take_a_gazetteer(cli, files, tmp_path):
    headings = write(tmp_path / "fast.csv", "id,label,facet\n", "fst00000001,Texas--Houston,geographic\n")
    options = [part for file in files for part in ("--gazetteer", file)]
    assert cli("build", headings, "--store", tmp_path / "a", "--workers", 1, *options).exit_code == 0
    fast_ld.build(headings, tmp_path / "b", gazetteer=files[0], workers=1)
    assert located(tmp_path / "a") == located(tmp_path / "b") == ([(1, 11)], True)


def test_records_locate_their_live_places_in_either_format(make_store):
    point = {"coordinates": (29.7, -95.4)}
    store = make_store(place(1, "Texas--Houston", **point), place(2, "Texas--Katy", retired=True, **point))
    assert located(store) == ([(1, None)], None)

    with closing(sqlite3.connect(layout.release_folder(store, 1) / layout.DATABASE)) as db:
        for statement in FORMAT_2_TABLES.split("CREATE TABLE ")[1:]:
            db.execute(f"DROP TABLE {statement.split()[0]}")
        db.execute("PRAGMA user_version = 1")
    with Release.current(store) as release:
        assert release.db.execute("SELECT * FROM location").fetchall() == [(1, 29.7, -95.4, None, 0)]


def test_geonames_is_still_credited_in_a_store_built_from_an_export(store, make_store, tmp_path):
    dump = tmp_path / "fast.nt"
    with Release.current(store) as release, dump.open("wb") as stream:
        export(release, stream, "nt")
    fast_ld.build([dump], store=tmp_path / "copy")
    assert concepts(tmp_path / "copy")[1].coordinates == (29.76, -95.36)
    assert is_credited(tmp_path / "copy")
    assert not is_credited(make_store(place(1, "Texas--Houston", coordinates=(29.76, -95.36))))


def test_places_nearby_come_with_the_credit(store):
    answer = create_app(store).test_client().get("/near.json?lat=29.76&long=-95.36").json
    assert answer["credit"] == GEONAMES_CREDIT


def is_credited(store):
    with Release.current(store) as release:
        return GEONAMES_CREDIT in vocabulary_triples(recorded_dataset(release))


def test_a_town_of_a_former_country_lies_in_its_successor(make_store, tmp_path):
    towns = write(tmp_path / "towns.txt", feature(1, "Brno", "CZ.78"), feature(2, "Detva", "SK.01"))
    names = ["Czechoslovakia--Brno", "Czechoslovakia--Detva", "Czech Republic", "Slovakia"]
    found = concepts(make_store(*(place(n, name) for n, name in enumerate(names, 1)), gazetteer=[towns]))
    assert labels(found[1].broader) == ["Czech Republic", "Czechoslovakia"]
    assert labels(found[2].broader) == ["Czechoslovakia", "Slovakia"]
