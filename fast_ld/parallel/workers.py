"""Runs one function over many items, on every core."""

import atexit
import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, Self, TypeVar

from fast_ld.errors import FastLdError

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each worker holds a few hundred megabytes, and beyond this many the serial stages decide the time.
_MOST_BY_DEFAULT = 16


class Workers:
    """A pool of processes that starts only when there is more than one item to work on.

    loky, unlike multiprocessing, neither forks nor imports the caller's main module, so that a script or
    a notebook can build without a `__main__` guard.
    """

    def __init__(self, count: int | None = None) -> None:
        self._count = count
        self._pool: Any = None
        self._starting = threading.Lock()  # two threads may map at once

    @property
    def count(self) -> int:
        if self._count is None:
            from loky import cpu_count

            self._count = min(cpu_count(), _MOST_BY_DEFAULT)
        return self._count

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in order. Only a few items are under way at once, so both ends can be streams."""
        items = iter(items)
        first = list(islice(items, 2))
        if len(first) < 2 or self.count == 1:
            yield from map(function, chain(first, items))
            return
        pending: deque[Future[Result]] = deque()
        try:
            for item in chain(first, items):
                pending.append(self._started().submit(function, item))
                if len(pending) > 2 * self.count:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor as error:
            raise FastLdError(
                "a worker process died, perhaps for lack of memory; try fewer --workers"
            ) from error

    def close(self, *, kill: bool = False) -> None:
        """End the processes. The next `map` starts new ones."""
        if self._pool:
            self._pool.shutdown(kill_workers=kill)
            self._pool = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self.close(kill=error_type is not None)

    def _started(self) -> Any:
        with self._starting:
            if self._pool is None:
                from loky import ProcessPoolExecutor

                self._pool = ProcessPoolExecutor(
                    self.count, initializer=_prepare_worker, initargs=(os.getpid(),)
                )
        return self._pool


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """Bulk work holds millions of small objects, and the collector would walk them again and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def age_live_objects() -> None:
    """Move all objects to the collector's oldest generation, without its walking them at each step there.

    It is for a task that fills caches and leaves no cycles.
    """
    if not gc.get_freeze_count():  # else the program that calls us has frozen objects of its own
        gc.freeze()
        gc.unfreeze()


def _prepare_worker(parent: int) -> None:
    atexit.register(os._exit, 0)  # the parent would wait while the caches were freed one object at a time
    _follow_parent(parent)


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and go when it is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
