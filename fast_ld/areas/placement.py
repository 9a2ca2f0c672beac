"""Where a place stands in the one tree of places, and which area codes it carries."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from fast_ld.areas.codes import (
    Area,
    FirstLevel,
    areas,
    current_codes,
    enclosing_codes,
    first_level_named,
    name_key,
)
from fast_ld.areas.regions import regions_of_parts
from fast_ld.model.text import SEPARATOR, levels

_PART = r"(?:(?:North|South)(?:east|west)?(?:ern)?|(?:East|West)(?:ern)?|Central|\w+-speaking)"
# The land around something, which does not lie within it: "Amazon River Valley", "Kupres Region (Kupres)".
_SURROUNDINGS = re.compile(
    r"(.+) (?:Region|Valley|Watershed|Delta|Metropolitan Area|Suburban Area)(?: \([^()]+\))?"
)
_WATER = re.compile(r"(?:Lake|Gulf of|Bay of) .+|.+ (?:Ocean|Sea|River|Lakes|Bay|Gulf)")
# Each pattern finds, in the name of a first level, the place whose area code it shares.
_WHOLES = [
    re.compile(pattern)
    for pattern in (
        _SURROUNDINGS,
        rf"{_PART} (.+)",
        rf"(.+), {_PART}(?: {_PART})?",
        r".+ \(([^():]+?)(?: :[^()]+)?\)",
        r".+, (.+)",
        # Only for peoples: the Sea of Japan is not in Japan.
        r".*\b(?:Tribes?|Bands?|Nation|Indians|Community)\b.* (?:of|in) (.+)",
    )
]


class Placement(NamedTuple):
    codes: tuple[str, ...]  # current and unpadded
    parent: str | None  # a FAST label, which the input may lack
    area: Area | None  # set when the heading is the area itself


def placement(label: str, codes: Iterable[str] = ()) -> Placement:
    """Places a geographic heading by its label and the codes of its 043.

    Following `parent` always ends: it leads to a shorter label or into the tables, which are trees.
    """
    names = levels(label)
    stated = _stated_codes(codes) if codes else ()
    known = first_level_named(label) if len(names) <= 2 else None
    if known and known.fast_name == label:
        return _place_known(known, stated)
    if known:
        return Placement(stated or (known.code,), known.fast_name, None)
    if len(names) == 1:
        placed = _place_first_level(label, stated)
        return placed._replace(parent=_parent_of_first_level(label, placed.parent))
    placed = _place_under(tuple(names[:-1]), stated)
    if stated or len(names) > 2:  # otherwise the parent is the first level, as FAST has it
        return placed._replace(parent=_parent_below_first_level(names, placed.parent))
    return placed


def surrounds(name: str, other: str) -> bool:
    """Whether a name is that of the land around another place, as Kupres Region is around Kupres."""
    found = _SURROUNDINGS.fullmatch(name)
    return found is not None and found[1] in (other, other.partition(" (")[0])


def _is_shore_of(name: str, other: str) -> bool:
    """Land is in no body of water: Lake Erie Region is not in the Great Lakes."""
    found = _SURROUNDINGS.fullmatch(name)
    return bool(found and _WATER.fullmatch(found[1]) and _WATER.fullmatch(other))


def _parent_of_first_level(name: str, parent: str | None) -> str | None:
    """Amazon River Region has the river's code, but stands beside the river, in South America."""
    whole = _whole(name)
    is_named_after_parent = whole is not None and whole.fast_name == parent
    # Southern Appalachian Region is a part of the Appalachian Region, and not the land around it.
    if parent and is_named_after_parent and _SURROUNDINGS.fullmatch(name) and not name.endswith(parent):
        parent = placement(parent).parent
    while parent and _is_shore_of(name, levels(parent)[-1]):
        parent = placement(parent).parent
    return parent


def _parent_below_first_level(names: Sequence[str], parent: str | None) -> str | None:
    """Croatia--Poreč--Poreč Region is not in Poreč, nor China--Yangtze River Valley in its 043's river."""
    if parent is None or parent == names[0]:
        return parent
    name, above = names[-1], levels(parent)[-1]
    is_by_code = len(names) == 2
    if surrounds(name, above) or (is_by_code and _is_shore_of(name, above)):
        return names[0] if is_by_code else SEPARATOR.join(names[:-2])
    return parent


@lru_cache(maxsize=4096)
def _place_under(names: tuple[str, ...], stated: tuple[str, ...]) -> Placement:
    """For any place whose label has these levels before its own."""
    first = _known(names[0])
    above = _known(SEPARATOR.join(names[:2])) if len(names) > 1 else None
    above = above or first or _whole(names[0])
    parent = _spelled_as_known(SEPARATOR.join(names))
    if len(names) == 1 and first:
        parent = _area_inside(first, stated) or parent
    return Placement(stated or ((above.code,) if above else ()), parent or None, None)


def known_id(label: str) -> str | None:
    """FAST's id for an area or other first level, under exactly this label."""
    known = _known(label)
    return known.fast_id if known and known.fast_name == label else None


_known = lru_cache(maxsize=4096)(first_level_named)


def _stated_codes(codes: Iterable[str]) -> tuple[str, ...]:
    # A code that was split does not tell which of its successors the place is in.
    successors = (current_codes(code) for code in codes)
    return tuple(dict.fromkeys(current[0] for current in successors if len(current) == 1))


def _place_known(known: FirstLevel, stated: tuple[str, ...]) -> Placement:
    parent = areas()[known.parent].fast_name if known.parent else None
    area = areas()[known.code]
    if area.fast_name != known.fast_name:
        return Placement(stated or (known.code,), parent, None)
    first, *subdivisions = levels(area.fast_name)
    if subdivisions and (not _is_area(first) or regions_of_parts().get(parent or "") == first):
        parent = first
    if regions_of_parts().get(area.fast_name) == parent:  # the Middle East has Egypt, so it is not in Asia
        parent = None
    return Placement(tuple(dict.fromkeys((area.code, *stated))), parent, area)


def _place_first_level(label: str, stated: tuple[str, ...]) -> Placement:
    whole = _whole(label)
    if not stated:
        return Placement((whole.code,), whole.fast_name, None) if whole else Placement((), None, None)
    if whole and whole.code in stated:
        return Placement(stated, whole.fast_name, None)
    # Areas on several continents have nothing around them, so the first stands for all.
    around = _common_codes(stated) or stated
    return Placement(stated, areas()[around[0]].fast_name, None)


def _is_area(label: str) -> bool:
    known = _known(label)
    return known is not None and areas()[known.code].fast_name == label


def _area_inside(first: FirstLevel, stated: Sequence[str]) -> str | None:
    """The smallest area that holds all the stated ones, if that lies inside the first level."""
    # A record may give the country's code beside the province's.
    inner = [code for code in stated if code != first.code]
    around = _common_codes(inner) if inner else []
    if first.code in around[1:] and _is_area(first.fast_name):
        return areas()[around[0]].fast_name
    return None


def _common_codes(codes: Sequence[str]) -> list[str]:
    """The areas that hold all of these, from the inside out."""
    first, *others = map(enclosing_codes, codes)
    return [code for code in first if all(code in other for other in others)]


def _spelled_as_known(label: str) -> str:
    """Québec for Quebec, so that a slip in one heading does not mint a second ancestor."""
    known = _known(label)
    return known.fast_name if known and name_key(known.fast_name) == name_key(label) else label


@lru_cache(maxsize=4096)
def _whole(name: str, depth: int = 3) -> FirstLevel | None:
    """The known place that a name shows itself to be part of: California for Northern California."""
    parts = [found[1] for pattern in _WHOLES if (found := pattern.fullmatch(name))]
    for part in parts:
        if known := _known(part) or _known(f"{part} (State)"):
            return known
    if depth > 1:
        return next(filter(None, (_whole(part, depth - 1) for part in parts)), None)
    return None
