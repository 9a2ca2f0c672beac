"""The steps that every new release goes through, whether it comes from a build or from an update."""

import csv
import shutil
import sqlite3
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from fast_ld import settings
from fast_ld.changes.history import record_history
from fast_ld.errors import AFTER_DAMAGE, StoreError, ValidationError
from fast_ld.linking.linker import link
from fast_ld.model.dataset import Holdings, Publisher
from fast_ld.model.history import BUILD, Occasion
from fast_ld.model.uris import Uris
from fast_ld.parallel.workers import Workers, without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.progress import Progress, silent
from fast_ld.publishing import head_start
from fast_ld.publishing.head_start import HeadStart
from fast_ld.publishing.indexing import Indexing, validate_changed
from fast_ld.publishing.recovery import keep_uris
from fast_ld.publishing.report import BuildReport
from fast_ld.search.index import index_for_search
from fast_ld.store import layout
from fast_ld.store.damage import check_database, is_damage, is_sound
from fast_ld.store.dataset import holdings_of, record_dataset, recorded_dataset
from fast_ld.store.draft import Draft
from fast_ld.store.history import past_releases
from fast_ld.store.release import Release
from fast_ld.validation.release import validate_release
from fast_ld.validation.results import ShapeResult

_VIOLATIONS_SHOWN = 10


class Publication:
    """One new release on its way. Start a draft, fill it, `link`, then `publish`."""

    draft: Draft

    def __init__(
        self,
        store: Path,
        scratch: Path,
        problems: Problems,
        workers: Workers,
        progress: Progress,
        stack: ExitStack,
    ) -> None:
        self.store = store
        self.scratch = scratch  # for temporary files; it goes whatever happens
        self.problems = problems
        self.workers = workers
        self.progress = progress
        self.previous: Release | None = None
        self.notices: list[str] = []  # what the user must be told of recovery
        self._opened: dict[int, Release] = {}
        self._copied: Release | None = None
        self._check_of_copied: Future[None] | None = None
        self._head_start: HeadStart | None = None
        self._stack = stack
        self._log = stack.enter_context((scratch / layout.PROBLEMS).open("w", encoding="utf-8", newline=""))
        rows = csv.writer(self._log, dialect="excel-tab", lineterminator="\n")
        rows.writerow(Problem._fields)
        problems.also_to(rows.writerow)

    def open_release(self, number: int) -> Release:
        if number not in self._opened:
            release = Release(layout.release_folder(self.store, number))
            self._opened[number] = self._stack.enter_context(release)
        return self._opened[number]

    def open_previous(self, number: int | None = None) -> Release:
        """The release that the new one follows: the current one, unless another is named."""
        self.previous = self.open_release(number or layout.require_current_number(self.store))
        return self.previous

    def start_empty(self, uris: Uris) -> Draft:
        self.draft = self._stack.enter_context(Draft.empty(self.scratch / "release", uris))
        return self.draft

    def start_from_previous(self) -> Draft:
        return self.start_from(self.open_previous())

    def start_from(self, release: Release) -> Draft:
        self._copied = release
        self.draft = self._stack.enter_context(Draft.copy(self.scratch / "release", release))
        # A copy would hand on damage that nothing else happens to read.
        background = self._stack.enter_context(ThreadPoolExecutor(1))
        self._check_of_copied = background.submit(check_database, release.folder)
        self._keep_uris_since(release)
        return self.draft

    def start_indexing(self) -> None:
        """Begin with the headings that an empty draft has gained so far. More may follow, or change."""
        if self.draft.size >= head_start.FEWEST_HEADINGS:
            self._head_start = self._stack.enter_context(HeadStart(self.draft, self.scratch, self.workers))

    def link(self) -> None:
        if self.previous and not self._copied:
            self._keep_uris_since(self.previous)
        link(self.draft, self.problems, self.workers, self.progress)

    def check(self) -> None:
        """Validate what has changed in the linked draft, as `publish` would."""
        if self.draft.whole:
            self.progress("Validating", 0, None)
            _, results = validate_release(self.draft, workers=self.workers.count)
        else:
            results = validate_changed(self.draft)
        self._refuse_violations(results)

    def take_stock(self) -> Holdings:
        """Record what the linked draft holds and who publishes it, and commit it."""
        publisher = recorded_dataset(self.previous).publisher if self.previous else Publisher()
        record_dataset(self.draft, publisher.with_settings())
        holdings = holdings_of(self.draft)
        self.draft.commit()
        return holdings

    def move_problems(self, folder: Path) -> None:
        """Close the list of problems, and put it in the folder."""
        self._log.close()
        shutil.move(self.scratch / layout.PROBLEMS, folder)

    def publish(self, occasion: Occasion = BUILD) -> BuildReport:
        """Validate and index the linked draft, and make it current unless it has violations."""
        draft, keep = self.draft, settings.KEEP_RELEASES.value
        if self._check_of_copied:
            self._check_of_copied.result()
        number = layout.next_number(self.store)
        passed_over = self._note_passed_over()
        draft.set_meta("release", number)
        draft.set_meta("published", datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"))
        holdings = self.take_stock()
        record_history(draft, self._last_in_history(), occasion)

        indexing = Indexing(draft, self.scratch, self.workers, self.progress)
        patchable = self._copied if self._copied and self._copied.uris == draft.uris else None
        self._refuse_violations(indexing.run(patchable, self._head_start, self._complete))

        draft.commit()
        draft.close()
        self.move_problems(draft.folder)
        layout.make_current(self.store, draft.folder, number)
        if not occasion.restores:  # the next rollback needs the older releases
            self._prune(keep if self.previous else 1, passed_over)
        folder = layout.release_folder(self.store, number)
        return BuildReport(
            number,
            folder,
            holdings.headings,
            holdings.retired,
            self.problems.counts.total(),
            holdings=holdings,
            notices=self.notices,
        )

    def _keep_uris_since(self, source: Release) -> None:
        """The draft has every heading of `source`, and gains those that were published after it."""
        assert self.previous
        later = layout.numbers_after(self.store, self.previous.number)
        current = layout.require_current_number(self.store)
        if later and later[-1] > current:
            self.notices.append(
                f"Release {later[-1]} is later than release {current}, which was current. What changed"
                " since is not carried over; headings that were added stay, retired."
            )
        if source is not self.previous:
            later.append(self.previous.number)  # which has all that came between them
        if later:
            self.notices += keep_uris(self.draft, self.store, later)

    def _note_passed_over(self) -> set[int]:
        passed_over = set()
        if self.previous:
            later = layout.numbers_after(self.store, self.previous.number)
            passed_over = {*self.previous.passed_over, *later}
        self.draft.set_meta("passed-over", sorted(passed_over))
        return passed_over

    def _last_in_history(self) -> Release | None:
        """History goes on from the newest sound release that descends from the previous one."""
        if self.previous:
            for number in reversed(layout.numbers_after(self.store, self.previous.number)):
                if is_sound(layout.release_folder(self.store, number)):
                    later = self.open_release(number)
                    if self.previous.number in past_releases(later):
                        return later
        return self.previous

    def _prune(self, keep: int, passed_over: set[int]) -> None:
        for release in self._opened.values():
            release.close()  # Windows deletes no open file
        layout.prune(self.store, keep, passed_over)

    def _complete(self) -> None:
        """Write the tables that no triple depends on. It runs while the SPARQL index is still loading."""
        index_for_search(self.draft)

    def _refuse_violations(self, results: list[ShapeResult]) -> None:
        violations = [result for result in results if result.severity == "violation"]
        if violations:
            lines = [f"  {result}" for result in violations[:_VIOLATIONS_SHOWN]]
            raise ValidationError(
                f"the new release has {len(violations):,} violations, so it was not made current:\n"
                + "\n".join(lines)
            )
        for result in results:
            self.problems.warning("validation warning", result.focus, result.message)


@contextmanager
def publication(
    store: Path, problems: Problems, workers: int | None = None, progress: Progress = silent
) -> Iterator[Publication]:
    """Hold the store's write lock. Leaving without `publish` changes nothing."""
    Publisher().with_settings()  # a mistyped setting is refused before the work, not after it
    try:
        with ExitStack() as stack:
            scratch = stack.enter_context(layout.writing(store))
            stack.enter_context(without_cycle_collection())
            pool = stack.enter_context(Workers(workers))
            yield Publication(store, scratch, problems, pool, progress, stack)
    except (sqlite3.DatabaseError, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise
        if is_damage(error):
            raise StoreError(f"a database in {store} is damaged ({error}); {AFTER_DAMAGE}") from error
        raise StoreError(
            f"cannot write a release in {store}: {error}; the current one is untouched"
        ) from error
