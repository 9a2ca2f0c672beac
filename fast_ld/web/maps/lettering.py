"""Chooses which towns a map names, and where each name stands."""

import re
from collections.abc import Iterator, Sequence
from math import dist
from typing import NamedTuple

from fast_ld.model.text import levels
from fast_ld.web.maps.frames import Frame

_PHONE_WIDTH = 330  # pixels; there the whole drawing shrinks, so its letters must be larger
_LETTER_WIDTH = 0.64  # in ems
_LONGEST_NAME = 28
_QUALIFIER = re.compile(r" \(.*\)$")  # Springfield (Clark County)


class Town(NamedTuple):
    id: str
    label: str
    x: int
    y: int

    @property
    def name(self) -> str:
        name = _QUALIFIER.sub("", levels(self.label)[-1])
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1].rstrip() + "…"


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        is_level = self.top < other.bottom and other.top < self.bottom
        return is_level and self.left < other.right and other.left < self.right


class Name(NamedTuple):
    town: Town
    side: str  # left or right of its dot
    box: Box  # around the dot and the letters


class Lettering(NamedTuple):
    shape: str  # wide or narrow: the page that it is for
    size: int  # of the font
    names: list[Name]


def letterings(frame: Frame, towns: Sequence[Town], marked: Town | None) -> list[Lettering]:
    """`towns` come largest first. The marked place is always named, and the others give way to it."""
    towns = [marked, *(town for town in towns if town.id != marked.id)] if marked else towns
    phone_size = round(12 * frame.width / _PHONE_WIDTH)
    return [
        Lettering("wide", 13, _names(frame, towns, 13, most=frame.width // 70)),
        Lettering("narrow", phone_size, _names(frame, towns, phone_size, most=5)),
    ]


def _names(frame: Frame, towns: Sequence[Town], size: int, most: int) -> list[Name]:
    names: list[Name] = []
    for town in towns:
        # A city's large suburbs would take every name, and leave the rest of the map bare.
        if any(dist((town.x, town.y), (name.town.x, name.town.y)) < frame.width / 11 for name in names):
            continue
        free = (
            name
            for name in _positions(frame, town, size)
            if not any(name.box.overlaps(other.box) for other in names)
        )
        if name := next(free, None):
            names.append(name)
        if len(names) == most:
            break
    return names


def _positions(frame: Frame, town: Town, size: int) -> Iterator[Name]:
    """The roomier side always serves: no name is longer than half of the frame by much."""
    length = size * (len(town.name) * _LETTER_WIDTH + 1)
    top, bottom = town.y - size * 0.8, town.y + size * 0.8
    if town.x + length <= frame.width or town.x < frame.width / 2:
        yield Name(town, "right", Box(town.x - size / 2, top, town.x + length, bottom))
    if town.x - length >= 0 or town.x >= frame.width / 2:
        yield Name(town, "left", Box(town.x - length, top, town.x + size / 2, bottom))
