"""Merges supplements into one, against a release as the base edition (Torkington, 1973).

The supplements are applied in turn to a copy of the base. The cumulation is what then differs, so an add that
was cancelled vanishes, and a heading that came and went leaves no ghost.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import filterfalse
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fast_ld.changes.apply_supplement import apply_supplement
from fast_ld.changes.edition import Edition
from fast_ld.changes.naming import Names
from fast_ld.changes.resolving import Edit
from fast_ld.changes.rows import supplement_rows
from fast_ld.changes.verification import prove
from fast_ld.errors import FastLdError
from fast_ld.model.change import (
    DERIVED,
    LINKS,
    Changes,
    Supplement,
    SupplementRow,
    changes_between,
    subject_of,
)
from fast_ld.model.ids import local_id
from fast_ld.model.punctuation import typed_label
from fast_ld.model.text import match_key
from fast_ld.model.vocabulary import Entry
from fast_ld.parallel.workers import Workers
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


class Cumulation(NamedTuple):
    changes: Changes
    rows: list[SupplementRow]
    result: Release  # the base with all changes applied, for the labels


@contextmanager
def cumulated(base: Release, supplements: Iterable[Supplement], problems: Problems) -> Iterator[Cumulation]:
    with (
        TemporaryDirectory(prefix="fast-ld-") as scratch,
        Workers() as workers,
        Draft.copy(Path(scratch, "in-turn"), base) as result,
    ):
        edition = Edition(result, base, problems, workers)
        edits = [edit for supplement in supplements for edit in apply_supplement(edition, supplement)]
        edition.link()
        changes, by_label = _net_changes(base, result, edits), _named_by_label(base, edits)

        def rows(changes: Changes) -> list[SupplementRow]:
            return list(supplement_rows(changes, result, _Namer(base, result, changes, by_label)))

        if wrong := prove(changes, rows, base, result, result.changed):
            heading = Names(result).describe(wrong[0])
            raise FastLdError(f"no one supplement does to {heading} what these do; apply them in turn")
        yield Cumulation(changes, rows(changes), result)


def _net_changes(base: Release, result: Release, edits: list[Edit]) -> Changes:
    """The differences that are worth a row. Of links and matches, those are the ones that a row named."""

    def is_ghost(concept_id: str) -> bool:
        entry = result.entry(concept_id)
        return bool(entry and entry.retired) and not base.entry(concept_id)

    named = {(edit.id, subject_of(edit.change)) for edit in edits}
    changes: Changes = defaultdict(set)
    for concept_id in filterfalse(is_ghost, {edit.id for edit in edits}):
        for change in changes_between(base.concept(concept_id), result.concept(concept_id)):
            if change.element == "replaced-by" and is_ghost(change.value):
                changes[concept_id].update(
                    change._replace(value=later.id) for later in result.successors(change.value)
                )
            elif change.element not in DERIVED or (concept_id, subject_of(change)) in named:
                changes[concept_id].add(change)
    return changes


def _named_by_label(base: Release, edits: list[Edit]) -> set[str]:
    names = [(edit.id, edit.row.heading) for edit in edits]
    names += [(edit.change.value, edit.row.value) for edit in edits if edit.change.element in LINKS]
    return {concept_id for concept_id, name in names if not base.uris.concept_id(name)}


class _Namer:
    """Calls a heading by its label if the supplements did, and if the label can mean no other."""

    def __init__(self, base: Release, result: Release, changes: Changes, by_label: set[str]) -> None:
        self._base = base
        self._result = result
        self._names = Names(base)
        self._by_label = by_label
        self._new_labels = Counter(
            match_key(change.value) for own in changes.values() for change in own if change.adds("label")
        )

    def __call__(self, concept_id: str) -> str:
        if concept_id not in self._by_label:
            return concept_id
        if old := self._base.entry(concept_id):
            return old.label if self._label_finds(old) else concept_id
        new = self._result.entry(concept_id)
        return new.label if new and self._label_makes(new) else concept_id

    def _label_finds(self, old: Entry) -> bool:
        """Whether its label leads to this heading of the base alone."""
        if self._names.spelled_id(old.label) or self._new_labels[match_key(old.label)]:
            return False
        return [other.id for other in self._names.labelled(old.label)] == [old.id]

    def _label_makes(self, new: Entry) -> bool:
        """Whether a row that adds its label as a heading would make this very heading."""
        label, key = new.label, match_key(new.label)
        if new.retired or self._names.spelled_id(label) or self._new_labels[key] != 1:
            return False
        has_rival = any(other.via != "link" for other in self._base.entries(key))
        return not has_rival and new.id == local_id(new.facet, label) and label == typed_label(label)
