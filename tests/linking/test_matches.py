from fast_ld.model.concept import Match
from fast_ld.model.uris import lc_uri
from tests.stores import authority, concepts, kinds, lc_heading, place, publish


def lc_links(concept):
    return {uri.rpartition("/")[2]: kind for kind, uri, _ in concept.matches if "/authorities/" in uri}


def exact(lccn):
    return (Match("exact", lc_uri(lccn)),)


def test_same_label_and_whole_conversion_are_exact(make_store):
    found = concepts(
        make_store(
            authority(1, "Heart--Diseases"),
            place(2, "Michigan--Ann Arbor"),
            authority(3, "World War (1939-1945)", "event"),
            authority(4, "1939-1945", "chronological"),
            lc=[
                lc_heading("sh1", "Heart--Diseases"),
                lc_heading("sh2", "Ann Arbor (Mich.)"),
                lc_heading("sh3", "World War, 1939-1945"),
            ],
        )
    )
    assert [lc_links(found[n]) for n in (1, 2, 3, 4)] == [
        {"sh1": "exact"},
        {"sh2": "exact"},
        {"sh3": "exact"},
        {},
    ]


def test_string_that_splits_is_narrower_than_each_part(make_store):
    store = make_store(
        authority(1, "Art"), authority(2, "Periodicals", "form"), lc=[lc_heading("sh1", "Art--Periodicals")]
    )
    assert [lc_links(concept) for concept in concepts(store).values()] == [{"sh1": "split"}] * 2


def test_label_that_two_headings_share_is_only_close(make_store):
    store = make_store(authority(1, "Giants"), authority(2, "Giants"), lc=[lc_heading("sh1", "Giants")])
    assert [lc_links(concept) for concept in concepts(store).values()] == [{"sh1": "close"}] * 2


def test_two_lc_headings_are_never_exactly_one_concept(make_store):
    store = make_store(authority(1, "Giants"), lc=[lc_heading("sh1", "Giants"), lc_heading("sh2", "Giants")])
    assert lc_links(concepts(store)[1]) == {"sh1": "close", "sh2": "close"}


def test_record_outranks_a_conversion(make_store):
    store = make_store(
        authority(1, "Cookery"),
        authority(2, "Cooking", matches=exact("sh1")),
        lc=[lc_heading("sh1", "Cookery")],
    )
    assert [lc_links(concept) for concept in concepts(store).values()] == [{"sh1": "close"}, {"sh1": "exact"}]


def test_two_records_that_claim_one_lc_heading_are_weakened(tmp_path):
    problems = publish(
        tmp_path, authority(1, "A", matches=exact("sh1")), authority(2, "B", matches=exact("sh1"))
    )
    assert [lc_links(concept) for concept in concepts(tmp_path).values()] == [{"sh1": "close"}] * 2
    assert kinds(problems) == ["exact match claimed twice"]


def test_live_record_outranks_a_retired_one(make_store):
    store = make_store(
        authority(1, "A", matches=exact("sh1"), retired=True), authority(2, "B", matches=exact("sh1"))
    )
    assert [lc_links(concept) for concept in concepts(store).values()] == [{"sh1": "close"}, {"sh1": "exact"}]


def test_links_follow_lc_retirements(make_store):
    store = make_store(
        *(authority(n, f"Topic {n}", matches=exact(f"sh{n}")) for n in (1, 2, 3)),
        lc=[
            lc_heading("sh1", "Gone", retired=True),
            lc_heading("sh2", "Moved", retired=True, replaced_by=(lc_uri("sh20"),)),
            lc_heading("sh3", "Split", retired=True, replaced_by=(lc_uri("sh30"), lc_uri("sh31"))),
        ],
    )
    assert [lc_links(concept) for concept in concepts(store).values()] == [
        {},
        {"sh20": "exact"},
        {"sh30": "close", "sh31": "close"},
    ]


def test_place_that_is_not_established_is_narrower_than_its_first_level(make_store):
    store = make_store(place(1205835, "Iowa"), lc=[lc_heading("sh1", "Sugema, Lake (Iowa)")])
    assert lc_links(concepts(store)[1205835]) == {"sh1": "split"}
