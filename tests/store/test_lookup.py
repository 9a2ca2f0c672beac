import pytest

from fast_ld.store.lookup import look_up
from fast_ld.store.release import Release
from tests.stores import authority, lc_heading, link, place, publish


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lookup")
    publish(
        folder,
        authority(1, "Heart--Diseases", variants=("Cardiopathy",)),
        authority(2, "Heart diseases", "title"),
        authority(3, "Periodicals", "form"),
        authority(4, "Cardiopathy", retired=True, relations=(link("replaced-by", 1),)),
        authority(5, "1984", "chronological"),
        place(1208387, "Michigan"),
        lc=[lc_heading("sh1", "Heart--Diseases"), lc_heading("sh2", "Heart--Diseases--Periodicals")],
    )
    return folder


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("(OCoLC)fst00000001", [1]),
        ("http://localhost:8000/fast/1.ttl", [1]),
        ("https://id.worldcat.org/fast/4", [4]),
        ("https://id.loc.gov/authorities/subjects/sh1.html", [1]),
        ("sh2", [1, 3]),
        ("http://id.loc.gov/vocabulary/geographicAreas/n-us-mi", [1208387]),
        ("heart--diseases", [1]),
        ("Heart—Diseases.", [1]),
        ("Heart diseases", [2]),
        ("Cardiopathy", [1]),
        ("1984", [5]),
        ("Lungs", []),
        ("", []),
    ],
)
def test_look_up(store, text, numbers):
    with Release.current(store) as release:
        assert look_up(release, text) == [f"fst{number:08d}" for number in numbers]


def test_resolve_shows_a_retired_heading_with_its_successor(store, cli):
    lines = cli("resolve", "4", "--store", store).stdout.splitlines()
    assert lines[0] == "Cardiopathy (retired)"
    assert "  Replaced by   Heart--Diseases (fst00000001)" in lines


def test_resolve_fails_plainly(store, cli, tmp_path):
    unknown = cli("resolve", "Lungs", "--store", store)
    assert (unknown.exit_code, unknown.stdout) == (1, "")
    assert "holds no release" in cli("resolve", "1", "--store", tmp_path / "none").stderr
