import json

import pytest

import fast_ld
from fast_ld.model.facet import Facet
from tests.stores import authority, place


@pytest.fixture
def store(make_store):
    forms = authority(2, "History", Facet.FORM)
    return make_store(authority(1, "History"), forms, place(3, "Michigan--Ann Arbor"), authority(4, "Tea"))


def first_ids(result):
    return [json.loads(line)["headings"][0]["id"] for line in result.stdout.splitlines()]


def test_the_number_of_a_flattened_field_tells_its_facet_and_levels(cli, store):
    flattened = ("History. fast (OCoLC)fst00000002", "Michigan Ann Arbor fast (OCoLC)fst00000003")
    result = cli("facet", *flattened, "--store", store, "--format", "json")
    assert (first_ids(result), result.stderr) == (["fst00000002", "fst00000003"], "")


def test_another_headings_number_is_reported_and_not_given(cli, store):
    result = cli("facet", "Tea. fast (OCoLC)fst00000001", "--store", store, "--format", "json")
    assert first_ids(result) == ["fst00000004"]
    assert "fst00000001 is History" in result.stderr


@pytest.mark.parametrize("command", ["facet", "forms", "check"])
def test_a_separator_divides_arguments_and_cells(cli, store, tmp_path, monkeypatch, command):
    monkeypatch.setenv("FAST_LD_STORE", str(store))
    (tmp_path / "list.txt").write_text("Cats / dogs\n")
    result = cli(command, "Bees/Tea", "--file", tmp_path / "list.txt", "--separator", "/", "--format", "json")
    assert [json.loads(line)["input"] for line in result.stdout.splitlines()] == [
        "Bees",
        "Tea",
        "Cats",
        "dogs",
    ]


def test_a_build_takes_a_separator(tmp_path):
    (tmp_path / "list.jsonl").write_text('{"subject": "Bees / Tea"}\n{"subject": "Cats"}\n')
    assert fast_ld.build(tmp_path / "list.jsonl", tmp_path / "store", separator="/").concepts == 3
