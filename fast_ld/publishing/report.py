"""What a build or an update published, or would publish."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fast_ld.model.dataset import Holdings
from fast_ld.model.history import Revision

_A_LOT = 0.05  # of the live headings. In three years OCLC renamed 0.3%.


class Effect(NamedTuple):
    """What a build does to the store, or would do."""

    counts: dict[str, int]  # the headings with each kind of revision
    examples: list[Revision]  # the first few of each kind; none for a first release
    unlinked: int = 0  # the live headings that lose a link or a match
    before: int = 0  # the live headings that the store had

    @property
    def summary(self) -> str:
        added, renamed, retired = (self.counts.get(kind, 0) for kind in ("new", "renamed", "retired"))
        parts = [
            f"{added:,} added",
            f"{renamed:,} renamed",
            f"{retired:,} retired",
            f"{self.unlinked:,} unlinked",
        ]
        parts += (
            f"{self.counts[kind]:,} {kind}" for kind in ("reinstated", "reassigned") if kind in self.counts
        )
        return ", ".join(parts)

    @property
    def warning(self) -> str | None:
        """Set if so much changes that the input may be the wrong one."""
        counts = {kind: self.counts.get(kind, 0) for kind in ("renamed", "retired")} | {
            "unlinked": self.unlinked
        }
        many = [f"{count:,} {kind}" for kind, count in counts.items() if count > _A_LOT * self.before > 0]
        if not many:
            return None
        return (
            f"a lot changes: {' and '.join(many)}, of {self.before:,} headings. Check that the input is whole"
        )


@dataclass(frozen=True)
class BuildReport:
    release: int
    folder: Path  # after a dry run, a temporary one with the reports alone
    concepts: int  # live ones
    retired: int
    problems: int  # the rows of `problems.tsv` in the folder
    to_review: int = 0  # the rows of `review.tsv` in the folder
    too_rare: int = 0  # headings in fewer records than the least that was asked for
    holdings: Holdings | None = None
    minted: int = 0  # headings that get a local id for the first time
    held_back: int = 0  # the rows of `review.tsv` that kept a heading out
    effect: Effect | None = None  # set by a dry run, and only by one
    notices: Sequence[str] = ()  # what was recovered from other releases, and what could not be
    rebuilt: Effect | None = None  # what a published rebuild did to the release before
