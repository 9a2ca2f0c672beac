"""A query's result as a person reads it in a terminal."""

import unicodedata
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from fast_ld.sparql.formats import TRIPLE_COLUMNS, triple_rows
from fast_ld.sparql.results import QueryResult

# One long value must not push every other row's next column off the screen.
_WIDEST_COLUMN = 70
# They would reorder the text around them.
_BIDI_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def table_lines(result: QueryResult) -> Iterator[str]:
    if result.kind == "ask":
        return iter([str(result.boolean).lower()])
    if result.kind == "graph":
        return _aligned(TRIPLE_COLUMNS, triple_rows(result.ntriples))
    rows = [[row.get(variable, "") for variable in result.variables] for row in result.rows]
    return _aligned(result.variables, rows)


def _terminal_safe(text: str) -> str:
    """Text on one line, with whatever a terminal would obey spelled out."""
    if text.isprintable():
        return text
    return "".join(ascii(character)[1:-1] if _is_control(character) else character for character in text)


def _is_control(character: str) -> bool:
    return character in _BIDI_CONTROLS or unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")


def _aligned(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    header, *body = ([_terminal_safe(cell) for cell in row] for row in [columns, *rows])
    widths = [min(max(map(cell_len, cells)), _WIDEST_COLUMN) for cells in zip(header, *body, strict=True)]
    for row in (header, ["-" * width for width in widths], *body):
        padded = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        yield "  ".join(padded).rstrip()
