"""Makes MARCXML authority records for benchmarks. They are not OCLC's records.

Each wraps a real heading of the FAST list, with its number and the links that a build found. Its dates,
usage and one variant are made up, so that it is about the size of one of OCLC's.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from fast_ld.model.concept import Concept, Usage
from fast_ld.problems import Problems
from fast_ld.store.release import Release
from fast_ld.writers.marc_authority import write_authorities

# Neighbouring numbers are often a heading and its subdivisions, so runs keep some hierarchy.
_RUN = 100


def write_marcxml(store: Path, count: int, path: Path) -> Path:
    with Release.current(store) as release, path.open("wb") as stream:
        concepts = map(_filled_out, islice(_spread(release, count), count))
        write_authorities(concepts, stream, "marcxml", release.uris, Problems())
    return path


def _spread(release: Release, count: int) -> Iterator[Concept]:
    for span in islice(release.spans(_RUN), 0, None, max(release.size // count, 1)):
        yield from release.concepts(span)


def _filled_out(concept: Concept) -> Concept:
    return replace(
        concept,
        variants=(" ".join(reversed(concept.label.replace("--", " ").split())) + " (variant)",),
        matches=tuple(match for match in concept.matches if match.kind == "exact"),
        usage=(Usage("lc", 1, 2022), Usage("worldcat", len(concept.label), 2022)),
        created="2006-06-20",
        modified="2023-08-21T12:00:00",
    )
