"""Writes a release's history: what it was handed, and what it did to each heading."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import orjson

from fast_ld.model.change import ADD, Change, changes_between
from fast_ld.model.concept import Concept
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.store.comparison import differing
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

KINDS = ("new", "reinstated", "renamed", "retired", "changed")

_CONCEPTS_AT_ONCE = 2000


class Occasion(NamedTuple):
    """Why a release was made."""

    kind: str  # build, update or rollback
    sources: Sequence[str] = ()  # the names of an update's files
    restores: int | None = None


BUILD = Occasion("build")


class Revision(NamedTuple):
    """What one release did to one heading."""

    id: str
    facet: Facet
    label: str
    kind: str
    changes: list[Change]


def record_history(draft: Draft, previous: Release | None, occasion: Occasion) -> None:
    """The draft is linked and committed, and has its number, date and counts. A first build lists nothing."""
    effect: Counter[str] = Counter()
    if previous:
        numbers: Collection[int] = draft.changed
        if occasion.kind != "update":  # only an update starts as a copy of the release before
            numbers = differing(previous, draft)
            _hand_on(previous, draft)
        for concept_id, facet, label, kind, changes in revisions_between(previous, draft, numbers):
            effect[kind] += 1
            draft.db.execute(
                "INSERT INTO revision VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                (draft.number, to_number(concept_id), facet.value, label, kind, _json(changes)),
            )
    draft.db.execute(
        "INSERT INTO release VALUES (?, ?, ?, ?, ?, ?, ?)",
        (
            draft.number,
            draft.meta("published"),
            occasion.kind,
            _json(occasion.sources),
            occasion.restores,
            sum(draft.counts.values()),
            _json(effect),
        ),
    )
    draft.db.commit()


def revisions_between(old: Release, new: Release, numbers: Collection[int]) -> Iterator[Revision]:
    """Those of the numbered headings whose elements differ, in order of number."""
    for before, after in concept_pairs(old, new, numbers):
        if after and (changes := changes_between(before, after)):
            in_order = sorted(changes, key=lambda change: change.order)
            yield Revision(after.id, after.facet, after.label, _kind(before, after, changes), in_order)


def concept_pairs(
    old: Release, new: Release, numbers: Collection[int]
) -> Iterator[tuple[Concept | None, Concept | None]]:
    ordered = sorted(numbers)
    for start in range(0, len(ordered), _CONCEPTS_AT_ONCE):
        part = ordered[start : start + _CONCEPTS_AT_ONCE]
        before, after = ({c.id: c for c in release.concepts(part)} for release in (old, new))
        for concept_id in map(from_number, part):
            yield before.get(concept_id), after.get(concept_id)


def _kind(before: Concept | None, after: Concept, changes: set[Change]) -> str:
    if after.retired and not (before and before.retired):
        return "retired"
    if before is None:
        return "new"
    if before.retired and not after.retired:
        return "reinstated"
    return "renamed" if Change(ADD, "label", after.label) in changes else "changed"


def _hand_on(previous: Release, draft: Draft) -> None:
    """A rollback's draft already has the start of the history."""
    for table, key in (("release", "number"), ("revision", "id")):
        (last,) = draft.db.execute(f"SELECT ifnull(max({key}), 0) FROM {table}").fetchone()
        rows = previous.db.execute(f"SELECT * FROM {table} WHERE {key} > ?", (last,))
        places = ", ".join("?" * len(rows.description))
        draft.db.executemany(f"INSERT INTO {table} VALUES ({places})", rows)


def _json(value: object) -> str:
    return orjson.dumps(value, list).decode()
