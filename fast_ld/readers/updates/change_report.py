"""OCLC's change report: a workbook, or a sheet of it saved as text. Each row is read as a MARC record."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from fast_ld.errors import InputError
from fast_ld.model.change import Notice
from fast_ld.model.ids import parse_id
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.text import clean
from fast_ld.readers.marc.subjects import read_authority_heading
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.columns import column_key
from fast_ld.readers.tables.delimited import DELIMITERS, join_quoted_lines, split_line
from fast_ld.readers.tables.headers import CHANGE_REPORT
from fast_ld.readers.tables.workbooks import read_sheets
from fast_ld.readers.updates.change_files import read_fast_change

Rows = Iterable[tuple[int, list[str]]]

_HEADINGS = ("currentheading", "formerheading")
# The leader's status for the first word of each type of change.
_STATUSES = {
    "new": "n",
    "modified": "c",
    "other": "c",
    "changed": "c",
    "obsolete": "o",
    "deleted": "d",
    "deprecated": "x",
    "merged": "x",
    "replaced": "x",
    "split": "s",
}
# "750 _0 $aTea$0(DLC)sh 85133055"
_LINKING_ENTRY = re.compile(r"=?(7[0-9]{2})([^$]*)(\$.*)")


def read_change_report(source: Source, reading: Reading) -> Iterator[Notice]:
    if source.format == "xlsx":
        for title, rows in read_sheets(source):
            yield from _read_notices(rows, f"{source.name}, sheet {title}, row ", reading)
    else:
        yield from _read_notices(_read_text_rows(source, reading), f"{source.name}, line ", reading)
    if not reading.first_skipped:
        reading.excused = True  # a month without changes is no fault


def _is_header(cells: list[str]) -> bool:
    return set(CHANGE_REPORT) <= set(map(column_key, cells))


def _find_delimiter(line: str) -> str:
    """What divides the line, if it is the header."""
    return next((delimiter for delimiter in DELIMITERS if _is_header(split_line(line, delimiter))), "")


def _read_text_rows(source: Source, reading: Reading) -> Rows:
    delimiter = ""
    for number, line in join_quoted_lines(read_lines(source, reading)):
        if delimiter := delimiter or _find_delimiter(line):
            yield number, split_line(line, delimiter)


def _read_notices(rows: Rows, place: str, reading: Reading) -> Iterator[Notice]:
    header: list[str] = []
    limits = HeadingLimits()
    for number, cells in rows:
        if _is_header(cells):
            header = _check_header(cells, f"{place}{number}")
        elif header:
            cells = list(map(clean, cells)) + [""] * (len(header) + 2 - len(cells))
            # The header's second row (Tag, Ind, Text) has neither.
            if cells[header.index("changetype")] or cells[header.index("fastnumber")]:
                try:
                    yield _read_notice(header, cells, f"{place}{number}", limits, reading)
                except InputError as error:
                    reading.skip(f"{place}{number}", error, kind="unreadable row")


def _check_header(cells: list[str], where: str) -> list[str]:
    header = list(map(column_key, cells))
    for at, name in enumerate(header):
        if name in _HEADINGS and not set(header[at + 1 : at + 3]) <= {"", name}:
            raise InputError(
                f"{where}: {cells[at]} must span three columns, for the tag, indicators and text"
            )
    return header


def _read_notice(
    header: list[str], cells: list[str], where: str, limits: HeadingLimits, reading: Reading
) -> Notice:
    change, number = cells[header.index("changetype")], cells[header.index("fastnumber")]
    status = _STATUSES.get(change.lower().partition(" ")[0])
    if status is None:
        raise InputError(f"{change[:40]!r} is not a type of change; the types are {', '.join(_STATUSES)}")
    if not (concept_id := parse_id(number)):
        raise InputError(f"{number[:40]!r} is not a FAST number")
    current, former = (_read_heading(header, cells, name) for name in _HEADINGS)
    fields = [
        Field("001", concept_id),
        *(current or (former if status not in "nc" else [])),
        *_read_linking_entries(header, cells),
    ]
    record = MarcRecord(f"00000{status}z  a2200000n  4500", fields, where)
    told = read_fast_change(record, limits, reading.problems)
    former_label = read_authority_heading(former[0]).label if former else ""
    return Notice(told.authority if isinstance(told, Notice) else told, former_label)


def _read_heading(header: list[str], cells: list[str], name: str) -> list[Field]:
    """Three columns stand under one name: the tag, the indicators and the subfields."""
    if name not in header:
        return []
    tag, indicators, text = cells[header.index(name) : header.index(name) + 3]
    if not text:
        return []
    if not re.fullmatch(r"1[0-9]{2}", tag := tag.removesuffix(".0")):
        raise InputError(f"the tag of {text[:40]!r} is {tag[:10]!r}, and must be a 1XX")
    return [_parse_field(tag, indicators, text)]


def _read_linking_entries(header: list[str], cells: list[str]) -> Iterator[Field]:
    """They fill the columns of that name, and any without a name after those."""
    linking = False
    for name, cell in zip_longest(header, cells, fillvalue=""):
        linking = name.endswith("linkingentry") if name else linking
        if linking and cell:
            if not (entry := _LINKING_ENTRY.fullmatch(cell)):
                raise InputError(f"the linking entry {cell[:60]!r} is not a 7XX field")
            tag, indicators, text = entry.groups()
            yield _parse_field(tag, indicators.strip(), text)


def _parse_field(tag: str, indicators: str, text: str) -> Field:
    first, *coded = re.split(r"\$(?=[a-z]|[0-9](?![0-9,.]))", text)
    subfields = [("a", first)] * bool(first.strip()) + [(part[0], part[1:].strip()) for part in coded]
    return Field.of(tag, re.sub(r"[^0-9]", " ", indicators[-2:]).rjust(2), subfields)
