"""All the triples of a release, as a stream."""

from collections.abc import Collection

from fast_ld.store.release import Release
from fast_ld.writers.triples import concept_triples


def release_triples(release: Release, numbers: Collection[int]) -> str:
    uris = release.uris
    return "".join([concept_triples(concept, uris) for concept in release.concepts(numbers)])
