"""Reads the history that a release carries."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import orjson

from fast_ld.changes.history import KINDS, Revision
from fast_ld.model.change import LINKS, Change
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.vocabulary import Entry
from fast_ld.store.release import Release

_REVISIONS = "SELECT release, n, facet, label, kind, changes FROM revision"


class PastRelease(NamedTuple):
    number: int
    published: str
    kind: str
    sources: list[str]
    restores: int | None
    concepts: int  # live ones
    effect: dict[str, int]  # how many headings had each kind of revision

    @property
    def occasion(self) -> str:
        if self.restores:
            return f"rollback to release {self.restores}"
        return f"{self.kind} from {', '.join(self.sources)}" if self.sources else self.kind


class Logged(NamedTuple):
    release: int
    revision: Revision


class Shown(NamedTuple):
    action: str
    element: str
    value: str
    linked: Entry | None  # the heading whose id the value is


def past_releases(release: Release) -> dict[int, PastRelease]:
    """The release itself and all before it, pruned or not, oldest first."""
    rows = release.db.execute("SELECT * FROM release ORDER BY number")
    return {
        number: PastRelease(number, date, kind, orjson.loads(sources), restores, count, orjson.loads(effect))
        for number, date, kind, sources, restores, count, effect in rows
    }


def describe_effect(effect: Mapping[str, int]) -> str:
    """Such as "2 new, 1 retired". Empty if no heading was revised."""
    return ", ".join(f"{effect[kind]:,} {kind}" for kind in KINDS if effect.get(kind))


def latest_revisions(release: Release, part: slice) -> tuple[list[Logged], int]:
    """A slice of all revisions, the newest first, and how many there are. Their ids have no gaps."""
    (total,) = release.db.execute("SELECT ifnull(max(id), 0) FROM revision").fetchone()
    test = "id > ? AND id <= ? ORDER BY id DESC"
    return list(_read(release, test, total - part.stop, total - part.start)), total


def revisions_of(release: Release, concept_id: str) -> list[Logged]:
    """A heading's history, the newest first."""
    return list(_read(release, "n = ? ORDER BY id DESC", to_number(concept_id)))


def revisions_after(release: Release, first: int, last: int) -> Iterator[Logged]:
    """What leads from the release numbered `first` to a later one, in order."""
    return _read(release, "release > ? AND release <= ? ORDER BY id", first, last)


def shown_changes(revision: Revision, release: Release, most: int | None) -> tuple[list[Shown], int]:
    """The first changes that the revision's kind and label do not already tell, and how many more it has."""
    counts = Counter(change.element for change in revision.changes)
    worth = [c for c in revision.changes if c.element not in ("heading", "label") or counts[c.element] > 1]
    shown = [Shown(*c, release.entry(c.value) if c.element in LINKS else None) for c in worth[:most]]
    return shown, len(worth) - len(shown)


def _read(release: Release, test: str, *parameters: Any) -> Iterator[Logged]:
    for number, n, facet, label, kind, text in release.db.execute(f"{_REVISIONS} WHERE {test}", parameters):
        changes = [Change(*change) for change in orjson.loads(text)]
        yield Logged(number, Revision(from_number(n), Facet(facet), label, kind, changes))
