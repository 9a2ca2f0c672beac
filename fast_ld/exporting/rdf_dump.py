"""A release, or a selection from it, as N-Triples with its schemes."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from fast_ld.exporting.release_triples import release_triples
from fast_ld.model.concept import Concept, Reference
from fast_ld.model.dataset import DatasetFacts
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.store.dataset import presented_dataset
from fast_ld.store.release import Release
from fast_ld.writers.dataset import (
    description_triples,
    scheme_triples,
    top_concept_triples,
    vocabulary_triples,
)
from fast_ld.writers.triples import concept_triples


class Selection:
    """The numbers of the concepts that a dump holds."""

    def __init__(self, batches: Iterable[Collection[int]], *, is_whole: bool) -> None:
        self.batches = list(batches)
        self._numbers = None if is_whole else {n for numbers in self.batches for n in numbers}

    def __contains__(self, n: int) -> bool:
        return self._numbers is None or n in self._numbers


def dump_triples(release: Release, selection: Selection) -> Iterator[str]:
    """The schemes name only those of their top concepts that are in the dump."""
    dataset = presented_dataset(release)
    tops = {
        facet: [top for top in ids if to_number(top) in selection]
        for facet, ids in dataset.top_concepts.items()
    }
    yield vocabulary_triples(replace(dataset, top_concepts=tops))
    for numbers in selection.batches:
        yield release_triples(release, numbers)


def dump_with_top_concepts(release: Release, selection: Selection) -> Iterator[str]:
    """It stands alone: no scheme is empty, no link leads out, and tops lead to every live concept."""
    dataset = presented_dataset(release)
    facets: set[Facet] = set()
    for numbers in selection.batches:
        concepts = [_linked_within(concept, selection) for concept in release.concepts(numbers)]
        yield "".join(concept_triples(concept, dataset.uris) for concept in concepts)
        tops = defaultdict(list)
        for concept in concepts:
            if not concept.retired:
                facets.add(concept.facet)
                for scheme in _topped_schemes(dataset, concept):
                    tops[scheme].append(dataset.uris.concept(concept.id))
        yield from (top_concept_triples(scheme, concepts) for scheme, concepts in tops.items())
    yield _describe_schemes(dataset, facets)


def _describe_schemes(dataset: DatasetFacts, facets: Collection[Facet]) -> str:
    """The vocabulary and only these of its facets, without their top concepts."""
    counts = {facet: count for facet, count in dataset.counts.items() if facet in facets}
    dataset = replace(dataset, counts=counts, top_concepts={})
    return scheme_triples(dataset) + description_triples(dataset)


def _linked_within(concept: Concept, selection: Selection) -> Concept:
    def within(links: tuple[Reference, ...]) -> tuple[Reference, ...]:
        return tuple(other for other in links if to_number(other.id) in selection)

    return replace(
        concept,
        broader=within(concept.broader),
        narrower=within(concept.narrower),
        related=within(concept.related),
    )


def _topped_schemes(dataset: DatasetFacts, concept: Concept) -> Iterator[str]:
    if all(parent.facet is not concept.facet for parent in concept.broader):
        yield dataset.uris.facet(concept.facet)
    if not concept.broader:
        yield dataset.uris.scheme
