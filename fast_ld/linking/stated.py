"""The broader and related links that records state: FAST's own, and LC's."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from functools import cache

from fast_ld.linking.hierarchy import Evidence, Links
from fast_ld.linking.targets import Statement, describe, statements
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.problems import Problems
from fast_ld.store.conversions import lc_relations, lc_uris_labelled
from fast_ld.store.release import Release
from fast_ld.store.scans import retired_numbers


def link_as_records_state(
    release: Release, links: Links, prefixes_of_retired: Mapping[int, list[int]], problems: Problems
) -> list[Statement]:
    """Returns the relations of live headings whose target is not loaded."""
    stated = list(statements(release, ("broader", "narrower", "related"), problems))
    loaded = [statement for statement in stated if statement.loaded]
    stand_ins = _StandIns(release, loaded, prefixes_of_retired)
    for statement in loaded:
        n, target = _upwards(statement)
        if n == target:
            problems.repaired(
                "link to itself", describe(release, n), f"the {statement.kind} link is left out"
            )
        elif n not in stand_ins.retired:
            _add_stated(links, statement, stand_ins)
    return [relation for relation in stated if not relation.loaded and relation.n not in stand_ins.retired]


def _add_stated(links: Links, statement: Statement, stand_ins: "_StandIns") -> None:
    n, target = _upwards(statement)
    if statement.kind == "related":
        for other in stand_ins.find(target, climb=False):
            links.add_related(n, other)
    else:
        for parent in stand_ins.find(target, climb=True):
            links.add_broader(n, parent, Evidence.RECORD)


def link_as_lc_states(release: Release, links: Links, places: Container[int]) -> None:
    """Carry LC's relations across exact matches. Places keep to their own tree."""
    exact_match = cache(lambda target: _exact_match(release, target))
    for uri, kind, target in lc_relations(release):
        if not ((n := exact_match(uri)) and (other := exact_match(target))):
            continue
        lower, upper = (other, n) if kind == "narrower" else (n, other)
        if kind == "related":
            links.add_related(n, other)
        elif lower not in places:
            links.add_broader(lower, upper, Evidence.LC)


def _exact_match(release: Release, lc: str) -> int | None:
    """The one live concept that is the LC heading with this URI or label."""
    uris = [lc] if lc.startswith(LC_AUTHORITIES) else lc_uris_labelled(release, lc)
    if len(uris) != 1:
        return None
    live = [entry for entry in release.linked_to(uris[0]) if not entry.retired]
    return to_number(live[0].id) if len(live) == 1 else None


def _upwards(statement: Statement) -> tuple[int, int]:
    """The two ends, the narrower first."""
    n, kind, target, *_ = statement
    return (target, n) if kind == "narrower" else (n, target)


class _StandIns:
    """Finds the live headings that take a retired one's place at the end of a link."""

    def __init__(
        self, release: Release, stated: Iterable[Statement], prefixes: Mapping[int, list[int]]
    ) -> None:
        self.retired = retired_numbers(release)
        self._release = release
        stated_above = defaultdict(list)
        for statement in stated:
            lower, upper = _upwards(statement)
            if statement.kind != "related" and lower in self.retired:
                stated_above[lower].append(upper)
        self._above = {**prefixes, **stated_above}

    def find(self, n: int, *, climb: bool) -> list[int]:
        """Itself if it is live. Else its one successor, with `climb` what was above it, or all successors."""
        return self._follow(n, self._above if climb else {}, set())

    def _follow(self, n: int, above: Mapping[int, list[int]], seen: set[int]) -> list[int]:
        if n not in self.retired:
            return [n]
        if n in seen:
            return []
        seen.add(n)
        successors = [to_number(entry.id) for entry in self._release.successors(from_number(n))]
        if len(successors) == 1:
            return successors
        return [live for upper in above.get(n, ()) for live in self._follow(upper, above, seen)] or successors
