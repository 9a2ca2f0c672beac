"""Follows a store's pointer, so that a long-lived reader always has the current release."""

import logging
import os
import sqlite3
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.store import layout
from fast_ld.store.checkup import Checkup
from fast_ld.store.release import Release

logger = logging.getLogger(__name__)

Stamp = tuple[int, int]  # it changes whenever the pointer does


class Follower:
    """Safe to share between threads. A release that is left behind closes when its last reader lets go."""

    def __init__(self, store: Path) -> None:
        self.store = store.absolute()
        self._pointer = str(self.store / layout.POINTER)
        self._held: tuple[Stamp, Release] | None = None
        self._reported: Stamp | None = None
        self.checkup = Checkup()

    @property
    def is_behind(self) -> bool:
        """Whether the pointer names a release that could not be opened, so that an earlier one is kept."""
        return self._held is not None and self._held[0] != self._reported == self._stamp()

    def release(self) -> Release:
        """The current release, already open in this thread: pruning it cannot harm the caller."""
        while True:
            stamp = self._stamp()
            try:
                return self._open(stamp)
            except (StoreError, sqlite3.Error, OSError) as error:
                if self._stamp() == stamp:  # otherwise a writer overtook us, and the next one will open
                    release = self._last_good()
                    self._report_once(stamp, error, release)
                    return release

    def _open(self, stamp: Stamp) -> Release:
        held = self._held
        if held is None or held[0] != stamp:
            release = Release.current(self.store)
            self._held = (stamp, release)
            if held and held[1].number != release.number:
                logger.info("moved from release %d to release %d", held[1].number, release.number)
            return _connected(release)
        return _connected(held[1])

    def _report_once(self, stamp: Stamp, error: Exception, kept: Release) -> None:
        """Every request tries the release again, but the log needs only one line."""
        if self._reported != stamp:
            self._reported = stamp
            logger.warning(
                "staying on release %d, as the current one cannot be opened: %s", kept.number, error
            )

    def _last_good(self) -> Release:
        """While a replica is being copied, its pointer may arrive before the release does."""
        try:
            if self._held:
                return _connected(self._held[1])
        except sqlite3.Error:
            pass
        return Release.current(self.store)  # says what is wrong

    def _stamp(self) -> Stamp:
        try:
            status = os.stat(self._pointer)  # noqa: PTH116 - this runs for every request
        except OSError:
            return 0, max(layout.traced_numbers(self.store), default=0)
        return status.st_ino, status.st_mtime_ns


def _connected(release: Release) -> Release:
    _ = release.db
    return release
