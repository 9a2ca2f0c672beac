"""What the places' own records say of where they are. It overrules the gazetteer."""

import re
from collections.abc import Collection, Iterable, Mapping

from fast_ld.linking.cycles import Hierarchy
from fast_ld.model.distance import distance_km
from fast_ld.model.gazetteer import Feature, Level
from fast_ld.model.uris import GEONAMES
from fast_ld.store.gazetteer import Whereabouts

_GEONAMES_URI = re.compile(r"https?://(?:\w+\.)?geonames\.org/([0-9]{1,12})\b")
# Two sources may put the middle of one large city this far apart.
_KM_FOR_THE_SAME_TOWN = 25


class Records:
    def __init__(self, whereabouts: Mapping[int, Whereabouts], broader: Hierarchy) -> None:
        self.points = {n: stated.point for n, stated in whereabouts.items() if stated.point}
        self.links = {n: ids for n, stated in whereabouts.items() if (ids := _ids_in(stated.uris))}
        self._whereabouts = whereabouts
        self._broader = broader

    def have_point(self, n: int) -> bool:
        return n in self.points

    def broader(self, n: int) -> Collection[int]:
        return self._broader.get(n, ())

    def allow(self, n: int, feature: Feature) -> bool:
        """Whether the record's link and coordinates leave it possible that the place is this feature."""
        if n in self.links and feature.geonames not in self.links[n]:
            return False
        if n in self.points and feature.point and feature.level is Level.TOWN:
            return distance_km(self.points[n], feature.point) <= _KM_FOR_THE_SAME_TOWN
        return True

    def have_cancelled(self, n: int, feature: Feature) -> bool:
        return n in self._whereabouts and feature.geonames in _ids_in(self._whereabouts[n].cancelled_uris)

    def spell_otherwise(self, n: int, feature: Feature) -> bool:
        """Whether the record links to the feature by another URI than ours, such as one with http."""
        return n in self.links and GEONAMES.format(feature.geonames) not in self._whereabouts[n].uris


def _ids_in(uris: Iterable[str]) -> set[int]:
    return {int(found[1]) for found in map(_GEONAMES_URI.match, uris) if found}
