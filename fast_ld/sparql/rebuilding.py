"""Gets a release's index ready for queries, and has a lost one rebuilt without holding up a server."""

import threading
import time
from concurrent.futures import Future
from contextlib import closing
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.sparql.index import is_intact
from fast_ld.sparql.process import WorkerProcess
from fast_ld.sparql.tasks import BusyError, Index, Rebuild
from fast_ld.store import layout
from fast_ld.store.release import Release

# A small index is back within this time. All of FAST takes minutes, and no request waits for that.
_SECONDS_WORTH_WAITING = 5.0

_lock = threading.Lock()
_rebuilds: dict[Path, tuple[float, Future[None]]] = {}


def ready_index(release: Release, *, patient: bool, damaged: Index | None = None) -> Index:
    """The index, rebuilt first if it is not whole or is still the one that was found `damaged`."""
    folder = release.folder / layout.INDEX
    with _lock:
        if folder not in _rebuilds:
            intact = is_intact(folder)
            if intact and _index(folder) != damaged:
                return _index(folder)
            if not (release.folder / layout.DATABASE).exists():
                raise StoreError(f"{release.folder} has been pruned; open the store's current release")
            rebuilt: Future[None] = Future()
            _rebuilds[folder] = (time.monotonic() + _SECONDS_WORTH_WAITING, rebuilt)
            task = Rebuild(release.folder, damaged=intact)
            threading.Thread(target=_rebuild, args=(task, folder, rebuilt), daemon=True).start()
        deadline, rebuilt = _rebuilds[folder]
    try:
        rebuilt.result(None if patient else max(deadline - time.monotonic(), 0))
    except TimeoutError:
        raise BusyError("the SPARQL index is being rebuilt; try again in a few minutes") from None
    return _index(folder)


def _index(folder: Path) -> Index:
    return Index(folder, folder.stat().st_mtime_ns)


def _rebuild(task: Rebuild, folder: Path, rebuilt: Future[None]) -> None:
    """In a process of its own, which leaves this one's interpreter free and takes its memory with it."""
    failure = None
    try:
        with closing(WorkerProcess()) as worker:
            worker.prepare(task)
    except Exception as error:
        failure = error
    with _lock:
        del _rebuilds[folder]
    if failure:
        rebuilt.set_exception(failure)
    else:
        rebuilt.set_result(None)
