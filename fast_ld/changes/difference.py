"""The changes between two releases. A supplement comes from history, so they need not be on disk."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from fast_ld.changes.own_edits import collect_edits, edit_rows
from fast_ld.changes.rows import supplement_rows
from fast_ld.changes.verification import prove
from fast_ld.errors import StoreError
from fast_ld.exporting.difference import triple_difference, update_operations
from fast_ld.exporting.supplement import write_supplement
from fast_ld.model.change import ADD, CANCEL, Change, Changes, SupplementRow
from fast_ld.model.ids import to_number
from fast_ld.problems import Problems
from fast_ld.settings import KEEP_RELEASES
from fast_ld.store import layout
from fast_ld.store.derivations import derived_links
from fast_ld.store.history import past_releases, revisions_after
from fast_ld.store.release import Release


def write_difference(
    store: Path, first: int | None, last: int | None, stream: BinaryIO, format: str, problems: Problems
) -> None:
    """`format` is sparql, or one of a supplement's."""
    with Release.current(store) as current:
        first, last = _chosen(current, first, last)
        pruned = sorted({first, last} - set(layout.release_numbers(store)))
        if format == "sparql":
            if pruned:
                raise StoreError(
                    f"release {pruned[0]} has been pruned ({KEEP_RELEASES.variable}), and history keeps no"
                    " triples. The diff can still be had as a supplement; a mirror must be loaded anew"
                )
            with _opened(store, first, last) as pair:
                stream.writelines(piece.encode() for piece in update_operations(triple_difference(*pair)))
            return

        def rows(changes: Changes) -> list[SupplementRow]:
            return list(supplement_rows(changes, current))

        changes = _net_changes(current, first, last)
        if format == "tsv" and pruned:
            cause = "it has been pruned, so this supplement comes from history and has not been tried"
            problems.warning("pruned release", f"release {pruned[0]}", cause)
        elif format == "tsv" and changes:
            with _opened(store, first, last) as pair:
                differing = set(map(to_number, changes))
                changes = _without_derived_links(changes, *pair)
                wrong = prove(changes, rows, *pair, differing)
            for concept_id in wrong:
                cause = f"no supplement gives it just the links that it has in release {last}"
                problems.warning("inexact supplement", concept_id, cause)
        title = f"Changes from release {first} to release {last}"
        write_supplement(changes, supplement_rows(changes, current), current, stream, format, title)


def write_edits(store: Path, stream: BinaryIO, format: str) -> None:
    """What the current release has beyond its sources. `format` is one of a supplement's."""
    with Release.current(store) as current:
        changes = collect_edits(current)
        write_supplement(
            changes, edit_rows(changes), current, stream, format, f"Edits in release {current.number}"
        )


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


def _net_changes(current: Release, first: int, last: int) -> Changes:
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
    return {concept_id: net for concept_id, net in changes.items() if net}


def _without_derived_links(changes: Changes, old: Release, new: Release) -> Changes:
    """Links that rules give come and go by themselves, whereas a row would make a stated link of one.

    The trial restores the rows that are needed, such as an editor's cancel.
    """
    numbers = list(map(to_number, changes))
    derived = {CANCEL: derived_links(old, numbers), ADD: derived_links(new, numbers)}

    def is_derived(concept_id: str, change: Change) -> bool:
        return (change.element, change.value) in derived[change.action].get(to_number(concept_id), ())

    kept = {
        concept_id: {change for change in own if not is_derived(concept_id, change)}
        for concept_id, own in changes.items()
    }
    return {concept_id: own for concept_id, own in kept.items() if own}


@contextmanager
def _opened(store: Path, first: int, last: int) -> Iterator[tuple[Release, Release]]:
    with (
        Release(layout.release_folder(store, first)) as old,
        Release(layout.release_folder(store, last)) as new,
    ):
        yield old, new
