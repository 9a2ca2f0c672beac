"""One worker process, as its parent sees it."""

import math
import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress

import psutil

from fast_ld import settings
from fast_ld.errors import FastLdError, StoreError
from fast_ld.parallel.family import count_megabytes, find_family, kill_family
from fast_ld.parallel.interpreter import interpreter
from fast_ld.sparql.results import Answer
from fast_ld.sparql.tasks import Index, Limits, OverLimitError, Query, Rebuild, StoppedError, Task

# A new interpreter, which inherits no threads or locks and never imports the caller's main module.
_START = "import sys; sys.path[:] = sys.argv[1:]; from fast_ld.sparql.worker import serve; serve()"
_SECONDS_BETWEEN_CHECKS = 0.02


class _DiedError(Exception):
    pass


class WorkerProcess:
    def __init__(self) -> None:
        self.index: Index | None = None  # the one that it has open
        self.query_started: float | None = None
        self._stopped_for = ""
        self._process = subprocess.Popen(
            [interpreter(), "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._family: list[psutil.Process] = []

    @property
    def exit_status(self) -> int | None:
        return self._process.poll()

    @property
    def is_alive(self) -> bool:
        return self.exit_status is None

    @property
    def megabytes(self) -> int:
        return count_megabytes(self._family)

    def prepare(self, task: Index | Rebuild) -> None:
        """Open or rebuild an index. That is no query's doing, so no limit applies."""
        try:
            self._call(task)
        except _DiedError:
            raise StoreError(
                f"the SPARQL worker, run by {interpreter()}, ended with status {self.exit_status}"
                f" while it was {'opening' if isinstance(task, Index) else 'rebuilding'} the index"
            ) from None
        if isinstance(task, Index):
            self.index = task
            self._family = find_family(self._process)  # it has answered, so all of them have started

    def answer(self, query: Query, limits: Limits) -> Answer:
        """Run a query on the open index, and kill the process if it takes too much time or memory."""
        finished = threading.Event()
        seconds, megabytes = (
            limit.value if limit else math.inf for limit in (limits.seconds, limits.megabytes)
        )
        watchdog = threading.Thread(target=self._watch, args=(finished, seconds, megabytes), daemon=True)
        self.query_started = time.monotonic()
        watchdog.start()
        try:
            answer = self._call(query)
        except _DiedError:
            if self._stopped_for:
                raise OverLimitError(self._stopped_for) from None
            crashed = (
                f"the query crashed the engine (status {self.exit_status}),"
                " most likely by being nested too deeply"
            )
            raise StoppedError(crashed) from None
        finally:
            finished.set()
            watchdog.join()
            self.query_started = None
        assert answer
        return answer

    def close(self) -> None:
        kill_family(self._process)
        self.let_go()

    def let_go(self) -> None:
        """Close this process's ends of the pipes."""
        for pipe in (self._process.stdin, self._process.stdout):
            assert pipe
            with suppress(OSError):
                pipe.close()

    def _call(self, task: Task) -> Answer | None:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(task, self._process.stdin)
            self._process.stdin.flush()
            reply: Answer | FastLdError | None = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            raise _DiedError from None
        except BaseException:  # such as Ctrl-C: the reply must not reach the next caller
            self.close()
            raise
        if isinstance(reply, FastLdError):
            raise reply
        return reply

    def _watch(self, finished: threading.Event, seconds: float, megabytes: float) -> None:
        started = time.monotonic()
        while not finished.wait(_SECONDS_BETWEEN_CHECKS):
            if time.monotonic() - started > seconds:
                limit = settings.MAX_QUERY_SECONDS
            elif self.megabytes > megabytes:
                limit = settings.MAX_QUERY_MEGABYTES
            else:
                continue
            self._stopped_for = f"the query was stopped at {limit.describe()}"
            kill_family(self._process)
            return
