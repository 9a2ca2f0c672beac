import pytest
from hypothesis import given
from hypothesis import strategies as st

from fast_ld.areas.codes import areas
from fast_ld.areas.placement import known_id, placement
from fast_ld.resources import vocab_table

NAMES = [area.fast_name for area in areas().values()]
NAMES += [row["fast_name"] for row in vocab_table("area-first-levels.tsv")]


def path_up(label, codes=()):
    path = [label]
    while parent := placement(path[-1], codes).parent:
        assert parent not in path
        path.append(parent)
    return path


@pytest.mark.parametrize(
    ("label", "stated", "codes", "parent"),
    [
        ("Michigan--Ann Arbor", "", "n-us-mi", "Michigan"),
        ("Michigan--Ann Arbor", "n-us-mi n-us---", "n-us-mi n-us", "Michigan"),
        ("Michigan--Ann Arbor", "n-us-zz", "n-us-mi", "Michigan"),
        ("Slovenia--Ljubljana--Dravlje", "", "e-xv", "Slovenia--Ljubljana"),
        ("China--Beijing--Haidian Qu", "", "a-cc-pe", "China--Beijing"),
        ("China--Hefei", "", "a-cc", "China"),
        ("China--Hefei", "a-cc-an", "a-cc-an", "China--Anhui Sheng"),
        ("China--Hefei", "a-cc--- a-cc-an", "a-cc a-cc-an", "China--Anhui Sheng"),
        ("China--Huai River", "a-cc-an a-cc-ho", "a-cc-an a-cc-ho", "China"),
        ("China--Kowloon", "a-hk---", "a-cc-hk", "China--Hong Kong"),
        ("Spain--Ebro River", "ei-----", "e-sp", "Spain"),
        ("France--Paris", "n-us-tx", "n-us-tx", "France"),
        ("Quebec--Gatineau", "", "n-cn-qu", "Québec"),
        ("Lake Michigan--Green Bay", "", "nl", "Lake Michigan"),
        ("Lake Michigan", "", "nl", "Great Lakes"),
        ("Yugoslavia", "e-yu---", "e-yu", "Europe"),
        ("East Timor", "", "a-em", "Timor-Leste"),
        ("Northern California", "", "n-us-ca", "California"),
        ("Northern California--Lost Coast", "", "n-us-ca", "Northern California"),
        ("Danube River Valley", "", "eo", "Europe"),
        ("Amazon River Region", "sa", "sa", "South America"),
        ("Madeira River Valley", "sa", "sa", "South America"),
        ("Washington (D.C.) Metropolitan Area", "", "n-us-dc", "United States"),
        ("Faroe Islands Region", "", "lnfa", "North Atlantic Ocean"),
        ("South Atlantic Ocean Region", "", "ls", None),
        ("Lake Champlain Region", "n-us-vt", "n-us-vt", "Vermont"),
        ("Appalachian Region", "", "n-usa", "United States"),
        ("Southern Appalachian Region", "", "n-usa", "Appalachian Region"),
        ("China--Yangtze River Valley", "a-ccg", "a-ccg", "China"),
        ("China--Beijing Region", "a-cc-pe", "a-cc-pe", "China"),
        ("China--Huai River Valley", "a-cc-an", "a-cc-an", "China--Anhui Sheng"),
        ("Croatia--Poreč (Poreč)--Poreč Region", "", "e-ci", "Croatia"),
        ("Kuwait--Kuwait Region", "", "a-ku", "Kuwait"),
        ("Eastern Alps Region", "", "ea", "Europe"),
        ("Lake Erie Region", "nl", "nl", "North America"),
        ("Cherokee Nation, Oklahoma", "", "n-us-ok", "Oklahoma"),
        ("Tulalip Tribes of Washington", "", "n-us-wa", "Washington (State)"),
        ("Morcote (Switzerland)", "", "e-sz", "Switzerland"),
        ("Navarre (Kingdom)", "e-sp---", "e-sp", "Spain"),
        ("Navarre (Kingdom)", "e-sp--- e-fr---", "e-sp e-fr", "Europe"),
        ("Navarre (Kingdom)", "", "", None),
        ("Sea of Japan", "", "", None),
        ("Guinea (Region)", "", "", None),
        ("Atlantis--Harbor", "", "", "Atlantis"),
    ],
)
def test_a_place_that_is_not_an_area(label, stated, codes, parent):
    assert placement(label, stated.split()) == (tuple(codes.split()), parent, None)


def test_an_area_stands_under_the_enclosing_area():
    assert placement("Michigan", ()) == (("n-us-mi",), "United States", areas()["n-us-mi"])
    assert placement("Europe", ["e------"]) == (("e",), None, areas()["e"])
    assert placement("Russia (Federation)--Siberia, Eastern", ()).parent == "Russia (Federation)--Siberia"


def test_every_area_is_itself_and_reaches_its_own_first_level():
    for area in areas().values():
        assert placement(area.fast_name, ()).area == area
        assert area.fast_name.split("--")[0] in path_up(area.fast_name)


def test_a_neighbourhood_reaches_its_continent():
    assert path_up("Slovenia--Ljubljana--Dravlje")[1:] == ["Slovenia--Ljubljana", "Slovenia", "Europe"]


@given(
    st.sampled_from(NAMES),
    st.sampled_from(["{}", "{} Region", "Northern {}", "{}--Town", "{}--Town--Park", "{}--", "--{}"]),
    st.lists(st.sampled_from(list(areas())), max_size=3),
)
def test_no_codes_make_a_cycle(name, pattern, codes):
    assert len(path_up(pattern.format(name), codes)) < 12


def test_known_id():
    assert known_id("Michigan") == "fst01208387"
    assert known_id("Yugoslavia").startswith("fst")
    assert known_id("michigan") is known_id("Michigan--Ann Arbor") is known_id("French Community") is None
