"""Reads where a place's qualifier says that it is."""

from collections import defaultdict
from functools import cache, lru_cache

from fast_ld.areas.codes import Area, areas, first_level_named
from fast_ld.areas.regions import codes_within, successor_states
from fast_ld.lcsh.words import split_qualifier
from fast_ld.model.text import SEPARATOR, levels
from fast_ld.resources import vocab_table


def qualifying_place(name: str) -> str:
    """Clark County, for "Springfield (Clark County : Township)" or "Mud Lake (Green, Clark County)".

    A qualifier that lists several places comes back whole, and so is the name of none.
    """
    location = split_qualifier(name)[1].partition(" :")[0]
    inner, comma, outer = location.partition(", ")
    if comma and not _is_list(inner, outer):
        return outer
    return "" if location.casefold() in _kinds_of_place() else location


def _is_list(first: str, rest: str) -> bool:
    """True of "Burundi, Rwanda" and "Polk County, Clark County", where neither lies in the other."""
    is_same_kind = first.rpartition(" ")[2] == rest.rpartition(" ")[2]
    return is_same_kind or first_level_named(first) is not None or " and " in first or "-" in first


def area_in_heading(label: str) -> Area | None:
    """The area that the second level says it is in: a part of the first level, or a successor to it."""
    if ")" not in label and label.partition(SEPARATOR)[0] not in successor_states():
        return None
    names = levels(label)
    if len(names) == 1:
        return None
    first, second = names[:2]
    if second.endswith(")"):
        return _areas_named_under(first).get(qualifying_place(second))
    for successor in successor_states().get(first, ()):
        if successor.fast_name == second:  # "Serbia and Montenegro--Serbia"
            return successor
    return None


@lru_cache(maxsize=1024)
def _areas_named_under(first: str) -> dict[str, Area]:
    """By their names as qualifiers give them: Anhui Sheng under China, Russia under Europe."""
    level = first_level_named(first)
    if level is None:
        return {}
    parts = [areas()[code] for code in codes_within([level.code]) - {level.code}]
    candidates = {*parts, *successor_states().get(first, ())}
    namesakes = defaultdict(list)
    for area in candidates:
        namesakes[split_qualifier(levels(area.fast_name)[-1])[0]].append(area)
    unique = {name: found[0] for name, found in namesakes.items() if len(found) == 1}
    return unique | {area.fast_name: area for area in candidates}


@cache
def _kinds_of_place() -> frozenset[str]:
    return frozenset(row["word"] for row in vocab_table("place-kinds.tsv"))
