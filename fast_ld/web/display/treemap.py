"""Divides a rectangle in proportion to weights, by the squarified method of Bruls, Huizing and van Wijk."""

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

_FONT_SIZES = (17, 13, 11)  # the first is only for a large tile
_LARGE_TILE = 30_000
_LETTER_WIDTH, _LINE_HEIGHT = 0.56, 1.3  # in ems
_SHORTEST_CUT = 5  # fewer letters than this tell nothing


class Tile(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def rows(self, size: int) -> int:
        """The lines of text that fit, in a font of this size."""
        return int((self.height - 8) // (size * _LINE_HEIGHT))

    def letters(self, size: int) -> int:
        """The letters that fit on a line."""
        return max(1, int((self.width / size - 0.8) // _LETTER_WIDTH))

    def caption(self, name: str) -> tuple[int, list[str]]:
        """The largest font in which a name fits, and its lines. In the smallest, the name is cut to fit."""
        for size in _FONT_SIZES if self.width * self.height > _LARGE_TILE else _FONT_SIZES[1:]:
            letters, rows = self.letters(size), self.rows(size)
            lines = wrap(name, letters, break_long_words=False)
            if len(lines) <= rows and all(len(line) <= letters for line in lines):
                return size, lines
        return size, _cut_to_fit(lines, rows, letters)


def _cut_to_fit(lines: list[str], rows: int, letters: int) -> list[str]:
    if rows < 1 or letters < _SHORTEST_CUT:
        return []
    if len(lines) > rows:
        lines = [*lines[: rows - 1], " ".join(lines[rows - 1 :])]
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
        while count < len(areas) and _worst_ratio(areas[: count + 1], side) <= _worst_ratio(
            areas[:count], side
        ):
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


def _worst_ratio(row: Sequence[float], side: float) -> float:
    """How far from a square the worst tile is, when the row lies along a side."""
    square = (sum(row) / side) ** 2
    return max(row[0] / square, square / row[-1])


def _along(row: Sequence[float], depth: float) -> Iterator[tuple[float, float]]:
    start = 0.0
    for area in row:
        yield start, area / depth
        start += area / depth
