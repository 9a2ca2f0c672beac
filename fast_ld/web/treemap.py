"""Divides a rectangle in proportion to weights, by the squarified method of Bruls, Huizing and van Wijk."""

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

_LETTER_WIDTH, _LINE_HEIGHT, _PADDING = 7.4, 17, 8
_SHORTEST_CUT = 6  # fewer letters than this tell nothing


class Tile(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def rows(self) -> int:
        """The lines of text that fit."""
        return int((self.height - _PADDING - 2) // _LINE_HEIGHT)

    def lines(self, name: str) -> list[str]:
        """As much of a name as fits."""
        letters = int((self.width - _PADDING - 4) // _LETTER_WIDTH)
        if self.rows < 1 or letters < min(len(name), _SHORTEST_CUT):
            return []
        lines = wrap(name, letters, break_long_words=False)
        if len(lines) > self.rows:
            lines[self.rows - 1 :] = [" ".join(lines[self.rows - 1 :])]
        return [line if len(line) <= letters else line[: letters - 1].rstrip() + "…" for line in lines]


def treemap(weights: Sequence[int], width: float, height: float) -> list[Tile]:
    """A tile for each weight. They are above 0, and the largest comes first."""
    total = sum(weights)
    areas = [weight * width * height / total for weight in weights]
    tiles: list[Tile] = []
    free = Tile(0, 0, width, height)
    while areas:
        side = min(free.width, free.height)
        count = 1
        while count < len(areas) and _worst(areas[: count + 1], side) <= _worst(areas[:count], side):
            count += 1
        row, areas = areas[:count], areas[count:]
        depth = sum(row) / side
        if free.width >= free.height:
            tiles += [Tile(free.x, free.y + start, depth, length) for start, length in _along(row, depth)]
            free = free._replace(x=free.x + depth, width=free.width - depth)
        else:
            tiles += [Tile(free.x + start, free.y, length, depth) for start, length in _along(row, depth)]
            free = free._replace(y=free.y + depth, height=free.height - depth)
    return tiles


def _worst(row: Sequence[float], side: float) -> float:
    """How far from a square the worst tile is, when the row lies along a side."""
    square = (sum(row) / side) ** 2
    return max(row[0] / square, square / row[-1])


def _along(row: Sequence[float], depth: float) -> Iterator[tuple[float, float]]:
    start = 0.0
    for area in row:
        yield start, area / depth
        start += area / depth
