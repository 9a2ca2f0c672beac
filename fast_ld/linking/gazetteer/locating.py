"""Gives places their coordinates, their link to GeoNames, and their county or province."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from fast_ld.areas.regions import successor_states
from fast_ld.linking.gazetteer.divisions import Divisions
from fast_ld.linking.gazetteer.names import Place, read_label
from fast_ld.linking.gazetteer.records import Records
from fast_ld.linking.gazetteer.tables import listed_cities, territories
from fast_ld.linking.gazetteer.towns import TownMatcher
from fast_ld.linking.hierarchy import Links
from fast_ld.linking.tree import TreeNode
from fast_ld.model.derivation import Rule
from fast_ld.model.gazetteer import Feature
from fast_ld.model.text import SEPARATOR
from fast_ld.model.uris import GEONAMES
from fast_ld.store import gazetteer
from fast_ld.store.draft import Draft, SqlRow


def locate_places(draft: Draft, links: Links, places: Mapping[int, TreeNode]) -> None:
    """Call it once the links that records and qualifiers give are in, for those overrule the gazetteer."""
    records = Records(gazetteer.stated_whereabouts(draft), links.broader)
    locator = _Locator(draft, records, places)
    if gazetteer.has_gazetteer(draft):
        locator.match_all()
    for n, division in locator.parents.items():
        links.derive_broader(n, division, Rule.GAZETTEER)
    draft.suppressed_matches = {(n, GEONAMES.format(geonames)) for n, geonames in locator.cancelled}
    draft.replace_rows("location", _location_rows(locator.features, records))


class _Locator:
    def __init__(self, draft: Draft, records: Records, places: Mapping[int, TreeNode]) -> None:
        self.features: dict[int, Feature] = {}  # what each place is in the gazetteer
        self.parents: dict[int, int] = {}  # the heading of its county, province or successor state
        self.cancelled: set[tuple[int, int]] = set()  # the matches that an editor has barred
        self._draft = draft
        self._records = records
        self._labels = {n: place.label for n, place in places.items()}
        self._areas = {place.area: n for n, place in places.items() if place.area}
        self._identified: dict[int, Feature | None] = {}

    def match_all(self) -> None:
        self._identified = self._identify_by_id()
        for n, feature in self._identified.items():
            if feature:
                self._accept(n, feature)
        for first_level, places in _by_territory(self._labels).items():
            self._match_territory(first_level, places)

    def _identify_by_id(self) -> dict[int, Feature | None]:
        """The places that their records, or the list of cities, give an id. The gazetteer may lack it."""
        records, cities = self._records, listed_cities()
        ids = {n: {cities[label]} for n, label in self._labels.items() if label in cities} | records.links
        known = gazetteer.features_with_ids(self._draft, set(chain(*ids.values())))
        features = {n: known.get(min(found)) if len(found) == 1 else None for n, found in ids.items()}
        return {
            n: feature if feature and records.allow(n, feature) else None for n, feature in features.items()
        }

    def _match_territory(self, first_level: str, places: Sequence[Place]) -> None:
        draft, territory = self._draft, territories()[first_level]
        divisions = Divisions(gazetteer.divisions_in(draft, territory))
        keys = divisions.rival_keys().union(*(place.town_keys for place in places))
        towns = gazetteer.towns_in(draft, territory, keys)
        direct = [place for place in places if place.above == first_level]

        headings = self._accept_divisions(divisions.match(direct, towns))
        matcher = TownMatcher(towns, divisions, headings, self._records)
        for n, town in matcher.match(direct).items():
            self._accept_by_name(n, town)
        self._match_sections(places, matcher)
        for place in places:
            if feature := self.features.get(place.n):
                parent = matcher.parent_of(place, feature) or self._successor_state(first_level, feature)
                if parent:
                    self.parents[place.n] = parent

    def _successor_state(self, first_level: str, feature: Feature) -> int | None:
        """The Czech Republic, for Czechoslovakia--Brno."""
        for state in successor_states().get(first_level, ()):
            if any(map(feature.lies_in, territories().get(state.fast_name, ()))):
                return self._areas.get(state.code)
        return None

    def _accept_divisions(self, headings: Mapping[Feature, int]) -> dict[Feature, int]:
        return {
            division: n
            for division, n in headings.items()
            if self._identified.get(n, division) == division and self._accept(n, division)
        }

    def _match_sections(self, places: Sequence[Place], matcher: TownMatcher) -> None:
        cities = {
            self._labels[place.n]: self.features[place.n] for place in places if place.n in self.features
        }
        for place in places:
            if place.above in cities and (section := matcher.match_section(place, cities[place.above])):
                self._accept_by_name(place.n, section)

    def _accept_by_name(self, n: int, town: Feature) -> None:
        if n not in self._identified:
            self._accept(n, town)

    def _accept(self, n: int, feature: Feature) -> bool:
        if self._records.have_cancelled(n, feature):
            self.cancelled.add((n, feature.geonames))
            return False
        self.features[n] = feature
        return True


def _by_territory(labels: Mapping[int, str]) -> dict[str, list[Place]]:
    """The places under each first level that the gazetteer can be searched for."""
    places = defaultdict(list)
    for n, label in labels.items():
        first_level, separator, _ = label.partition(SEPARATOR)
        if separator and first_level in territories():
            places[first_level].append(read_label(n, label))
    return places


def _location_rows(features: Mapping[int, Feature], records: Records) -> Iterator[SqlRow]:
    for n in features.keys() | records.points.keys():
        feature = features.get(n)
        point = records.points.get(n) or (feature and feature.point)
        if point:
            geonames = feature.geonames if feature and not records.spell_otherwise(n, feature) else None
            yield n, *map(float, point), geonames, feature.population if feature else 0
