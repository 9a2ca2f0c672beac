"""What lies within what, by every parent of a place.

The table `place` has main parents only. Regions, provinces and counties are further parents, in `broader`.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from fast_ld.model.derivation import Rule
from fast_ld.store.concepts import among
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

# Places with the same parents are counted together: some thousands of groups stand for all of them.
_PLACES_BY_PARENTS = """
SELECT parent, targets, count(*) FROM (
    SELECT parent, group_concat(target) AS targets FROM place JOIN broader USING (n) GROUP BY n
) GROUP BY parent, targets"""
_REGIONS = f"""
SELECT n, size FROM place WHERE n IN (
    SELECT target FROM place JOIN broader USING (n) WHERE area != '' AND target != parent
    UNION SELECT target FROM derivation WHERE rule = '{Rule.REGION}'
)"""
_NAMED_IN_QUALIFIERS = (
    f"SELECT target, count(*) FROM derivation WHERE rule = '{Rule.QUALIFIER}' GROUP BY target"
)
_FEWEST_QUALIFIERS = 5


class Containment:
    """The places that have others within them, by number."""

    def __init__(self, release: Release) -> None:
        self.sizes: Counter[int] = Counter()  # the places within each, at any depth
        self._gathered: Counter[int] = Counter()  # the places that have each as a further parent
        self._by_qualifier: Counter[int] = Counter(dict(release.db.execute(_NAMED_IN_QUALIFIERS)))
        # Those that gather countries or states, each with the count of its places by main parents alone.
        self.regions: dict[int, int] = dict(release.db.execute(_REGIONS))
        groups = [
            (main_parent, set(map(int, targets.split(","))), places)
            for main_parent, targets, places in release.db.execute(_PLACES_BY_PARENTS)
        ]
        self._parents = _parents_of(release, {n for _, parents, _ in groups for n in parents})
        for main_parent, parents, places in groups:
            for further in parents - {main_parent}:
                self._gathered[further] += places
            for whole in parents | self.around(parents):
                self.sizes[whole] += places

    def is_further_parent(self, n: int) -> bool:
        return n in self._gathered

    def is_division(self, n: int) -> bool:
        """Whether it gathers places as a county does. A few qualifiers may only name a town."""
        return self._gathered[n] > self._by_qualifier[n] or self._gathered[n] >= _FEWEST_QUALIFIERS

    def is_overlay(self, n: int) -> bool:
        """Whether most of a region has its main parents elsewhere: true of Scandinavia, not of Oceania."""
        return n in self.regions and 2 * self.regions[n] < self.sizes[n]

    def around(self, numbers: Iterable[int]) -> set[int]:
        """The places that any of these lies within."""
        found: set[int] = set()
        waiting = list(numbers)
        while waiting:
            for parent in self._parents.get(waiting.pop(), ()):
                if parent not in found:
                    found.add(parent)
                    waiting.append(parent)
        return found


def _parents_of(release: Release, numbers: Collection[int]) -> dict[int, list[int]]:
    test, parameters = among(numbers)
    query = f"SELECT n, target FROM place JOIN broader USING (n) WHERE n {test}"
    parents = defaultdict(list)
    for n, target in release.db.execute(query, parameters):
        parents[n].append(target)
    return parents


_containments: ReleaseCache[None, Containment] = ReleaseCache(1)


def containment(release: Release) -> Containment:
    return _containments.get(release, None, lambda: Containment(release))
