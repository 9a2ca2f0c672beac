"""Validates the concepts of a release a part at a time, so that memory does not grow with its size."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fast_ld.exporting.release_triples import release_triples
from fast_ld.model.ids import from_number
from fast_ld.parallel.workers import Workers
from fast_ld.progress import Progress, silent
from fast_ld.store.claims import sharing_an_exact_match
from fast_ld.store.relations import (
    links_above,
    related_at_or_below,
    with_dangling_links,
    with_dangling_places,
)
from fast_ld.store.release import Release
from fast_ld.validation.engine import validate_text
from fast_ld.validation.results import ShapeResult
from fast_ld.validation.shapes import BUILT_IN
from fast_ld.writers.triples import TERMS

PART_SIZE = 20_000


class ValidatedPart(NamedTuple):
    numbers: list[int]
    triples: str
    results: list[ShapeResult]


def validate_release(
    release: Release, shapes: Sequence[str | Path] = BUILT_IN, workers: int | None = None
) -> tuple[int, list[ShapeResult]]:
    """How many concepts were checked, which is all of them, and what was found."""
    results = list(check_whole_graph(release))
    with Workers(workers) as pool:
        for found in pool.map(partial(_validate_span, release.folder, shapes), release.spans(PART_SIZE)):
            results += found
    return release.size, list(dict.fromkeys(results))


def validate_part(
    release: Release, numbers: Collection[int], triples: str, shapes: Sequence[str | Path] = BUILT_IN
) -> list[ShapeResult]:
    """Validate the triples of some concepts, with the links above them that the hierarchy's rules need."""
    links = links_above(release, numbers)
    uri, broader = release.uris.concept, TERMS["skos:broader"]
    context = "".join(
        f"<{uri(from_number(n))}> {broader} <{uri(from_number(target))}> .\n" for n, target in links
    )
    return validate_text(triples + context, shapes)


def validate_changes(
    release: Release, changed: Collection[int], progress: Progress = silent
) -> Iterator[ValidatedPart]:
    """Validate what some changes can affect. Each part comes with its triples, which the index needs too."""
    affected = _affected_by(release, changed)
    for start in range(0, len(affected), PART_SIZE):
        progress("Validating", start, len(affected))
        numbers = affected[start : start + PART_SIZE]
        triples = release_triples(release, numbers)
        yield ValidatedPart(numbers, triples, validate_part(release, numbers, triples))


def _affected_by(release: Release, changed: Collection[int]) -> list[int]:
    """The changed concepts, and those that their place in the hierarchy could make invalid.

    Only a related link can clash with a concept's ancestors, and a new cycle runs through a changed concept.
    """
    return sorted({*changed, *related_at_or_below(release, changed)})


def check_whole_graph(release: Release) -> Iterator[ShapeResult]:
    """What no part can show: that links lead to live concepts, and that no exact match is shared."""
    checks = {
        "A broader link must lead to a live concept.": with_dangling_links(release, "broader"),
        "A related link must lead to a live concept.": with_dangling_links(release, "related"),
        "A heading's place (dct:spatial) must be a live place.": with_dangling_places(release),
        "No two concepts may match the same URI exactly.": sharing_an_exact_match(release),
    }
    for message, offenders in checks.items():
        for n in offenders:
            yield ShapeResult(release.uris.concept(from_number(n)), "violation", message)


def _validate_span(folder: Path, shapes: Sequence[str | Path], numbers: range) -> list[ShapeResult]:
    with Release(folder) as release:
        return validate_part(release, numbers, release_triples(release, numbers), shapes)
