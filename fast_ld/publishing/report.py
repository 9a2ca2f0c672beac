"""What a build or an update published, or would publish."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fast_ld.model.dataset import Holdings
from fast_ld.model.history import Revision


class Effect(NamedTuple):
    """What a dry run would do to the store."""

    counts: dict[str, int]  # the headings with each kind of revision
    examples: list[Revision]  # the first few of each kind; none for a first release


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
