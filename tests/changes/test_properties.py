"""Properties that must hold for any history. FAST_LD_TEST_HISTORIES sets how many are tried."""

import os
from contextlib import suppress
from random import Random

import pyoxigraph
import pytest

from fast_ld.errors import InputError
from fast_ld.publishing.rollback import roll_back
from fast_ld.store.layout import current_number
from tests.changes.helpers import (
    apply_text,
    copy,
    cumulate,
    difference,
    edit,
    exported,
    indexed,
    live,
    supplement,
    triples,
    update,
)
from tests.changes.histories import Source, random_rows
from tests.stores import concepts, publish

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("FAST_LD_TEST_HISTORIES", "2"))))


@pytest.fixture
def source(seed):
    return Source(Random(seed))


@pytest.fixture
def store(source, make_store):
    return make_store(*source.records.values(), lc=source.lc.values())


def edit_at_random(source, store, count):
    """Gives the supplements, each of which was applied in its turn."""
    supplements = []
    while len(supplements) < count:
        one = supplement(*random_rows(source.random, store))
        with suppress(InputError):
            update(store, one)
            supplements.append(one)
    return supplements


def test_an_update_gives_the_triples_of_a_rebuild(source, store):
    rebuilt, changes = copy(store, "rebuilt"), []
    for _ in range(3):
        month = [source.change() for _ in range(5)]
        changes += month
        update(store, *month)
        publish(rebuilt, *source.records.values(), lc=source.lc.values())
        assert set(exported(store).splitlines()) == set(exported(rebuilt).splitlines())
        assert indexed(store) == triples(rebuilt)
    assert (
        difference(store, 1, format="list").splitlines()[1:]
        == difference(rebuilt, 1, format="list").splitlines()[1:]
    )

    last = current_number(store)
    update(store, *changes)
    assert current_number(store) == last


def test_a_cumulation_does_what_its_supplements_do_in_turn(source, store):
    base, together = copy(store, "base"), copy(store, "together")
    supplements = edit_at_random(source, store, 8)
    assert indexed(store) == triples(store)

    update(together, *supplements)
    assert live(together) == live(store)

    edit(base, *cumulate(base, *supplements))
    assert live(base) == live(store)

    last = current_number(store)
    update(store, supplements[-1])
    assert current_number(store) == last


def test_a_diff_leads_from_one_release_to_the_other(source, store, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "9")
    older, mirror = copy(store, "older"), pyoxigraph.Store()
    mirror.load(exported(store), pyoxigraph.RdfFormat.N_TRIPLES)
    first = live(store)
    update(store, *(source.change() for _ in range(6)))
    edit_at_random(source, store, 3)

    mirror.update(difference(store, 1, format="sparql"))
    assert set(map(str, mirror)) == triples(store)
    apply_text(older, difference(store, 1))
    assert live(older) == live(store)
    apply_text(store, difference(store, current_number(store), 1))
    # No supplement can bring back a heading that LC has retired.
    assert {element for _, element, _ in live(store) ^ first} <= {"match"}


def test_rollbacks_restore_each_release_and_lose_no_uri(source, store):
    before = {}
    for _ in range(2):
        before[current_number(store)] = live(store)
        update(store, *(source.change() for _ in range(4)))
    published = set(concepts(store))
    for number in sorted(set(before) - {current_number(store)}, reverse=True):
        assert roll_back(store)[0] == number
        assert live(store) == before[number]
        assert indexed(store) == triples(store)
        assert set(concepts(store)) >= published
