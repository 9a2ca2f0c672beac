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
# A quoted cell that runs past the end of its line: 12,"Tea
_OPEN_QUOTE = re.compile(rf'(?:^|[{DELIMITERS}])"(?:[^"]|"")*+\Z')
# The line on which it ends: and coffee",topical
_CLOSING_QUOTE = re.compile(rf'(?:[^"]|"")*+"(?:[{DELIMITERS}\r\n]|\Z)')
# In a heading, a comma or semicolon is followed by a space, or groups digits.
_SEPARATING = {
    "\t": re.compile(r"\S\t+\S|^\t+\S"),
    ",": re.compile(r",(?![ 0-9])|(?<![0-9]),[0-9]|,(?![0-9]{3}(?![0-9]))[0-9]"),
    ";": re.compile(r";(?! )"),
}


def join_quoted_lines(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers. Those that a quoted cell spans are joined."""
    numbered = enumerate(lines, 1)
    ahead: deque[tuple[int, str]] = deque()
    while entry := ahead.popleft() if ahead else next(numbered, None):
        number, line = entry
        if line.count('"') % 2 and _OPEN_QUOTE.search(line):
            ahead.extend(islice(numbered, _MAX_CELL_LINES - len(ahead)))
            line += "".join(ahead.popleft()[1] for _ in range(_count_continuation(ahead)))
        if not line.isspace():
            yield number, line


def guess_delimiter(lines: list[str]) -> str:
    """What divides most of these lines into columns. Empty if nothing does."""
    if sum(map(is_coded, lines)) == len(lines) and all(line[:1] in "=$16" for line in lines):
        return ""  # MARC fields, whose tags and indicators may be set off by tabs
    for delimiter, separating in _SEPARATING.items():
        divided = [line for line in lines if separating.search(_QUOTED.sub("x", line))]
        widths = Counter(len(split_line(line, delimiter)) for line in divided)
        if len(divided) * 2 > len(lines) and max(widths.values()) * 2 > len(divided):
            return delimiter
    return ""


def unquote(line: str) -> str:
    """The value on a line of its own, which a spreadsheet may have put in quotes."""
    line = line.strip().rstrip("\x1a")
    quoted = _QUOTED.fullmatch(line) if line.startswith('"') else None
    return quoted[1].replace('""', '"') if quoted else line


def split_line(line: str, delimiter: str) -> list[str]:
    return _split_strictly(line, delimiter) or line.rstrip("\r\n\x1a").split(delimiter)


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
        cells = _split_strictly(line, delimiter)
        if cells is None:
            cells = [unquote(cell) if cell.startswith('"') else cell for cell in split_line(line, delimiter)]
            if any(cell.startswith('"') and cell.count('"') % 2 for cell in cells):
                reading.skip(f"{place}{number}", "a quotation mark is never closed", kind="unreadable row")
                continue
        if len(cells) > width:
            cells = _rejoin(cells, delimiter, width, main)
        if len(cells) > width:
            cause = (
                f"it has {len(cells)} cells for {width} columns; put quotes around text with a {delimiter!r}"
            )
            reading.skip(f"{place}{number}", cause, kind="unreadable row")
        else:
            yield number, cells


def _split_strictly(text: str, delimiter: str) -> list[str] | None:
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


def _count_continuation(ahead: Iterable[tuple[int, str]]) -> int:
    """How many of the next lines belong to a quoted cell that is open; none if it is never closed."""
    for count, (_, line) in enumerate(ahead, 1):
        if '"' in line.replace('""', ""):
            if not _CLOSING_QUOTE.match(line):
                break
            if line.count('"') % 2:  # else another cell has opened
                return count
    return 0


def _rejoin(cells: list[str], delimiter: str, width: int, main: int | None) -> list[str]:
    while len(cells) > width and not cells[-1].strip():
        cells.pop()
    if delimiter != "\t" and len(cells) > width:
        for index in reversed(_find_run_on_cells(cells, len(cells) - width, main)):
            cells[index - 1 : index + 1] = [cells[index - 1] + delimiter + cells[index]]
    return cells


def _find_run_on_cells(cells: list[str], surplus: int, main: int | None) -> list[int]:
    """A comma before a space is part of the text. If too many are, only those in the main cell count."""
    spaced = [index for index, cell in enumerate(cells) if index and cell.startswith(" ")]
    if len(spaced) == surplus:
        return spaced
    after_main = [] if main is None else list(range(main + 1, main + surplus + 1))
    return after_main if set(after_main) <= set(spaced) else []
