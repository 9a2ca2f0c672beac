"""The process that runs queries. Oxigraph cannot cancel a query, but a process can be killed."""

import faulthandler
import io
import os
import pickle
import signal
import sys
import threading
from itertools import islice
from queue import SimpleQueue
from typing import Any

from pyoxigraph import (
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    Store,
    parse_query_results,
)

from fast_ld.errors import FastLdError, QueryError, StoreError
from fast_ld.sparql.formats import graph_answer, results_answer
from fast_ld.sparql.index import ensure_index
from fast_ld.sparql.results import Answer
from fast_ld.sparql.syntax import column_order, explain, refuse_service
from fast_ld.sparql.tasks import DamagedIndexError, Dataset, Index, Query, Rebuild, Task
from fast_ld.store.release import Release

# How RocksDB's and Oxigraph's messages start when stored data makes no sense.
_CORRUPTION = ("Corruption", "Not able to find the string", "IO error: No such file")
_GRACE_SECONDS = 2


def serve() -> None:
    """Answer each task with its result or its error, until the parent goes."""
    _prepare()
    tasks: SimpleQueue[Task] = SimpleQueue()
    threading.Thread(target=_receive, args=(tasks,), daemon=True).start()
    store = Store()
    while True:
        task = tasks.get()
        reply: Answer | FastLdError | None = None
        try:
            if isinstance(task, Index):
                store = _open(task)
            elif isinstance(task, Rebuild):
                _rebuild(task)
            else:
                reply = _answer(store, task)
        except FastLdError as error:
            reply = error
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a query that overflows the stack leaves no dump


def _receive(tasks: SimpleQueue[Task]) -> None:
    """The pipe closes when the parent ends, however it ends, and that is noticed even during a query."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _open(index: Index) -> Store:
    try:
        return Store.read_only(str(index.folder))
    except (RuntimeError, OSError) as error:
        kind = DamagedIndexError if _is_corruption(error) else StoreError
        raise kind(f"the SPARQL index {index.folder} cannot be opened: {error}") from None


def _rebuild(task: Rebuild) -> None:
    with Release(task.release) as release:
        ensure_index(release, damaged=task.damaged)


def _answer(store: Store, query: Query) -> Answer:
    # The parent keeps the time. This timer needs no Python thread, so it also ends a query that has
    # outlived the parent while holding the interpreter's lock.
    faulthandler.dump_traceback_later(min(query.seconds + _GRACE_SECONDS, 2**31 - 1), exit=True)
    try:
        refuse_service(query.text, query.base, query.prefixes)
        found = store.query(
            query.text, base_iri=query.base, prefixes=query.prefixes, **_graphs(query.dataset)
        )
        return _written(found, query)
    except SyntaxError as error:
        raise QueryError(explain(error, query.text, query.prefixes)) from None
    except (RuntimeError, OSError, ValueError) as error:
        if _is_corruption(error):
            raise DamagedIndexError(f"the SPARQL index is damaged: {error}") from None
        raise QueryError(f"the query failed: {error}") from None
    finally:
        faulthandler.cancel_dump_traceback_later()


def _is_corruption(error: Exception) -> bool:
    return isinstance(error, FileNotFoundError) or str(error).startswith(_CORRUPTION)


def _graphs(dataset: Dataset) -> dict[str, Any]:
    if not (dataset.default or dataset.named):
        return {}
    try:
        return {
            "default_graph": [NamedNode(uri) for uri in dataset.default],
            "named_graphs": [NamedNode(uri) for uri in dataset.named],
        }
    except ValueError as error:
        raise QueryError(f"a default-graph-uri or named-graph-uri is not an absolute IRI: {error}") from None


def _written(found: QuerySolutions | QueryBoolean | QueryTriples, query: Query) -> Answer:
    if isinstance(found, QueryBoolean):
        return results_answer(found, query.formats.results)
    if isinstance(found, QueryTriples):
        ntriples = "".join(f"{triple} .\n" for triple in islice(found, query.rows))
        cut_off = query.cut_off if next(found, None) else ""
        return graph_answer(ntriples, query.formats.graph, query.prefixes, cut_off)
    # Oxigraph writes all solutions or none, but its TSV has one a line and loses nothing.
    order = column_order(query.text, [variable.value for variable in found.variables])
    table = _FirstLines(query.rows + 1)
    cut_off = ""
    try:
        found.serialize(table, QueryResultsFormat.TSV)
    except _FullError:
        cut_off = query.cut_off
    solutions = parse_query_results(_reordered(table.getvalue(), order), QueryResultsFormat.TSV)
    return results_answer(solutions, query.formats.results, cut_off)


def _reordered(table: bytes, order: list[int]) -> bytes:
    if order == sorted(order):
        return table
    rows = (line.split(b"\t") for line in table.split(b"\n")[:-1])
    return b"".join(b"\t".join([row[column] for column in order]) + b"\n" for row in rows)


class _FullError(Exception):
    pass


class _FirstLines(io.BytesIO):
    """Keeps so many lines, and stops its writer if more come."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._room = count

    def write(self, data: Any) -> int:
        lines = data.count(b"\n")
        if lines < self._room:
            self._room -= lines
            return super().write(data)
        *kept, rest = data.split(b"\n", self._room)
        super().write(b"".join(line + b"\n" for line in kept))
        self._room = 0
        if rest:
            raise _FullError
        return len(data)
