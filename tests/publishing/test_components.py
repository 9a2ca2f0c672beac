"""Links from a heading to LC's records of its parts ($wnnd), beside the other links to the same records."""

from fast_ld.model.concept import Match
from tests.stores import authority, concepts, lc_heading, publish

HEART, DISEASES = lc_heading("sh1", "Heart"), lc_heading("sh2", "Heart--Diseases")


def matches(store, number):
    return [match[:2] for match in concepts(store)[number].matches]


def test_a_component_may_be_the_exact_match_of_an_ancestor(tmp_path):
    components = (Match("related", HEART.uri), Match("related", DISEASES.uri))
    problems = publish(
        tmp_path,
        authority(1, "Heart", matches=(Match("exact", HEART.uri),)),
        authority(2, "Heart--Diseases"),
        authority(3, "Heart--Diseases--Diet therapy", matches=components),
        lc=[HEART, DISEASES],
    )
    assert not problems
    assert [matches(tmp_path, n) for n in (1, 2)] == [[("exact", HEART.uri)], [("exact", DISEASES.uri)]]
    assert matches(tmp_path, 3) == [("related", HEART.uri), ("related", DISEASES.uri)]


def test_a_component_may_split_into_an_ancestor(tmp_path):
    maps = lc_heading("sh3", "Heart--Maps")
    diseases = authority(2, "Heart--Diseases", matches=(Match("related", maps.uri),))
    assert not publish(tmp_path, authority(1, "Heart"), diseases, lc=[maps])
    assert [matches(tmp_path, n) for n in (1, 2)] == [[("split", maps.uri)], [("related", maps.uri)]]


def test_building_again_corrects_close_matches_to_components(tmp_path):
    for kind in ("close", "related"):
        publish(tmp_path, authority(2, "Heart--Diseases", matches=(Match(kind, HEART.uri),)), lc=[HEART])
        assert matches(tmp_path, 2) == [(kind, HEART.uri)]


def test_a_component_may_split_into_the_heading_itself(tmp_path):
    maps = lc_heading("sh3", "Heart--Maps")
    assert not publish(tmp_path, authority(1, "Heart", matches=(Match("related", maps.uri),)), lc=[maps])
    assert matches(tmp_path, 1) == [("related", maps.uri)]
