"""A body, event, meeting or building has the place that its heading names."""

from collections.abc import Iterable, Iterator
from functools import cache

from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.wording.bodies import BodyUnits
from fast_ld.linking.wording.place_index import PlaceIndex
from fast_ld.linking.wording.words import is_structure
from fast_ld.model.text import SEPARATOR


def locate_bodies(divided: list[BodyUnits], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """The lowest unit that names a place decides. The highest may be a government."""
    find_jurisdiction = cache(places.find_jurisdiction)

    @cache
    def find_seat(qualifier: str) -> int | None:
        return None if _names_office_holder(qualifier) else _find_in_qualifier(qualifier, places)

    def locate(units: list[str]) -> int | None:
        highest = units[0].removesuffix(".")
        for unit in reversed(units[1:]):
            qualifier = split_qualifier(unit.removesuffix("."))[1]
            if qualifier.endswith(" County"):  # "Ohio. Court of Common Pleas (Stark County)"
                qualifier += f", {highest}"
            if qualifier and (place := find_seat(qualifier)):
                return place
        government = find_jurisdiction(highest) if len(units) > 1 else None
        return government or find_seat(split_qualifier(highest)[1])

    return ((n, place) for n, units in divided if (place := locate(units)))


def locate_occasions(occasions: Iterable[tuple[int, str]], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """Events and meetings: "Battle of Gettysburg (Gettysburg, Pennsylvania : 1863)"."""
    for n, label in occasions:
        name, qualifier = split_qualifier(label)
        if SEPARATOR not in name and (place := _find_in_qualifier(qualifier, places)):
            yield n, place


def locate_structures(topics: Iterable[tuple[int, str]], places: PlaceIndex) -> Iterator[tuple[int, int]]:
    """Most buildings are bodies, but some are topics: "Wellington Arch (London, England)"."""
    for n, label in topics:
        if label.endswith(")") and SEPARATOR not in label:
            name, qualifier = split_qualifier(label)
            if is_structure(name) and (place := _find_in_qualifier(qualifier, places)):
                yield n, place


def _find_in_qualifier(qualifier: str, places: PlaceIndex) -> int | None:
    """The place may stand beside a type or a date: "Radio station : Arlington, Va."."""
    parts = filter(None, qualifier.split(" : "))
    return next(filter(None, map(places.find_location, parts)), None)


def _names_office_holder(qualifier: str) -> bool:
    """In "Governor (1905-1909 : Jordan)" a surname follows the years."""
    return qualifier[:1].isdigit() and qualifier.count(" : ") == 1 and ", " not in qualifier
