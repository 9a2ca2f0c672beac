"""All of a store's edits, as the one supplement that makes them again over the inputs alone."""

from collections import defaultdict
from collections.abc import Iterator

from fast_ld.changes.stated_changes import stated_changes
from fast_ld.model.change import ADD, CANCEL, Change, Changes, SupplementRow, match_uri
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
    matched = {match_uri(change.value) for change in changes if change.adds("match")}
    is_reinstated = source.retired and not edited.retired
    for change in changes:
        is_implied = (
            change.cancels("label")
            or change == Change(CANCEL, "variant", edited.label)
            or (change.cancels("match") and match_uri(change.value) in matched)
            or (change.cancels("replaced-by") and is_reinstated)
        )
        if not is_implied:
            yield change._replace(value=match_uri(change.value)) if change.cancels("match") else change
    if source.label != edited.label and source.label not in edited.variants:
        yield Change(CANCEL, "variant", source.label)
