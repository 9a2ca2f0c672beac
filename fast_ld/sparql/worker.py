"""The process that runs queries. Oxigraph cannot cancel a query, but a process can be killed."""

import faulthandler
import os
import pickle
import signal
import sys
import threading
from itertools import islice
from queue import SimpleQueue
from typing import Any

from pyoxigraph import (
    DefaultGraph,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    Store,
)

from fast_ld.errors import FastLdError, QueryError, StoreError
from fast_ld.sparql.formats import graph_answer, results_answer
from fast_ld.sparql.index import ensure_index
from fast_ld.sparql.results import Answer
from fast_ld.sparql.rows import rows_answer
from fast_ld.sparql.sorting import find_ordering, sort_by_text
from fast_ld.sparql.syntax import explain, refuse_service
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
    if query.seconds:
        faulthandler.dump_traceback_later(min(query.seconds + _GRACE_SECONDS, 2**31 - 1), exit=True)
    try:
        refuse_service(query.text, query.base, query.prefixes)
        return _evaluate(store, query)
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
            "default_graph": [NamedNode(uri) if uri else DefaultGraph() for uri in dataset.default],
            "named_graphs": [NamedNode(uri) for uri in dataset.named],
        }
    except ValueError as error:
        raise QueryError(f"a default-graph-uri or named-graph-uri is not an absolute IRI: {error}") from None


def _evaluate(store: Store, query: Query) -> Answer:
    def run(text: str) -> QuerySolutions | QueryBoolean | QueryTriples:
        return store.query(text, base_iri=query.base, prefixes=query.prefixes, **_graphs(query.dataset))

    ordering = find_ordering(query.text)
    if ordering and (lines := sort_by_text(ordering, run)):
        return rows_answer(lambda table: table.write(b"\n".join([*lines, b""])), query)
    found = run(query.text)
    if isinstance(found, QueryBoolean):
        return results_answer(found, query.formats.results)
    if isinstance(found, QueryTriples):
        ntriples = "".join(f"{triple} .\n" for triple in islice(found, query.rows))
        cut_off = query.cut_off if next(found, None) else ""
        return graph_answer(ntriples, query.formats.graph, query.prefixes, cut_off)
    return rows_answer(lambda table: found.serialize(table, QueryResultsFormat.TSV), query)
