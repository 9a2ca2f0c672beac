"""Turns a linked draft into triples once, for both validation and the SPARQL index."""

import shutil
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from fast_ld.exporting.difference import line_difference
from fast_ld.exporting.release_triples import release_triples
from fast_ld.parallel.workers import Workers
from fast_ld.progress import Progress
from fast_ld.sparql.index import IndexLoader, ensure_index, patch_index
from fast_ld.store import layout
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release
from fast_ld.validation.release import PART_SIZE, check_whole_graph, validate_changes, validate_part
from fast_ld.validation.results import ShapeResult
from fast_ld.writers.dataset import vocabulary_triples

_SMALLEST_PART = 5000
_MOST_TO_PATCH = 100_000  # concepts; for more, it is quicker and takes less memory to load a new index


def validate_and_index(
    draft: Draft,
    previous: Release | None,
    scratch: Path,
    workers: Workers,
    progress: Progress,
    meanwhile: Callable[[], None],
) -> list[ShapeResult]:
    """`meanwhile` runs beside that work, and may write to the draft what no triple depends on."""
    if draft.whole or previous is None or len(draft.changed) > _MOST_TO_PATCH:
        results = _whole(draft, scratch, workers, progress, meanwhile)
    else:
        results = _changed(draft, previous, progress)
        meanwhile()
    return list(dict.fromkeys(results))


def validate_changed(draft: Draft) -> list[ShapeResult]:
    parts = validate_changes(draft, draft.changed)
    return [*check_whole_graph(draft), *(result for part in parts for result in part.results)]


def _whole(
    draft: Draft, scratch: Path, workers: Workers, progress: Progress, meanwhile: Callable[[], None]
) -> list[ShapeResult]:
    # The workers read a copy, so that `meanwhile` can write to the draft all along.
    shutil.copyfile(draft.folder / layout.DATABASE, scratch / layout.DATABASE)
    abandoned = threading.Event()
    with ThreadPoolExecutor(1) as background:
        try:
            index = draft.folder / layout.INDEX
            indexing = background.submit(_validate_and_load, scratch, index, workers, progress, abandoned)
            meanwhile()
            return [*check_whole_graph(draft), *indexing.result()]
        finally:
            abandoned.set()


def _validate_and_load(
    scratch: Path, index: Path, workers: Workers, progress: Progress, abandoned: threading.Event
) -> list[ShapeResult]:
    with Release(scratch) as release:
        total = release.size
        # A small vocabulary is cut small enough for every worker to have some.
        size = min(PART_SIZE, max(total // (2 * workers.count) + 1, _SMALLEST_PART))
        spans = list(release.spans(size))
        schemes = scratch / "schemes.nt"
        schemes.write_bytes(vocabulary_triples(recorded_dataset(release)).encode())
    results = []
    with IndexLoader(index, workers.count) as loader:
        loader.add(schemes)
        progress("Validating", 0, total)
        for done, (path, found) in enumerate(workers.map(partial(_write_part, scratch), spans), 1):
            if abandoned.is_set():
                return []
            loader.add(path)
            results += found
            progress("Validating", min(done * size, total), total)
        workers.close()
        for done, load in enumerate(loader.loads):
            if abandoned.is_set():
                return []
            load.result()
            progress("Indexing", min(done * size, total), total)
        progress("Compacting", 0, None)
        loader.finish()
    return results


def _write_part(scratch: Path, numbers: range) -> tuple[Path, list[ShapeResult]]:
    with Release(scratch) as release:
        triples = release_triples(release, numbers)
        path = scratch / f"{numbers.start}.nt"
        path.write_bytes(triples.encode())
        return path, validate_part(release, numbers, triples)


def _changed(draft: Draft, previous: Release, progress: Progress) -> list[ShapeResult]:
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
