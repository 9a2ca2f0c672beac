"""Finds the established place that a qualifier or a government's name means."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fast_ld.lcsh.place_names import PlaceName, first_level, parse_place
from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.words import is_structure
from fast_ld.model.text import SEPARATOR, match_key

# Qualifiers that mean either of two places unless a town settles it, each with a place that holds both.
_AMBIGUOUS = {"Congo": "", "Georgia": "", "Korea": "Korea", "Rome": "", "Washington": ""}


class _Namesake(NamedTuple):
    label: str
    between: Sequence[str]  # its levels between the first and the last
    qualifier: str

    @property
    def is_plain(self) -> bool:
        return not (self.between or self.qualifier)

    def is_marked_by(self, words: str) -> bool:
        """Whether its label has this district, city or type."""
        return words in self.between or words in self.qualifier.split(" : ")


class PlaceIndex:
    def __init__(self, places: Labels) -> None:
        self._places = places
        self._by_first_level: dict[str, list[str]] = defaultdict(list)
        for _, label in places.headings:
            self._by_first_level[label.partition(SEPARATOR)[0]].append(label)
        self._names: dict[str, dict[str, list[str]]] = {}

    def find_location(self, location: str) -> int | None:
        """The smallest established place in a qualifier such as "Croydon, London, England"."""
        place = parse_place([f"Somewhere ({location})"])
        if town := self._find_town(place.first_levels, place.within):
            return town
        return self._find_first_level(place)

    def find_jurisdiction(self, name: str) -> int | None:
        """The place that a body is entered under: Ohio, "Boston (Mass.)" or "Ceará (Brazil : State)"."""
        if level := first_level(name):
            return self._places.find(level)
        place = parse_place([name])
        return self._find_named(place) or (self.find_location(place.location) if place.location else None)

    def is_jurisdiction(self, name: str) -> bool:
        return bool(first_level(name) or self._find_named(parse_place([name])))

    def _find_first_level(self, place: PlaceName) -> int | None:
        outermost = place.location.rpartition(", ")[2]
        if outermost in _AMBIGUOUS and not place.shared_by:
            return self._places.find(_AMBIGUOUS[outermost])
        return next(filter(None, map(self._places.find, place.first_levels)), None)

    def _find_named(self, place: PlaceName) -> int | None:
        marks = (*place.within[-1:], *filter(None, [place.kind]))
        return self._choose(self._namesakes(place.first_levels, place.name), marks)

    def _find_town(self, first_levels: Sequence[str], within: Sequence[str]) -> int | None:
        """`within` has the outermost name first."""
        for depth in reversed(range(len(within))):
            namesakes = self._namesakes(first_levels, within[depth])
            # In "Illescas, Toledo, Spain" Toledo is the province. Around a building, it would be the city.
            is_around_town = depth + 1 < len(within) and not is_structure(within[depth + 1])
            may_be_province = is_around_town and any(place.qualifier for place in namesakes)
            if not may_be_province and (town := self._choose(namesakes, within[:depth][-1:])):
                return town
        return None

    def _choose(self, namesakes: list[_Namesake], marks: Sequence[str]) -> int | None:
        """The one with these marks. Without any, it is the one that needs none, or else the only one."""
        if marks:
            fitting = [place for place in namesakes if all(map(place.is_marked_by, marks))]
        else:
            fitting = [place for place in namesakes if place.is_plain] or namesakes
        labels = {place.label for place in fitting}
        return self._places.find(labels.pop()) if len(labels) == 1 else None

    def _namesakes(self, first_levels: Sequence[str], name: str) -> list[_Namesake]:
        """The places of this name, under the likeliest first level that has any."""
        key = match_key(name)
        for level in first_levels:
            if labels := self._names_under(level).get(key):
                return list(map(_read_namesake, labels))
        return []

    def _names_under(self, level: str) -> dict[str, list[str]]:
        if level not in self._names:
            names = self._names[level] = defaultdict(list)
            for label in self._by_first_level.get(level, ()):
                if label != level:
                    names[match_key(split_qualifier(label.rpartition(SEPARATOR)[2])[0])].append(label)
        return self._names[level]


def _read_namesake(label: str) -> _Namesake:
    _, *between, last = label.split(SEPARATOR)
    return _Namesake(label, between, split_qualifier(last)[1])
