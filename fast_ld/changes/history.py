"""Writes a release's history: what it was handed, and what it did to each heading."""

from collections.abc import Collection, Iterator

from fast_ld.model.change import ADD, Change, changes_between
from fast_ld.model.concept import Concept
from fast_ld.model.history import Occasion, Revision
from fast_ld.model.ids import from_number
from fast_ld.model.meaning import changes_meaning
from fast_ld.store.comparison import differing_in_content
from fast_ld.store.derivations import stated_concepts
from fast_ld.store.draft import Draft
from fast_ld.store.history import add_release, hand_on_history, past_releases
from fast_ld.store.release import Release

_CONCEPTS_AT_ONCE = 2000


def record_history(draft: Draft, previous: Release | None, occasion: Occasion) -> None:
    """The draft is linked and committed, and has its number, date and counts. A first build lists nothing."""
    if previous is None:
        add_release(draft, occasion, [])
    elif previous.number in past_releases(draft):  # it began as a copy of that release
        add_release(draft, occasion, revisions_between(previous, draft, draft.changed))
    else:
        numbers = differing_in_content(previous, draft)
        hand_on_history(previous, draft)
        add_release(draft, occasion, revisions_between(previous, draft, numbers))


def revisions_between(old: Release, new: Release, numbers: Collection[int]) -> Iterator[Revision]:
    """Those of the numbered headings whose elements differ, in order of number."""
    for before, after in concept_pairs(old, new, numbers):
        if after and (changes := changes_between(before, after)):
            in_order = sorted(changes, key=lambda change: change.order)
            yield Revision(after.id, after.facet, after.label, _kind(before, after, changes), in_order)


def concept_pairs(
    old: Release, new: Release, numbers: Collection[int], *, stated_only: bool = False
) -> Iterator[tuple[Concept | None, Concept | None]]:
    read = stated_concepts if stated_only else Release.concepts
    ordered = sorted(numbers)
    for start in range(0, len(ordered), _CONCEPTS_AT_ONCE):
        part = ordered[start : start + _CONCEPTS_AT_ONCE]
        before, after = ({concept.id: concept for concept in read(release, part)} for release in (old, new))
        for concept_id in map(from_number, part):
            yield before.get(concept_id), after.get(concept_id)


def _kind(before: Concept | None, after: Concept, changes: set[Change]) -> str:
    if after.retired and not (before and before.retired):
        return "retired"
    if before is None:
        return "new"
    if changes_meaning(before, after):
        return "reassigned"
    if before.retired and not after.retired:
        return "reinstated"
    return "renamed" if Change(ADD, "label", after.label) in changes else "changed"
