"""United States. Congress. Senate lies under United States. Congress."""

from collections.abc import Iterator
from functools import cache

from fast_ld.lcsh.name_coding import split_units
from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.place_index import PlaceIndex
from fast_ld.model.text import SEPARATOR

# A body's number, and its units from the highest down, each but the last with its full stop.
BodyUnits = tuple[int, list[str]]


def divide_bodies(bodies: Labels) -> list[BodyUnits]:
    """Those that have units or a qualifier. A subdivided heading is left to the body that it lies under."""
    return [
        (n, split_units(label) if ". " in label else [label])
        for n, label in bodies.headings
        if (". " in label or "(" in label) and SEPARATOR not in label
    ]


def find_parent_bodies(
    divided: list[BodyUnits], bodies: Labels, places: PlaceIndex
) -> Iterator[tuple[int, int]]:
    """The nearest parent that is established."""

    @cache
    def nearest(units: tuple[str, ...]) -> int | None:
        # A government is a place. A body that has its name, such as a ship, is something else.
        if not units or (len(units) == 1 and places.is_jurisdiction(units[0].removesuffix("."))):
            return None
        return next(filter(None, map(bodies.find, _spellings(" ".join(units)))), None) or nearest(units[:-1])

    for n, units in divided:
        if len(units) > 1 and (parent := nearest(tuple(units[:-1]))):
            yield n, parent


def _spellings(name: str) -> Iterator[str]:
    """The final full stop may end an abbreviation too. Older headings have Dept. for Department."""
    for spelling in (name, name.replace("Dept.", "Department"), name.replace("Department", "Dept.")):
        yield spelling.removesuffix(".")
        yield spelling
