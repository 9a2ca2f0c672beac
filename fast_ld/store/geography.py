"""The tree of places, a level at a time."""

from collections.abc import Collection
from typing import NamedTuple

from fast_ld.model.filing import filing_key_under
from fast_ld.model.ids import from_number, to_number
from fast_ld.store.concepts import among
from fast_ld.store.listing import Listing
from fast_ld.store.release import Release

_PLACES = "SELECT n, label, area, size FROM place JOIN heading USING (n)"
_OTHER_PARTS = "SELECT n, label FROM place JOIN heading USING (n) WHERE parent = ? AND area = ''"


class PlaceSummary(NamedTuple):
    id: str
    label: str
    area: str  # the code of the area that the place is, if any
    size: int  # the places within it, at any depth


def place(release: Release, concept_id: str) -> PlaceSummary | None:
    return next(iter(_places(release, "WHERE n = ?", to_number(concept_id))), None)


def enclosing(release: Release, concept_id: str) -> list[PlaceSummary]:
    """The places around one, from the outside in."""
    around = _places(release, "WHERE n = (SELECT parent FROM place WHERE n = ?)", to_number(concept_id))
    return [*enclosing(release, around[0].id), *around] if around else []


def coded_areas(release: Release) -> list[PlaceSummary]:
    return _filed(_places(release, "WHERE area != ''"))


def coded_parts(release: Release, whole: PlaceSummary | None) -> list[PlaceSummary]:
    """The parts that are areas themselves. The parts of None are the tops of the tree."""
    parts = _places(release, "WHERE area != '' AND +parent = ?", _number(whole))
    return _filed(parts, under=whole.label if whole else "")


def other_parts(release: Release, whole: PlaceSummary | None) -> Listing[PlaceSummary]:
    def read(numbers: Collection[int]) -> dict[int, PlaceSummary]:
        test, parameters = among(numbers)
        return {to_number(found.id): found for found in _places(release, f"WHERE n {test}", *parameters)}

    return Listing(release, _OTHER_PARTS, _number(whole), read, under=whole.label if whole else "")


def largest_parts(release: Release, whole: PlaceSummary | None, most: int) -> list[PlaceSummary]:
    return _places(release, "WHERE parent = ? ORDER BY size DESC LIMIT ?", _number(whole), most)


def _places(release: Release, condition: str, *parameters: object) -> list[PlaceSummary]:
    rows = release.db.execute(f"{_PLACES} {condition}", parameters)
    return [PlaceSummary(from_number(n), label, area, size) for n, label, area, size in rows]


def _filed(places: list[PlaceSummary], under: str = "") -> list[PlaceSummary]:
    return sorted(places, key=lambda found: (filing_key_under(under, found.label), found.id))


def _number(whole: PlaceSummary | None) -> int:
    return to_number(whole.id) if whole else 0
