"""The shapes to validate against: those in `shapes/`, or a user's own."""

from collections.abc import Sequence
from pathlib import Path

from fast_ld.resources import SHAPES

BUILT_IN = ("skos", "fast")


def shapes_turtle(shapes: Sequence[str | Path]) -> str:
    return "\n".join((SHAPES / f"{name}.ttl").read_text(encoding="utf-8") for name in shapes)
