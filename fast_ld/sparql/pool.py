"""The worker processes of this process: kept warm, and only so many at work at once."""

import atexit
import logging
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from fast_ld import settings
from fast_ld.sparql.process import WorkerProcess
from fast_ld.sparql.tasks import BusyError

logger = logging.getLogger(__name__)

# A waiting request holds one of the server's threads. It waits only while a worker is likely to be free soon.
_LONGEST_WAIT = 5.0
_SLOW_QUERY = 1.0
_SECONDS_BETWEEN_CHECKS = 0.05


class QueryPool:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._idle: list[WorkerProcess] = []
        self._busy: set[WorkerProcess] = set()

    @contextmanager
    def worker(self, *, patient: bool) -> Iterator[WorkerProcess]:
        """Borrow a worker. Unless `patient`, raise BusyError rather than queue behind slow queries."""
        most_megabytes = settings.MAX_QUERY_MEGABYTES.value
        with self._changed:
            self._wait_for_room(patient)
            worker = self._idle_worker() or WorkerProcess()
            self._busy.add(worker)
        try:
            yield worker
        finally:
            # Memory that one query has left behind must not count against the next.
            reusable = worker.is_alive and worker.megabytes <= most_megabytes // 2
            if not reusable:
                worker.close()
            with self._changed:
                self._busy.discard(worker)
                if reusable:
                    self._idle.append(worker)
                self._changed.notify()

    def close(self) -> None:
        """End the idle workers. Busy ones end with this process."""
        with self._changed:
            while self._idle:
                self._idle.pop().close()

    def disown(self) -> None:
        """After a fork: the workers are the parent's, and must not be shared or kept alive from here."""
        for worker in self._idle:
            worker.let_go()
        self._changed, self._idle, self._busy = threading.Condition(), [], set()

    def _wait_for_room(self, patient: bool) -> None:
        deadline = time.monotonic() + _LONGEST_WAIT
        while len(self._busy) >= settings.MAX_QUERIES.value:
            if not patient and (time.monotonic() > deadline or all(map(_is_slow, self._busy))):
                raise BusyError(f"the endpoint is at {settings.MAX_QUERIES.describe()}; try again shortly")
            self._changed.wait(_SECONDS_BETWEEN_CHECKS)

    def _idle_worker(self) -> WorkerProcess | None:
        while self._idle:
            worker = self._idle.pop()
            if worker.is_alive:
                return worker
            logger.warning("an idle SPARQL worker died with status %s, and is replaced", worker.exit_status)
            worker.close()
        return None


def _is_slow(worker: WorkerProcess) -> bool:
    started = worker.query_started
    return started is not None and time.monotonic() - started > _SLOW_QUERY


POOL = QueryPool()
atexit.register(POOL.close)
if os.name == "posix":
    os.register_at_fork(after_in_child=POOL.disown)
