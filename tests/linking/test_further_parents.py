import pytest

from fast_ld.exporting.selection import select
from fast_ld.model.derivation import Rule
from fast_ld.model.ids import from_number, to_number
from fast_ld.search.query import suggest
from fast_ld.store.derivations import derived_links, stated_concepts
from fast_ld.store.geography import enclosing
from fast_ld.store.release import Release
from tests.stores import concepts, labels, link, place, publish


def places(*names):
    return [place(n, name) for n, name in enumerate(names, 1)]


def parents(store):
    return {concept.label: labels(concept.broader) for concept in concepts(store).values()}


def test_a_region_is_a_further_parent_and_never_the_main_one(make_store):
    store = make_store(*places("Denmark", "Scandinavia", "Northern Europe", "Eurasia"))
    found = parents(store)
    assert found["Denmark"] == ["Europe", "Scandinavia"]
    assert found["Scandinavia"] == ["Europe", "Northern Europe"]
    assert found["Europe"] == []
    with Release.current(store) as release:
        assert [around.label for around in enclosing(release, from_number(1))] == ["Europe"]
        assert derived_links(release, [1]) == {1: {("broader", from_number(2)): Rule.REGION}}


def test_no_region_is_minted_and_a_member_passes_over_one_that_is_absent(make_store):
    assert parents(make_store(*places("Denmark", "Northern Europe"))) == {
        "Denmark": ["Europe", "Northern Europe"],
        "Northern Europe": ["Europe"],
        "Europe": [],
    }


def test_a_member_reaches_the_area_around_an_absent_region(make_store):
    found = parents(make_store(*places("Hawaii", "Pacific Ocean")))
    assert found["Hawaii"] == ["Pacific Ocean", "United States"]


def test_a_region_takes_no_country_into_another_continent(make_store):
    found = parents(make_store(*places("Egypt", "Iraq", "West Bank", "Peru", "Latin America")))
    assert (found["Egypt"], found["Middle East"]) == (["Africa", "Middle East"], [])
    assert found["Iraq"] == found["West Bank"] == ["Asia", "Middle East"]
    assert (found["Peru"], found["South America"]) == (["Latin America", "South America"], [])


def test_every_heading_of_a_region_holds_its_members(make_store):
    found = parents(make_store(*places("Kenya", "Eastern Africa", "Africa, East")))
    assert found["Kenya"] == ["Africa", "Africa, East", "Eastern Africa"]


def test_a_region_is_known_by_its_number_under_an_older_wording(make_store):
    found = parents(make_store(place(1, "Laos"), place(1240499, "Asia, Southeastern")))
    assert "Asia, Southeastern" in found["Laos"]


def test_a_cancelled_link_to_a_region_stays_away(make_store):
    denmark = place(1, "Denmark", relations=(link("not broader", 2),))
    assert parents(make_store(denmark, place(2, "Scandinavia")))["Denmark"] == ["Europe"]


@pytest.mark.parametrize(
    ("label", "further"),
    [
        ("Ohio--Springfield (Clark County)", ["Ohio--Clark County"]),
        ("Ohio--Green (Clark County : Township)", ["Ohio--Clark County"]),
        ("Ohio--Mud Lake (Green, Clark County)", ["Ohio--Clark County"]),
        ("Ohio--Mad River (Logan County-Clark County)", []),
        ("Ohio--Mad River (Logan County and Clark County)", []),
        ("Ohio--Mad River (Logan County, Clark County)", []),
        ("Ohio--Mad River (Logan County, Miami County, and Clark County)", []),
        ("Ohio--Clark County Region (Clark County)", []),
        ("Indiana--Utica (Clark County)", []),
        ("Ohio--Indian (Lake)", []),
        ("Montana--Lincoln (Lewis and Clark County)", ["Montana--Lewis and Clark County"]),
        ("Ireland--Blackrock (Cork)", []),
        ("England--Barlborough (Derby)", []),
        ("England--Foston (Derbyshire)", ["England--Derbyshire"]),
        ("Ireland--Kinsale (Cork (County))", ["Ireland--Cork (County)"]),
        ("Mexico--China (Nuevo León)", ["Mexico--Nuevo León (State)"]),
        ("Serbia and Montenegro--Čačak (Serbia : Opština)", ["Serbia"]),
        ("Serbia and Montenegro--Serbia", ["Serbia"]),
        ("Europe--Norba (Italy : Extinct city)", ["Italy"]),
        ("Europe--Via Egnatia (Albania, Italy)", []),
        ("Ohio--Rome (Italy)", []),
        ("Netherlands Antilles--Windward Islands", []),
    ],
)
def test_a_qualifier_that_names_one_place_is_a_further_parent(make_store, label, further):
    others = [
        *("Ohio--Clark County", "Ohio--Logan County", "Ohio--Lake", "Montana--Lewis and Clark County"),
        *("Ireland--Cork", "Ireland--Cork (County)", "Mexico--Nuevo León (State)", "Serbia", "Italy"),
        *("England--Derby", "England--Derbyshire", "Windward Islands"),
    ]
    first_level = label.partition("--")[0]
    assert parents(make_store(*places(label, *others)))[label] == sorted([first_level, *further])


def test_a_county_that_comes_later_gains_its_places(tmp_path):
    springfield, county = places("Ohio--Springfield (Clark County)", "Ohio--Clark County")
    publish(tmp_path, springfield)
    publish(tmp_path, springfield, county)
    assert parents(tmp_path)[springfield.label] == ["Ohio", county.label]


@pytest.mark.parametrize(
    ("area", "expected"),
    [
        ("ev", ["Denmark", "Denmark--Odense"]),
        ("e-rb", ["Serbia and Montenegro--Ada (Serbia)"]),
        ("aw", ["Egypt"]),
        ("a", []),
    ],
)
def test_search_and_export_by_area_take_its_members(make_store, area, expected):
    store = make_store(*places("Denmark--Odense", "Serbia and Montenegro--Ada (Serbia)", "Egypt", "Peru"))
    found = concepts(store)
    with Release.current(store) as release:
        hits = [to_number(hit.id) for hit in suggest(release, "", area=area)]
        exported = [n for batch in select(release, area=area) for n in batch]
    assert sorted(found[n].label for n in hits) == sorted(found[n].label for n in exported) == expected


def test_a_place_with_its_former_states_043_is_found_by_its_successors_code(make_store):
    store = make_store(
        place(1, "Serbia and Montenegro--Ada (Serbia)", areas=("e-yu",)),
        place(2, "Serbia and Montenegro--Bar (Serbia)", areas=("e-mo",)),
    )
    with Release.current(store) as release:
        assert [to_number(hit.id) for hit in suggest(release, "", area="e-rb")] == [1]
        assert [n for batch in select(release, area="e-rb") for n in batch] == [1]
        assert [concept.areas for concept in stated_concepts(release, [1, 2])] == [("e-yu",), ("e-mo",)]
