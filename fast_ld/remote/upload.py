"""Fills a staging graph in batches, and checks that all of it has arrived."""

from collections.abc import Iterable

from fast_ld.remote.http import RemoteError
from fast_ld.remote.triple_store import TripleStore

# Under the megabyte that proxies commonly allow a request.
_BATCH_BYTES = 900_000


class Upload:
    def __init__(self, remote: TripleStore, graph: str) -> None:
        self._remote, self._graph = remote, graph
        self._batch: list[str] = []
        self._bytes = 0
        self.count = 0

    def extend(self, lines: Iterable[str]) -> None:
        for line in lines:
            size = len(line.encode())
            if self._bytes + size > _BATCH_BYTES:
                self._send()
            self._batch.append(line)
            self._bytes += size
            self.count += 1

    def finish(self) -> int:
        self._send()
        arrived = self._remote.count(self._graph)
        if arrived != self.count:
            raise RemoteError(
                f"{self.count:,} triples were sent, but {self._remote.name} counts {arrived:,};"
                " they were not put in place"
            )
        return self.count

    def _send(self) -> None:
        if self._batch:
            self._remote.add(self._graph, "".join(self._batch))
        self._batch, self._bytes = [], 0
