"""The MARC geographic areas, and the FAST first levels that carry their codes."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from fast_ld.model.text import SEPARATOR, levels, match_key
from fast_ld.resources import vocab_table


class Area(NamedTuple):
    code: str  # unpadded
    name: str  # LC's
    fast_name: str
    fast_id: str | None  # None where FAST has no heading for the area
    parent: str | None  # the code of the enclosing area


class FirstLevel(NamedTuple):
    """A FAST place that gives a code to what is entered under it: an area, or one like Lake Michigan."""

    fast_name: str
    fast_id: str | None
    code: str
    parent: str | None  # the code of the area that it stands under


@cache
def areas() -> Mapping[str, Area]:
    """The current areas, by code."""
    return {
        row["code"]: Area(
            row["code"], row["name"], row["fast_name"], row["fast_id"] or None, row["parent"] or None
        )
        for row in vocab_table("areas.tsv")
        if not row["replaced_by"]
    }


def current_codes(code: str) -> tuple[str, ...]:
    """What a code, however padded, stands for today: itself, its successors, or nothing if it is unknown."""
    return _current_codes().get(code.strip().lower().rstrip("-. "), ())


def enclosing_codes(code: str) -> list[str]:
    """A current code and those of the areas around it, from the inside out."""
    parent = areas()[code].parent
    return [code, *enclosing_codes(parent)] if parent else [code]


def area_named(label: str) -> Area | None:
    """The area with this FAST or LC name, whatever its case, accents and punctuation."""
    return _areas_by_name().get(name_key(label))


def first_level_named(label: str) -> FirstLevel | None:
    """Like `area_named`, but it also knows the first levels that only share an area's code."""
    first, separator, _ = label.partition(SEPARATOR)
    if separator and not _has_named_parts(first):
        return None
    return _first_levels_by_name().get(name_key(label))


@cache
def former_names() -> Mapping[str, str]:
    """The first levels that FAST has given up, each with today's heading: Swaziland with Eswatini."""
    rows = vocab_table("area-first-levels.tsv")
    return {row["fast_name"]: row["replaced_by"] for row in rows if row["replaced_by"]}


def name_key(label: str) -> str:
    return SEPARATOR.join(map(match_key, levels(label)))


@lru_cache(maxsize=4096)
def _has_named_parts(first: str) -> bool:
    """True of China, for China--Beijing is an area. It spares most headings the making of a key."""
    prefix = match_key(first) + SEPARATOR
    return any(key.startswith(prefix) for key in _first_levels_by_name())


@cache
def _current_codes() -> dict[str, tuple[str, ...]]:
    rows = vocab_table("areas.tsv")
    return {row["code"]: tuple(row["replaced_by"].split()) or (row["code"],) for row in rows}


@cache
def _areas_by_name() -> dict[str, Area]:
    by_lc_name = {name_key(area.name): area for area in areas().values()}
    return by_lc_name | {name_key(area.fast_name): area for area in areas().values()}


@cache
def _first_levels_by_name() -> dict[str, FirstLevel]:
    known = {
        key: FirstLevel(area.fast_name, area.fast_id, area.code, area.parent)
        for key, area in _areas_by_name().items()
    }
    for row in vocab_table("area-first-levels.tsv"):
        level = FirstLevel(row["fast_name"], row["fast_id"] or None, row["code"], row["parent"] or None)
        known[name_key(level.fast_name)] = level
    return known
