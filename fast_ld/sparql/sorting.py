"""Sorts a SELECT's rows by text in memory.

For `ORDER BY ?label`, Oxigraph reads both labels from disk at every comparison, which takes longer than
finding the rows. Here each row is read once. The comparing is still Oxigraph's, so the order is the same.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, QuerySolution, QuerySolutions, Store

from fast_ld.sparql.syntax import query_form
from fast_ld.writers.triples import PREFIXES

_CLOSING_ORDER = re.compile(
    r"""(?<=}) \s*+ ORDER \s++ BY                                        # right after the pattern,
        (?P<keys> (?: \s*+ (?: \?\w++ | (?:ASC|DESC) \s*+ \(\?\w++\) ))++ )  # ?name DESC(?code)
        (?: \s++ LIMIT \s++ (?P<limit> [0-9]{1,18} ))?
        (?: \s++ OFFSET \s++ (?P<offset> [0-9]{1,18} ))?
        \s*+ \Z""",
    re.IGNORECASE | re.VERBOSE,
)
_VARIABLE = re.compile(r"\?(\w+)")
_TEXT_TYPES = (PREFIXES["xsd"] + "string", PREFIXES["rdf"] + "langString")


class Ordering(NamedTuple):
    """A query taken apart at its closing ORDER BY."""

    unsorted: str
    keys: str  # as written
    wanted: slice  # what LIMIT and OFFSET leave

    @property
    def variables(self) -> list[str]:
        return list(dict.fromkeys(_VARIABLE.findall(self.keys)))


def find_ordering(text: str) -> Ordering | None:
    """None unless the query is a SELECT that ends by sorting on plain variables."""
    found = _CLOSING_ORDER.search(text)
    if not found or query_form(text) != "SELECT":
        return None
    unsorted = text[: found.start()]
    may_be_commented_out = "#" in unsorted.rpartition("\n")[2]
    if may_be_commented_out:
        return None
    offset = int(found["offset"] or 0)
    end = offset + int(found["limit"]) if found["limit"] else None
    return Ordering(unsorted, found["keys"], slice(offset, end))


def sort_by_text(ordering: Ordering, run: Callable[[str], object]) -> list[bytes] | None:
    """The lines of the result as TSV, header first. None where the engine had better sort for itself."""
    solutions = run(ordering.unsorted)
    assert isinstance(solutions, QuerySolutions)
    columns = [variable.value for variable in solutions.variables]
    if not set(ordering.variables) <= set(columns):
        return None
    first = next(solutions, None)
    if first is not None and not _is_text(first[ordering.variables[0]]):
        return None  # numbers and dates are kept inside the index's keys, and sort quickly there
    header, *rows = (solutions.serialize(format=QueryResultsFormat.TSV) or b"").split(b"\n")[:-1]
    if first is not None:
        rows.insert(0, _as_tsv(first))
    positions = _sort_positions(rows, [columns.index(name) for name in ordering.variables], ordering)
    return None if positions is None else [header, *(rows[at] for at in positions[ordering.wanted])]


def _sort_positions(rows: list[bytes], key_columns: list[int], ordering: Ordering) -> list[int] | None:
    """A cell of TSV is a term in SPARQL's own syntax, so the keys can be sorted as a table of VALUES."""
    table = []
    for position, row in enumerate(rows):
        cells = row.split(b"\t")
        table.append(
            b"(%d %b)" % (position, b" ".join([cells[column] or b"UNDEF" for column in key_columns]))
        )
    serial = "_".join(["row", *ordering.variables])  # no key can have this name
    header = " ".join(f"?{name}" for name in [serial, *ordering.variables])
    query = (
        f"SELECT ?{serial} {{ VALUES ({header}) {{ {b''.join(table).decode()} }} }} ORDER BY {ordering.keys}"
    )
    try:
        solutions = Store().query(query)
    except SyntaxError:  # a blank node cannot stand in VALUES
        return None
    assert isinstance(solutions, QuerySolutions)
    return [int(solution[0].value) for solution in solutions]


def _is_text(term: object) -> bool:
    return isinstance(term, NamedNode) or (isinstance(term, Literal) and term.datatype.value in _TEXT_TYPES)


def _as_tsv(solution: QuerySolution) -> bytes:
    return "\t".join("" if term is None else str(term) for term in solution).encode()
