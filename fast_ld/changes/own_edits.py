"""All of a store's edits, as the one supplement that makes them again over the inputs alone."""

from collections import defaultdict
from collections.abc import Iterator

from fast_ld.changes.stated_changes import stated_changes
from fast_ld.model.change import ADD, CANCEL, Change, Changes, SupplementRow, match_uri, subject_of
from fast_ld.model.concept import Authority
from fast_ld.model.ids import to_number
from fast_ld.store import edits
from fast_ld.store.inheritance import origin_of
from fast_ld.store.release import Release


def collect_edits(release: Release) -> Changes:
    added = edits.added_ids(release)
    changes: Changes = defaultdict(set)
    for concept_id in edits.edited_ids(release) | added:
        edited = release.authority(concept_id)
        assert edited
        source = edits.unedited_record(release, concept_id) or edited
        own = stated_changes(release, source, edited)
        if origin_of(release, concept_id) != "stated":  # no editor decided whether it lives
            own = {change for change in own if change.element != "heading"}
        if concept_id in added:
            own |= set(_introduce(edited))
        for change in _as_rows_say_it(own, source, edited):
            if change.element == "narrower":
                changes[change.value].add(Change(change.action, "broader", concept_id))
            else:
                changes[concept_id].add(change)
    return dict(changes)


def edit_rows(changes: Changes) -> Iterator[SupplementRow]:
    for concept_id in sorted(changes, key=to_number):
        for action, element, value in sorted(changes[concept_id], key=lambda change: change.order):
            yield SupplementRow(action, concept_id, element, value)


def _introduce(edited: Authority) -> Iterator[Change]:
    """The rows that make a heading which no input has."""
    yield Change(ADD, "label", edited.label)
    yield Change(CANCEL if edited.retired else ADD, "heading", edited.facet.value)


def _as_rows_say_it(changes: set[Change], source: Authority, edited: Authority) -> Iterator[Change]:
    """Leave out the cancels that other rows imply, and undo what a renaming would imply wrongly."""
    for change in changes:
        if not _is_implied(change, changes, source, edited):
            yield change._replace(value=match_uri(change.value)) if change.cancels("match") else change
    if source.label != edited.label and source.label not in edited.variants:
        yield Change(CANCEL, "variant", source.label)


def _is_implied(change: Change, changes: set[Change], source: Authority, edited: Authority) -> bool:
    """A new label, a match of another kind and a reinstatement each cancel what they take the place of."""
    if change.cancels("match"):
        return any(other.adds("match") and subject_of(other) == subject_of(change) for other in changes)
    if change.cancels("replaced-by"):
        return source.retired and not edited.retired
    return change.cancels("label") or change == Change(CANCEL, "variant", edited.label)
