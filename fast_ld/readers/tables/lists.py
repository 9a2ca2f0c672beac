"""Lists of headings, with or without ids, as JSON or as tables."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from fast_ld.errors import InputError
from fast_ld.model.assignment import Assignment
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.facet_names import _FACETS, facet_named
from fast_ld.model.heading import Heading
from fast_ld.model.ids import OCLC_NAMESPACE, local_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import linked_id
from fast_ld.model.punctuation import plain_dashes, plain_quotes, tight_dashes, without_final_stop
from fast_ld.model.text import SEPARATOR, clean
from fast_ld.model.uris import lc_uri
from fast_ld.readers.sources.json_items import read_json
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.tables.columns import Columns, column_key
from fast_ld.readers.tables.rows import table_rows
from fast_ld.readers.typed_headings import parse_heading

_LC_SCHEMES = frozenset(("lcsh", "lcgft", "lcnaf", "naf", "lc"))
_SUBDIVIDED = (Facet.TOPICAL, Facet.GEOGRAPHIC, Facet.FORM)
_SPREADSHEET_NUMBER = re.compile(
    r"[0-9]{1,3}(?:[,. ][0-9]{3}){1,2}|[0-9]\.[0-9]{1,9}[eE]\+?0?[0-7]|[0-9]+,0{1,2}"
)
_HOW_TO_NAME_FACET = f"add a column `facet` ({', '.join(Facet)}), or name the file for it, as FASTTopical.csv"


def _infer(rows: list[list[str]]) -> dict[str, int] | None:
    """A table without a header can be read if, beside ids and facets, it has just one column."""
    kinds: dict[str, int] = {}
    for position in range(min(map(len, rows))):
        cells = [cell for row in rows if (cell := row[position].strip())]
        if all(linked_id(cell) or lc_uri(cell) for cell in cells):
            kind = "id"
        else:
            named = (column_key(cell).removeprefix("fast") for cell in cells)
            kind = "facet" if all(name in _FACETS or name in _LC_SCHEMES for name in named) else "heading"
        if cells and kinds.setdefault(kind, position) != position:
            return None
    return kinds if "heading" in kinds else None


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
    infer=_infer,
)


def list_rows(source: Source, reading: Reading) -> Iterator[tuple[str, dict[str, str]]]:
    """The place and the cells of each entry, whether the list is JSON or a table."""
    if source.format != "json":
        for where, _, cells in table_rows(source, reading, COLUMNS):
            yield where, cells
        return
    keys: object = None
    names: list[tuple[str, str]] = []
    found = False
    for where, item, _ in read_json(source, reading):
        if isinstance(item, str):
            yield where, {"heading": clean(item)}
            continue
        if not isinstance(item, dict):
            reading.skip(where, "it is not a JSON object")
            continue
        if item.keys() != keys:
            keys, members = item.keys(), list(item)
            positions = COLUMNS.find(members, reading.column, where) or {}
            names = [(name, members[position]) for name, position in positions.items()]
        cells = {}
        for name, member in names:
            value = item[member]
            if isinstance(value, str):
                cells[name] = value.strip() if name in ("id", "facet") else clean(value)
            elif isinstance(value, int | float):
                cells[name] = str(value)
        if "heading" in cells:
            found = True
            yield where, cells
        elif found or source.head.count(b"\n{") > 0:
            reading.skip(where, "it has no text under `subject`, `label` or `heading` (see --column)")
        else:
            raise WrongFormatError(
                f"{source.name} is JSON, but neither MARC nor a list with a `subject`, `label` or `heading`; "
                "name the member that holds the headings with --column"
            )


def read_list(source: Source, reading: Reading) -> Iterator[Authority | LcAuthority | Assignment]:
    entries = _Entries(source)
    for where, cells in list_rows(source, reading):
        try:
            entry = entries.entry(cells, where)
        except WrongFormatError:
            raise
        except InputError as error:
            reading.skip(where, error, kind="unreadable row")
        else:
            yield entry


class _Entries:
    """Tells what each row of one list is, by its id and its facet."""

    def __init__(self, source: Source) -> None:
        self._name = source.name
        self._facet = facet_named(PurePath(source.name).name.partition(".")[0])
        self._limits = HeadingLimits()
        # Programs write JSON and our own CSV, so their punctuation is meant.
        self._verbatim = source.format == "json" or source.head.startswith(b"uri,label_en")

    def entry(self, cells: dict[str, str], where: str) -> Authority | LcAuthority | Assignment:
        text, number, scheme = cells["heading"], cells.get("id", ""), cells.get("facet", "")
        if not text:
            raise InputError("it has no heading")
        self._limits.check(text)
        facet = facet_named(scheme) if scheme else None
        if number and (concept_id := _fast_id(number)) and scheme.lower() not in _LC_SCHEMES:
            if not (facet := facet or self._facet):
                if "facet" in cells:
                    raise InputError(_unknown_facet(scheme))
                raise WrongFormatError(
                    f"{self._name} has ids and headings, but no facets: {_HOW_TO_NAME_FACET}. "
                    "If the ids are those of catalogue records, name their column `record`"
                )
            return Authority(concept_id, facet, self._label(text, facet), where=where)
        tag = scheme if scheme.isdigit() and facet else ""
        if number and (uri := lc_uri(number)):
            heading = Heading.uncoded(self._label(text, None), facet.tag("1") if facet else "")
            return LcAuthority(uri, heading, where=where)
        if not tag.startswith("6") and (facet := facet or (self._facet if "id" in cells else None)):
            if number:
                raise InputError(f"{number[:60]!r} is not a FAST id")
            label = self._label(text, facet)
            return Authority(local_id(facet, label), facet, label, where=where)
        if scheme and not tag and scheme.lower() not in _LC_SCHEMES:
            raise InputError(_unknown_facet(scheme))
        heading = parse_heading(text, self._limits)
        heading = heading._replace(tag=heading.tag or tag)
        return Assignment(where, cells.get("record") or number, (heading,), listed=True)

    def _label(self, text: str, facet: Facet | None) -> str:
        subdivided = facet is None or facet in _SUBDIVIDED
        if self._verbatim:
            return tight_dashes(text) if subdivided else text
        text = plain_dashes(text) if subdivided else plain_quotes(text).replace("–", "-")
        label = without_final_stop(text, name=facet is Facet.PERSONAL)
        if not label.replace(SEPARATOR, ""):
            raise InputError("it has no heading")
        return label


def _fast_id(text: str) -> str | None:
    number = text.removeprefix(OCLC_NAMESPACE)
    if len(number) <= 8 and number.isdigit() and number.isascii() and number[0] != "0":
        return "fst" + number.zfill(8)  # the usual spelling, which comes two million times
    if "id.loc.gov/" in text:
        return None
    if _SPREADSHEET_NUMBER.fullmatch(text):
        return linked_id(_restored(text))
    return linked_id(text)


def _restored(number: str) -> str:
    """The id that a spreadsheet shows as 953,535, 953535,00 or 9.53535E+05."""
    if "e" not in number.lower():
        return re.sub(r",0{1,2}$|[,. ]", "", number)
    mantissa, _, exponent = number.lower().partition("e")
    if len(mantissa) - 2 < int(exponent):
        raise InputError(f"a spreadsheet has rounded the id to {number}; format its column as text")
    return str(round(float(number)))


def _unknown_facet(scheme: str) -> str:
    return f"{scheme[:60]!r} is not a facet; use one of {', '.join(Facet)}"
