"""Finds the headings for the gazetteer's provinces and counties."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from fast_ld.linking.gazetteer.names import Place, bare_name, loosen, split_designation
from fast_ld.linking.gazetteer.tables import designations
from fast_ld.model.gazetteer import Feature, Level
from fast_ld.model.text import match_key

Towns = Mapping[str, Sequence[Feature]]  # by key
_Rank = tuple[int, int]  # of two headings for one division, the lower is used

# A town of this size has as good a claim to its name as a province elsewhere in the country.
_RIVAL_OF_A_PROVINCE = 10_000


class Divisions:
    """The provinces and counties inside one territory."""

    def __init__(self, divisions: Iterable[Feature]) -> None:
        self._by_codes = {division.codes: division for division in divisions}
        self._by_name: dict[str, set[Feature]] = defaultdict(set)
        self._by_bare_name: dict[str, set[Feature]] = defaultdict(set)
        for division in self._by_codes.values():
            for key in _keys(division):
                self._by_name[loosen(key)].add(division)
                self._by_bare_name[loosen(split_designation(key)[0])].add(division)

    def around(self, feature: Feature) -> list[Feature]:
        """The county and the province that it lies in, in that order, as far as they are known."""
        found = (self._by_codes.get(feature.codes[:length]) for length in (3, 2))
        return [division for division in found if division and division.geonames != feature.geonames]

    def has_around(self, feature: Feature, name: str) -> bool:
        """Whether it lies in a province or county of this name."""
        return not self._by_bare_name.get(bare_name(name), set()).isdisjoint(self.around(feature))

    def has_name(self, name: str) -> bool:
        return bare_name(name) in self._by_bare_name

    def named(self, key: str) -> set[Feature]:
        """Those with this name, once their designations are set aside."""
        return self._by_bare_name.get(loosen(key), set())

    def rival_keys(self) -> set[str]:
        """The keys of the towns that `match` needs: those named like a division that may go undesignated."""
        return {
            key
            for division in self._by_codes.values()
            if division.level is Level.PROVINCE or _is_designated(division, "")
            for key in _bare_keys(division)
        }

    def match(self, places: Iterable[Place], towns: Towns) -> dict[Feature, int]:
        """The heading of each division that has one beyond doubt."""
        claims: dict[Feature, list[tuple[_Rank, int]]] = defaultdict(list)
        for place in places if self._by_codes else ():
            candidates, designation = self._candidates(place, towns)
            if len(candidates) == 1:
                rank = designations()[designation].rank, len(place.qualifiers)
                claims[candidates[0]].append((rank, place.n))
        return {division: min(ranked)[1] for division, ranked in claims.items() if _has_one_best(ranked)}

    def _candidates(self, place: Place, towns: Towns) -> tuple[list[Feature], str]:
        """The divisions that the heading may be, and the designation that it gives."""
        if place.name.endswith(" Region"):  # to FAST, Karlsruhe Region is whatever lies around Karlsruhe
            return [], ""
        within = place.qualifiers
        if within and (designation := match_key(within[-1])) in designations():  # Rome (Province)
            within, candidates = within[:-1], self._designated(place.key, designation)
        else:
            name, designation = split_designation(place.key)
            if designation:  # Harris County
                candidates = [*self._by_name.get(loosen(place.key), ())] or self._designated(
                    name, designation
                )
            else:  # Bavaria
                candidates = self._undesignated(name, towns)
        fitting = [found for found in candidates if all(self.has_around(found, name) for name in within)]
        return fitting, designation

    def _designated(self, key: str, designation: str) -> list[Feature]:
        return [division for division in self.named(key) if _is_designated(division, designation)]

    def _undesignated(self, key: str, towns: Towns) -> list[Feature]:
        if not (named := self.named(key)):
            return []
        provinces = [division for division in named if division.level is Level.PROVINCE]
        candidates = provinces or self._designated(key, "")
        return [] if any(_may_be_a_town(division, key, towns) for division in candidates) else candidates


def _is_designated(division: Feature, designation: str) -> bool:
    return designations()[designation].levels.get(division.codes[0]) is division.level


def _keys(division: Feature) -> set[str]:
    return {match_key(name) for name in (division.name, *division.other_names)}


def _bare_keys(division: Feature) -> set[str]:
    return {split_designation(key)[0] for key in _keys(division)}


def _may_be_a_town(division: Feature, key: str, towns: Towns) -> bool:
    """Whether a heading that is only its name may mean a town. Antwerp does: the province has Antwerpen."""
    for name in _bare_keys(division):
        if any(town.lies_in(division.codes) for town in towns.get(name, ())):
            return True
    least = _RIVAL_OF_A_PROVINCE if division.level is Level.PROVINCE else 0
    return any(town.population >= least for town in towns.get(key, ()))


def _has_one_best(ranked: list[tuple[_Rank, int]]) -> bool:
    ranks = [rank for rank, _ in ranked]
    return ranks.count(min(ranks)) == 1
