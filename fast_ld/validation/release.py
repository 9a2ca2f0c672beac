"""Validates the concepts of a release a part at a time, so that memory does not grow with its size."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from pathlib import Path

from fast_ld.exporting.release_triples import release_triples
from fast_ld.model.ids import from_number
from fast_ld.parallel.workers import Workers
from fast_ld.store.concepts import among
from fast_ld.store.release import Release
from fast_ld.validation.engine import validate_text
from fast_ld.validation.results import ShapeResult
from fast_ld.validation.shapes import BUILT_IN
from fast_ld.writers.triples import TERMS

PART_SIZE = 50_000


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
    test, parameters = among(numbers)
    links = release.db.execute(
        f"WITH RECURSIVE above (n) AS (SELECT target FROM broader WHERE n {test}"
        " UNION SELECT target FROM broader JOIN above USING (n))"
        f" SELECT n, target FROM above JOIN broader USING (n) WHERE NOT n {test}",
        parameters * 2,
    )
    uri, broader = release.uris.concept, TERMS["skos:broader"]
    context = "".join(
        f"<{uri(from_number(n))}> {broader} <{uri(from_number(target))}> .\n" for n, target in links
    )
    return validate_text(triples + context, shapes)


def affected_by(release: Release, changed: Collection[int]) -> list[int]:
    """The changed concepts, and those that their place in the hierarchy could make invalid.

    Only a related link can clash with a concept's ancestors, and a new cycle runs through a changed concept.
    """
    test, parameters = among(changed)
    rows = release.db.execute(
        f"WITH RECURSIVE below (n) AS (SELECT n FROM heading WHERE n {test}"
        " UNION SELECT broader.n FROM broader JOIN below ON target = below.n)"
        " SELECT n FROM below WHERE n IN (SELECT n FROM related UNION"
        " SELECT n FROM match WHERE kind = 'related' UNION SELECT n FROM claim WHERE kind = 'related')",
        parameters,
    )
    return sorted({*changed, *(n for (n,) in rows)})


def check_whole_graph(release: Release) -> Iterator[ShapeResult]:
    """What no part can show: that links lead to live concepts, and that no exact match is shared."""
    checks = {
        "A broader link must lead to a live concept.": _DANGLING.format(table="broader"),
        "A related link must lead to a live concept.": _DANGLING.format(table="related"),
        "No two concepts may match the same URI exactly.": _SHARED_MATCH,
    }
    for message, query in checks.items():
        for (n,) in release.db.execute(query):
            yield ShapeResult(release.uris.concept(from_number(n)), "violation", message)


_DANGLING = """
    SELECT n FROM {table} WHERE target IN (
        SELECT DISTINCT target FROM {table}
        WHERE NOT EXISTS (SELECT 1 FROM heading WHERE n = target AND NOT retired)
    )"""
_SHARED_MATCH = """
    SELECT max(n) FROM (
        SELECT n, uri FROM match WHERE kind = 'exact' UNION ALL
        SELECT n, uri FROM claim WHERE kind = 'exact'
        AND NOT EXISTS (SELECT 1 FROM match WHERE match.n = claim.n AND match.uri = claim.uri)
    ) GROUP BY uri HAVING count(*) > 1"""


def _validate_span(folder: Path, shapes: Sequence[str | Path], numbers: range) -> list[ShapeResult]:
    with Release(folder) as release:
        return validate_part(release, numbers, release_triples(release, numbers), shapes)
