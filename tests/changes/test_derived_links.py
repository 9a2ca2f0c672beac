import sqlite3
from contextlib import closing

import pytest

from fast_ld.publishing.rollback import roll_back
from fast_ld.store.derivations import derived_links
from fast_ld.store.release import Release
from tests.changes.helpers import (
    apply_text,
    copy,
    cumulate,
    difference,
    edit,
    indexed,
    live,
    supplement,
    triples,
    update,
)
from tests.stores import authority, concepts, labels, place

# Each odd number's heading leads to the next one's.
RECORDS = [
    authority(1, "Emma (Austen, Jane)", "title"),
    authority(2, "Austen, Jane, 1775-1817", "personal"),
    authority(3, "Acme. Board", "corporate"),
    authority(4, "Acme", "corporate"),
    authority(5, "Art, Japanese"),
    authority(6, "Art"),
    authority(7, "Dogs in art"),
    authority(8, "Dogs"),
    authority(9, "1914-1918", "chronological"),
    authority(10, "1900-1999", "chronological"),
    authority(11, "Flood (Dayton, Ohio : 1913)", "event"),
    place(12, "Ohio--Dayton"),
]
PAIRS = {(n, n + 1) for n in range(1, 12, 2)}
CANCELS = ["cancel|fst00000003|broader|fst00000004", "cancel|fst00000001|related|fst00000002"]
VARIANT = "add|fst00000008|variant|Hounds"


@pytest.fixture
def store(make_store):
    return make_store(*RECORDS)


@pytest.fixture
def old_store(make_store):
    """Like a store of format 1, whose fixture has no label that a rule reads."""
    store = make_store(*RECORDS, derived_links=False)
    with Release.current(store) as release:
        database = release.folder / "vocabulary.sqlite"
    with closing(sqlite3.connect(database)) as db:
        for table in ("gazetteer", "location", "spatial", "years", "derivation", "added", "overtaken"):
            db.execute(f"DROP TABLE {table}")
        db.executescript("DELETE FROM meta WHERE key IN ('derived-links', 'rules'); PRAGMA user_version = 1")
    return store


def linked_pairs(store):
    found = concepts(store)
    return {
        (n, target)
        for n, target in PAIRS
        if n in found and target in found
        if found[target].id
        in [other.id for other in (*found[n].broader, *found[n].related, *found[n].spatial)]
    }


@pytest.mark.parametrize("end", [0, 1], ids=["first end", "second end"])
def test_links_follow_either_end_as_it_is_added_renamed_and_retired(make_store, end):
    changing = RECORDS[end::2]
    store = make_store(*RECORDS[1 - end :: 2])

    def restate(year, label=None, **fields):
        modified = f"{year}-01-01T00:00:00"
        for n, record in zip(range(1 + end, 13, 2), changing, strict=True):
            yield authority(
                n, label.format(n) if label else record.label, record.facet, modified=modified, **fields
            )

    for year, fields, pairs in [
        (2001, {}, PAIRS),
        (2002, {"label": "Ohio--Town {}"}, set()),
        (2003, {}, PAIRS),
        (2004, {"retired": True}, set()),
    ]:
        update(store, *restate(year, **fields))
        assert linked_pairs(store) == pairs
        assert indexed(store) == triples(store)
    found = concepts(store)
    assert (found[11].start, found[2].born) == ((1913, None) if end else (None, 1775))


def test_a_namesake_takes_the_authors_link_away(store):
    update(store, authority(20, "Austen, Jane, 1950-", "personal"))
    assert linked_pairs(store) == PAIRS - {(1, 2)}
    assert indexed(store) == triples(store)


def test_an_update_keeps_the_choice_of_no_derived_links(make_store):
    store = make_store(*RECORDS, derived_links=False)
    edit(store, VARIANT)
    assert (linked_pairs(store), concepts(store)[2].born) == (set(), None)


def test_a_cancelled_link_stays_cancelled_until_it_is_rolled_back(store):
    base, rest = copy(store, "base"), PAIRS - {(1, 2), (3, 4)}
    assert sorted(cumulate(store, *map(supplement, CANCELS))) == sorted(CANCELS)
    assert edit(store, *CANCELS) == []
    apply_text(base, difference(store))
    assert linked_pairs(store) == linked_pairs(base) == rest
    roll_back(base)
    assert linked_pairs(base) == PAIRS

    update(
        store, authority(3, "Acme. Board", "corporate", variants=("Board",), modified="2030-01-01T00:00:00")
    )
    assert linked_pairs(store) == rest


def test_an_editors_link_displaces_a_derived_one(store):
    assert edit(store, "add|fst00000004|broader|fst00000003", "add|fst00000005|related|fst00000006") == []
    found = concepts(store)
    assert (found[3].broader, labels(found[4].broader)) == ((), ["Acme. Board"])
    assert (found[5].broader, labels(found[5].related)) == ((), ["Art"])


def test_a_diff_does_not_turn_derived_links_into_stated_ones(store):
    mirror = copy(store, "mirror")
    update(store, authority(20, "Art, Korean"))
    apply_text(mirror, difference(store))
    assert live(mirror) == live(store)
    with Release.current(mirror) as release:
        assert list(derived_links(release, [20])[20]) == [("broader", "fst00000006")]


def test_an_old_store_gains_the_links_with_its_first_update(old_store):
    assert cumulate(old_store, supplement(VARIANT), supplement(VARIANT.replace("add", "cancel"))) == []
    assert cumulate(old_store, supplement(VARIANT), supplement(CANCELS[0])) == [CANCELS[0], VARIANT]

    edit(old_store, VARIANT, CANCELS[0])
    assert linked_pairs(old_store) == PAIRS - {(3, 4)}
    assert indexed(old_store) == triples(old_store)
    assert difference(old_store).replace("\t", "|").splitlines()[1:] == [CANCELS[0], VARIANT]
    assert difference(old_store, 2, 1).replace("\t", "|").splitlines()[1:] == [
        VARIANT.replace("add", "cancel")
    ]

    roll_back(old_store)
    assert (linked_pairs(old_store), concepts(old_store)[8].variants) == (PAIRS, ())
    assert indexed(old_store) == triples(old_store)
