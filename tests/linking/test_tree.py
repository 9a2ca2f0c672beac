import pytest

from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, local_id, to_number
from fast_ld.search.query import suggest
from fast_ld.store.lookup import by_area_code
from fast_ld.store.release import Release
from tests.stores import concepts, kinds, labels, link, place, publish

LJUBLJANA = to_number(local_id(Facet.GEOGRAPHIC, "Slovenia--Ljubljana"))
SWAZILAND = to_number(local_id(Facet.GEOGRAPHIC, "Swaziland"))


def path_up(found, n):
    path = []
    while found[n].broader:
        (parent,) = found[n].broader
        path.append(parent.label)
        n = to_number(parent.id)
    return path


def test_missing_ancestors_are_minted_up_to_the_continent(make_store):
    found = concepts(make_store(place(1, "Slovenia--Ljubljana--Dravlje"), place(2, "Michigan--Ann Arbor")))
    assert path_up(found, 1) == ["Slovenia--Ljubljana", "Slovenia", "Europe"]
    assert path_up(found, 2) == ["Michigan", "United States", "North America"]
    assert found[1].areas == found[LJUBLJANA].areas == ("e-xv",)
    michigan = found[1208387]
    assert [match[:2] for match in michigan.matches] == [
        ("exact", "http://id.loc.gov/vocabulary/geographicAreas/n-us-mi")
    ]


def test_first_level_outside_the_table_joins_by_its_043(tmp_path):
    problems = publish(
        tmp_path, place(1, "Eastern Band of Cherokee Indians", areas=("n-us-nc",)), place(2, "Atlantis")
    )
    assert path_up(concepts(tmp_path), 1)[0] == "North Carolina"
    assert kinds(problems) == ["place without an area"]


def test_minted_ancestor_gives_way_to_the_numbered_one(tmp_path):
    dravlje = place(1, "Slovenia--Ljubljana--Dravlje")
    publish(tmp_path, dravlje)
    publish(tmp_path, dravlje, place(2, "Slovenia--Ljubljana"))
    found = concepts(tmp_path)
    assert [parent.id for parent in found[1].broader] == ["fst00000002"]
    assert found[LJUBLJANA].retired
    assert [successor.id for successor in found[LJUBLJANA].replaced_by] == ["fst00000002"]


def test_minted_ancestor_retires_when_unneeded_and_comes_back(tmp_path):
    others = [place(5, "France--Paris"), place(6, "France--Lyon")]
    for dravlje, retired in [(True, False), (False, True), (True, False)]:
        publish(tmp_path, *others, *[place(1, "Slovenia--Ljubljana--Dravlje")] * dravlje)
        assert concepts(tmp_path)[LJUBLJANA].retired is retired


def test_retired_parent_is_not_minted_again(make_store):
    found = concepts(
        make_store(
            place(1, "Japan--Matsunaga-shi", retired=True, relations=(link("replaced-by", 2),)),
            place(2, "Japan--Fukuyama-shi"),
            place(3, "Japan--Matsunaga-shi--Harbour"),
            place(4, "Japan--Edo", retired=True),
            place(5, "Japan--Edo--Yoshiwara"),
        )
    )
    assert (labels(found[3].broader), labels(found[5].broader)) == (["Japan--Fukuyama-shi"], ["Japan"])


def test_only_one_namesake_is_the_area_and_sizes_count_everything_within(make_store):
    store = make_store(
        place(1, "Michigan"), place(1208387, "Michigan"), place(3, "Michigan--Detroit--Corktown")
    )
    with Release.current(store) as release:
        assert by_area_code(release, "n-us-mi---") == ["fst01208387"]
        assert release.db.execute("SELECT size FROM place WHERE area = 'n-us-mi'").fetchall() == [(2,)]


def assert_swaziland_leads_to_eswatini(store):
    found = concepts(store)
    assert path_up(found, 1) == ["Eswatini", "Africa"]
    assert found[SWAZILAND].retired
    assert [successor.id for successor in found[SWAZILAND].replaced_by] == ["fst01214603"]
    with Release.current(store) as release:
        assert "Eswatini" in [hit.label for hit in suggest(release, "swaziland")]


def test_a_former_name_leads_to_todays_heading(tmp_path):
    for _ in range(2):
        assert publish(tmp_path, place(1, "Swaziland--Bremersdorp")) == []
        assert_swaziland_leads_to_eswatini(tmp_path)


@pytest.mark.parametrize("next_release", ["build", "update"])
def test_a_former_name_that_was_published_live_is_retired(tmp_path, monkeypatch, cli, next_release):
    store, bremersdorp = tmp_path / "store", place(1, "Swaziland--Bremersdorp")
    with monkeypatch.context() as earlier:
        earlier.setattr("fast_ld.linking.tree.former_names", dict)
        publish(store, bremersdorp)
    assert path_up(concepts(store), 1) == ["Swaziland", "Eswatini", "Africa"]
    if next_release == "build":
        publish(store, bremersdorp)
    else:
        supplement = tmp_path / "supplement.csv"
        supplement.write_text("action,heading,element,value\nadd,Tea,heading,topical\n")
        assert cli("update", supplement, "--store", store).exit_code == 0
    assert_swaziland_leads_to_eswatini(store)


def test_a_former_name_that_a_source_numbers_keeps_its_places(make_store):
    found = concepts(make_store(place(1, "Swaziland--Bremersdorp"), place(2, "Swaziland")))
    assert path_up(found, 1) == ["Swaziland", "Eswatini", "Africa"]
    assert SWAZILAND not in found


def test_a_former_name_that_was_minted_from_a_catalogue_is_retired(tmp_path):
    swaziland = Authority(from_number(SWAZILAND), Facet.GEOGRAPHIC, "Swaziland")
    for _ in range(2):
        publish(tmp_path, swaziland, place(1, "Swaziland--Bremersdorp"))
        assert_swaziland_leads_to_eswatini(tmp_path)
