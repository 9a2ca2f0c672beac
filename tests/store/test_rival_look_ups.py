from fast_ld.store.release import Release
from tests.stores import authority, place


def test_a_key_leads_to_what_starts_with_its_whole_words(make_store):
    labels = ["Art", "Art, Greek", "Artists", "Bees--Ohio", "Cats"]
    with Release.current(make_store(*(authority(n, label) for n, label in enumerate(labels, 1)))) as release:
        found = release.entries_starting(["art", "bees"])
    assert [entry.label for entry in found] == ["Art", "Art, Greek", "Bees--Ohio"]


def test_a_place_is_mentioned_by_those_within_it(make_store):
    labels = ["France--Paris", "France--Paris--Marais", "France--Paris--Passy", "Texas--Paris"]
    with Release.current(make_store(*(place(n, label) for n, label in enumerate(labels, 1)))) as release:
        assert release.count_mentions(["fst00000004", "fst00000001"]) == [0, 2]
