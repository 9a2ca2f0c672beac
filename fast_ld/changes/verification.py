"""Proves a supplement by applying it to a copy of its base, and adds the rows that it lacks.

Links are derived from the whole vocabulary, so the same edits can have another effect in another setting:
without a heading that came and went, say, or without LC's changes.
"""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fast_ld.changes.apply_supplement import Application
from fast_ld.changes.edition import Edition
from fast_ld.changes.history import concept_pairs
from fast_ld.changes.resolving import Edit
from fast_ld.model.change import (
    ADD,
    CANCEL,
    LINKS,
    Change,
    Changes,
    Supplement,
    SupplementRow,
    changes_between,
)
from fast_ld.model.concept import Concept
from fast_ld.model.ids import from_number
from fast_ld.parallel.workers import Workers
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


class _Outcome(NamedTuple):
    wrong: list[tuple[Concept | None, Concept | None]]  # as the trial has it, and as it should be
    refused: list[Edit]
    broken: list[tuple[int, int]]  # the broader links that linking left out, to open a cycle

    @property
    def faulty_ids(self) -> list[str]:
        ids = [concept.id for pair in self.wrong for concept in pair if concept]
        return list(dict.fromkeys(ids + [edit.id for edit in self.refused]))


def prove(
    changes: Changes,
    rows: Callable[[Changes], list[SupplementRow]],
    base: Release,
    goal: Release,
    differing: set[int],
) -> list[str]:
    """Amend `changes` until their rows turn `base` into `goal`, which differ in the numbered headings.

    Returns the ids of the headings that no rows were found for.
    """
    tried: set[tuple[str, Change]] = set()
    while True:
        _amend(changes, _introductions(changes, base, goal), tried)
        outcome = _try(rows(changes), base, goal, differing)
        if _amend(changes, _corrections(outcome, base), tried):
            continue
        refused = {
            (edit.id, edit.change) for edit in outcome.refused if edit.change in changes.get(edit.id, ())
        }
        if not refused:
            return outcome.faulty_ids
        for concept_id, change in refused:  # such as a cancel that the other rows leave nothing to do
            changes[concept_id].remove(change)
        tried |= refused


def _try(rows: list[SupplementRow], base: Release, goal: Release, differing: set[int]) -> _Outcome:
    with (
        TemporaryDirectory(prefix="fast-ld-") as scratch,
        Workers() as workers,
        Draft.copy(Path(scratch, "trial"), base) as trial,
    ):
        application = Application(Edition(trial, base, Problems(), workers), Supplement("", rows))
        refused = [edit for edit in application.run() if edit.row in application.faults]
        # A release of format 1 has no derived links, and that is no reason to cancel them.
        pairs = concept_pairs(trial, goal, trial.changed | differing, stated_only=goal.format == 1)
        wrong = [pair for pair in pairs if any(map(_is_live, pair)) and changes_between(*pair)]
        return _Outcome(wrong, refused, trial.broken)


def _amend(changes: Changes, more: Iterable[tuple[str, Change]], tried: set[tuple[str, Change]]) -> bool:
    """Returns whether any was new. None is added twice, so the trials come to an end."""
    new = {(concept_id, change) for concept_id, change in more if change not in changes.get(concept_id, ())}
    new -= tried
    tried |= new
    for concept_id, change in new:
        changes.setdefault(concept_id, set()).add(change)
    return bool(new)


def _corrections(outcome: _Outcome, base: Release) -> Iterator[tuple[str, Change]]:
    if outcome.wrong:
        yield from _lacking(outcome.wrong, base)
    elif any(edit.change.adds("broader") for edit in outcome.refused):
        # A supplement may not close a cycle, so it cancels the links that linking would leave out.
        for n, target in outcome.broken:
            yield from_number(n), Change(CANCEL, "broader", from_number(target))


def _lacking(
    wrong: list[tuple[Concept | None, Concept | None]], base: Release
) -> Iterator[tuple[str, Change]]:
    """A heading that is missing or surplus upsets the links around it, so it is put right first."""
    unlike = [(got, wanted) for got, wanted in wrong if _is_live(got) != _is_live(wanted)]
    for got, wanted in unlike or wrong:
        concept = wanted or got
        assert concept
        lacking = _standing(concept, _is_live(wanted), base) if unlike else changes_between(got, wanted)
        yield from ((concept.id, change) for change in lacking)


def _is_live(concept: Concept | None) -> bool:
    return concept is not None and not concept.retired


def _standing(concept: Concept, live: bool, base: Release) -> set[Change]:
    standing = {Change(ADD if live else CANCEL, "heading", concept.facet.value)}
    return standing if base.entry(concept.id) else standing | {Change(ADD, "label", concept.label)}


def _introductions(changes: Changes, base: Release, goal: Release) -> Iterator[tuple[str, Change]]:
    """A row can name an ancestor that is yet to be minted only if another row adds it."""
    for concept_id in _named_ids(changes):
        introduced = any(change.element == "label" for change in changes.get(concept_id, ()))
        if not (introduced or base.entry(concept_id)) and (concept := goal.concept(concept_id)):
            yield from ((concept_id, change) for change in _standing(concept, not concept.retired, base))


def _named_ids(changes: Changes) -> set[str]:
    subjects = {concept_id for concept_id, own in changes.items() if own}
    return subjects | {change.value for own in changes.values() for change in own if change.element in LINKS}
