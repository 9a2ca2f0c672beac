"""Puts places in their regions, and in the counties, provinces and states that their qualifiers name."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain

from fast_ld.areas.placement import known_id, placement, surrounds
from fast_ld.areas.regions import region_members, regions_of_parts
from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.hierarchy import Links
from fast_ld.linking.place_qualifiers import area_in_heading, qualifying_place
from fast_ld.linking.tree import TreeNode
from fast_ld.model.derivation import Rule
from fast_ld.model.ids import to_number
from fast_ld.model.text import levels

Places = Mapping[int, TreeNode]

# How the name of a district ends when it is that of its seat: "Derbyshire", "Kaduna State", "Sivas İli".
_DISTRICTS = ("-shire", "shire", " County", " District", " Province", " State", " Township", " İli", " Shi")


def link_further_parents(links: Links, places: Places) -> None:
    """Only between places that are there. Nothing is minted for these links."""
    by_qualifier = chain(_links_to_areas(places), _links_within_first_levels(places))
    for rule, found in ((Rule.REGION, _Regions(places).links()), (Rule.QUALIFIER, by_qualifier)):
        for n, target in found:
            if target not in _path_up(places, n) and n not in _path_up(places, target):
                links.derive_broader(n, target, rule)


def _path_up(places: Places, n: int) -> set[int]:
    """A place and its main parents. A link to one of them adds nothing, and one back is a cycle."""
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
        holders = {n: region for whole, region in regions_of_parts().items() for n in self._numbers(whole)}
        for n, place in self._places.items():
            if place.parent in holders:
                yield from ((n, target) for target in self._standing_for(holders[place.parent]))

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
        parent = placement(region).parent
        around = [*self._regions_of.get(region, ()), parent, regions_of_parts().get(parent or "")]
        return {n for outer in around if outer for n in self._standing_for(outer)}


def _links_to_areas(places: Places) -> Iterator[tuple[int, int]]:
    """Only second levels, for what is entered under them follows."""
    area_numbers = {place.area: n for n, place in places.items() if place.area}
    for n, place in places.items():
        area = area_in_heading(place.label)
        if area and area.code in area_numbers and len(levels(place.label)) == 2:
            yield n, area_numbers[area.code]


def _links_within_first_levels(places: Places) -> Iterator[tuple[int, int]]:
    named = _second_levels_without_namesakes(places)
    for n, place in places.items():
        if place.label.endswith(")"):
            names = levels(place.label)
            location = qualifying_place(names[-1])
            target = named.get((names[0], location.casefold()))
            if target and not surrounds(names[-1], location):
                yield n, target


def _second_levels_without_namesakes(places: Places) -> dict[tuple[str, str], int]:
    """By first level and name. "(Cork)" may mean Cork or Cork (County), and "(Derby)" may mean Derbyshire."""
    numbers: dict[tuple[str, str], int] = {}
    doubtful = set()
    for n, place in places.items():
        names = levels(place.label)
        if len(names) != 2:
            continue
        first, name = names
        for key in {(first, name.casefold()), (first, split_qualifier(name)[0].casefold())}:
            if numbers.setdefault(key, n) != n:
                doubtful.add(key)
        if name.endswith(_DISTRICTS):
            doubtful.add((first, _seat_of(name).casefold()))
    return {key: n for key, n in numbers.items() if key not in doubtful}


def _seat_of(district: str) -> str:
    return next(district.removesuffix(ending) for ending in _DISTRICTS if district.endswith(ending))
