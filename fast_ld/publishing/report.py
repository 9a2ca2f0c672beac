"""What a build or an update published."""

from dataclasses import dataclass
from pathlib import Path

from fast_ld.model.dataset import Holdings


@dataclass(frozen=True)
class BuildReport:
    release: int
    folder: Path
    concepts: int  # live ones
    retired: int
    problems: int  # the rows of `problems.tsv` in the folder
    to_review: int = 0  # the rows of `review.tsv` in the folder
    too_rare: int = 0  # headings in fewer records than the least that was asked for
    holdings: Holdings | None = None
