"""Rows of a text, CSV, TSV or xlsx table, by the names of the columns that are wanted."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from fast_ld.model.text import clean
from fast_ld.problems import Problems
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.tables.columns import Columns, column_key
from fast_ld.readers.tables.delimited import (
    DELIMITERS,
    guess_delimiter,
    join_quoted_lines,
    split_line,
    split_rows,
    unquote,
)
from fast_ld.readers.tables.sheets import Promise, Sheet, choose_sheets, is_titled_as_notes
from fast_ld.readers.tables.workbooks import read_sheets

_SAMPLE = 50  # rows in which to look for the header
_TITLE_ROWS = 4  # that may stand above the header of a single column
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\s*')  # as Excel writes it
_DEFUSED = re.compile("'+[=+@-]")  # how a CSV keeps a spreadsheet from running text as a formula

Numbered = tuple[int, list[str]]


class TableRow(NamedTuple):
    where: str  # the file, any sheet, and the line or row
    number: int
    cells: dict[str, str]  # clean text, for each wanted column that the table has
    lines: str = ""  # the main cell with its line breaks, if it has any


class _Layout(NamedTuple):
    positions: dict[str, int]
    header: int  # the header's line or row; 0 if there is none
    width: int


def read_table_rows(source: Source, reading: Reading, columns: Columns) -> Iterator[TableRow]:
    """The rows that are not empty. A source that is no such table raises WrongFormatError."""
    if source.format == "xlsx":
        return _read_workbook(source, reading, columns)
    if source.format == "text":
        return _read_text(source, reading, columns)
    raise WrongFormatError.of(source, "table")


def _read_workbook(source: Source, reading: Reading, columns: Columns) -> Iterator[TableRow]:
    chosen = _choose_sheets(source, replace(reading, problems=Problems()), columns)
    for title, sample, rest in _sample_sheets(source):
        name = f"{source.name}, sheet {title}"
        if title in chosen and (layout := _find_sheet_layout(sample, columns, reading, name)):
            yield from _name_cells(chain(sample, rest), layout, columns, f"{name}, row ")
        else:
            cause = "it looks like notes, or lacks the columns that are wanted; if it is data, save it apart"
            reading.problems.warning("sheet not read", name, cause)


def _sample_sheets(source: Source) -> Iterator[tuple[str, list[Numbered], Iterator[Numbered]]]:
    """The title, the first rows and the other rows of each sheet that is not empty."""
    for title, rows in read_sheets(source):
        filled = filter(_has_text, rows)
        if sample := list(islice(filled, _SAMPLE)):
            yield title, sample, filled


def _choose_sheets(source: Source, reading: Reading, columns: Columns) -> set[str]:
    """Where only a sheet of notes can be read, the user is told what the others lack."""
    readable: list[Sheet] = []
    unclear: list[tuple[Sheet, WrongFormatError]] = []
    for title, sample, _ in _sample_sheets(source):
        try:
            layout = _find_sheet_layout(sample, columns, reading, f"{source.name}, sheet {title}")
            if not layout:
                raise _explain_no_columns(source.name, sample, columns, reading)
        except WrongFormatError as error:
            unclear.append((Sheet(title, _judge_sheet(title, sample, None), len(sample)), error))
        else:
            readable.append(Sheet(title, _judge_sheet(title, sample, layout), len(sample)))
    chosen = choose_sheets([*readable, *(sheet for sheet, _ in unclear)])
    for sheet, fault in unclear:
        if sheet.title in chosen:
            raise fault
    return chosen


def _find_sheet_layout(
    sample: list[Numbered], columns: Columns, reading: Reading, name: str
) -> _Layout | None:
    return _find_header(sample, columns, reading, name) or _guess_layout(sample, columns, reading, name)


def _judge_sheet(title: str, sample: list[Numbered], layout: _Layout | None) -> Promise:
    if layout and layout.header and len(layout.positions) > 1:
        return Promise.TABLE
    if is_titled_as_notes(title):
        return Promise.NOTES
    if not (layout and layout.header):
        return Promise.NO_HEADER
    # Notes that explain each column have a row for the main one, too, but not as their first.
    first_wide = next((row[0] for row in sample if _is_wide([row])), 0)
    return Promise.TABLE if first_wide == layout.header else Promise.ONE_COLUMN


def _has_text(row: Numbered) -> bool:
    return any(map(str.strip, row[1]))


def _read_text(source: Source, reading: Reading, columns: Columns) -> Iterator[TableRow]:
    lines = join_quoted_lines(read_lines(source, reading))
    sample = list(islice(lines, _SAMPLE))
    if sample and _SEPARATOR_LINE.fullmatch(sample[0][1]):
        del sample[0]
    delimiter, layout = _find_text_layout(sample, columns, reading, source.name)
    body = (line for line in chain(sample, lines) if line[0] > layout.header)
    place = f"{source.name}, line "
    if delimiter:
        main = layout.positions.get(columns.main)
        rows = split_rows(body, delimiter, layout.width, main, reading, place)
    else:
        rows = ((number, [unquote(line)]) for number, line in body)
    yield from _name_cells(rows, layout, columns, place)


def _find_text_layout(
    sample: list[tuple[int, str]], columns: Columns, reading: Reading, name: str
) -> tuple[str, _Layout]:
    """The delimiter, which is empty where each line is one value, and the layout."""
    likely = guess_delimiter([line for _, line in sample])
    if _divides_subjects(likely, sample, columns, reading):
        likely = ""
    for delimiter in sorted(DELIMITERS, key=lambda delimiter: delimiter != likely):
        divided = [row for row in _split_sample(sample, delimiter) if len(row[1]) > 1]
        if layout := _find_header(divided, columns, reading, name, delimiter):
            return delimiter, layout
    rows = _split_sample(sample, likely)
    layout = None if likely else _find_header(rows, columns, reading, name)
    layout = layout or _guess_layout(rows, columns, reading, name)
    if not layout:
        raise _explain_no_columns(name, rows, columns, reading)
    return likely, layout


def _divides_subjects(
    delimiter: str, sample: list[tuple[int, str]], columns: Columns, reading: Reading
) -> bool:
    """Whether what looks like a delimiter is within the cells of a single column."""
    if (
        delimiter == ";"
        and columns.needs_only_main
        and columns.find([unquote(sample[0][1])], reading.column, "")
    ):
        return ";" not in sample[0][1]
    return delimiter == reading.separator and not reading.column


def _split_sample(sample: list[tuple[int, str]], delimiter: str) -> list[Numbered]:
    return [
        (number, split_line(line, delimiter) if delimiter else [unquote(line)]) for number, line in sample
    ]


def _find_header(
    sample: list[Numbered], columns: Columns, reading: Reading, name: str, delimiter: str = ""
) -> _Layout | None:
    wide = _is_wide(sample)
    for index, (number, cells) in enumerate(sample if wide else sample[: _TITLE_ROWS + 1]):
        positions = columns.find(cells, reading.column, f"{name}, row {number}")
        if not positions:
            continue
        if (
            len(positions) == 1
            and not reading.column
            and _is_chance(sample[index:], columns, name, delimiter, wide)
        ):
            continue
        if index and not (wide or delimiter):
            cause = "it was taken for the header, and what is above it for a title"
            reading.problems.warning("title passed over", f"{name}, row {number}", cause)
        _report_unread(columns.find_unread(cells, positions), reading, f"{name}, row {number}")
        return _Layout(positions, number, len(cells))
    return None


def _report_unread(names: list[str], reading: Reading, where: str) -> None:
    if names and not reading.column:
        cause = f"{', '.join(map(repr, names))} may hold headings too; only one column is read (see --column)"
        reading.problems.warning("column not read", where, cause)


def _is_wide(sample: list[Numbered]) -> bool:
    return any(sum(map(bool, cells)) > 1 for _, cells in sample)


def _is_chance(rows: list[Numbered], columns: Columns, name: str, delimiter: str, wide: bool) -> bool:
    """Whether the first row's familiar word is no header: "Label, Jean", or a title that is "Subject"."""
    number, cells = rows[0]
    if delimiter == "," and cells[-1].startswith(" ") and number > 1:
        return True
    return wide and any(len(columns.find(row, None, name) or ()) > 1 for _, row in rows)


def _guess_layout(sample: list[Numbered], columns: Columns, reading: Reading, name: str) -> _Layout | None:
    if not columns.needs_only_main:
        return None
    rows = [cells for _, cells in sample]
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 1
    used = {index for cells in rows for index, cell in enumerate(cells) if cell.strip()}
    positions = _guess_positions(rows, used, columns, reading.column, name)
    return _Layout(positions, 0, width) if positions else None


def _guess_positions(
    rows: list[list[str]], used: set[int], columns: Columns, chosen: str | None, name: str
) -> dict[str, int] | None:
    """By the number that --column gives, else the only column in use, else by what the cells hold."""
    if chosen:
        position = int(chosen) - 1 if re.fullmatch("[0-9]{1,5}", chosen) else -1
        return {columns.main: position} if position in used else None
    if len(used) > 1:
        return columns.infer(rows) if columns.infer else None
    if header := _find_header_of_numbers(rows, columns):
        raise WrongFormatError(
            f"{name} has only the column {header!r}, and no {columns.main}s; "
            f"add a column `{columns.main}`, or choose this one with --column"
        )
    return {columns.main: min(used, default=0)}


def _find_header_of_numbers(rows: list[list[str]], columns: Columns) -> str:
    """The name of some other column, such as `id`, if it stands above nothing but numbers."""
    values = [value for cells in rows if (value := "".join(cells).strip())]
    keys = {column_key(name) for names in columns.names.values() for name in names}
    for index, value in enumerate(values[: min(_TITLE_ROWS + 1, len(values) - 1)]):
        if column_key(value) in keys and all(re.search("[0-9]", below) for below in values[index + 1 :]):
            return value
    return ""


def _explain_no_columns(
    name: str, sample: list[Numbered], columns: Columns, reading: Reading
) -> WrongFormatError:
    widest = max((cells for _, cells in sample), key=lambda cells: sum(map(bool, cells)), default=[])
    seen = ", ".join(repr(clean(cell)[:30]) for cell in widest[:12])
    if reading.column:
        return WrongFormatError(f"{name} has no column {reading.column!r} (--column); it has {seen}")
    if columns.needs_only_main:
        return WrongFormatError(
            f"{name} is a table, but which column holds the {columns.main}s is not clear ({seen}); "
            "give its name or number with --column"
        )
    wanted = ", ".join(columns.names[column][0] for column in columns.required)
    return WrongFormatError(f"{name} has no header row with the columns {wanted}; it has {seen}")


def _name_cells(
    rows: Iterable[Numbered], layout: _Layout, columns: Columns, place: str
) -> Iterator[TableRow]:
    positions = layout.positions.items()
    needed = max(layout.positions.values()) + 1
    main = layout.positions.get(columns.main)
    for number, cells in rows:
        if number <= layout.header:
            continue
        cells += [""] * (needed - len(cells))
        values = {}
        for name, position in positions:
            text = clean(cells[position])
            values[name] = text[1:] if text[:1] == "'" and _DEFUSED.match(text) else text
        if any(values.values()):
            lines = _keep_line_breaks(cells[main]) if main is not None and "\n" in cells[main] else ""
            yield TableRow(f"{place}{number}", number, values, lines)


def _keep_line_breaks(cell: str) -> str:
    return "\n".join(filter(None, map(clean, cell.splitlines())))
