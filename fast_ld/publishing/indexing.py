"""Turns a linked draft into triples once, for both validation and the SPARQL index."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fast_ld.exporting.difference import line_difference
from fast_ld.exporting.release_triples import release_triples
from fast_ld.parallel.workers import Workers, without_cycle_collection
from fast_ld.progress import Progress
from fast_ld.publishing.head_start import HeadStart
from fast_ld.sparql.index import IndexLoader, ensure_index, patch_index
from fast_ld.store import layout
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.draft import Draft
from fast_ld.store.identities import read_identities
from fast_ld.store.release import Release
from fast_ld.validation.release import PART_SIZE, check_whole_graph, validate_changes, validate_part
from fast_ld.validation.results import ShapeResult
from fast_ld.writers.dataset import vocabulary_triples
from fast_ld.writers.triples import further_triples, identity_triples

_SMALLEST_PART = 5000
_MOST_TO_PATCH = 100_000  # concepts; for more, it is quicker and takes less memory to load a new index


class _Part(NamedTuple):
    path: Path  # the triples that the index still lacks
    withdrawn: list[str]  # those of the head start that no longer hold
    results: list[ShapeResult]


class Indexing:
    def __init__(self, draft: Draft, scratch: Path, workers: Workers, progress: Progress) -> None:
        self._draft = draft
        self._scratch = scratch
        self._workers = workers
        self._progress = progress
        self._abandoned = threading.Event()

    def run(
        self, previous: Release | None, head_start: HeadStart | None, meanwhile: Callable[[], None]
    ) -> list[ShapeResult]:
        """`meanwhile` runs beside this work, and may write to the draft what no triple depends on."""
        if self._draft.whole or previous is None or len(self._draft.changed) > _MOST_TO_PATCH:
            results = self._index_everything(head_start, meanwhile)
        else:
            results = _patch(self._draft, previous, self._progress)
            meanwhile()
        return list(dict.fromkeys(results))

    def _index_everything(
        self, head_start: HeadStart | None, meanwhile: Callable[[], None]
    ) -> list[ShapeResult]:
        linked = self._draft.snapshot(self._scratch / "linked")
        if head_start:
            head_start.wait_until_written()
        index = self._draft.folder / layout.INDEX
        loader = head_start.loader if head_start else IndexLoader(index, self._workers.count)
        with loader, ThreadPoolExecutor(1) as background:
            try:
                early = head_start.snapshot if head_start else None
                indexing = background.submit(self._validate_and_load, loader, linked, early)
                meanwhile()
                return [*check_whole_graph(self._draft), *indexing.result()]
            finally:
                self._abandoned.set()

    def _validate_and_load(self, loader: IndexLoader, linked: Path, early: Path | None) -> list[ShapeResult]:
        with Release(linked) as release:
            total = release.size
            # A small vocabulary is cut small enough for every worker to have some.
            size = min(PART_SIZE, max(total // (2 * self._workers.count) + 1, _SMALLEST_PART))
            spans = list(release.spans(size))
            (linked / "schemes.nt").write_bytes(vocabulary_triples(recorded_dataset(release)).encode())
        loader.add(linked / "schemes.nt")
        results, withdrawn = [], []
        self._progress("Validating", 0, total)
        for done, part in enumerate(self._workers.map(partial(_write_part, linked, early), spans), 1):
            if self._abandoned.is_set():
                return []
            loader.add(part.path)
            results += part.results
            withdrawn += part.withdrawn
            self._progress("Validating", min(done * size, total), total)
        loader.load_waiting()
        self._workers.close()
        for done, load in enumerate(loader.loads, 1):
            if self._abandoned.is_set():
                return []
            load.result()
            self._progress("Indexing", total * done // len(loader.loads), total)
        self._progress("Compacting", 0, None)
        loader.finish(withdrawn)
        return results


def validate_changed(draft: Draft) -> list[ShapeResult]:
    parts = validate_changes(draft, draft.changed)
    return [*check_whole_graph(draft), *(result for part in parts for result in part.results)]


@without_cycle_collection()
def _write_part(linked: Path, early: Path | None, numbers: range) -> _Part:
    loaded = {}
    if early:
        with Release(early) as release:
            loaded = read_identities(release, numbers)
    triples: list[str] = []
    lacking, withdrawn = [], []
    with Release(linked) as release:
        uris = release.uris
        for concept in release.concepts(numbers):
            identity = identity_triples(concept.id, concept.facet, concept.label, uris)
            further = further_triples(concept, uris)
            triples += (identity, further)
            lacking.append(further)
            as_loaded = loaded.get(concept.id)
            if as_loaded != (concept.facet, concept.label):
                lacking.append(identity)
                if as_loaded:
                    former = identity_triples(concept.id, *as_loaded, uris)
                    withdrawn += line_difference(former, identity).removed
        path = linked / f"{numbers.start}.nt"
        path.write_bytes("".join(lacking).encode())
        return _Part(path, withdrawn, validate_part(release, numbers, "".join(triples)))


def _patch(draft: Draft, previous: Release, progress: Progress) -> list[ShapeResult]:
    results = list(check_whole_graph(draft))
    schemes = (vocabulary_triples(recorded_dataset(release)) for release in (previous, draft))
    differences = [line_difference(*schemes)]
    for part in validate_changes(draft, draft.changed, progress):
        results += part.results
        differences.append(line_difference(release_triples(previous, part.numbers), part.triples))
    progress("Indexing", 0, None)
    removed = (line for difference in differences for line in difference.removed)
    added = (line for difference in differences for line in difference.added)
    patch_index(ensure_index(previous), draft.folder / layout.INDEX, removed, added)
    return results
