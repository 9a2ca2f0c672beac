"""What lies within what, by every parent of a place.

The table `place` has main parents only. Regions, provinces and counties are further parents, in `broader`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from fast_ld.model.derivation import Rule
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

# Places with the same parents are counted together: a few thousand groups stand for all of them.
_PLACES_BY_PARENTS = """
SELECT parent, targets, count(*) FROM (
    SELECT parent, group_concat(target) AS targets FROM place JOIN broader USING (n) GROUP BY n
) GROUP BY parent, targets"""
_PARENTS_OF_PARENTS = """
SELECT n, target FROM place JOIN broader USING (n)
WHERE EXISTS (SELECT 1 FROM broader part WHERE part.target = place.n)"""
_REGIONS = f"""
SELECT target FROM place JOIN broader USING (n) WHERE area != '' AND target != parent
UNION SELECT target FROM derivation WHERE rule = '{Rule.REGION}'"""


class Containment:
    """The places that have others within them, by number."""

    def __init__(self, release: Release) -> None:
        self.sizes: Counter[int] = Counter()  # the places within each, at any depth
        self.further_parents: set[int] = set()  # regions, provinces and counties
        self.regions = {n for (n,) in release.db.execute(_REGIONS)}  # they gather countries or states
        self._parents: dict[int, list[int]] = defaultdict(list)
        for n, target in release.db.execute(_PARENTS_OF_PARENTS):
            self._parents[n].append(target)
        for main_parent, targets, places in release.db.execute(_PLACES_BY_PARENTS):
            parents = {int(target) for target in targets.split(",")}
            self.further_parents |= parents - {main_parent}
            for whole in parents | self.around(parents):
                self.sizes[whole] += places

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


_containments: ReleaseCache[None, Containment] = ReleaseCache(1)


def containment(release: Release) -> Containment:
    return _containments.get(release, None, lambda: Containment(release))
