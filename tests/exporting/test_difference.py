import pytest
from pyoxigraph import NamedNode, RdfFormat, Store

from fast_ld.exporting.difference import triple_difference, triple_lines, update_operations
from fast_ld.exporting.release_triples import release_triples
from fast_ld.store import layout
from fast_ld.store.comparison import differing
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.release import Release
from fast_ld.writers.dataset import vocabulary_triples
from tests.stores import authority, lc_heading, link, place, publish

UNCHANGED = [authority(n, f"Topic {n}") for n in range(100, 120)]
# Each of these keeps its own record, but gets other triples through one of the derived tables.
BYSTANDERS = [
    authority(1, "Heart"),
    authority(2, "Lungs"),
    authority(3, "Kidneys"),
    authority(4, "Ears"),
    authority(5, "Eyes"),
    authority(6, "Periodicals", "form"),
    place(7, "Erewhon--Harbour"),
]


@pytest.fixture(scope="module")
def releases(tmp_path_factory):
    store = tmp_path_factory.mktemp("difference")
    publish(
        store, *UNCHANGED, *BYSTANDERS, authority(10, "Renamed"), authority(11, "Gone"), place(15, "Erewhon")
    )
    publish(
        store,
        *UNCHANGED,
        *BYSTANDERS,
        authority(10, 'Re-"named" \\', relations=(link("related", 2),)),
        authority(12, "Heart--Diseases"),
        authority(13, "Nephros", retired=True, relations=(link("replaced-by", 3),)),
        place(15, "Erewhon", areas=("u-nz",)),
        lc=[lc_heading("sh85000001", "Ears"), lc_heading("sh85000002", "Eyes--Periodicals")],
    )
    with Release(layout.release_folder(store, 1)) as old, Release(layout.release_folder(store, 2)) as new:
        yield old, new


def everything(release):
    concepts = "".join(release_triples(release, span) for span in release.spans(100))
    return vocabulary_triples(recorded_dataset(release)) + concepts


def assert_exact(old, new):
    before, after = triple_lines(everything(old)), triple_lines(everything(new))
    differences = list(triple_difference(old, new))
    assert sorted(line for part in differences for line in part.removed) == sorted(before - after)
    assert sorted(line for part in differences for line in part.added) == sorted(after - before)


def test_the_difference_is_exact_both_ways(releases):
    assert_exact(*releases)
    assert_exact(*reversed(releases))


def test_only_concepts_that_can_differ_are_read(releases):
    numbers = set(differing(*releases))
    assert numbers >= set(range(1, 7))
    assert numbers.isdisjoint(range(100, 120))
    assert list(update_operations(triple_difference(releases[1], releases[1]))) == []


def test_with_another_base_uri_everything_differs(releases, make_store):
    with Release.current(make_store(*UNCHANGED, base_uri="https://example.org/")) as other:
        assert_exact(releases[0], other)


@pytest.mark.parametrize("graph", [None, "urn:graph"])
def test_the_update_turns_one_release_into_the_other(releases, graph):
    old, new = Store(), Store()
    for store, release in zip((old, new), releases, strict=True):
        store.load(everything(release), RdfFormat.N_TRIPLES, to_graph=graph and NamedNode(graph))
    old.update("".join(update_operations(triple_difference(*releases), graph)))
    assert set(old) == set(new)
