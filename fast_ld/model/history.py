"""What a store remembers of its releases, and of what each did to the headings."""

from collections.abc import Sequence
from typing import NamedTuple

from fast_ld.model.change import Change
from fast_ld.model.facet import Facet

KINDS = ("new", "reinstated", "renamed", "reassigned", "retired", "changed")  # of revision


class Occasion(NamedTuple):
    """Why a release was made."""

    kind: str  # build, update, rollback or rebase
    sources: Sequence[str] = ()  # the names of an update's files, or the base that a rebase left
    restores: int | None = None


BUILD = Occasion("build")


class Revision(NamedTuple):
    """What one release did to one heading."""

    id: str
    facet: Facet
    label: str
    kind: str
    changes: list[Change]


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
