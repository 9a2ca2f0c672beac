import json
from xml.etree import ElementTree

import pytest

from tests.stores import authority, place

DC = "{http://purl.org/dc/elements/1.1/}"


@pytest.fixture(autouse=True)
def _no_default_store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def store(make_store):
    return make_store(authority(953527, "Heart--Diseases"), place(1208387, "Michigan"))


def test_json_is_one_object_a_heading_in_order(cli, tmp_path):
    (tmp_path / "list.txt").write_text("Ann Arbor (Mich.)\n")
    result = cli("facet", "Heart—Diseases", "--file", "list.txt", "--format", "json")
    first, second = map(json.loads, result.stdout.splitlines())
    assert first == {
        "input": "Heart—Diseases",
        "headings": [
            {"facet": "topical", "label": "Heart--Diseases", "id": None, "rule": "topic", "match": None}
        ],
    }
    assert second["headings"][0]["label"] == "Michigan--Ann Arbor"


def test_text_shows_ids_and_rules(cli, store):
    result = cli("facet", "Heart--Diseases--Michigan--20th century", "--store", store)
    assert [line.split() for line in result.stdout.splitlines()[1:]] == [
        ["topical", "fst00953527", "Heart--Diseases", "[topic]"],
        ["geographic", "fst01208387", "Michigan", "[area]"],
        ["chronological", "-", "1900-1999", "[period]"],
    ]
    assert not result.stderr


def test_without_a_store_it_says_so_and_classic_keeps_the_old_names(cli):
    result = cli("facet", "--classic", "Physics--Congresses")
    assert result.stdout.splitlines()[2].split() == ["form", "Congresses", "[form]"]
    assert "rules alone" in result.stderr


def test_the_default_store_is_used_where_there_is_one(cli, store, tmp_path):
    store.rename(tmp_path / "published")
    assert "fst01208387" in cli("facet", "Michigan").stdout


def test_dublin_core(cli, store):
    result = cli(
        "facet", "Heart--Diseases--Michigan--1990--Maps", 'R&D <"x">', "--format", "dc", "--store", store
    )
    first, second = ElementTree.fromstring(result.stdout_bytes)
    assert [(element.tag.removeprefix(DC), element.text) for element in first] == [
        ("subject", "Heart--Diseases"),
        ("coverage", "Michigan"),
        ("coverage", "1990"),
        ("type", "Maps"),
    ]
    assert first[0].get("valueURI") == "http://id.worldcat.org/fast/953527"
    assert second.get("input") == second[0].text == 'R&D <"x">'


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ((), 2, "give a heading"),
        (("--", "--"), 1, "no heading"),
        (("Art", "--exact-only"), 2, "--exact-only needs a store"),
        (("Art", "--store", "nowhere"), 1, "nowhere holds no release"),
    ],
)
def test_wrong_calls(cli, arguments, status, message):
    result = cli("facet", *arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr
