"""Splits the lines of a CSV or TSV file, so that a stray quote or comma costs one row at most."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import islice

from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.typed_headings import is_coded

DELIMITERS = "\t,;|"

_MAX_CELL_LINES = 50  # a quoted cell may hold line breaks
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_OPENING = re.compile(rf'(?:^|[{DELIMITERS}])"(?:[^"]|"")*+\Z')
_CLOSING = re.compile(rf'(?:[^"]|"")*+"(?:[{DELIMITERS}\r\n]|\Z)')
# In a heading, a comma or semicolon is followed by a space, or groups digits.
_SEPARATING = {
    "\t": re.compile(r"\S\t+\S|^\t+\S"),
    ",": re.compile(r",(?![ 0-9])|(?<![0-9]),[0-9]|,(?![0-9]{3}(?![0-9]))[0-9]"),
    ";": re.compile(r";(?! )"),
}


def whole_rows(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers. Those that a quoted cell spans are joined."""
    numbered = enumerate(lines, 1)
    ahead: deque[tuple[int, str]] = deque()
    while entry := ahead.popleft() if ahead else next(numbered, None):
        number, line = entry
        if line.count('"') % 2 and _OPENING.search(line):
            ahead.extend(islice(numbered, _MAX_CELL_LINES - len(ahead)))
            line += "".join(ahead.popleft()[1] for _ in range(_continuation(ahead)))
        if not line.isspace():
            yield number, line


def likely_delimiter(lines: list[str]) -> str:
    """What divides most of these lines into columns. Empty if nothing does."""
    if sum(map(is_coded, lines)) == len(lines) and all(line[:1] in "=$16" for line in lines):
        return ""  # MARC fields, whose tags and indicators may be set off by tabs
    for delimiter, separating in _SEPARATING.items():
        divided = [line for line in lines if separating.search(_QUOTED.sub("x", line))]
        widths = Counter(len(split_line(line, delimiter)) for line in divided)
        if len(divided) * 2 > len(lines) and max(widths.values()) * 2 > len(divided):
            return delimiter
    return ""


def unquoted(line: str) -> str:
    """The value on a line of its own, which a spreadsheet may have put in quotes."""
    line = line.strip().rstrip("\x1a")
    quoted = _QUOTED.fullmatch(line) if line.startswith('"') else None
    return quoted[1].replace('""', '"') if quoted else line


def split_line(line: str, delimiter: str) -> list[str]:
    return _strictly(line, delimiter) or line.rstrip("\r\n\x1a").split(delimiter)


def split_rows(
    lines: Iterable[tuple[int, str]],
    delimiter: str,
    width: int,
    main: int | None,
    reading: Reading,
    place: str,
) -> Iterator[tuple[int, list[str]]]:
    """Each row's line number and cells. Cells beyond `width` are put back into the `main` one."""
    for number, line in lines:
        cells = _strictly(line, delimiter)
        if cells is None:
            cells = [unquoted(cell) if cell.startswith('"') else cell for cell in split_line(line, delimiter)]
            if any(cell.startswith('"') and cell.count('"') % 2 for cell in cells):
                reading.skip(f"{place}{number}", "a quotation mark is never closed", kind="unreadable row")
                continue
        if len(cells) > width:
            cells = _rejoined(cells, delimiter, width, main)
        if len(cells) > width:
            cause = (
                f"it has {len(cells)} cells for {width} columns; put quotes around text with a {delimiter!r}"
            )
            reading.skip(f"{place}{number}", cause, kind="unreadable row")
        else:
            yield number, cells


def _strictly(text: str, delimiter: str) -> list[str] | None:
    if '"' not in text:
        return text.rstrip("\r\n\x1a").split(delimiter)
    # As in: 12, "Smith, John". Other leading spaces are kept, for they mark a comma that is text.
    spaced = text.partition('"')[0].endswith(f"{delimiter} ")
    if len(text) > csv.field_size_limit():  # ours is the limit on a record
        csv.field_size_limit(len(text))
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=spaced, strict=True))
    except csv.Error:
        return None


def _continuation(ahead: Iterable[tuple[int, str]]) -> int:
    """How many of the next lines belong to a quoted cell that is open; none if it is never closed."""
    for count, (_, line) in enumerate(ahead, 1):
        if '"' in line.replace('""', ""):
            if not _CLOSING.match(line):
                break
            if line.count('"') % 2:  # else another cell has opened
                return count
    return 0


def _rejoined(cells: list[str], delimiter: str, width: int, main: int | None) -> list[str]:
    """A comma that is followed by a space is part of the text before it."""
    while len(cells) > width and not cells[-1].strip():
        cells.pop()
    surplus = len(cells) - width
    if delimiter == "\t" or not surplus:
        return cells
    continuing = [index for index, cell in enumerate(cells) if index and cell.startswith(" ")]
    if len(continuing) != surplus:
        if main is None or not set(range(main + 1, main + surplus + 1)) <= set(continuing):
            return cells
        continuing = list(range(main + 1, main + surplus + 1))
    for index in reversed(continuing):
        cells[index - 1 : index + 1] = [cells[index - 1] + delimiter + cells[index]]
    return cells
