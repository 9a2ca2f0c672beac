"""Finds the vocabulary in a triple store that `push` has filled."""

from typing import NamedTuple

from fast_ld.errors import QueryError
from fast_ld.remote.http import RemoteError
from fast_ld.remote.staging import pushed_graphs
from fast_ld.remote.triple_store import TripleStore, Urls


class Whereabouts(NamedTuple):
    query_url: str
    graph: str | None  # None for the default graph


def find_vocabulary(endpoint: str, graph: str | None) -> Whereabouts:
    """`endpoint` may be the store's root, as for `push`. Without `graph`, the pushed one is meant."""
    remote = TripleStore(Urls(endpoint), retries=False)
    try:
        graphs = pushed_graphs(remote)
    except RemoteError:  # either it has no named graphs, or the query itself will say what is wrong
        return Whereabouts(endpoint, graph)
    if graph is None and len(graphs) > 1:
        graphs = [name for name in graphs if _has_triples(remote, name)]  # one may have been dropped since
    if graph is None and len(graphs) > 1:
        raise QueryError(
            f"the endpoint has several vocabularies; choose one with --graph: {', '.join(graphs)}"
        )
    return Whereabouts(remote.query_url, graph or next(iter(graphs), None))


def _has_triples(remote: TripleStore, graph: str) -> bool:
    return bool(remote.select(f"SELECT ?s WHERE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} LIMIT 1"))
