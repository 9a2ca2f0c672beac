"""Another triple store, by its three services: query, update and the Graph Store Protocol."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar
from urllib.parse import urlencode, urlsplit

from fast_ld.remote.http import FORM, Client, RemoteError, checked_url, shown
from fast_ld.remote.query import remote_answer
from fast_ld.sparql.results import Formats, QueryResult

Outcome = TypeVar("Outcome")

# The last segments of each service's URL in Oxigraph, Fuseki and Virtuoso.
_QUERY = ("query", "sparql")
_UPDATE = ("update", "sparql-auth")
_GRAPH_STORE = ("store", "data", "sparql-graph-crud-auth")
# What a server says at a URL that is not the service. 200 is a page in place of a result.
_NOT_HERE = (200, 301, 302, 303, 400, 404, 405, 406, 415, 501)
# Putting all of FAST in place is one request.
_TIMEOUT_SECONDS = 4 * 3600


class Urls(NamedTuple):
    endpoint: str  # of queries, or of the store's root
    update: str | None = None  # found from the endpoint, unless given
    graph_store: str | None = None


class _Service:
    """Tries the URLs where a service may be, and then keeps to the one that worked."""

    def __init__(self, name: str, option: str, candidates: list[str]) -> None:
        self._name, self._option = name, option
        self._candidates = list(dict.fromkeys(candidates))

    @property
    def url(self) -> str:
        """The one that worked or, until one has, the first."""
        return self._candidates[0]

    def call(self, request: Callable[[str], Outcome]) -> Outcome:
        if len(self._candidates) == 1:
            return request(self._candidates[0])
        refusals = []
        for url in self._candidates:
            try:
                outcome = request(url)
            except RemoteError as error:
                if error.status not in _NOT_HERE:
                    raise
                refusals.append(f"\n  {error}")
            else:
                self._candidates = [url]
                return outcome
        raise RemoteError(
            f"found no {self._name} service; name its URL with {self._option}{''.join(refusals)}"
        )


class TripleStore:
    """Every request may be repeated after a failure."""

    def __init__(self, urls: Urls, *, retries: bool = True) -> None:
        endpoint = checked_url(urls.endpoint)
        self.name = shown(endpoint)
        self._client = Client(timeout=_TIMEOUT_SECONDS, retries=retries)
        self._query = _Service("query", "--endpoint", [endpoint, *_beside(endpoint, _QUERY)])
        updates = [checked_url(urls.update)] if urls.update else [*_beside(endpoint, _UPDATE), endpoint]
        self._update = _Service("update", "--update-url", updates)
        stores = [checked_url(urls.graph_store)] if urls.graph_store else _beside(endpoint, _GRAPH_STORE)
        self._graph_store = _Service("Graph Store Protocol", "--graph-store-url", stores)

    @property
    def query_url(self) -> str:
        return self._query.url

    def select(self, query: str) -> list[dict[str, str]]:
        return QueryResult.of(
            self._query.call(lambda url: remote_answer(self._client, url, query, Formats()))
        ).rows

    def count(self, graph: str) -> int:
        rows = self.select(f"SELECT (COUNT(*) AS ?triples) WHERE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}")
        number = rows[0].get("triples", "") if rows else "0"
        if not number.isdecimal():
            raise RemoteError(f"{self.name} did not answer a count with a number")
        return int(number)

    def update(self, *operations: str) -> None:
        """One request, which a store with transactions applies whole or not at all."""
        body = urlencode({"update": " ;\n".join(operations)}).encode()
        self._update.call(lambda url: self._client.post(url, body, FORM))

    def add(self, graph: str, ntriples: str) -> None:
        def post(url: str) -> None:
            address = url + ("&" if "?" in url else "?") + urlencode({"graph": graph})
            # N-Triples is Turtle too, and Turtle is what every store takes.
            self._client.post(address, ntriples.encode(), "text/turtle")

        self._graph_store.call(post)


def _beside(endpoint: str, segments: tuple[str, ...]) -> list[str]:
    parts = urlsplit(endpoint)
    root = parts.path.rstrip("/")
    parent, _, last = root.rpartition("/")
    if last in _QUERY + _UPDATE + _GRAPH_STORE:
        root = parent
    return [parts._replace(path=f"{root}/{segment}").geturl() for segment in segments]
