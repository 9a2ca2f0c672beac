"""Makes a store's next release from its current one and some changes."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from fast_ld.changes.apply_records import apply_lc, apply_notice, apply_record
from fast_ld.changes.apply_supplement import apply_supplement
from fast_ld.changes.edition import Edition
from fast_ld.changes.history import revisions_between
from fast_ld.model.change import Notice, Supplement
from fast_ld.model.history import Occasion, Revision
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import clean
from fast_ld.problems import Problems
from fast_ld.progress import Progress, counted, silent
from fast_ld.publishing.publication import publication
from fast_ld.publishing.report import BuildReport
from fast_ld.readers.updates.inputs import Update, read_changes
from fast_ld.store import layout
from fast_ld.store.release import Release


class UpdateReport(NamedTuple):
    changes_anything: bool
    revisions: list[Revision]
    published: BuildReport | None  # None after a dry run, or if nothing changes


def update_release(
    paths: Sequence[Path],
    store: Path,
    problems: Problems,
    progress: Progress = silent,
    *,
    dry_run: bool = False,
    encoding: str | None = None,
) -> UpdateReport:
    updates = read_changes(paths, problems, encoding=encoding)
    sources = [clean(path.absolute().name) for path in paths]
    return publish_updates(updates, store, problems, progress, dry_run=dry_run, sources=sources)


def publish_updates(
    updates: Iterable[Update],
    store: Path,
    problems: Problems,
    progress: Progress = silent,
    *,
    dry_run: bool = False,
    sources: Sequence[str] = (),
) -> UpdateReport:
    """`problems` hears only what is new. The release's own list has the standing ones too."""
    Release.current(store).close()  # so that a mistyped store is not created
    all_problems = Problems()
    problems.also_to(all_problems.add)
    with publication(store, all_problems, None, progress) as new:
        draft = new.start_from_previous()
        assert new.previous
        edition = Edition(draft, new.previous, problems, new.workers, progress)
        for update in counted(updates, "Reading", progress):
            _apply(edition, update)
        edition.link()
        if not edition.differs():
            return UpdateReport(False, [], None)

        standing = _listed_problems(new.previous)
        for problem in edition.found_by_linking:
            (all_problems if problem in standing else problems).add(problem)
        revisions = list(revisions_between(new.previous, draft, draft.changed))
        if dry_run:
            new.check()
            return UpdateReport(True, revisions, None)
        return UpdateReport(True, revisions, new.publish(Occasion("update", sources)))


def _apply(edition: Edition, update: Update) -> None:
    if isinstance(update, Supplement):
        apply_supplement(edition, update)
    elif isinstance(update, Notice):
        apply_notice(edition, update)
    elif isinstance(update, LcAuthority):
        apply_lc(edition, update)
    else:
        apply_record(edition, update)


def _listed_problems(release: Release) -> set[tuple[str, ...]]:
    try:
        with (release.folder / layout.PROBLEMS).open(encoding="utf-8", errors="replace", newline="") as rows:
            return set(map(tuple, csv.reader(rows, dialect="excel-tab")))
    except (FileNotFoundError, csv.Error):
        return set()
