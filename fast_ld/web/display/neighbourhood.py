"""Lays out the drawing of a concept among its neighbours: a fan for a wide page, a stem for a narrow one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fast_ld.model.concept import Concept, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, levels

_MOST = {"broader": 4, "related": 3, "narrower": 7}
NARROWER_DRAWN = _MOST["narrower"]
_ROW = 26
_LETTER_WIDTH = 7


class Neighbour(NamedTuple):
    kind: str  # broader, related, narrower or self
    name: str
    concept: Reference | None  # None for the concept itself, and for "12 more"


class Box(NamedTuple):
    neighbour: Neighbour
    x: float
    y: float
    side: str  # where its name stands: left, right, above or below
    room: float  # the width that the name may take
    edge: str = ""  # an SVG path

    @property
    def text(self) -> str:
        name, letters = self.neighbour.name, int(self.room // _LETTER_WIDTH)
        return name if len(name) <= letters else name[: letters - 1].rstrip() + "…"


class Drawing(NamedTuple):
    shape: str
    width: int
    height: float
    nodes: list[Box]


def drawings(concept: Concept, narrower: Sequence[Reference], narrower_total: int) -> list[Drawing]:
    """A concept that stands alone has no drawing."""
    above = list(_neighbours("broader", concept, concept.broader, len(concept.broader)))
    beside = list(_neighbours("related", concept, concept.related, len(concept.related)))
    below = list(_neighbours("narrower", concept, narrower, narrower_total))
    if not (above or beside or below):
        return []
    *outer, own = levels(concept.label)
    centre = Neighbour("self", SEPARATOR + own if outer else own, None)
    return [_fan(centre, above, beside, below), _stem(centre, above, beside, below)]


def _neighbours(kind: str, concept: Concept, others: Sequence[Reference], total: int) -> Iterator[Neighbour]:
    drawn = others[: _MOST[kind] if total <= _MOST[kind] else _MOST[kind] - 1]
    for other in drawn:
        yield Neighbour(kind, _short_name(concept, other), other)
    if total > len(drawn):
        yield Neighbour(kind, f"{total - len(drawn):,} more", None)


def _short_name(concept: Concept, other: Reference) -> str:
    """Without what the page already says: the concept's own label, or the state that two places share."""
    name = other.label.removeprefix(concept.label + SEPARATOR)
    is_place = concept.facet is other.facet is Facet.GEOGRAPHIC
    return name.removeprefix(levels(concept.label)[0] + SEPARATOR) if is_place else name


def _fan(
    centre: Neighbour, above: list[Neighbour], beside: list[Neighbour], below: list[Neighbour]
) -> Drawing:
    width, left, x, right = 680, 204, 330, 456
    height = max(len(above), len(below), 2) * _ROW + 16
    y = height / 2
    nodes = []
    for column, end, side, room in ((above, left, "left", left - 12), (below, right, "right", width - right)):
        # The lines run level as far as the concept's name may reach, and only then part.
        bend = (x + end * 2) / 3
        for index, neighbour in enumerate(column):
            row = y + (index - (len(column) - 1) / 2) * _ROW
            edge = f"M{x} {y}H{(x + end) / 2}C{bend + (end - x) / 6} {y} {bend} {row} {end} {row}"
            nodes.append(Box(neighbour, end, row, side, room, edge))
    floor = height + 22
    for index, neighbour in enumerate(beside):
        end = round(x + (index - (len(beside) - 1) / 2) * 210)
        edge = f"M{x} {y}C{x} {floor - 8} {end} {floor - 34} {end} {floor}"
        nodes.append(Box(neighbour, end, floor, "below", 204, edge))
    if above:
        nodes.append(Box(centre, x, y, "above", 140 if len(above) > 1 or len(below) > 1 else 220))
    else:
        nodes.append(Box(centre, x, y, "left", x - 40))
    return Drawing("wide", width, floor + 30 if beside else height, nodes)


def _stem(
    centre: Neighbour, above: list[Neighbour], beside: list[Neighbour], below: list[Neighbour]
) -> Drawing:
    width, step = 340, 12
    x = 8 + step * (len(above) + 1 if above else 0)
    right = x + 26
    rows = [*above, centre, *beside, *below]
    y = (len(above) + 0.5) * _ROW
    nodes = []
    for index, neighbour in enumerate(rows):
        row = (index + 0.5) * _ROW
        if neighbour.kind == "broader":
            left = 8 + step * index
            edge = f"M{left} {row}V{y - 12}q0 12 12 12H{x}"
            nodes.append(Box(neighbour, left, row, "right", width - left - 12, edge))
        elif neighbour is not centre:
            edge = f"M{x} {y}V{row - 12}q0 12 12 12H{right}"
            nodes.append(Box(neighbour, right, row, "right", width - right - 12, edge))
    nodes.append(Box(centre, x, y, "right", width - x - 40))
    return Drawing("narrow", width, len(rows) * _ROW, nodes)
