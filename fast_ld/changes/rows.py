"""Net changes as the rows of a supplement that brings them about."""

from collections.abc import Callable, Iterator

from fast_ld.model.change import ADD, CANCEL, LINKS, Change, Changes, SupplementRow, values_by_action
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
    own = changes[concept_id] - _stated_at_other_end(concept_id, changes)
    labels = values_by_action(own, "label")
    standing = {change for change in own if change.element == "heading"}
    if ADD in labels and CANCEL in labels:
        return _allow_for_renaming(own, old_label=labels[CANCEL], new_label=labels[ADD])
    if CANCEL in labels:  # it was not there yet, and can only be retired
        return standing
    if ADD in labels and not standing and (entry := release.entry(concept_id)):  # it came and went
        own.add(Change(CANCEL, "heading", entry.facet.value))
    return own


def _allow_for_renaming(own: set[Change], old_label: str, new_label: str) -> set[Change]:
    """A renaming makes the old label a variant, and the new one ceases to be one."""
    own = own - {Change(CANCEL, "variant", new_label)}
    implied = Change(ADD, "variant", old_label)
    return own - {implied} if implied in own else own | {implied.opposite}


def _stated_at_other_end(concept_id: str, changes: Changes) -> set[Change]:
    """A related link needs one row, under the lower number, unless that heading only gets to be retired."""
    stated = set()
    for change in changes[concept_id]:
        if change.element == "related" and to_number(change.value) <= to_number(concept_id):
            there = changes.get(change.value, set())
            if change._replace(value=concept_id) in there and values_by_action(there, "label").keys() != {
                CANCEL
            }:
                stated.add(change)
    return stated
