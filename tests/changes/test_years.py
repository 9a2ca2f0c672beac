"""Plays random years of publishing: no edit and no published URI is ever lost unasked.

FAST_LD_TEST_HISTORIES sets how many are played.
"""

import os
from contextlib import suppress
from io import BytesIO
from random import Random

import pytest

from fast_ld.changes.difference import write_edits
from fast_ld.errors import InputError, StoreError
from fast_ld.model.change import changes_between
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, local_id
from fast_ld.publishing.rebase import rebase
from fast_ld.publishing.rollback import roll_back
from fast_ld.store import layout
from fast_ld.store.release import Release
from tests.changes.helpers import apply_text, edit, live, update
from tests.changes.histories import Source, random_rows
from tests.stores import DAMAGES, concepts, damage, publish

MONTHS = 12


class Year:
    """A store, and a model of what it must hold.

    The model's edits have wordings of their own, which nothing else in the year has reason to take away.
    """

    def __init__(self, seed, store):
        self.random, self.store = Random(seed), store
        self.source = Source(self.random)
        self.promised = set()  # of (id, element, value); the element "name" is a label or a variant
        self.promised_in = {}  # the same, by release
        self.published = set()
        self.uris = {}  # the id of each, under every base that the store has had
        self.supplements = []
        publish(store, *self.source.records.values(), lc=self.source.lc.values())
        self.check()

    def play(self, month):
        events = [self.add_edits] * 3 + [self.rebuild] * 3
        events += [self.edit_freely, self.take_change_file, self.replay, self.roll_back]
        events += [self.move_house, self.suffer_damage]
        self.random.choice(events)(month)
        self.check()

    def add_edits(self, month):
        one, other = self.random.sample([c for c in concepts(self.store).values() if not c.retired], 2)
        own = f"Ours {month}"
        rows = [
            f"add|{own}|heading|topical",
            f"add|{one.id}|variant|Variant {month}",
            f"add|{one.id}|note|Note {month}",
            f"add|{other.id}|label|Label {month}",
            f"add|{other.id}|match|page https://example.org/{month}",
        ]
        edit(self.store, *rows)
        self.supplements.append(rows)
        self.promised |= {
            (local_id(Facet.TOPICAL, own), "heading", "topical"),
            (one.id, "name", f"Variant {month}"),
            (one.id, "note", f"Note {month}"),
            (other.id, "name", f"Label {month}"),
            (other.id, "name", other.label),
            (other.id, "match", f"page https://example.org/{month}"),
        } - ({(other.id, "name", other.label)} if other.id in self.source.records else set())

    def edit_freely(self, _):
        """Any rows at all. What they take away was asked for."""
        with suppress(InputError):
            edit(self.store, *random_rows(self.random, self.store))
        self.promised &= self.held()

    def take_change_file(self, _):
        update(self.store, *(self.source.change() for _ in range(4)))

    def rebuild(self, _):
        """From a dump that has moved on, and that lacks a few headings this once."""
        for _ in range(self.random.randrange(4)):
            self.source.change()
        records = [record for record in self.source.records.values() if self.random.random() > 0.1]
        publish(self.store, *records, lc=self.random.choice([(), self.source.lc.values()]))

    def replay(self, _):
        if self.supplements:
            edit(self.store, *self.random.choice(self.supplements))

    def roll_back(self, _):
        try:
            restored = roll_back(self.store)[0]
        except StoreError as error:
            assert "nothing to roll back" in str(error) or "is damaged" in str(error)
        else:
            self.promised = set(self.promised_in[restored])

    def move_house(self, month):
        rebase(self.store, f"https://example.org/{month}/")

    def suffer_damage(self, _):
        """What only the damaged release held is lost with it, but for its URIs."""
        self.take_change_file(_)
        self.check()
        if (number := layout.current_number(self.store)) > 1:
            damage(self.store, number, self.random.choice(DAMAGES))
            self.promised = set(self.promised_in[roll_back(self.store)[0]])

    def held(self):
        return {
            (concept.id, "name" if element in ("label", "variant") else element, value)
            for concept in concepts(self.store).values()
            for _, element, value in changes_between(None, concept)
        }

    def check(self):
        numbers = set(concepts(self.store))
        assert self.published <= numbers
        assert self.promised <= self.held()
        self.published = numbers
        with Release.current(self.store) as release:
            self.uris |= {release.uris.concept(from_number(n)): from_number(n) for n in numbers}
            assert all(release.uris.concept_id(uri) == concept_id for uri, concept_id in self.uris.items())
        self.promised_in[layout.current_number(self.store)] = set(self.promised)


@pytest.mark.parametrize("seed", range(int(os.environ.get("FAST_LD_TEST_HISTORIES", "2"))))
def test_no_edit_or_uri_is_lost_in_a_year(seed, tmp_path, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "99")
    year = Year(seed, tmp_path / "store")
    for month in range(MONTHS):
        year.play(month)

    store, records = year.store, year.source.records.values()
    publish(store, *records)
    edited, supplement = live(store), BytesIO()
    write_edits(store, supplement, "tsv")
    publish(store, *records)
    assert live(store) == edited
    publish(store, *records, drop_edits=True)
    assert not any(value.startswith(("Variant ", "Note ", "Label ", "Ours ")) for _, _, value in live(store))
    apply_text(store, supplement.getvalue().decode())
    year.check()
    assert live(store) == edited
