import pytest

from fast_ld.errors import InputError
from fast_ld.sparql.examples import examples, places_within
from fast_ld.sparql.local import query
from fast_ld.store.release import Release
from tests.stores import authority, link, place


def column(release, text, name="label"):
    return [row[name] for row in query(release, text).rows]


@pytest.mark.parametrize("name", examples())
def test_every_example_has_results_on_the_sample(release, name):
    example = examples()[name]
    rows = query(release, example.text).rows
    assert rows
    if example.heading:
        assert query(release, example.about(example.heading, release)).rows == rows


def test_the_path_up_to_a_continent(release):
    assert column(release, examples()["path-to-continent"].text) == [
        "Slovenia--Ljubljana",
        "Slovenia",
        "Europe",
    ]


def test_the_lcsh_for_a_heading(release):
    exact, *splits = query(release, examples()["lcsh-for-heading"].text).rows
    assert exact["lcsh"] == "http://id.loc.gov/authorities/subjects/sh85059651"
    assert {row["relation"].partition("#")[2] for row in splits} == {"broadMatch"}


def test_places_and_countries_under_any_base_uri(make_store):
    store = make_store(
        place(1, "Michigan"),
        place(2, "Michigan--Detroit--Corktown"),
        place(3, "Cuba--Havana"),
        authority(4, "Michigan Central Railroad", "corporate", relations=(link("broader", 1),)),
        base_uri="https://example.org/subjects/",
        oclc_uris=True,
    )
    within = ["Michigan--Detroit", "Michigan--Detroit--Corktown"]
    with Release.current(store) as release:
        assert sorted(column(release, examples()["places-within"].text)) == within
        assert sorted(column(release, places_within("http://id.worldcat.org/fast/1"))) == within
        for name in ("cuba", "nwcu"):
            assert column(release, examples()["places-within"].about(name, release)) == ["Cuba--Havana"]
        counts = query(release, examples()["counts-by-country"].text).rows
    assert [(row["country"], row["headings"]) for row in counts] == [("United States", "4"), ("Cuba", "2")]


@pytest.mark.parametrize("label", ['x"@en . ?a ?b ?c } #', "\\1\\", "two\nlines"])
def test_a_label_stays_text(release, label):
    assert query(release, examples()["narrower-headings"].about(label)).rows == []


def test_a_uri_stays_a_uri():
    with pytest.raises(InputError, match="malformed"):
        places_within("http://example.org/> } ?a ?b ?c { <a")
