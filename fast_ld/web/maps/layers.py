"""The dots and lines of a map, as SVG paths."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from math import ceil, floor, log10
from typing import NamedTuple

from fast_ld.web.maps.frames import Frame

Position = tuple[int, int]

_MOST_DOTS, _MOST_DOTS_AROUND = 7000, 3000
_GAPS = range(9, 43, 3)
_LONELY_SHARE = 0.05
_GRID_STEPS = (30, 15, 10, 5, 2, 1, 0.5, 0.25, 0.1)  # degrees
_FEWEST_PARALLELS = 4
_SEGMENTS = 36  # straight pieces in one line of the grid
_LONGEST_SCALE_BAR = 110


class Layer(NamedTuple):
    name: str  # its class in the stylesheet
    size: float  # of each dot
    path: str


def dot_layers(own: Sequence[Position], around: Sequence[Position]) -> list[Layer]:
    """From the bottom up. Under the dots, wide and pale ones run together into the shape of the land."""
    size = _dot_size(len(own) + len(around) // 4)
    own, around = thinned(own, _MOST_DOTS), thinned(around, _MOST_DOTS_AROUND)
    reach = _usual_gap(own or around)
    layers = [
        Layer("land around", reach, dots(_one_a_cell(around, reach // 3))),
        Layer("land", reach, dots(_one_a_cell(own, reach // 3))),
        Layer("dots around", size, dots(around)),
        Layer("dots", size, dots(own)),
    ]
    return [layer for layer in layers if layer.path]


def thinned(positions: Sequence[Position], most: int) -> list[Position]:
    """One position in each cell of the finest grid that leaves few enough. A lone island always stays."""
    for cell in count(2):
        kept = _one_a_cell(positions, cell)
        if len(kept) <= most:
            break
    return kept


def dots(positions: Iterable[Position]) -> str:
    """A dot is a line of no length with round ends. Short steps along each row keep the path small."""
    steps, (last_x, last_y) = [], (0, 0)
    for x, y in sorted(positions, key=lambda position: position[::-1]):
        steps.append(f"m{x - last_x} {y - last_y}h0")
        last_x, last_y = x, y
    return "".join(steps)


def graticule(frame: Frame) -> str:
    """Parallels and meridians, at a round step that suits the frame."""
    south, north, west, east = frame.bounds
    step = next((step for step in _GRID_STEPS if (north - south) / step >= _FEWEST_PARALLELS), None)
    if step is None:
        return ""
    # Around a pole, meridians at the same step would crowd.
    meridian_step = _GRID_STEPS[0] if east - west > 180 else step
    parallels = [[(at, along) for along in _across(west, east)] for at in _multiples(step, south, north)]
    meridians = [
        [(along, at) for along in _across(south, north)] for at in _multiples(meridian_step, west, east)
    ]
    return "".join(_line(frame, line) for line in (*parallels, *meridians))


def scale_bar(frame: Frame) -> tuple[float, int]:
    """A round number of kilometres, and its length in the drawing."""
    most = _LONGEST_SCALE_BAR / frame.scale
    power = 10.0 ** floor(log10(most))
    km = next(digit * power for digit in (5, 2, 1) if digit * power <= most or digit == 1)
    return km, round(km * frame.scale)


def _dot_size(places: int) -> float:
    """The more places, the finer their dots: 6 for fifty of them, and 2 for ten thousand."""
    return round(float(min(6, max(2, 13.5 / max(places, 1) ** 0.205))), 1)


def _usual_gap(positions: Sequence[Position]) -> int:
    """The size of the finest grid in which hardly any position has a cell to itself."""
    for cell in _GAPS:
        crowds = Counter((x // cell, y // cell) for x, y in positions)
        if sum(crowd == 1 for crowd in crowds.values()) <= len(positions) * _LONELY_SHARE:
            break
    return cell


def _one_a_cell(positions: Iterable[Position], cell: int) -> list[Position]:
    return list({(x // cell, y // cell): (x, y) for x, y in positions}.values())


def _line(frame: Frame, points: Iterable[tuple[float, float]]) -> str:
    """The grid is faint, but whole units would show as kinks in it."""
    return "M" + " ".join("{:.1f} {:.1f}".format(*frame.exact_position(*point)) for point in points)


def _multiples(step: float, least: float, greatest: float) -> Iterator[float]:
    return (step * times for times in range(ceil(least / step), floor(greatest / step) + 1))


def _across(start: float, end: float) -> Iterator[float]:
    return (start + (end - start) * index / _SEGMENTS for index in range(_SEGMENTS + 1))
