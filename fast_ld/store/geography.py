"""The tree of places, a level at a time."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from fast_ld.model.filing import filing_key, filing_key_under
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import SEPARATOR
from fast_ld.store.concepts import among
from fast_ld.store.containment import Containment, containment
from fast_ld.store.listing import Listing
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

_PLACES = "SELECT n, label, area FROM place JOIN heading USING (n)"
_IS_PART = "n IN (SELECT n FROM broader WHERE target = ?)"
# The code of a country or a state (e-fr, nwcu, n-us-mi), and not of a region or a river (ev, n-usm).
_JURISDICTION_CODE = re.compile(r".*-[a-z]{2}|[a-z]{4}")


class PlaceSummary(NamedTuple):
    id: str
    label: str
    area: str  # the code of the area that the place is, if any
    size: int  # the places within it, at any depth and by any parent

    @property
    def n(self) -> int:
        return to_number(self.id)


class Parts(NamedTuple):
    """What lies directly within a place, other than the plain run of towns and features."""

    under: str  # the heading that their labels continue
    divisions: list[PlaceSummary]  # countries, states, provinces or counties, in filing order
    regions: list[PlaceSummary]  # groups of those, and features that have an area code, in filing order
    largest: list[PlaceSummary]  # those with places in them, none within another, the largest first


_parts: ReleaseCache[int, Parts] = ReleaseCache(200_000, lambda found: 1 + sum(map(len, found[1:])))


def place(release: Release, concept_id: str) -> PlaceSummary | None:
    return next(iter(_places(release, "n = ?", to_number(concept_id))), None)


def enclosing(release: Release, concept_id: str) -> list[PlaceSummary]:
    """The main parents of a place, from the outside in."""
    around = _places(release, "n = (SELECT parent FROM place WHERE n = ?)", to_number(concept_id))
    return [*enclosing(release, around[0].id), *around] if around else []


def coded_areas(release: Release) -> list[tuple[str, str]]:
    """The code and label of every area, in filing order."""
    rows = release.db.execute("SELECT area, label FROM place JOIN heading USING (n) WHERE area != ''")
    return sorted(rows, key=lambda row: (filing_key(row[1]), row[0]))


def top_areas(release: Release) -> list[PlaceSummary]:
    """The continents, oceans, planets and other areas that lie within no other."""
    return _filed(_places(release, "area != '' AND +parent = 0"))


def parts(release: Release, whole: PlaceSummary) -> Parts:
    return _parts.get(release, whole.n, lambda: _sort_parts(release, whole))


def other_parts(release: Release, whole: PlaceSummary | None) -> Listing[PlaceSummary]:
    """The parts that are neither divisions nor regions. Those of None lie outside every area."""

    def read(numbers: Collection[int]) -> dict[int, PlaceSummary]:
        test, parameters = among(numbers)
        return {found.n: found for found in _places(release, f"n {test}", *parameters)}

    uncoded = "SELECT n, label FROM place JOIN heading USING (n) WHERE area = ''"
    if whole is None:
        return Listing(release, f"{uncoded} AND parent = ?", 0, read)
    under, divisions, regions, _ = parts(release, whole)
    listed = ", ".join(str(part.n) for part in (*divisions, *regions))
    return Listing(release, f"{uncoded} AND {_IS_PART} AND n NOT IN ({listed})", whole.n, read, under)


def _sort_parts(release: Release, whole: PlaceSummary) -> Parts:
    within = containment(release)
    has_parts = "EXISTS (SELECT 1 FROM broader WHERE target = place.n)"
    found = _places(release, f"{_IS_PART} AND (area != '' OR {has_parts})", whole.n)
    regions = {part for part in found if _is_region(part, within.regions)}
    # Scandinavia would hide Denmark, and the Pacific Northwest would count Oregon twice.
    overlays = {part for part in regions if within.is_overlay(part.n)}
    outermost = _outermost(set(found) - overlays, within)
    divisions = [part for part in set(found) - regions if _is_division(part, outermost, within)]
    under = _heading_of_parts(whole, within)
    largest = sorted((part for part in outermost if part.size), key=lambda part: (-part.size, part.id))
    return Parts(under, _filed(divisions, under), _filed(regions, under), largest)


def _outermost(places: set[PlaceSummary], within: Containment) -> set[PlaceSummary]:
    """Those that lie within none of the others."""
    numbers = {part.n for part in places}
    return {part for part in places if within.around([part.n]).isdisjoint(numbers)}


def _heading_of_parts(whole: PlaceSummary, within: Containment) -> str:
    """A county's towns are entered under its state, as the county is."""
    is_county = within.is_further_parent(whole.n) and SEPARATOR in whole.label
    return whole.label.rpartition(SEPARATOR)[0] if is_county else whole.label


def _is_division(part: PlaceSummary, outermost: set[PlaceSummary], within: Containment) -> bool:
    """Of a part that is no region. A county within a province is a division of that province only."""
    return bool(part.area) or (part in outermost and within.is_division(part.n))


def _is_region(part: PlaceSummary, gatherers: Collection[int]) -> bool:
    return not _JURISDICTION_CODE.fullmatch(part.area) if part.area else part.n in gatherers


def _places(release: Release, condition: str, *parameters: object) -> list[PlaceSummary]:
    sizes = containment(release).sizes
    rows = release.db.execute(f"{_PLACES} WHERE {condition}", parameters)
    return [PlaceSummary(from_number(n), label, area, sizes[n]) for n, label, area in rows]


def _filed(places: Iterable[PlaceSummary], under: str = "") -> list[PlaceSummary]:
    return sorted(places, key=lambda found: (filing_key_under(under, found.label), found.id))
