"""The hierarchy as SKOS sees it, in which a broad or narrow match is a step up or down too."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fast_ld.store.release import Release

Node = int | str  # a concept's number, or a URI elsewhere


class Bridges(NamedTuple):
    above: Mapping[Node, Iterable[Node]]
    related: list[tuple[int, str]]  # the related matches that the steps could contradict


_MAPPINGS = """
    WITH mapping AS (
        SELECT n, uri, kind FROM match WHERE kind IN ('broad', 'narrow', 'related', 'split') UNION ALL
        SELECT n, uri, kind FROM claim WHERE kind IN ('broad', 'narrow', 'related', 'split')
    )
    SELECT n, uri, kind FROM mapping UNION ALL
    SELECT n, uri, role FROM lc CROSS JOIN conversion ON lc.id = lc
    WHERE role = 'split' AND uri IN (SELECT uri FROM mapping)"""


def bridges(release: Release, broader: Mapping[int, Iterable[int]]) -> Bridges:
    """Only a URI that is matched in several ways can lead from one concept to another."""
    by_uri = defaultdict(list)
    for n, uri, kind in release.db.execute(_MAPPINGS):
        by_uri[uri].append((n, "narrow" if kind == "split" else kind))
    steps: dict[Node, list[Node]] = defaultdict(list)
    related = []
    for uri, mappings in by_uri.items():
        if len({kind for _, kind in mappings}) > 1:
            for n, kind in mappings:
                if kind == "related":
                    related.append((n, uri))
                elif kind == "broad":
                    steps[n].append(uri)
                else:
                    steps[uri].append(n)
    above: dict[Node, Iterable[Node]] = dict(broader.items())
    above.update({node: [*above.get(node, ()), *targets] for node, targets in steps.items()})
    return Bridges(above, sorted(related))
