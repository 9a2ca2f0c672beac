"""Tells a server, as often as it asks, whether the release that it serves is sound."""

import sqlite3
import threading
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path

from fast_ld.errors import DamagedStoreError, StoreError
from fast_ld.store import layout
from fast_ld.store.damage import check_database
from fast_ld.store.release import Release
from fast_ld.store.search_tables import texts_matching

# A small database is read within this time. For a large one, a later call has the verdict.
_SECONDS_WORTH_WAITING = 0.5

_Version = tuple[Path, int, int, int]  # it changes whenever the file does


class Checkup:
    """Reads the whole database once, in the background, and again only if there is reason to."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._version: _Version | None = None
        self._verdict: Future[str] = Future()  # what is wrong, if anything

    def check(self, release: Release) -> None:
        """Raises what is wrong with the release."""
        verdict, is_new = self._verdict_on(release.folder)
        with suppress(TimeoutError):
            if fault := verdict.result(_SECONDS_WORTH_WAITING if is_new else 0):
                raise DamagedStoreError(fault)
        _read_as_pages_do(release)

    def doubt(self) -> None:
        """A request has met damage, which a failing disk can do to a file without touching its date."""
        with self._lock:
            if self._verdict.done() and not self._verdict.result():
                self._version = None

    def _verdict_on(self, folder: Path) -> tuple[Future[str], bool]:
        database = folder / layout.DATABASE
        try:
            status = database.stat()
        except OSError as error:
            raise DamagedStoreError.at(database, error.strerror) from error
        version = (folder, status.st_ino, status.st_size, status.st_mtime_ns)
        with self._lock:
            is_new = version != self._version
            if is_new:
                self._version, self._verdict = version, Future()
                threading.Thread(target=_examine, args=(folder, self._verdict), daemon=True).start()
            return self._verdict, is_new


def _examine(folder: Path, verdict: Future[str]) -> None:
    try:
        check_database(folder)
    except StoreError as error:
        verdict.set_result(str(error))
    else:
        verdict.set_result("")


def _read_as_pages_do(release: Release) -> None:
    try:
        list(release.concepts([n for (n,) in release.db.execute("SELECT n FROM heading LIMIT 1")]))
        release.entries("a")
        texts_matching(release, "a*", 1)
    except sqlite3.DatabaseError as error:
        raise DamagedStoreError.at(release.folder / layout.DATABASE, error) from error
