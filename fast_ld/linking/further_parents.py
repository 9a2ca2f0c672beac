"""Puts places in their regions, and in the counties, provinces and states that their qualifiers name."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from fast_ld.areas.placement import known_id, placement, surrounds
from fast_ld.areas.regions import region_members
from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.hierarchy import Links
from fast_ld.linking.place_qualifiers import area_in_heading, qualifying_place
from fast_ld.linking.tree import TreeNode
from fast_ld.model.derivation import Rule
from fast_ld.model.ids import to_number
from fast_ld.model.text import levels

Places = Mapping[int, TreeNode]


def link_further_parents(links: Links, places: Places) -> None:
    """Only between places that are there. Nothing is minted for these links."""
    for rule, found in ((Rule.REGION, _Regions(places).links()), (Rule.QUALIFIER, _qualifier_links(places))):
        for n, target in found:
            if target not in _path_up(places, n) and n not in _path_up(places, target):
                links.derive_broader(n, target, rule)


def _path_up(places: Places, n: int) -> set[int]:
    """A place and its main parents. A link to one of them would add nothing."""
    path: set[int] = set()
    while n in places and n not in path:
        path.add(n)
        n = places[n].parent or 0
    return path


class _Regions:
    def __init__(self, places: Places) -> None:
        self._places = places
        self._regions_of: dict[str, list[str]] = defaultdict(list)
        for region, members in region_members().items():
            for member in members:
                self._regions_of[member].append(region)
        self._labelled: dict[str, list[int]] = defaultdict(list)
        for n, place in places.items():
            self._labelled[place.label].append(n)

    def links(self) -> Iterator[tuple[int, int]]:
        for member, regions in self._regions_of.items():
            for n in self._numbers(member):
                yield from ((n, target) for region in regions for target in self._standing_for(region))

    def _numbers(self, label: str) -> set[int]:
        """The places with a label, and the one with its number, which an older file may word otherwise."""
        numbers = set(self._labelled.get(label, ()))
        if (number := known_id(label)) and to_number(number) in self._places:
            numbers.add(to_number(number))
        return numbers

    def _standing_for(self, region: str) -> set[int]:
        """The region itself or, where the store lacks it, the nearest places around it that are there."""
        if numbers := self._numbers(region):
            return numbers
        around = [*self._regions_of.get(region, ()), placement(region).parent]
        return {n for outer in around if outer for n in self._standing_for(outer)}


def _qualifier_links(places: Places) -> Iterator[tuple[int, int]]:
    area_numbers = {place.area: n for n, place in places.items() if place.area}
    named = _second_levels(places)
    for n, place in places.items():
        first, *below = levels(place.label)
        if len(below) == 1 and (area := area_in_heading(place.label)) and area.code in area_numbers:
            yield n, area_numbers[area.code]
        location = qualifying_place(below[-1]) if below else ""
        namesakes = named.get((first, location.casefold()), ()) if location else ()
        if len(namesakes) == 1 and not surrounds(below[-1], location):
            yield n, namesakes[0]


def _second_levels(places: Places) -> dict[tuple[str, str], list[int]]:
    """By first level and name. Cork and Cork (County) are namesakes, for a qualifier calls both Cork."""
    named = defaultdict(list)
    for n, place in places.items():
        first, *below = levels(place.label)
        if len(below) == 1:
            for name in {below[0], split_qualifier(below[0])[0]}:
                named[first, name.casefold()].append(n)
    return named
