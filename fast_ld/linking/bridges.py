"""The hierarchy as SKOS sees it, in which a broad or narrow match is a step up or down too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from fast_ld.store.claims import hierarchical_matches
from fast_ld.store.release import Release

Node = int | str  # a concept's number, or a URI elsewhere


class Bridges(NamedTuple):
    above: Mapping[Node, Iterable[Node]]
    related: list[tuple[int, str]]  # the related matches that the steps could contradict


def find_bridges(release: Release, broader: Mapping[int, Iterable[int]]) -> Bridges:
    steps_up: dict[Node, list[Node]] = defaultdict(list)
    related = []
    for n, uri, kind in _mixed_matches(release):
        if kind == "related":
            related.append((n, uri))
        elif kind == "broad":
            steps_up[n].append(uri)
        else:
            steps_up[uri].append(n)
    above: dict[Node, Iterable[Node]] = dict(broader.items())
    above.update({node: [*above.get(node, ()), *targets] for node, targets in steps_up.items()})
    return Bridges(above, sorted(related))


def _mixed_matches(release: Release) -> Iterator[tuple[int, str, str]]:
    """Only a URI that is matched in several ways can lead from one concept to another."""
    by_uri = defaultdict(list)
    for n, uri, kind in hierarchical_matches(release):
        by_uri[uri].append((n, "narrow" if kind == "split" else kind))
    for uri, matches in by_uri.items():
        if len({kind for _, kind in matches}) > 1:
            yield from ((n, uri, kind) for n, kind in matches)
