"""What a user may choose for a build."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class BuildOptions:
    base_uri: str | None = None  # None keeps the store's
    oclc_uris: bool | None = None
    lcsh: Sequence[Path] = ()  # none keeps the store's
    fast: Sequence[Path] = ()  # files or stores
    gazetteer: Sequence[Path] = ()  # none keeps the store's
    classic: bool = False
    derived_links: bool = True
    sample: bool = False  # the inputs are the shipped sample, and every page must say so
    min_usage: int = 1
    drop_edits: bool = False
    fresh: bool = False
    dry_run: bool = False
    workers: int | None = None
    scheduler: str | None = None
    encoding: str | None = None
    column: str | None = None
    separator: str | None = None
