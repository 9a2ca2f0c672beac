"""Times geographic questions through /sparql, beside an Oxigraph that has just loaded the same triples."""

import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import orjson
import pyoxigraph
from measuring import FAST_LD, measure, report
from serving import serving

from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number
from fast_ld.sparql.examples import examples
from fast_ld.store.release import Release
from fast_ld.store.scans import live_labels
from fast_ld.writers.triples import prefixes

_WITHIN = '?whole skos:prefLabel "{}"@en . ?place skos:broader+ ?whole ; skos:prefLabel ?label'
QUESTIONS = {
    "Europe": f"SELECT ?label {{ {_WITHIN.format('Europe')} }}",
    "Europe, sorted": f"SELECT ?place ?label {{ {_WITHIN.format('Europe')} }} ORDER BY ?label",
    "United States": f"SELECT ?place ?label {{ {_WITHIN.format('United States')} }}",
    "Middle East": f"SELECT ?place ?label {{ {_WITHIN.format('Middle East')} }}",
    "named in Michigan": f"SELECT ?heading {{ {_WITHIN.format('Michigan')} . ?heading dct:spatial ?place }}",
    "a word in a place's name": """SELECT ?label {
        ?place skos:inScheme <facet/geographic> ; skos:prefLabel ?label FILTER CONTAINS(?label, "Salem") }""",
}
_RUNS = 3
_CHANGES_AN_UPDATE = 1000


def compare_queries(store: Path, plain_oxigraph: Path, files: Sequence[Path]) -> None:
    """The best of three, for a whole answer as JSON. Ours includes HTTP, at the default limits."""
    queries = QUESTIONS | {name: example.text for name, example in examples().items()}
    queries |= {path.name: path.read_text(encoding="utf-8") for path in files}
    with Release.current(store) as release:
        run = partial(
            pyoxigraph.Store.read_only(str(plain_oxigraph)).query,
            base_iri=release.uris.base,
            prefixes=prefixes(release.uris),
        )
    with serving(store) as port:
        for name, text in queries.items():
            try:
                ours, body = _best_time(partial(_ask, port, text))
            except HTTPError as error:
                print(f"{name}: {error.read().decode()}")
                continue
            floor, _ = _best_time(
                lambda text=text: run(text).serialize(format=pyoxigraph.QueryResultsFormat.JSON)
            )
            rows = len(orjson.loads(body)["results"]["bindings"])
            report(
                f"{name}, {rows:,} rows", f"{ours:.3f} s", "Oxigraph", f"{floor:.3f} s", f"{ours / floor:.2f}"
            )


def update_ten_times(store: Path, scratch: Path) -> None:
    """Each update gives a thousand places a variant."""
    with Release.current(store) as release:
        places = [from_number(n) for n, _ in live_labels(release, Facet.GEOGRAPHIC)]
    for update in range(10):
        chosen = places[update :: max(len(places) // _CHANGES_AN_UPDATE, 1)]
        rows = (f"add,{place},variant,Another name for the place {place}\n" for place in chosen)
        (scratch / "variants.csv").write_text("action,heading,element,value\n" + "".join(rows))
        print(
            f"update {update + 1}: {measure(*FAST_LD, 'update', scratch / 'variants.csv', '--store', store)}"
        )


def _ask(port: int, text: str) -> bytes:
    form = urlencode({"query": text, "format": "json"}).encode()
    with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/sparql", form) as response:
        return response.read()


def _best_time(work: Callable[[], bytes]) -> tuple[float, bytes]:
    seconds = []
    for _ in range(_RUNS):
        started = time.perf_counter()
        body = work()
        seconds.append(time.perf_counter() - started)
    return min(seconds), body
