"""A supplement: a table with the columns action, heading, element and value."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from fast_ld.errors import InputError
from fast_ld.model.change import ADD, CANCEL, ELEMENTS, Supplement, SupplementRow
from fast_ld.problems import Problem, Problems
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.columns import Columns, column_key
from fast_ld.readers.tables.headers import SUPPLEMENT
from fast_ld.readers.tables.rows import read_table_rows

COLUMNS = SUPPLEMENT

_COLUMNS = Columns({name: [name] for name in COLUMNS}, required=COLUMNS, main="value")
_ELEMENTS = {column_key(element): element for element in ELEMENTS}
_FAULTS_SHOWN = 100


def read_supplements(
    paths: Iterable[Path], problems: Problems, *, encoding: str | None = None
) -> Iterator[Supplement]:
    return Reading(problems, encoding).each(paths, read_supplement, "supplement")


def read_supplement(source: Source, reading: Reading) -> list[Supplement]:
    """The one supplement in a source. A row that cannot be read refuses all of it."""
    faults: list[str] = []

    def sort_out(problem: Problem) -> None:
        if problem.severity == "skipped":
            faults.append(str(problem))
        else:
            reading.problems.add(problem)

    rows = []
    for where, _, cells, _ in read_table_rows(
        source, replace(reading, problems=Problems(sort_out)), _COLUMNS
    ):
        if [column_key(cells[name]) for name in COLUMNS] == list(COLUMNS):
            continue  # files were joined, each with its header
        try:
            rows.append(_read_row(cells, where))
        except InputError as error:
            faults.append(f"{where}: {error}")
    if faults:
        raise refusal(source.name, faults)
    return [Supplement(source.name, rows)]


def refusal(name: str, faults: Sequence[str]) -> InputError:
    lines = [f"{name} is refused, and nothing was changed:", *faults[:_FAULTS_SHOWN]]
    if len(faults) > _FAULTS_SHOWN:
        lines.append(f"and {len(faults) - _FAULTS_SHOWN:,} more rows")
    return InputError("\n  ".join(lines))


def _read_row(cells: dict[str, str], where: str) -> SupplementRow:
    action, element = cells["action"].lower(), _ELEMENTS.get(column_key(cells["element"]))
    if action not in (ADD, CANCEL):
        raise InputError(f"the action is {cells['action'][:40]!r}, and must be {ADD} or {CANCEL}")
    if element is None:
        raise InputError(
            f"the element is {cells['element'][:40]!r}, and must be one of {', '.join(ELEMENTS)}"
        )
    if not cells["heading"]:
        raise InputError("it names no heading")
    if not cells["value"] and element != "heading":
        raise InputError(f"the {element} has no value")
    return SupplementRow(action, cells["heading"], element, cells["value"], where)
