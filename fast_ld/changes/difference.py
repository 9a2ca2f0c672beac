"""The changes between two releases. A supplement comes from history, so they need not be on disk."""

from collections import defaultdict
from pathlib import Path
from typing import BinaryIO

from fast_ld.changes.change import CANCEL, Change, Changes
from fast_ld.changes.log import past_releases, revisions_after
from fast_ld.changes.rows import supplement_rows
from fast_ld.errors import StoreError
from fast_ld.model.ids import from_number
from fast_ld.settings import KEEP_RELEASES
from fast_ld.store import layout
from fast_ld.store.difference import triple_difference, update_operations
from fast_ld.store.release import Release
from fast_ld.writers.supplement import write_supplement


def write_difference(store: Path, first: int | None, last: int | None, stream: BinaryIO, format: str) -> None:
    """`format` is sparql, or one of a supplement's."""
    with Release.current(store) as current:
        first, last = _chosen(current, first, last)
        if format == "sparql":
            _write_update(store, first, last, stream)
        else:
            changes = _net_changes(store, current, first, last)
            title = f"Changes from release {first} to release {last}"
            write_supplement(changes, supplement_rows(changes, current), current, stream, format, title)


def _chosen(current: Release, first: int | None, last: int | None) -> tuple[int, int]:
    """By default, from the release before the current one to the current one."""
    known = list(past_releases(current))
    if first is None:
        if len(known) < 2:
            raise StoreError(f"release {current.number} is the store's first, so there is nothing to compare")
        first = known[-2]
    last = current.number if last is None else last
    for number in (first, last):
        if number not in known:
            raise StoreError(
                f"the store's history has no release {number}; it runs from {known[0]} to {known[-1]}"
            )
    return first, last


def _net_changes(store: Path, current: Release, first: int, last: int) -> Changes:
    """What turns the release numbered `first` into the other, which may be the earlier."""
    changes: Changes = defaultdict(set)
    for _, revision in revisions_after(current, min(first, last), max(first, last)):
        net = changes[revision.id]
        for change in revision.changes:
            directed = change if first < last else change.opposite
            if directed.opposite in net:
                net.remove(directed.opposite)
            else:
                net.add(directed)
    # History lists what was published. A derived link that neither release shows must still be cancelled.
    for concept_id, change in _barred(store, last) - _barred(store, first):
        listed = {(element, value.split()[-1]) for _, element, value in changes[concept_id]}
        if (change.element, change.value.split()[-1]) not in listed:
            changes[concept_id].add(change)
    return {concept_id: net for concept_id, net in changes.items() if net}


def _write_update(store: Path, first: int, last: int, stream: BinaryIO) -> None:
    for number in (first, last):
        if number not in layout.release_numbers(store):
            raise StoreError(
                f"release {number} has been pruned ({KEEP_RELEASES.variable}), and history keeps elements,"
                " not triples. Its diff can still be had as a supplement; a mirror must be loaded anew"
            )
    with (
        Release(layout.release_folder(store, first)) as old,
        Release(layout.release_folder(store, last)) as new,
    ):
        stream.writelines(piece.encode() for piece in update_operations(triple_difference(old, new)))


def _barred(store: Path, number: int) -> set[tuple[str, Change]]:
    """The derived links and matches of live headings that a release holds back, if it is still on disk."""
    if number not in layout.release_numbers(store):
        return set()
    with Release(layout.release_folder(store, number)) as release:
        links = release.db.execute(
            "SELECT n, substr(kind, 5), target FROM relation CROSS JOIN heading USING (n)"
            " WHERE kind IN ('not broader', 'not related') AND NOT retired"
        )
        barred = {(from_number(n), Change(CANCEL, kind, from_number(target))) for n, kind, target in links}
        matches = release.db.execute(
            "SELECT n, uri FROM claim WHERE kind = 'cancelled' AND EXISTS"
            " (SELECT 1 FROM lc CROSS JOIN conversion c ON lc.id = lc"
            " WHERE lc.uri = claim.uri AND c.n = claim.n)"
        )
        return barred | {(from_number(n), Change(CANCEL, "match", uri)) for n, uri in matches}
