"""Lists of headings, with or without ids, as JSON or as tables."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.model.assignment import Assignment
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.facet_names import facet_named, facet_of_file, is_facet_word
from fast_ld.model.heading import SUBDIVISION_CODES, Heading
from fast_ld.model.ids import OCLC_NAMESPACE, local_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import linked_id
from fast_ld.model.punctuation import plain_dashes, plain_quotes, tight_dashes, without_final_stop
from fast_ld.model.text import SEPARATOR, clean
from fast_ld.model.uris import lc_uri
from fast_ld.readers.marc.subject_text import split_fast_mark, without_markup
from fast_ld.readers.sources.json_items import read_json
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.tables.columns import Columns, column_key
from fast_ld.readers.tables.rows import TableRow, read_table_rows
from fast_ld.readers.tables.subject_cells import Cells, one_subject_a_row
from fast_ld.readers.typed_headings import parse_subject

_LC_SCHEMES = frozenset(("lcsh", "lcgft", "lcnaf", "naf", "lc"))
_SUBDIVIDED = (Facet.TOPICAL, Facet.GEOGRAPHIC, Facet.FORM)
# An id that a spreadsheet took for a number: "953,535", "9.53535E+05" or "953535,00".
_SPREADSHEET_NUMBER = re.compile(
    r"[0-9]{1,3}(?:[,. ][0-9]{3}){1,2}|[0-9]\.[0-9]{1,9}[eE]\+?0?[0-7]|[0-9]+,0{1,2}"
)
_HOW_TO_NAME_FACET = f"add a column `facet` ({', '.join(Facet)}), or name the file for it, as FASTTopical.csv"


def _infer_columns(rows: list[list[str]]) -> dict[str, int] | None:
    """A table without a header can be read if, beside ids and facets, it has just one column."""
    positions: dict[str, int] = {}
    for position in range(min(map(len, rows))):
        cells = [cell for row in rows if (cell := row[position].strip())]
        if cells and positions.setdefault(_infer_column(cells), position) != position:
            return None
    return positions if "heading" in positions else None


def _infer_column(cells: list[str]) -> str:
    if all(linked_id(cell) or lc_uri(cell) for cell in cells):
        return "id"
    words = (column_key(cell).removeprefix("fast") for cell in cells)
    return "facet" if all(is_facet_word(word) or word in _LC_SCHEMES for word in words) else "heading"


COLUMNS = Columns(
    names={
        "heading": (
            *("heading", "headings", "label", "subject", "subject heading", "subject headings", "term"),
            *("preflabel", "skos:prefLabel", "preferred label", "authoritative label", "label_en"),
            *("lcsh", "lcsh heading", "fast heading", "fast label", "subjects"),
        ),
        "id": ("fast id", "fast uri", "fast number", "uri", "lccn", "id", "identifier", "url", "number"),
        "facet": ("facet", "fast facet", "scheme", "tag", "marc tag"),
        "record": ("record", "record id", "record number", "bib id", "mms id", "001", "control number"),
    },
    required=("heading",),
    main="heading",
    infer=_infer_columns,
    # "Subject 2" or "dc.subject.other", but not "subject id"
    like_main=re.compile(
        r"(?:dc|dcterms)?(?:subject|heading|lcsh)(?!s?(?:id|ur[il]|source|scheme|type|count))\w*"
    ),
)


def read_list_rows(source: Source, reading: Reading) -> Iterator[tuple[str, Cells]]:
    """The place and the cells of each subject, whether the list is JSON or a table."""
    is_one_heading = partial(_gives_its_number, has_file_facet=facet_of_file(source.name) is not None)
    if source.format != "json":
        return one_subject_a_row(read_table_rows(source, reading, COLUMNS), is_one_heading, reading)
    objects = _read_json_rows(source, reading)
    first = list(islice(objects, 1))
    if first and is_one_heading(first[0][1]):
        return chain(first, objects)  # a vocabulary, which may have millions of lines
    rows = (TableRow(where, 0, cells) for where, cells in chain(first, objects))
    return one_subject_a_row(rows, is_one_heading, reading)


def _gives_its_number(cells: Cells, *, has_file_facet: bool) -> bool:
    """Whether the id is the heading's. A bare number without a facet may be a catalogue record's."""
    number = cells.get("id", "")
    if number and (cells.get("facet") or has_file_facet):
        return True
    return not number.isdigit() and bool(lc_uri(number) or linked_id(number))


def _read_json_rows(source: Source, reading: Reading) -> Iterator[tuple[str, Cells]]:
    members = _JsonMembers(reading.column)
    is_list = b"\n{" in source.head  # and not some other document, of a single object
    for where, item, _ in read_json(source, reading):
        if isinstance(item, str):
            yield where, {"heading": clean(item)}
        elif not isinstance(item, dict):
            reading.skip(where, "it is not a JSON object")
        elif "heading" in (cells := members.read_cells(item, where)):
            is_list = True
            yield where, cells
        elif is_list:
            reading.skip(where, "it has no text under `subject`, `label` or `heading` (see --column)")
        else:
            raise WrongFormatError(
                f"{source.name} is JSON, but neither MARC nor a list with a `subject`, `label` or `heading`; "
                "name the member that holds the headings with --column"
            )


class _JsonMembers:
    """Takes an object's members for columns. Most objects have the same ones as the object before."""

    def __init__(self, chosen: str | None) -> None:
        self._chosen = chosen
        self._keys: object = None
        self._columns: list[tuple[str, str]] = []  # each with the member that holds it

    def read_cells(self, item: dict[str, object], where: str) -> Cells:
        if item.keys() != self._keys:
            self._keys, members = item.keys(), list(item)
            positions = COLUMNS.find(members, self._chosen, where) or {}
            self._columns = [(column, members[position]) for column, position in positions.items()]
        cells = {}
        for column, member in self._columns:
            value = item[member]
            if isinstance(value, str):
                cells[column] = value.strip() if column in ("id", "facet") else clean(value)
            elif isinstance(value, int | float):
                cells[column] = str(value)
        return cells


def read_list(source: Source, reading: Reading) -> Iterator[Authority | LcAuthority | Assignment]:
    entries = _EntryReader(source)
    for where, cells in read_list_rows(source, reading):
        try:
            entry = entries.read(cells, where)
        except WrongFormatError:
            raise
        except InputError as error:
            reading.skip(where, error, kind="unreadable row")
        else:
            yield entry


class _Scheme(NamedTuple):
    """What the cell in the column `facet` says. It may be empty, a facet, a MARC tag or "lcsh"."""

    facet: Facet | None
    tag: str
    is_lc: bool
    is_unknown: bool


@lru_cache(maxsize=256)
def _parse_scheme(text: str) -> _Scheme:
    facet, is_lc = facet_named(text), text.lower() in _LC_SCHEMES
    tag = text if facet and text.isdigit() else ""
    return _Scheme(facet, tag, is_lc, is_unknown=bool(text) and not (facet or is_lc))


class _EntryReader:
    """Tells what each row of one list is, by its id and its facet."""

    def __init__(self, source: Source) -> None:
        self._name = source.name
        self._file_facet = facet_of_file(source.name)
        self._limits = HeadingLimits()
        # Programs write JSON and our own CSV, so their punctuation is meant.
        self._verbatim = source.format == "json" or source.head.startswith(b"uri,label_en")

    def read(self, cells: Cells, where: str) -> Authority | LcAuthority | Assignment:
        text, number = cells["heading"], cells.get("id", "")
        if not text:
            raise InputError("it has no heading")
        self._limits.check(text)
        scheme = _parse_scheme(cells.get("facet", ""))
        if number and (concept_id := _parse_fast_id(number)) and not scheme.is_lc:
            facet = scheme.facet or self._require_file_facet(cells)
            return Authority(concept_id, facet, self._tidy_label(text, facet), where=where)
        if number and (uri := lc_uri(number)):
            tag = scheme.facet.tag("1") if scheme.facet else ""
            return LcAuthority(uri, Heading.uncoded(self._tidy_label(text, None), tag), where=where)
        return self._read_unnumbered(cells, scheme, where)

    def _read_unnumbered(self, cells: Cells, scheme: _Scheme, where: str) -> Authority | Assignment:
        """With a facet it is a FAST heading. Without one, or with a subject's tag, it is LCSH to facet."""
        text, number = cells["heading"], cells.get("id", "")
        facet = scheme.facet or (self._file_facet if "id" in cells else None)
        if facet and not scheme.tag.startswith("6"):
            if number:
                raise InputError(f"{number[:60]!r} is not a FAST id")
            text, _, cited = split_fast_mark(clean(without_markup(text)))
            label = self._tidy_label(text, facet)
            return Authority(cited or local_id(facet, label), facet, label, where=where)
        if scheme.is_unknown:
            raise InputError(_explain_unknown_facet(cells["facet"]))
        return self._read_subject(text, scheme.tag, cells.get("record") or number, where)

    def _read_subject(self, text: str, tag: str, record_id: str, where: str) -> Assignment:
        """LCSH, or a FAST field with its number, which has no tag if it was flattened into text."""
        heading, cited = parse_subject(text, self._limits)
        heading = heading._replace(tag=heading.tag or tag)
        if cited and (not heading.tag or SUBDIVISION_CODES.isdisjoint(heading.codes)):
            return Assignment(where, record_id, (), fast=((heading, cited),), listed=True)
        return Assignment(where, record_id, (heading,), listed=True)

    def _require_file_facet(self, cells: Cells) -> Facet:
        if self._file_facet:
            return self._file_facet
        if "facet" in cells:
            raise InputError(_explain_unknown_facet(cells["facet"]))
        raise WrongFormatError(
            f"{self._name} has ids and headings, but no facets: {_HOW_TO_NAME_FACET}. "
            "If the ids are those of catalogue records, name their column `record`"
        )

    def _tidy_label(self, text: str, facet: Facet | None) -> str:
        subdivided = facet is None or facet in _SUBDIVIDED
        if self._verbatim:
            return tight_dashes(text) if subdivided else text
        text = plain_dashes(text) if subdivided else plain_quotes(text).replace("–", "-")
        label = without_final_stop(text, name=facet is Facet.PERSONAL)
        if not label.replace(SEPARATOR, ""):
            raise InputError("it has no heading")
        return label


def _parse_fast_id(text: str) -> str | None:
    number = text.removeprefix(OCLC_NAMESPACE)
    if len(number) <= 8 and number.isdigit() and number.isascii() and number[0] != "0":
        return "fst" + number.zfill(8)  # the usual spelling, which comes two million times
    if "id.loc.gov/" in text:
        return None
    if _SPREADSHEET_NUMBER.fullmatch(text):
        return linked_id(_restore_id(text))
    return linked_id(text)


def _restore_id(number: str) -> str:
    """The id that a spreadsheet shows as 953,535, 953535,00 or 9.53535E+05."""
    if "e" not in number.lower():
        return re.sub(r",0{1,2}$|[,. ]", "", number)
    mantissa, _, exponent = number.lower().partition("e")
    if len(mantissa) - 2 < int(exponent):
        raise InputError(f"a spreadsheet has rounded the id to {number}; format its column as text")
    return str(round(float(number)))


def _explain_unknown_facet(scheme: str) -> str:
    return f"{scheme[:60]!r} is not a facet; use one of {', '.join(Facet)}"
