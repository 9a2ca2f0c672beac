"""Finds the gazetteer's town for each heading of one territory that has one beyond doubt."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from fast_ld.linking.gazetteer.divisions import Divisions, Towns
from fast_ld.linking.gazetteer.names import Place, is_called_a_city, is_named_like_landscape
from fast_ld.linking.gazetteer.records import Records
from fast_ld.linking.gazetteer.tables import landscape_words, territories
from fast_ld.model.distance import distance_km
from fast_ld.model.gazetteer import Feature, Level
from fast_ld.model.text import match_key

# A metropolis keeps its plain name, however many villages share it.
_METROPOLIS = 500_000
_TIMES_LARGER = 50
# FAST's other places of the same name cast no doubt on a city of this size.
_CITY = 100_000
# A smaller town may be less known than the lake, or the province, whose name it has.
_WELL_KNOWN = 10_000
_KM_ACROSS_A_CITY = 20


class TownMatcher:
    def __init__(
        self,
        towns: Towns,
        divisions: Divisions,
        headings: Mapping[Feature, int],
        records: Records,
    ) -> None:
        self._towns = towns
        self._divisions = divisions
        self._headings = headings  # of the divisions
        self._division_of = {n: division for division, n in headings.items()}
        self._records = records

    def match(self, places: Iterable[Place]) -> dict[int, Feature]:
        """For the headings that are entered directly under the territory."""
        by_name: dict[str, list[Place]] = defaultdict(list)
        for place in places:
            if place.n not in self._division_of and not self._towns.keys().isdisjoint(place.town_keys):
                by_name[place.town_keys[-1]].append(place)
        return {n: town for namesakes in by_name.values() for n, town in self._match_namesakes(namesakes)}

    def match_section(self, place: Place, city: Feature) -> Feature | None:
        """For a heading that is entered under a city: New York (State)--New York--Brooklyn."""
        near = [town for town in self._candidates(place) if _may_be_part_of(town, city)]
        return near[0] if len(near) == 1 and not is_named_like_landscape(place) else None

    def parent_of(self, place: Place, feature: Feature) -> int | None:
        """The heading of the feature's county, or else of its province, unless the record names another."""
        around = [
            self._headings[found] for found in self._divisions.around(feature) if found in self._headings
        ]
        return around[0] if around and self._is_where_stated(place, feature) else None

    def _is_where_stated(self, place: Place, feature: Feature) -> bool:
        """Whether it lies in the county or province that the heading's qualifier or broader places give."""
        if any(self._is_elsewhere(feature, qualifier) for qualifier in place.qualifiers):
            return False
        stated = [self._division_of[n] for n in self._records.broader(place.n) if n in self._division_of]
        innermost = [found for found in stated if found.level == max(other.level for other in stated)]
        return not stated or any(feature.lies_in(division.codes) for division in innermost)

    def _is_elsewhere(self, feature: Feature, name: str) -> bool:
        """Whether the name is that of a county or province, and the feature is not in it."""
        return self._divisions.has_name(name) and not self._divisions.has_around(feature, name)

    def _match_namesakes(self, namesakes: Sequence[Place]) -> Iterator[tuple[int, Feature]]:
        chosen = {place: town for place in namesakes if (town := self._choose(place, namesakes))}
        claims = Counter(chosen.values())
        for place, town in chosen.items():
            if claims[town] == 1 or town.population >= _CITY:
                yield place.n, town

    def _choose(self, place: Place, namesakes: Sequence[Place]) -> Feature | None:
        candidates = self._candidates(place)
        if not candidates:
            return None
        if not place.qualifiers and (metropolis := _metropolis_among(candidates)):
            return metropolis
        if len(candidates) > 1:
            return None
        town = candidates[0]
        return town if self._records.have_point(place.n) or self._is_sure(place, town, namesakes) else None

    def _candidates(self, place: Place) -> list[Feature]:
        return [
            town for key in place.town_keys for town in self._towns.get(key, ()) if self._may_be(place, town)
        ]

    def _may_be(self, place: Place, town: Feature) -> bool:
        return (
            all(self._fits_qualifier(town, qualifier) for qualifier in place.qualifiers)
            and self._is_where_stated(place, town)
            and self._records.allow(place.n, town)
        )

    def _fits_qualifier(self, feature: Feature, qualifier: str) -> bool:
        """(Township), (Extinct city) and (Province) fit no town. Nor does (Lake) fit one in Lake County."""
        if self._divisions.has_name(qualifier):
            return (
                self._divisions.has_around(feature, qualifier)
                and match_key(qualifier) not in landscape_words()
            )
        successor_state = territories().get(qualifier, ())  # Serbia and Montenegro--Bar (Montenegro)
        return qualifier == "City" or any(map(feature.lies_in, successor_state))

    def _is_sure(self, place: Place, town: Feature, namesakes: Sequence[Place]) -> bool:
        """Whether the only town of a name is what the heading means, and not something else so named."""
        if town.population < _WELL_KNOWN and (is_called_a_city(place) or _may_be_landscape(place, namesakes)):
            return False
        if place.qualifiers or town.population >= _CITY:
            return True
        return not (self._may_be_a_division(place, town) or self._has_namesake_elsewhere(town, namesakes))

    def _may_be_a_division(self, place: Place, town: Feature) -> bool:
        """A division that FAST has under no other heading may be what this one means."""
        unclaimed = [found for found in self._divisions.named(place.key) if found not in self._headings]
        return bool(unclaimed) and not any(_is_seat_of(town, division) for division in unclaimed)

    def _has_namesake_elsewhere(self, town: Feature, namesakes: Sequence[Place]) -> bool:
        """Whether FAST knows of another town of the name, in a county or province that this one is not in."""
        return any(
            self._is_elsewhere(town, qualifier)
            for other in namesakes
            if len(other.qualifiers) == 1
            for qualifier in other.qualifiers
        )


def _is_seat_of(town: Feature, namesake: Feature) -> bool:
    """Where a division is named after its chief town, the plain name is the town's."""
    return town.lies_in(namesake.codes) and (namesake.level is Level.COUNTY or town.population >= _WELL_KNOWN)


def _may_be_part_of(town: Feature, city: Feature) -> bool:
    if town == city or city.level is not Level.TOWN or not (town.point and city.point):
        return False
    return distance_km(town.point, city.point) <= _KM_ACROSS_A_CITY


def _metropolis_among(towns: Collection[Feature]) -> Feature | None:
    largest, *others = sorted(towns, key=lambda town: town.population, reverse=True)
    least = max(_METROPOLIS, _TIMES_LARGER * others[0].population if others else 0)
    return largest if largest.population >= least else None


def _may_be_landscape(place: Place, namesakes: Sequence[Place]) -> bool:
    """Lake Placid is the village, for the lake has a heading of its own: Lake Placid (Lake)."""
    kinds = {match_key(other.qualifiers[-1]) for other in namesakes if other.qualifiers}
    return is_named_like_landscape(place) and kinds.isdisjoint(landscape_words())
