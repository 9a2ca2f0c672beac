import pytest

from fast_ld.model.concept import Match, Relation
from fast_ld.model.uris import lc_uri
from tests.stores import authority, concepts, kinds, labels, lc_heading, link, publish


def test_broader_is_the_nearest_established_prefix(make_store):
    found = concepts(
        make_store(
            authority(1, "Heart"),
            authority(2, "Heart--Diseases--Diet therapy"),
            authority(3, "Heart--Diseases--Diet therapy--Research"),
            authority(4, "Stop the world", "title"),
            authority(5, "Stop the world-- I want to get off", "title"),
            authority(6, "Heart--Anatomy", "form"),
        )
    )
    assert labels(found[2].broader) == ["Heart"]
    assert labels(found[2].narrower) == ["Heart--Diseases--Diet therapy--Research"]
    assert found[5].broader == found[6].broader == ()


def test_stated_links_go_both_ways_and_resolve_by_label(make_store):
    found = concepts(
        make_store(
            authority(1, "Dogs", relations=(Relation("broader", label="Canidae"), link("narrower", 3))),
            authority(2, "Canidae"),
            authority(3, "Puppies", relations=(Relation("related", label="kittens"),)),
            authority(4, "Kittens"),
        )
    )
    assert labels(found[2].narrower) == labels(found[3].broader) == ["Dogs"]
    assert labels(found[4].related) == ["Puppies"]


def test_target_outside_the_input_is_a_mapping_or_a_problem(tmp_path):
    relations = (link("broader", 77), link("related", 78), Relation("broader", label="Pets"))
    problems = publish(tmp_path, authority(1, "Dogs", relations=relations))
    assert [match[:2] for match in concepts(tmp_path)[1].matches] == [
        ("broad", "http://id.worldcat.org/fast/77"),
        ("related", "http://id.worldcat.org/fast/78"),
    ]
    assert kinds(problems) == ["relation without a target"]
    assert "Pets" in problems[0].cause


@pytest.mark.parametrize("order", [1, -1])
def test_cycle_is_broken_at_its_lowest_number(tmp_path, order):
    ring = [authority(n, f"Topic {n}", relations=(link("broader", n % 3 + 1),)) for n in (1, 2, 3)]
    problems = publish(tmp_path, *ring[::order])
    assert [labels(concept.broader) for concept in concepts(tmp_path).values()] == [
        [],
        ["Topic 3"],
        ["Topic 1"],
    ]
    assert kinds(problems) == ["cycle in the hierarchy"]


def test_cycle_keeps_the_link_that_the_label_shows(make_store):
    found = concepts(
        make_store(authority(2, "Art", relations=(link("broader", 1),)), authority(1, "Art--Study"))
    )
    assert (labels(found[1].broader), found[2].broader) == (["Art"], ())


def test_faults_with_one_right_repair_are_repaired_and_reported(tmp_path):
    problems = publish(
        tmp_path,
        authority(1, "Heart", variants=("Heart", "Cor", "Cor"), relations=(link("related", 1),)),
        authority(2, "Heart--Diseases", relations=(link("replaced-by", 1),)),
        authority(3, "Heart--Diseases--Diet therapy", relations=(link("related", 1),)),
        authority(4, "1999-1900", "chronological"),
        authority(5, "Some War", "event", areas=("e-ur-ru", "q-qq")),
    )
    found = concepts(tmp_path)
    assert found[1].variants == ("Cor",)
    assert found[1].related == found[2].replaced_by == found[3].related == ()
    assert (found[4].start, found[4].end, found[5].areas) == (None, None, ("e-ru",))
    assert kinds(problems) == [
        "link to itself",
        "obsolete area code",
        "period that ends before it starts",
        "related link to an ancestor",
        "successor of a live heading",
        "unknown area code",
        "variant equal to the heading",
    ]


def test_related_match_to_what_is_above_an_ancestor_is_dropped(tmp_path):
    problems = publish(
        tmp_path,
        authority(1, "Heart", relations=(link("broader", 9),)),
        authority(2, "Heart--Diseases", relations=(link("related", 9),)),
    )
    assert concepts(tmp_path)[2].matches == ()
    assert kinds(problems) == ["related link to an ancestor"]


def test_lc_relations_are_carried_across_exact_matches(make_store):
    store = make_store(
        authority(1, "Dogs"),
        authority(2, "Canids", matches=(Match("exact", lc_uri("sh2")),)),
        authority(3, "Dog shows"),
        lc=[
            lc_heading("sh1", "Dogs", broader=(lc_uri("sh2"), lc_uri("sh9")), related=("Dog shows",)),
            lc_heading("sh3", "Dog shows"),
        ],
    )
    dogs = concepts(store)[1]
    assert (labels(dogs.broader), labels(dogs.related)) == (["Canids"], ["Dog shows"])


def test_children_of_a_retired_heading_are_attached_again(make_store):
    found = concepts(
        make_store(
            authority(1, "Aeroplanes", retired=True, relations=(link("replaced-by", 2),)),
            authority(2, "Airplanes"),
            authority(3, "Aeroplanes--Wings"),
            authority(4, "Biplanes", relations=(link("broader", 1),)),
            authority(5, "Gliders", retired=True, relations=(link("broader", 2),)),
            authority(6, "Hang gliders", relations=(link("broader", 5),)),
        )
    )
    assert labels(found[2].narrower) == ["Aeroplanes--Wings", "Biplanes", "Hang gliders"]
    assert found[1].narrower == found[5].broader == ()
    assert (labels(found[1].replaced_by), labels(found[2].replaces)) == (["Airplanes"], ["Aeroplanes"])


def test_merged_number_resolves_to_its_successor(make_store):
    merged = concepts(make_store(authority(2, "Thatcher, Margaret", "personal", merged=("fst01680378",))))[
        1680378
    ]
    assert merged.retired
    assert [successor.id for successor in merged.replaced_by] == ["fst00000002"]


def test_cancelled_link_is_not_derived(make_store):
    child = authority(2, "Heart--Diseases", cancelled_relations=(link("broader", 1),))
    assert concepts(make_store(authority(1, "Heart"), child))[2].broader == ()
