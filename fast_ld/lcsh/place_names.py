"""Reads a place name, in direct or indirect order, into its first level and the rest."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from fast_ld.areas.codes import areas, enclosing_codes, first_level_named
from fast_ld.lcsh.words import key_of, split_qualifier
from fast_ld.resources import vocab_table

# What parts the jurisdictions in "N.Y.-Del. and N.J." and in "Colo., Utah, and Wyo.".
_BETWEEN_AREAS = re.compile(r",? and |-(?=[A-Z])|, (?=[^,]* and )")
# "Springfield, Bucks County"
_COUNTY = re.compile(r"(.+), ([^,]+ (?:County|Parish))")
_ONE_AREA = re.compile(r"[^-]+?(?= and |-|$)")  # each of the three in "N.Y.-Del. and N.J."
_ABBREVIATIONS = re.compile(r"\b(Co|Twp|Mt)\.")
_IN_FULL = {"Co": "County", "Twp": "Township", "Mt": "Mount"}


class PlaceName(NamedTuple):
    name: str
    first_levels: tuple[str, ...] = ()  # what the name may be entered under, likeliest first
    within: tuple[str, ...] = ()  # the city or district between the two, outermost first
    kind: str = ""  # a type qualifier, such as Province
    shared_by: tuple[str, ...] = ()  # the first levels of a feature that crosses borders
    extent: str = ""  # and those in words: Wyoming-Utah
    location: str = ""  # the qualifier as it was written, without its type


@lru_cache(maxsize=1 << 14)
def first_level(name: str) -> str | None:
    """FAST's name for a place that needs no other above it."""
    if key_of(name) in _other_names():
        return _other_names()[key_of(name)] or None
    level = first_level_named(name)
    return level.fast_name if level else None


@lru_cache(maxsize=1 << 14)
def jurisdictions(qualifier: str) -> tuple[str, ...]:
    """The first levels that a qualifier may stand for."""
    if listed := _qualifiers().get(key_of(qualifier)):
        return listed
    level = first_level(qualifier)
    return (level,) if level else ()


def enclosing(level: str) -> list[str]:
    """The codes of a first level's area and of those around it."""
    known = first_level_named(level)
    return enclosing_codes(known.code) if known else []


def parse_place(levels: Sequence[str]) -> PlaceName:
    """One place, from its name in direct order or from its levels in indirect order."""
    *above, last = levels
    if _ABBREVIATIONS.search(last):
        last = _ABBREVIATIONS.sub(lambda found: _IN_FULL[found[1]], last)
    place = _parse_direct(last)
    if not above:
        return place
    top = first_level(above[0])
    if top is None:
        outer = parse_place(above)
        within = (*outer.within, outer.name, *place.within) if outer.first_levels else ()
        return place._replace(first_levels=outer.first_levels, within=within) if within else place
    if place.first_levels:
        return place
    return _below(top, above[1:], place)


def direct_order(name: str) -> str:
    """Lake Charlevoix for "Charlevoix, Lake", and Lake Erie Coast for "Erie, Lake, Coast"."""
    if ", " not in name:
        return name
    proper, generic, *rest = name.split(", ")
    if len(generic.split()) > 4 or generic.startswith(("and ", "Jr.", "Sr.", "Inc.")) or " and " in generic:
        return name
    return " ".join((generic + ("" if generic.endswith("'") else " ") + proper, *rest))


def spell_out(qualifier: str) -> str:
    """A jurisdiction in full, without a qualifier of its own: New York for N.Y."""
    listed = _qualifiers().get(key_of(qualifier)) if "." in qualifier and qualifier != "D.C." else None
    return split_qualifier(listed[0])[0] if listed else qualifier


def _below(top: str, between: Sequence[str], place: PlaceName) -> PlaceName:
    """A subdivision's qualifier names a district or a type, and only its wording tells which."""
    other_tops = [level for level in jurisdictions(top) if level != top and top != "Georgia"]
    place = place._replace(first_levels=(top, *other_tops), within=(*between, *place.within))
    district, colon, kind = place.kind.partition(" : ")
    if colon or district.endswith((" County", " Parish")):
        return place._replace(within=(*place.within, district), kind=kind)
    return place


@lru_cache(maxsize=1 << 12)
def _parse_direct(text: str) -> PlaceName:
    name, qualifier = split_qualifier(text)
    location, _, kind = (part.strip() for part in qualifier.partition(" :"))
    county: tuple[str, ...] = ()
    if in_county := _COUNTY.fullmatch(name):
        name, county = in_county[1], (in_county[2],)
    if not location:
        return PlaceName(name, within=county)
    *inner, outer = location.replace("Washington, D.C.", "D.C.").split(", ")
    is_at_a_fair = any(map(str.isdigit, inner))  # such a building is qualified by the fair's year
    if kind == "Imaginary place" or is_at_a_fair:
        return PlaceName(text)
    if (tops := jurisdictions(outer)) and not (inner and _lists_several(location)):
        return PlaceName(name, tops, (*reversed(inner), *county), kind, location=location)
    if shared_by := _shared(location):
        extent = _ONE_AREA.sub(_spell_out_match, location)
        return PlaceName(name, _holding(shared_by), (), kind, shared_by, extent, location)
    return PlaceName(name, (), county, qualifier)


def _lists_several(location: str) -> bool:
    return " and " in location and bool(_shared(location))


def _spell_out_match(found: re.Match[str]) -> str:
    conjunction = " and " if found[0].startswith(" and ") else ""
    return conjunction + spell_out(found[0].removeprefix(conjunction))


def _shared(location: str) -> tuple[str, ...]:
    """The several jurisdictions in "N.Y.-Del. and N.J.", or nothing if it is not such a list."""
    parts = [part.rpartition(", ")[2] for part in _BETWEEN_AREAS.split(location)]
    found = [levels[0] for part in parts if (levels := jurisdictions(part))]
    return tuple(dict.fromkeys(found)) if len(found) > 1 or (found and len(parts) > 2) else ()


def _holding(levels: Sequence[str]) -> tuple[str, ...]:
    """The areas that hold all of these, smallest first."""
    first, *others = map(enclosing, levels)
    holding = [areas()[code].fast_name for code in first if all(code in other for other in others)]
    middle_east = containers("land")["Middle East"]
    if len(levels) > 1 and all(middle_east.intersection(codes) for codes in (first, *others)):
        holding.insert(0, "Middle East")
    if not holding and all({"a", "e"}.intersection(codes) for codes in (first, *others)):
        return ("Eurasia",)
    return tuple(holding)


@cache
def containers(kind: str) -> dict[str, frozenset[str]]:
    """First levels of one kind, each with the codes of the areas that it touches."""
    rows = vocab_table("faceting/place-containers.tsv")
    return {row["first_level"]: frozenset(row["touches"].split()) for row in rows if row["kind"] == kind}


@cache
def _qualifiers() -> dict[str, tuple[str, ...]]:
    return {
        key_of(row["qualifier"]): tuple(
            first_level(level) or level for level in row["first_levels"].split("; ")
        )
        for row in vocab_table("faceting/place-qualifiers.tsv")
    }


@cache
def _other_names() -> dict[str, str]:
    return {key_of(row["lcsh"]): row["fast"] for row in vocab_table("faceting/place-names.tsv")}
