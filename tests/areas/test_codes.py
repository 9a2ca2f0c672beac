import csv

import pytest

from fast_ld.areas.codes import area_named, areas, current_codes, enclosing_codes, first_level_named
from fast_ld.resources import vocab_table
from tests.reference import DATA, needs_reference_data


@needs_reference_data
def test_the_table_is_the_whole_marc_list():
    with (DATA / "tables/geographic-area-codes.tsv").open(encoding="utf-8") as file:
        expected = {r["code"]: (r["name"], r["status"]) for r in csv.DictReader(file, delimiter="\t")}
    rows = vocab_table("areas.tsv")
    assert {r["code"]: (r["name"], "obsolete" if r["replaced_by"] else "current") for r in rows} == expected


def test_every_code_leads_to_current_areas():
    rows = list(vocab_table("areas.tsv"))
    assert len(rows) == 588
    for row in rows:
        assert current_codes(row["code"])
        assert set(current_codes(row["code"])) <= set(areas())


def test_every_area_is_found_by_both_its_names():
    for area in areas().values():
        assert area_named(area.name) == area_named(area.fast_name) == area
        assert first_level_named(area.fast_name).code == area.code


def test_no_number_is_used_twice():
    rows = [*vocab_table("areas.tsv"), *vocab_table("area-first-levels.tsv")]
    numbers = [row["fast_id"] for row in rows if row["fast_id"]]
    assert len(numbers) == len(set(numbers))


@pytest.mark.parametrize(
    "path", ["n-us-mi n-us n", "n-usl n-us n", "nwcu nw n", "e-ure e-urs e-ru e", "fu f-ua f", "dd", "p"]
)
def test_enclosing_codes(path):
    assert enclosing_codes(path.split()[0]) == path.split()


@pytest.mark.parametrize(
    ("code", "current"),
    [
        ("n-us---", ("n-us",)),
        (" N-US-MI ", ("n-us-mi",)),
        ("e------", ("e",)),
        ("a-hk---", ("a-cc-hk",)),
        ("ei", ("e-po", "e-sp")),
        ("n-us-zz", ()),
        ("", ()),
    ],
)
def test_current_codes(code, current):
    assert current_codes(code) == current


def test_names_are_found_whatever_their_case_and_accents():
    assert area_named("QUEBEC").fast_name == "Québec"
    assert area_named("Mexico, Gulf of").fast_name == "Gulf of Mexico"
    assert area_named("Georgia").code == "n-us-ga"
    assert area_named("Atlantis") is None


def test_a_first_level_that_shares_a_code_is_not_the_area():
    assert area_named("Lake Michigan") is None
    assert first_level_named("Lake Michigan").code == "nl"
