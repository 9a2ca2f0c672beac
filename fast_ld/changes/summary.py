"""What a reader is told of a release's effect, and of each revision."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from fast_ld.model.change import LINKS
from fast_ld.model.history import KINDS, Revision
from fast_ld.model.vocabulary import Entry
from fast_ld.store.release import Release


class Shown(NamedTuple):
    action: str
    element: str
    value: str
    linked: Entry | None  # the heading whose id the value is


def describe_effect(effect: Mapping[str, int]) -> str:
    """Such as "2 new, 1 retired". Empty if no heading was revised."""
    return ", ".join(f"{effect[kind]:,} {kind}" for kind in KINDS if effect.get(kind))


def shown_changes(revision: Revision, release: Release, most: int | None) -> tuple[list[Shown], int]:
    """The first changes that the revision's kind and label do not already tell, and how many more it has."""
    counts = Counter(change.element for change in revision.changes)
    told = {element for element in ("heading", "label") if counts[element] == 1}
    untold = [change for change in revision.changes if change.element not in told]
    shown = [
        Shown(action, element, value, release.entry(value) if element in LINKS else None)
        for action, element, value in untold[:most]
    ]
    return shown, len(untold) - len(shown)
