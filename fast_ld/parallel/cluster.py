"""Runs the functions that `Workers` runs, on a Dask cluster instead."""

import logging
import pickle
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any, Protocol, TypeVar

from fast_ld.errors import FastLdError
from fast_ld.settings import CLUSTER_WAIT

Item = TypeVar("Item")
Result = TypeVar("Result")


class Pool(Protocol):
    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in order, with only a few items under way at once."""


class Cluster:
    """Each task carries its own input, so the scheduler can run it again when its worker is lost."""

    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        pending: deque[Any] = deque()
        width = 0
        for number, item in enumerate(items):
            if number % 100 == 0:  # workers may join or leave
                width = 2 * self._wait_for_threads()
            # Pickled, for Dask would search every list and tuple for tasks.
            pending.append(self._client.submit(_call, pickle.dumps((function, item)), pure=False))
            while len(pending) > width:
                yield self._result(pending.popleft())
        while pending:
            yield self._result(pending.popleft())

    def check(self, folders: Sequence[Path]) -> None:
        """Refuse workers that would fail, or give other results than this machine."""
        self._wait_for_threads()
        answers = self._client.run(_survey(), [str(folder) for folder in folders])
        ours = version("fast-ld")
        for worker, (theirs, unseen) in sorted(answers.items()):
            if theirs != ours:
                has = f"fast-ld {theirs}" if theirs else "no fast-ld"
                raise FastLdError(f"the worker {worker} has {has}; install fast-ld {ours} on every worker")
            if unseen:
                raise FastLdError(
                    f"the worker {worker} cannot see {unseen[0]}; every worker needs that folder at that path"
                )

    def _wait_for_threads(self) -> int:
        """How many tasks can run at once. It waits for a first worker."""
        deadline = time.monotonic() + CLUSTER_WAIT.value
        while not (threads := self._count_threads()):
            if time.monotonic() > deadline:
                raise FastLdError(
                    f"the scheduler at {self._address} has had no workers for {CLUSTER_WAIT.describe()};"
                    f" start some with `dask worker {self._address}`"
                )
            time.sleep(0.2)
        return threads

    def _count_threads(self) -> int:
        if self._client.status != "running":
            raise self._lost()
        try:
            return sum(self._client.nthreads().values())
        except OSError as error:
            raise self._lost() from error

    def _result(self, future: Any) -> Any:
        from distributed import CancelledError, KilledWorker  # Dask is optional

        while True:
            try:
                return pickle.loads(future.result(timeout=2))
            except TimeoutError:
                self._wait_for_threads()
            except KilledWorker as error:
                raise FastLdError(
                    "several workers died on one part of the input, perhaps for lack of memory"
                ) from error
            except CancelledError as error:
                raise self._lost() from error

    def _lost(self) -> FastLdError:
        return FastLdError(
            f"the connection to the scheduler at {self._address} was lost; nothing was written"
        )


@contextmanager
def chosen_pool(scheduler: str | None, local: Pool, folders: Sequence[Path]) -> Iterator[Pool]:
    """The cluster at `scheduler`, whose workers must see `folders`, or else the local pool."""
    if scheduler is None:
        yield local
        return
    with _connect(scheduler) as client:
        cluster = Cluster(client, scheduler)
        cluster.check([folder.absolute() for folder in folders])
        yield cluster


def _connect(address: str) -> Any:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise FastLdError("--scheduler needs Dask: install it with `pip install 'fast-ld[dask]'`") from None
    if not address.strip():  # Dask would start a cluster of its own
        raise FastLdError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # what matters is raised, and said once
    try:
        return distributed.Client(address, timeout=CLUSTER_WAIT.value, set_as_default=False)
    except (OSError, ValueError) as error:
        raise FastLdError(
            f"no Dask scheduler answers at {address} ({error}); give the address that `dask scheduler` prints"
        ) from error


def _call(task: bytes) -> bytes:
    function, item = pickle.loads(task)
    return pickle.dumps(function(item))


def _survey() -> Callable[[list[str]], tuple[str, list[str]]]:
    """A nested function is sent whole, so it also runs on a worker that lacks fast-ld."""

    def survey(folders: list[str]) -> tuple[str, list[str]]:
        from importlib import metadata

        try:
            installed = metadata.version("fast-ld")
        except metadata.PackageNotFoundError:
            installed = ""
        return installed, [folder for folder in folders if not Path(folder).is_dir()]

    return survey
