"""Gives places their coordinates, their link to GeoNames, and their county or province."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from fast_ld.linking.gazetteer.divisions import Divisions, keys_of_divisions
from fast_ld.linking.gazetteer.names import Place, read_label, town_keys
from fast_ld.linking.gazetteer.records import Records
from fast_ld.linking.gazetteer.tables import listed_cities, territories
from fast_ld.linking.gazetteer.towns import TownMatcher
from fast_ld.linking.hierarchy import Links
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet
from fast_ld.model.gazetteer import Feature
from fast_ld.model.text import SEPARATOR
from fast_ld.model.uris import GEONAMES
from fast_ld.store import gazetteer
from fast_ld.store.draft import Draft, SqlRow
from fast_ld.store.scans import live_labels


def locate_places(draft: Draft, links: Links) -> None:
    """Call it once the links that records and qualifiers give are in, for those overrule the gazetteer."""
    records = Records(gazetteer.stated_whereabouts(draft), links.broader)
    locator = _Locator(draft, records)
    if gazetteer.has_gazetteer(draft):
        locator.match_all()
    for n, division in locator.parents.items():
        links.derive_broader(n, division, Rule.GAZETTEER)
    draft.suppressed_matches = {(n, GEONAMES.format(geonames)) for n, geonames in locator.cancelled}
    draft.replace_rows("location", _location_rows(locator.features, records))


class _Locator:
    def __init__(self, draft: Draft, records: Records) -> None:
        self.features: dict[int, Feature] = {}  # what each place is in the gazetteer
        self.parents: dict[int, int] = {}  # the heading of its county or province
        self.cancelled: set[tuple[int, int]] = set()  # the matches that an editor has barred
        self._draft = draft
        self._records = records
        self._labels: dict[int, str] = {}
        self._identified: dict[int, Feature | None] = {}
        self._towns: dict[str, list[Feature]] = defaultdict(list)

    def match_all(self) -> None:
        self._labels = dict(live_labels(self._draft, Facet.GEOGRAPHIC))
        places = _by_territory(self._labels)
        divisions = gazetteer.all_divisions(self._draft)
        keys = {key for place in chain(*places.values()) for key in town_keys(place)}
        for town in gazetteer.towns_with_keys(self._draft, keys.union(keys_of_divisions(divisions))):
            self._towns[gazetteer.town_key(town.name)].append(town)
        by_country = defaultdict(list)
        for division in divisions:
            by_country[division.codes[0]].append(division)

        self._identified = self._identify_by_id()
        for n, feature in self._identified.items():
            if feature:
                self._accept(n, feature)
        for first_level, within in places.items():
            territory = territories()[first_level]
            of_its_countries = chain(*(by_country[codes[0]] for codes in territory))
            self._match_territory(first_level, within, Divisions(territory, of_its_countries))

    def _identify_by_id(self) -> dict[int, Feature | None]:
        """The places that their records, or the list of cities, give an id. The gazetteer may lack it."""
        records, cities = self._records, listed_cities()
        ids = {n: {cities[label]} for n, label in self._labels.items() if label in cities} | records.links
        known = gazetteer.features_with_ids(self._draft, set(chain(*ids.values())))
        features = {n: known.get(min(found)) if len(found) == 1 else None for n, found in ids.items()}
        return {
            n: feature if feature and records.allow(n, feature) else None for n, feature in features.items()
        }

    def _match_territory(self, first_level: str, places: Sequence[Place], divisions: Divisions) -> None:
        direct = [place for place in places if place.above == first_level]
        headings = divisions.match(direct, self._towns)
        for division, n in list(headings.items()):
            if not (self._records.allow(n, division) and self._accept(n, division)):
                del headings[division]

        matcher = TownMatcher(territories()[first_level], self._towns, divisions, headings, self._records)
        for n, town in matcher.match(direct).items():
            self._accept_by_name(n, town)
        cities = {
            self._labels[place.n]: self.features[place.n] for place in direct if place.n in self.features
        }
        for place in places:
            if place.above in cities and (section := matcher.match_section(place, cities[place.above])):
                self._accept_by_name(place.n, section)

        for place in places:
            feature = self.features.get(place.n)
            if feature and matcher.is_where_stated(place, feature):
                around = (headings[found] for found in divisions.around(feature) if found in headings)
                if parent := next(around, None):
                    self.parents[place.n] = parent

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
