"""Merges supplements into one, against a release as the base edition (Torkington, 1973).

The supplements are applied in turn to a copy of the base. The cumulation is what then differs, so an add that
was cancelled vanishes, and a heading that came and went leaves no ghost.
"""

import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fast_ld.changes.change import ADD, LINKS, Change, Changes, Row, Supplement, changes_between
from fast_ld.changes.edition import Edition
from fast_ld.changes.elements import same_value
from fast_ld.changes.history import concept_pairs
from fast_ld.changes.naming import Names
from fast_ld.changes.resolving import Edit
from fast_ld.changes.rows import supplement_rows
from fast_ld.changes.supplements import apply_supplement
from fast_ld.errors import FastLdError
from fast_ld.model.ids import local_id
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.readers.supplements import typed_label
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release
from fast_ld.workers import Workers

_DERIVED = ("broader", "related", "match")


class Cumulation(NamedTuple):
    changes: Changes
    rows: list[Row]
    result: Release  # the base with all changes applied, for the labels


@contextmanager
def cumulated(base: Release, supplements: Iterable[Supplement], problems: Problems) -> Iterator[Cumulation]:
    with (
        TemporaryDirectory(prefix="fast-ld-") as scratch,
        Workers() as workers,
        Draft.copy(Path(scratch, "in-turn"), base) as result,
    ):
        edition = Edition(result, base, problems, workers)
        net = _Net(base, result, [edit for one in supplements for edit in apply_supplement(edition, one)])
        # What linking derives may depend on a heading that came and went. Try the rows, and add what lacks.
        while True:
            changes = net.changes()
            rows = list(supplement_rows(changes, result, _Calling(base, result, changes, net.by_label)))
            with Draft.copy(Path(scratch, "trial"), base) as trial:
                tried = Supplement("the cumulation", [row._replace(where=" ".join(row)) for row in rows])
                apply_supplement(Edition(trial, base, Problems(), workers), tried)
                if not net.correct(trial):
                    break
            shutil.rmtree(trial.folder)
        yield Cumulation(changes, rows, result)


class _Net:
    """The differences that are worth a row. Of links and matches, those are the ones that a row named."""

    def __init__(self, base: Release, result: Draft, edits: list[Edit]) -> None:
        self._base = base
        self._result = result
        self._named: Changes = defaultdict(set)
        self._corrections: Changes = defaultdict(set)
        self._needed: set[str] = set()  # new and retired, but without them an ancestor would be minted
        self.by_label: set[str] = set()
        for concept_id, change, row in edits:
            self._named[concept_id].add(change)
            if not base.uris.concept_id(row.heading):
                self.by_label.add(concept_id)
            if change.element in LINKS and not base.uris.concept_id(row.value):
                self.by_label.add(change.value)

    def changes(self) -> Changes:
        changes: Changes = {}
        pending = {*self._named, *self._corrections}
        while pending:
            concept_id = pending.pop()
            changes[concept_id] = self._of(concept_id) | self._corrections[concept_id]
            targets = (value for _, element, value in changes[concept_id] if element in LINKS)
            pending.update(t for t in targets if t not in changes and self._is_new(t))
        return {concept_id: own for concept_id, own in changes.items() if own}

    def correct(self, trial: Draft) -> bool:
        """Note how the trial's live headings differ from the result's. Returns whether they do."""
        wrong = [
            (tried, wanted)
            for tried, wanted in concept_pairs(trial, self._result, trial.changed | self._result.changed)
            if any(c and not c.retired for c in (tried, wanted)) and changes_between(tried, wanted)
        ]
        known = self._size()
        # A heading that is missing or surplus upsets the links around it, so it is put right first.
        unlike = [
            (tried, wanted)
            for tried, wanted in wrong
            if not (tried and wanted) or tried.retired != wanted.retired
        ]
        for _, wanted in unlike:
            if wanted:
                self._needed.add(wanted.id)
                self._named.setdefault(wanted.id, set())
        for tried, wanted in () if unlike else wrong:
            assert wanted
            self._corrections[wanted.id] |= changes_between(tried, wanted)
        if wrong and self._size() == known:
            label = next(concept.label for concept in wrong[0] if concept)
            raise FastLdError(f"no one supplement does to {label} what these do; apply them in turn")
        return bool(wrong)

    def _size(self) -> int:
        return len(self._needed) + sum(map(len, self._corrections.values()))

    def _of(self, concept_id: str) -> set[Change]:
        if self._is_ghost(concept_id):
            return set()
        changes: set[Change] = set()
        for change in changes_between(self._base.concept(concept_id), self._result.concept(concept_id)):
            if change.element == "replaced-by" and self._is_ghost(change.value):
                changes.update(change._replace(value=e.id) for e in self._result.successors(change.value))
            elif change.element not in _DERIVED or self._was_named(concept_id, change):
                changes.add(change)
        return changes

    def _was_named(self, concept_id: str, change: Change) -> bool:
        _, element, value = change
        named = self._named.get(concept_id, ())
        return any(other.element == element and same_value(element, other.value, value) for other in named)

    def _is_new(self, concept_id: str) -> bool:
        return bool(self._result.entry(concept_id)) and not self._base.entry(concept_id)

    def _is_ghost(self, concept_id: str) -> bool:
        entry = self._result.entry(concept_id)
        return bool(entry and entry.retired) and self._is_new(concept_id) and concept_id not in self._needed


class _Calling:
    """Calls a heading by its label if the supplements did, and if the label can mean no other."""

    def __init__(self, base: Release, result: Release, changes: Changes, by_label: set[str]) -> None:
        self._base = base
        self._result = result
        self._names = Names(base)
        self._by_label = by_label
        self._given = Counter(
            match_key(change.value)
            for own in changes.values()
            for change in own
            if change[:2] == (ADD, "label")
        )

    def __call__(self, concept_id: str) -> str:
        old, new = self._base.entry(concept_id), self._result.entry(concept_id)
        entry = old or new
        if not entry or concept_id not in self._by_label or self._names.spelled_id(entry.label):
            return concept_id
        label, key = entry.label, match_key(entry.label)
        if old:
            safe = [other.id for other in self._names.labelled(label)] == [concept_id] and not self._given[
                key
            ]
        else:
            rivals = [other for other in self._base.entries(key) if other.via != "link"]
            derived = concept_id == local_id(entry.facet, label) and label == typed_label(label)
            safe = derived and not entry.retired and not rivals and self._given[key] == 1
        return label if safe else concept_id
