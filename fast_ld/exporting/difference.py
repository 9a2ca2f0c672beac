"""The triples by which two releases differ."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fast_ld.exporting.release_triples import release_triples
from fast_ld.store.comparison import differing
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.release import Release
from fast_ld.writers.dataset import vocabulary_triples

_CONCEPTS_AT_ONCE = 2000


class Difference(NamedTuple):
    """Sorted lines of N-Triples, each with its line end."""

    removed: list[str]
    added: list[str]


def triple_difference(old: Release, new: Release) -> Iterator[Difference]:
    """What turns the triples of `old` into those of `new`, some concepts at a time. No part is empty."""
    for before, after in _documents(old, new):
        difference = line_difference(before, after)
        if difference.removed or difference.added:
            yield difference


def line_difference(before: str, after: str) -> Difference:
    old, new = triple_lines(before), triple_lines(after)
    return Difference(sorted(old - new), sorted(new - old))


def update_operations(differences: Iterable[Difference], graph: str | None = None) -> Iterator[str]:
    """The pieces of one SPARQL Update request that applies the differences, to `graph` if one is named."""
    opening, closing_ = (f"{{ GRAPH <{graph}> {{", "} }") if graph else ("{", "}")
    separator = ""
    for removed, added in differences:
        for verb, lines in (("DELETE", removed), ("INSERT", added)):
            if lines:
                yield f"{separator}{verb} DATA {opening}\n{''.join(lines)}{closing_}"
                separator = " ;\n"
    if separator:
        yield "\n"


def _documents(old: Release, new: Release) -> Iterator[tuple[str, str]]:
    yield vocabulary_triples(recorded_dataset(old)), vocabulary_triples(recorded_dataset(new))
    numbers = differing(old, new)
    for start in range(0, len(numbers), _CONCEPTS_AT_ONCE):
        part = numbers[start : start + _CONCEPTS_AT_ONCE]
        yield release_triples(old, part), release_triples(new, part)


def triple_lines(ntriples: str) -> set[str]:
    return {f"{line}\n" for line in ntriples.split("\n") if line}
