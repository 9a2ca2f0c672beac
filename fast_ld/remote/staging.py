"""Changing a named graph of another store in one step, from graphs that are filled aside.

Beside the target there is a small state graph. It says which release the target holds, and which push has
claimed it. Each operation of the final step has that claim as its condition, and the claim goes when the
staging graphs do. So the step does no harm when it is repeated, late, or overtaken by another push.
"""

import re
import secrets
from contextlib import suppress
from hashlib import sha256
from typing import NamedTuple

from fast_ld.remote.http import RemoteError
from fast_ld.remote.triple_store import TripleStore

_CLAIM, _HOLDS = "<urn:fast-ld:claim>", "<urn:fast-ld:holds>"
# As `Holding` writes itself: "release 2, 13804 triples, sha256 9f86d0..."
_HOLDING = re.compile(r"release ([0-9]{1,9}), ([0-9]{1,18}) triples, sha256 ([0-9a-f]{64})")
_TOKEN = re.compile("[0-9a-f]{16}")


class Holding(NamedTuple):
    """A release, as the state graph records it. Its number alone would not tell two stores apart."""

    release: int
    triples: int
    checksum: str

    def __str__(self) -> str:
        return f"release {self.release}, {self.triples} triples, sha256 {self.checksum}"


def pushed_graphs(remote: TripleStore) -> list[str]:
    """The graphs that hold a release."""
    rows = remote.select(f"SELECT DISTINCT ?graph WHERE {{ GRAPH ?state {{ ?graph {_HOLDS} ?release }} }}")
    return sorted(row["graph"] for row in rows if "graph" in row)


class Staging:
    def __init__(self, remote: TripleStore, graph: str) -> None:
        self._remote = remote
        self._graph = graph
        self._state = f"urn:fast-ld:push:{sha256(graph.encode()).hexdigest()[:16]}"
        self._token = secrets.token_hex(8)
        self.added, self.removed = self._graphs(self._token)
        self._claimed = f'GRAPH <{self._state}> {{ <{graph}> {_CLAIM} "{self._token}" }}'

    def holding(self) -> Holding | None:
        """What was last pushed to the target."""
        found = [match for text in self._recorded(_HOLDS) if (match := _HOLDING.fullmatch(text))]
        return Holding(int(found[0][1]), int(found[0][2]), found[0][3]) if len(found) == 1 else None

    def claim(self) -> None:
        """Take the target over from any earlier push."""
        self.clear_earlier()
        self._remote.update(f"INSERT DATA {{ {self._claimed} }}")

    def clear_earlier(self) -> None:
        for token in filter(_TOKEN.fullmatch, self._recorded(_CLAIM)):
            self._remove_probe(token)
            self._abandon(token)

    def is_claimed(self) -> bool:
        return self._token in self._recorded(_CLAIM)

    def check_arrival(self) -> None:
        """Send a first batch of one triple, and see that it reaches the graph that it was sent to.

        No store can have had that triple before, so it is safe to delete wherever it has landed. One of the
        vocabulary's own might be someone else's too.
        """
        try:
            self._remote.add(self.added, f"{self._probe(self._token)} .\n")
            arrived = self._remote.count(self.added)
        except RemoteError:
            with suppress(RemoteError):  # the first failure is the one to report
                self._remove_probe(self._token)
            raise
        self._remove_probe(self._token)
        if arrived != 1:
            raise RemoteError(
                f"one triple was sent to a named graph, but {self._remote.name} counts {arrived:,} there, so"
                " nothing more was sent. The store ignores the graph parameter, as Blazegraph does, or"
                " --graph-store-url belongs to another dataset. Load the output of `fast-ld export` instead"
            )

    def replace(self, holding: Holding) -> None:
        """Make the target the same as `added`."""
        self._finish(holding, self._graph, f"FILTER NOT EXISTS {{ GRAPH <{self.added}> {{ ?s ?p ?o }} }}")

    def patch(self, holding: Holding) -> None:
        """Give the target what is in `added`, and take away what is in `removed`."""
        self._finish(holding, self.removed)

    def clear(self) -> None:
        self._abandon(self._token)

    def _finish(self, holding: Holding, doomed: str, unless: str = "") -> None:
        # Adding comes first, so that nothing is ever missing even in a store without transactions.
        target, state = f"GRAPH <{self._graph}> {{ ?s ?p ?o }}", f"GRAPH <{self._state}>"
        recorded = f"{state} {{ <{self._graph}> {_HOLDS} ?old }}"
        self._remote.update(
            f"INSERT {{ {target} }} WHERE {{ {self._claimed} GRAPH <{self.added}> {{ ?s ?p ?o }} }}",
            f"DELETE {{ {target} }} WHERE {{ {self._claimed} GRAPH <{doomed}> {{ ?s ?p ?o }} {unless} }}",
            f"DELETE {{ {recorded} }} WHERE {{ {self._claimed} {recorded} }}",
            f'INSERT {{ {state} {{ <{self._graph}> {_HOLDS} "{holding}" }} }} WHERE {{ {self._claimed} }}',
        )

    def _abandon(self, token: str) -> None:
        self._remote.update(
            f'DELETE DATA {{ GRAPH <{self._state}> {{ <{self._graph}> {_CLAIM} "{token}" }} }}',
            *(f"DROP SILENT GRAPH <{graph}>" for graph in self._graphs(token)),
        )

    def _probe(self, token: str) -> str:
        return f'<{self._state}> <urn:fast-ld:probe> "{token}"'

    def _remove_probe(self, token: str) -> None:
        probe = self._probe(token)
        self._remote.update(f"DELETE DATA {{ {probe} }}", f"DELETE WHERE {{ GRAPH ?any {{ {probe} }} }}")

    def _graphs(self, token: str) -> tuple[str, str]:
        return f"{self._state}:{token}:added", f"{self._state}:{token}:removed"

    def _recorded(self, predicate: str) -> list[str]:
        pattern = f"GRAPH <{self._state}> {{ <{self._graph}> {predicate} ?value }}"
        return [row.get("value", "") for row in self._remote.select(f"SELECT ?value WHERE {{ {pattern} }}")]
