import pytest

from fast_ld.faceting.converter import Converter
from fast_ld.readers.headings import parse_heading
from tests.faceting.vocabularies import Listed, convert, established, facets


def places(text, vocabulary=None):
    return [faceted.label for faceted in convert(text, vocabulary) if faceted.facet == "geographic"]


@pytest.mark.parametrize(
    ("lcsh", "fast"),
    [
        ("Cairo (Egypt)", "Egypt--Cairo"),
        ("New York (N.Y.)", "New York (State)--New York"),
        ("Georgetown (Washington, D.C.)", "Washington (D.C.)--Georgetown"),
        ("Moscow (Russia)", "Russia (Federation)--Moscow"),
        ("Tbilisi (Georgia)", "Georgia (Republic)--Tbilisi"),
        ("Pyongyang (Korea)", "Korea--Pyongyang"),
        ("Gairn, Glen (Scotland)", "Scotland--Glen Gairn"),
        ("Erie, Lake, Coast (Mich.)", "Michigan--Lake Erie Coast"),
        ("Yucatán (Mexico : State)", "Mexico--Yucatán (State)"),
        ("Africa, North", "North Africa"),
        ("West (U.S.)", "West United States"),
        ("Rome", "Rome (Empire)"),
        ("Ophel (Jerusalem)", "Middle East--Jerusalem--Ophel"),
        ("Death Valley (Calif. and Nev.)", "United States--Death Valley"),
        ("Delaware River (N.Y.-Del. and N.J.)", "United States--Delaware River"),
        ("Rio Grande (Colo.-Mexico and Tex.)", "North America--Rio Grande"),
        ("Maritime Alps (France and Italy)", "Europe--Maritime Alps"),
        ("Shatt al-Arab (Iraq and Iran)", "Middle East--Shatt al-Arab"),
        ("Cheviot Hills (England and Scotland)", "Great Britain--Cheviot Hills"),
        ("Sarajevo (Bosnia and Herzegovina)", "Bosnia and Herzegovina--Sarajevo"),
    ],
)
def test_by_the_rules_alone(lcsh, fast):
    assert facets(lcsh) == facets(f"651 _0 $a{lcsh}") == [f"geographic: {fast}"]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("651 _0 $aUnited States$xForeign relations$zEgypt", ["United States", "Egypt"]),
        ("650 _0 $aInvestments$zEgypt$zSudan", ["Egypt", "Sudan"]),
        ("650 _0 $aMigration$zOhio$zTexas", ["Ohio", "Texas"]),
        ("650 _0 $aCircus$zIndiana$zPeru", ["Indiana--Peru"]),
        ("650 _0 $aArt$zItaly$zRome", ["Italy--Rome"]),
        ("650 _0 $aArt$zNew York (State)$zNew York", ["New York (State)--New York"]),
        ("650 _0 $aArt$zUnited States$zMichigan$zDetroit", ["Michigan--Detroit"]),
        ("650 _0 $aGeology$xSouth Australia", ["South Australia"]),
    ],
)
def test_one_place_or_two(heading, expected):
    assert places(heading) == expected


@pytest.mark.parametrize(
    ("lcsh", "fast"),
    [
        ("Silk Road", "geographic: Asia--Silk Road"),
        ("Pompeii (Extinct city)", "geographic: Italy--Pompeii (Extinct city)"),
        ("Texas, East", "geographic: East Texas"),
        ("Seoul (Korea)", "geographic: Korea (South)--Seoul"),
        ("Chesapeake Bay (Md. and Va.)", "geographic: Atlantic Ocean--Chesapeake Bay"),
        ("San Pedro Bay (Calif.)", "geographic: Pacific Ocean--San Pedro Bay (California)"),
        ("Huron, Lake (Mich. and Ont.)", "geographic: Lake Huron"),
        ("Green River (Wyo.-Utah)", "geographic: United States--Green River (Wyoming-Utah)"),
        ("Trastevere (Rome, Italy)", "geographic: Italy--Trastevere (Rome)"),
        ("St. Lawrence Seaway (Canada)", "geographic: Canada--Saint Lawrence Seaway"),
        ("White House (Washington, D.C.)", "corporate: White House (Washington, D.C.)"),
    ],
)
def test_with_a_vocabulary(lcsh, fast):
    others = "geographic: Korea--Seoul", "geographic: United States--Green River", "title: Silk Road"
    for heading in lcsh, f"651 _0 $a{lcsh}":
        (found,) = convert(heading, Listed(*others, fast))
        assert (f"{found.facet}: {found.label}", found.id, found.match) == (fast, "fst00000004", "exact")


def test_a_bay_is_looked_for_only_in_the_seas_of_its_shore_and_is_no_exact_match():
    vocabulary = Listed("geographic: Pacific Ocean--Mill Bay")
    (found,) = convert("Mill Bay (Alaska)", vocabulary)
    assert (found.label, found.match) == ("Pacific Ocean--Mill Bay", "doubtful")
    assert places("Mill Bay (Me.)", vocabulary) == ["Maine--Mill Bay"]


def test_a_name_that_two_areas_have_is_not_guessed():
    assert not established(
        "651 _0 $aRed River", "geographic: Asia--Red River", "geographic: Europe--Red River"
    )


def test_an_unestablished_place_falls_back_to_what_holds_it():
    vocabulary = Listed("geographic: Ohio", "geographic: Ohio--Akron")
    assert places("Elm Park (Akron, Ohio)", vocabulary) == ["Ohio--Akron"]
    assert places("Elm Park (Dayton, Ohio)", vocabulary) == ["Ohio"]
    (kept,) = convert("Elm Park (Akron, Ohio)", vocabulary, fall_back=False)
    assert (kept.label, kept.id) == ("Ohio--Akron--Elm Park", None)


def test_an_authority_gives_its_own_indirect_order():
    heading = parse_heading("151 __ $aAlsace")
    assert [f.label for f in Converter().convert(heading, indirect=("France", "Alsace"))] == [
        "France--Alsace"
    ]


@pytest.mark.parametrize(
    ("others", "match"),
    [
        (["Alaska--Mill Bay Region"], "exact"),
        (["Alaska--Mill Bay Watershed"], "exact"),
        (["Oregon--Mill Bay Region"], "doubtful"),
        (["Alaska--Mill Bay Region", "Pacific Ocean--Mill Bay (Kodiak Island)"], "doubtful"),
    ],
)
def test_a_bay_is_exact_where_it_has_no_namesake_and_its_region_is_on_that_shore(others, match):
    vocabulary = Listed(*(f"geographic: {label}" for label in ["Pacific Ocean--Mill Bay", *others]))
    (found,) = convert("Mill Bay (Alaska)", vocabulary)
    assert (found.label, found.match) == ("Pacific Ocean--Mill Bay", match)


@pytest.mark.parametrize(
    "place", ["Georgia (Republic)--Batumi", "Georgia--Athens", "Washington (State)--Tacoma"]
)
def test_a_town_tells_which_area_of_that_name_is_meant(place):
    typed = place.replace(" (Republic)", "").replace(" (State)", "").replace("--", "$z")
    others = ("geographic: Georgia", "geographic: Georgia (Republic)--Athens")
    assert established(f"650 _0 $aWine$z{typed}", f"geographic: {place}", *others) == [f"geographic: {place}"]
