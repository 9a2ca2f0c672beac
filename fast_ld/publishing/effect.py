"""What a rebuild does to a store, and what starting over would discard."""

import sqlite3
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.model.change import ADD, CANCEL, DERIVED, subject_of
from fast_ld.model.history import Revision
from fast_ld.publishing.report import Effect
from fast_ld.store import layout
from fast_ld.store.edits import added_ids, edited_ids
from fast_ld.store.history import past_releases
from fast_ld.store.release import Release

_EXAMPLES = 10  # of each kind of revision


def sum_up(revisions: Iterable[Revision], before: int) -> Effect:
    """`before` is the number of live headings that the store had."""
    counts: Counter[str] = Counter()
    examples, unlinked = [], 0
    for revision in revisions:
        counts[revision.kind] += 1
        if counts[revision.kind] <= _EXAMPLES:
            examples.append(revision)
        unlinked += _loses_a_link(revision)
    return Effect(dict(counts), examples, unlinked, before)


def describe_discard(store: Path) -> str | None:
    """What `--fresh` throws away. None if there is no store yet."""
    if not layout.release_numbers(store):
        return None
    try:
        with Release.current(store) as release:
            facts = (
                f"releases in its history: {len(past_releases(release)):,}",
                f"published URIs: {release.size:,}",
                f"headings with edits or former labels: {len(edited_ids(release) | added_ids(release)):,}",
            )
    except (StoreError, sqlite3.DatabaseError):
        return (
            f"--fresh discards every release in {store}. The current one cannot be read to say what it has."
        )
    return f"--fresh discards all that {store} holds, LC's data and the gazetteer too ({'; '.join(facts)})."


def _loses_a_link(revision: Revision) -> bool:
    """A match that only changes its kind is not lost, and a retired heading is counted as that."""
    links = [change for change in revision.changes if change.element in DERIVED]
    lost, gained = ({subject_of(one) for one in links if one.action == action} for action in (CANCEL, ADD))
    return revision.kind != "retired" and bool(lost - gained)
