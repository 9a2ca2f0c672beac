"""A body, event, meeting or building has the place that its heading names."""

from collections.abc import Iterable, Iterator
from functools import cache

from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.wording.bodies import BodyUnits
from fast_ld.linking.wording.place_index import PlaceIndex
from fast_ld.linking.wording.words import words_of
from fast_ld.model.text import SEPARATOR, match_key


def locate_bodies(divided: list[BodyUnits], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """The lowest unit that names a place decides. The highest may be a government."""
    find_jurisdiction = cache(places.find_jurisdiction)

    @cache
    def find_seat(qualifier: str) -> int | None:
        return _find_in_parts(_without_office_holder(qualifier.split(" : ")), places)

    for n, units in divided:
        names = [unit.removesuffix(".") for unit in units]
        for depth in reversed(range(len(names))):
            is_parent = depth == 0 and len(names) > 1
            place = find_jurisdiction(names[0]) if is_parent else None
            if place := place or find_seat(split_qualifier(names[depth])[1]):
                yield n, place
                break


def locate_occasions(occasions: Iterable[tuple[int, str]], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """Events and meetings: "Battle of Gettysburg (Gettysburg, Pennsylvania : 1863)"."""
    for n, label in occasions:
        name, qualifier = split_qualifier(label)
        if SEPARATOR not in name and (place := _find_in_parts(qualifier.split(" : "), places)):
            yield n, place


def locate_structures(topics: Iterable[tuple[int, str]], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """Most buildings are bodies, but some are topics: "Wellington Arch (London, England)"."""
    for n, label in topics:
        if label.endswith(")") and SEPARATOR not in label:
            name, qualifier = split_qualifier(label)
            is_structure = not words_of("structure").isdisjoint(match_key(name).split())
            if is_structure and (place := _find_in_parts(qualifier.split(" : "), places)):
                yield n, place


def _find_in_parts(parts: Iterable[str], places: PlaceIndex) -> int | None:
    return next(filter(None, map(places.find_location, filter(None, parts))), None)


def _without_office_holder(parts: list[str]) -> list[str]:
    """In "Governor (1905-1909 : Jordan)" a surname follows the years."""
    if len(parts) == 2 and parts[0][:1].isdigit() and ", " not in parts[1]:
        return []
    return parts
