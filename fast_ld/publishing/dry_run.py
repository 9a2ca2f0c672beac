"""A dry run of a build: where it works, and what it leaves for the user to read."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from fast_ld.changes.history import revisions_between
from fast_ld.model.history import Revision
from fast_ld.publishing.effect import sum_up
from fast_ld.publishing.publication import Publication
from fast_ld.publishing.report import BuildReport, Effect
from fast_ld.store import layout
from fast_ld.store.comparison import differing
from fast_ld.writers.review_table import Table

CHANGES = "changes.tsv"

_PREFIX = "fast-ld-dry-run-"


@contextmanager
def stand_in_for(store: Path) -> Iterator[Path]:
    """The store if there is one. Otherwise a passing one beside it, where a cluster can reach it."""
    if layout.current_number(store) is not None:
        yield store
        return
    beside = next(folder for folder in store.absolute().parents if folder.is_dir())
    with tempfile.TemporaryDirectory(prefix=f".{_PREFIX}", dir=beside) as folder:
        yield Path(folder)


def finish_dry_run(new: Publication) -> BuildReport:
    """Validate the linked draft, and put its reports in a folder of their own, outside the store."""
    draft = new.draft
    holdings = new.take_stock()
    new.check()
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
    new.move_problems(folder)
    shutil.move(draft.folder / layout.REVIEW, folder)
    concepts, retired = holdings.headings, holdings.retired
    if new.previous:
        revisions = revisions_between(new.previous, draft, differing(new.previous, draft))
        effect = sum_up(_write_changes(revisions, folder / CHANGES), sum(new.previous.counts.values()))
    else:
        effect = Effect({"new": concepts, "retired": retired}, [])
    number = layout.next_number(new.store)
    return BuildReport(number, folder, concepts, retired, new.problems.counts.total(), effect=effect)


def _write_changes(revisions: Iterable[Revision], path: Path) -> Iterator[Revision]:
    """Hands each on once it is written."""
    with path.open("wb") as stream:
        table = Table(stream, path, ("kind", "heading", "facet", "id", "action", "element", "value"))
        for revision in revisions:
            heading = revision.kind, revision.label, revision.facet, revision.id
            table.write(
                (*heading, change.action, change.element, change.value) for change in revision.changes
            )
            yield revision
