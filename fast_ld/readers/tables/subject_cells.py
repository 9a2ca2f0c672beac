"""Divides a cell that holds several subjects, as the exports of repositories and spreadsheets do."""

import ast
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from fast_ld.model.text import clean
from fast_ld.readers.marc.subject_text import CHARACTER_REFERENCE
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.rows import TableRow
from fast_ld.readers.typed_headings import has_bars_as_delimiters

_NO_SEPARATOR = "none"
_LINE_BREAK = "\\n"  # as it is typed after --separator

_ROWS_AT_ONCE = 1000  # that are looked at together, to see what divides the file's subjects
# No separator is within a qualifier, a quotation or a reference: "(1973 : New York; Caracas)", "&amp;"
_ENCLOSED = re.compile(rf'\([^()|]*\)|"[^"|]*"|{CHARACTER_REFERENCE.pattern}')
# What follows the semicolon in the few of FAST's headings that have one.
_CONTINUATION = re.compile(
    r"""[ ](?: (?:or|ou|o|oder|eller|ossia|ovvero|an?|the)[ ,]    # "Chase; or The vixen's choice"
             | [a-z][^;|]*\(Choreographic[ ]work | \(
             | [bd]\.[ ][0-9] | [0-9]{4}-$ )                      # "Sorby, Berthold A.; d. 1974" """,
    re.VERBOSE,
)
# A list as Python or JSON prints it: ['Bees', "Children's stories"]
_QUOTED = r"""'(?:[^'\\\n]|\\['\\])*'|"(?:[^"\\\n]|\\["\\]|\\u[0-9a-cA-C][0-9a-fA-F]{3})*\""""
_PRINTED_LIST = re.compile(rf"\[ ?(?:{_QUOTED})(?:, ?(?:{_QUOTED}))* ?\]")

Cells = dict[str, str]  # by the names of their columns


def divide_cell(text: str, separator: str) -> list[str]:
    """The subjects between the separators that a user has named."""
    if separator in (_NO_SEPARATOR, ""):
        return [text]
    mark = "\n" if separator == _LINE_BREAK else separator.strip() or separator
    return _cut(text, [found.span() for found in re.finditer(re.escape(mark), _masked(text))])


def one_subject_a_row(
    rows: Iterator[TableRow], is_one_heading: Callable[[Cells], bool], reading: Reading
) -> Iterator[tuple[str, Cells]]:
    """Each row's place and cells, once for each of its subjects."""
    divider = _Divider(reading)

    def is_divisible(row: TableRow) -> bool:
        text = row.cells["heading"]
        has_mark = row.lines or ";" in text or "|" in text or text[:1] == "["
        return bool(has_mark or reading.separator) and not is_one_heading(row.cells)

    for first in rows:
        if not is_divisible(first):
            yield first.where, first.cells
            continue
        batch = [first, *islice(rows, _ROWS_AT_ONCE)]
        divider.learn(row.cells["heading"] for row in batch if is_divisible(row))
        for row in batch:
            text = row.cells["heading"]
            for subject in divider.divide(row.lines or text, row.where) if is_divisible(row) else [text]:
                yield row.where, {**row.cells, "heading": clean(subject)}


class _Divider:
    """Tells from a cell, and from the others of its file, which of its marks divide subjects."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._semicolons_divide = False  # some cell has left no doubt of it
        self._reported = False

    def learn(self, texts: Iterable[str]) -> None:
        if not self._semicolons_divide:
            self._semicolons_divide = any(_is_plainly_a_list(text) for text in texts if ";" in text)

    def divide(self, text: str, where: str) -> list[str]:
        """Nothing is returned for a cell that is in doubt."""
        if _PRINTED_LIST.fullmatch(text):
            return [str(subject) for subject in ast.literal_eval(text)]
        if self._reading.separator is not None:
            return divide_cell(text, self._reading.separator)
        if not self._semicolons_divide and _find_semicolons(text.rstrip("; ")):
            cause = f"{text[:80]!r} may be one heading or several; give --separator ';' or --separator none"
            self._reading.skip(where, cause, kind="unreadable row")
            return []
        subjects = _cut(text, sorted([*_find_semicolons(text), *_find_bars(text), *_find_line_breaks(text)]))
        self._report(text, subjects, where)
        return subjects

    def _report(self, text: str, subjects: list[str], where: str) -> None:
        for subject in subjects:
            if ";" in _masked(subject):
                cause = f"{subject[:80]!r} was read as one heading; if it is not, give --separator ';'"
                self._reading.problems.warning("semicolon in a heading", where, cause)
        if len(subjects) > 1 and not self._reported:
            cause = (
                f"{text[:80]!r} was read as {len(subjects)} subjects, and so were other such cells;"
                " if that is wrong, give --separator"
            )
            self._reading.problems.warning("several subjects in a cell", where, cause)
            self._reported = True


def _is_plainly_a_list(text: str) -> bool:
    """As "Bees; Tea", "Bees;tea" and "bees; tea" are. "Politecnico; rivista di cultura" is not."""
    ends = [end for _, end in _find_semicolons(text.rstrip("; "))]
    if len(ends) != 1:
        return bool(ends)
    start, rest = text[: ends[0]], text[ends[0] :]
    return rest[0] != " " or rest[1].isupper() or text[0].islower() or "--" in start


def _find_semicolons(text: str) -> list[tuple[int, int]]:
    marks = re.finditer(";#?", _masked(text))  # SharePoint writes "Bees;#Tea"
    return [mark.span() for mark in marks if not _CONTINUATION.match(text, mark.end())]


def _find_bars(text: str) -> list[tuple[int, int]]:
    """A bar may also be a subfield's delimiter: "Heart|xDiseases"."""
    separator = r"\|\|+|\|(?![a-z0-9])" if has_bars_as_delimiters(text) else r"\|+"
    return [mark.span() for mark in re.finditer(separator, text)]


def _find_line_breaks(text: str) -> list[tuple[int, int]]:
    """A break after a dash or a comma, or before a small letter, only wraps a long heading."""
    breaks = re.finditer(r"(?<![,:—–])(?<!--)\n(?=\w)", _masked(text))
    return [mark.span() for mark in breaks if text[mark.end()].isupper() or text[0].islower()]


def _masked(text: str) -> str:
    return _ENCLOSED.sub(lambda enclosed: "_" * len(enclosed[0]), text)


def _cut(text: str, separators: list[tuple[int, int]]) -> list[str]:
    starts = [0, *(end for _, end in separators)]
    ends = [*(start for start, _ in separators), len(text)]
    subjects = [
        subject for start, end in zip(starts, ends, strict=True) if (subject := text[start:end].strip())
    ]
    return subjects or [text]
