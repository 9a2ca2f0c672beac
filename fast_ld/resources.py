"""Finds `vocab/`, `shapes/` and `site/`, in a checkout and in an installation alike."""

from collections.abc import Iterator
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

VOCAB = _ROOT / "vocab"
SHAPES = _ROOT / "shapes"
SITE = _ROOT / "site"


def vocab_table(name: str) -> Iterator[dict[str, str]]:
    """The rows of a tab-separated table in `vocab/`. Lines that start with # are comments."""
    text = (VOCAB / name).read_text(encoding="utf-8-sig")
    lines = (line for line in text.splitlines() if line.strip() and not line.startswith("#"))
    columns = next(lines).split("\t")
    for line in lines:
        cells = [cell.strip() for cell in line.split("\t")]
        yield dict(zip(columns, cells + [""] * (len(columns) - len(cells)), strict=True))
