"""Carries a heading's edits over to its source's next version, in an update and in a rebuild alike.

An edit is not stored as such. It is the difference between the heading and its `unedited` record.
"""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from fast_ld.changes.edition import Edition
from fast_ld.changes.stated_changes import describe_changes, stated_changes
from fast_ld.linking.repairs import repaired
from fast_ld.model.concept import Authority
from fast_ld.problems import Problems
from fast_ld.store.edits import forget_applied

LAPSED_EDIT = "edit that no longer applies"

_Key = Callable[[Any], Hashable]


def _itself(item: Hashable) -> Hashable:
    return item


# The lists of a record that can be edited, and what tells the items of each apart.
_LISTS: dict[str, _Key] = {
    "variants": _itself,
    "classes": _itself,
    "notes": _itself,
    "merged": _itself,
    "matches": lambda match: (match.kind, match.uri),
    "relations": lambda link: (link.kind, link.id or link.label),
    "cancelled_relations": _itself,
    "cancelled_matches": _itself,
}


def carry_edits(edition: Edition, old: Authority, edited: Authority, new: Authority) -> None:
    """Put the source's new version in place of its old one, and do over it what was done to the old."""
    lists: dict[str, Any] = {}
    unedited_lists: dict[str, Any] = {}
    for name, key in _LISTS.items():
        before, ours, theirs = (getattr(record, name) for record in (old, edited, new))
        lists[name] = _redo_edits(before, ours, theirs, key)
        # What an editor added stays an edit when the source comes to agree, for the source may drop it again.
        added = set(map(key, ours)) - set(map(key, before))
        unedited_lists[name] = tuple(item for item in theirs if key(item) not in added)
    merged = replace(new, retired=edited.retired if new.retired == old.retired else new.retired, **lists)
    merged = _with_edited_wording(merged, old, edited)
    merged = replace(merged, variants=(*merged.variants, edited.label))
    # These repairs are of our own merging, such as the label among the variants, and so are not reported.
    edition.put_edited(repaired(merged, Problems()), replace(new, **unedited_lists))
    if old.label != edited.label != merged.label:
        cause = f"its source has renamed it {new.label}, so your label {edited.label} is now a variant"
        edition.problems.warning(LAPSED_EDIT, new.id, cause)
        forget_applied(edition.draft, new.id)  # so that the label can be given again
    _report_idle_cancels(edition, old, edited, new)


def _with_edited_wording(new: Authority, old: Authority, edited: Authority) -> Authority:
    """An editor's label or facet stands until the source changes that very thing."""
    facet = edited.facet if new.facet == old.facet else new.facet
    label = edited.label if new.label == old.label else new.label
    if (facet, label) == (new.facet, new.label):
        return new
    coding = edited.heading if (facet, label) == (edited.facet, edited.label) else None
    years = (new.start, new.end) if label == new.label else (edited.start, edited.end)
    return replace(new, facet=facet, label=label, heading=coding, start=years[0], end=years[1])


def _redo_edits(
    old: tuple[Any, ...], edited: tuple[Any, ...], new: tuple[Any, ...], key: _Key
) -> tuple[Any, ...]:
    """The new list with the old one's cancels and adds done again."""
    cancelled = set(map(key, old)) - set(map(key, edited))
    known = set(map(key, (*old, *new)))
    return (
        *(item for item in new if key(item) not in cancelled),
        *(item for item in edited if key(item) not in known),
    )


def _report_idle_cancels(edition: Edition, old: Authority, edited: Authority, new: Authority) -> None:
    """A cancel is forgotten once the source itself lacks the element."""
    if old == edited:
        return
    draft = edition.draft
    idle = {
        change
        for change in stated_changes(draft, old, edited) & stated_changes(draft, old, new)
        if change.action == "cancel" and change.element not in ("heading", "label")
    }
    idle = {change for change in idle if change.value != edited.label}  # a variant that was made the label
    if idle:
        cause = f"{edited.label}: its source no longer has what you cancelled: {describe_changes(idle)}"
        edition.problems.warning(LAPSED_EDIT, new.id, cause)
