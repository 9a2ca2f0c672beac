"""Net changes as the rows of a supplement that brings them about."""

from collections.abc import Callable, Iterator

from fast_ld.model.change import ADD, CANCEL, LINKS, Change, Changes, SupplementRow
from fast_ld.model.ids import to_number
from fast_ld.store.release import Release


def supplement_rows(
    changes: Changes, release: Release, name: Callable[[str], str] = str
) -> Iterator[SupplementRow]:
    """`release` has all the headings, and `name` says what to call each."""
    for concept_id in sorted(changes, key=to_number):
        for change in sorted(_as_stated(concept_id, changes, release), key=lambda change: change.order):
            action, element, value = change
            if element == "label" and action == ADD and value == name(concept_id):
                continue  # a new heading that is called by its label
            yield SupplementRow(action, name(concept_id), element, name(value) if element in LINKS else value)


def _as_stated(concept_id: str, changes: Changes, release: Release) -> set[Change]:
    """Leave out what a supplement implies, and undo what it would imply wrongly."""
    own = {
        change for change in changes[concept_id] if not _is_stated_at_other_end(concept_id, change, changes)
    }
    labels = {action: value for action, element, value in own if element == "label"}
    standing = {change for change in own if change.element == "heading"}
    if len(labels) == 2:  # the old label becomes a variant, and the new one ceases to be one
        own.discard(Change(CANCEL, "variant", labels[ADD]))
        kept = Change(ADD, "variant", labels[CANCEL])
        own = own - {kept} if kept in own else own | {kept.opposite}
    elif CANCEL in labels:  # it was not there yet, and can only be retired
        return standing
    elif ADD in labels and not standing and (entry := release.entry(concept_id)):  # it came and went
        own.add(Change(CANCEL, "heading", entry.facet.value))
    return own


def _is_stated_at_other_end(concept_id: str, change: Change, changes: Changes) -> bool:
    action, element, other = change
    if element != "related" or to_number(other) > to_number(concept_id):
        return False
    there = changes.get(other, set())
    labels = {action for action, element, _ in there if element == "label"}
    return Change(action, element, concept_id) in there and labels != {CANCEL}
