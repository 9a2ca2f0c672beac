"""The rows of a SELECT: no more than its limit, with the columns in the order of the query."""

import io
from collections.abc import Callable
from typing import Any

from pyoxigraph import QueryResultsFormat, parse_query_results

from fast_ld.sparql.formats import results_answer
from fast_ld.sparql.results import Answer
from fast_ld.sparql.syntax import column_order
from fast_ld.sparql.tasks import Query


def rows_answer(write_tsv: Callable[[io.BytesIO], object], query: Query) -> Answer:
    """Oxigraph writes all solutions or none, but its TSV has one a line and loses nothing."""
    stream = io.BytesIO() if query.rows is None else _FirstLines(query.rows + 1)
    cut_off = ""
    try:
        write_tsv(stream)
    except _FullError:
        cut_off = query.cut_off
    table = stream.getvalue()
    variables = table[: table.index(b"\n")].decode().replace("?", "").split()
    table = _reordered(table, column_order(query.text, variables))
    return results_answer(parse_query_results(table, QueryResultsFormat.TSV), query.formats.results, cut_off)


def _reordered(table: bytes, order: list[int]) -> bytes:
    if order == sorted(order):
        return table
    rows = (line.split(b"\t") for line in table.split(b"\n")[:-1])
    return b"".join(b"\t".join([row[column] for column in order]) + b"\n" for row in rows)


class _FullError(Exception):
    pass


class _FirstLines(io.BytesIO):
    """Keeps so many lines, and stops its writer if more come."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._room = count

    def write(self, data: Any) -> int:
        lines = data.count(b"\n")
        if lines < self._room:
            self._room -= lines
            return super().write(data)
        *kept, rest = data.split(b"\n", self._room)
        super().write(b"".join(line + b"\n" for line in kept))
        self._room = 0
        if rest:
            raise _FullError
        return len(data)
