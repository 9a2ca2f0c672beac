"""The shapes to validate against: those in `shapes/`, or a user's own."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from fast_ld.resources import SHAPES

BUILT_IN = ("skos", "fast")


def shapes_turtle(shapes: Sequence[str | Path]) -> str:
    """One document of built-in shapes, given by name, and files of shapes, given by path."""
    return "\n".join(map(_turtle, shapes))


@cache
def _turtle(shapes: str | Path) -> str:
    if isinstance(shapes, Path):
        from fast_ld.validation.user_shapes import read_shapes

        return read_shapes(shapes)
    return (SHAPES / f"{shapes}.ttl").read_text(encoding="utf-8")
