"""The headings that are given to `facet`, `forms` and `check`: typed, listed, or in MARC records."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.limits import HeadingLimits
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import is_marc, read_marc_source
from fast_ld.readers.marc.subjects import SUBJECT_TAGS, is_lcsh, read_checked_heading
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.tables.lists import read_list_rows
from fast_ld.readers.tables.subject_cells import divide_cell
from fast_ld.readers.typed_headings import parse_heading, parse_subject

__all__ = ["GivenHeading", "parse_heading", "read_headings", "read_typed_headings"]

_ESTABLISHED_TAGS = frozenset(facet.tag("1") for facet in Facet)


class GivenHeading(NamedTuple):
    text: str  # as it was given; a MARC field reads `650 _0 $aHeart$xDiseases.`
    heading: Heading
    where: str
    record_id: str  # empty where the source has none
    agency: str = ""  # that made the MARC record (040 $a)
    fast_id: str | None = None  # that the text cites


def read_headings(
    paths: Iterable[Path],
    problems: Problems,
    *,
    encoding: str | None = None,
    column: str | None = None,
    separator: str | None = None,
) -> Iterator[GivenHeading]:
    """Each line or row of a list, each LCSH field of a catalogue record, each heading of an authority."""
    return Reading(problems, encoding, column, separator).each(paths, _read_source, "LCSH headings")


def read_typed_headings(texts: Iterable[str], separator: str | None = None) -> Iterator[GivenHeading]:
    """Each text is one heading, unless a separator is named."""
    for text in texts:
        for subject in divide_cell(text, separator) if separator else [text]:
            heading, fast_id = parse_subject(subject)
            yield GivenHeading(subject, heading, "", "", fast_id=fast_id)


def _read_source(source: Source, reading: Reading) -> Iterator[GivenHeading]:
    if is_marc(source):
        return _read_from_marc(source, reading)
    if source.format in ("text", "xlsx", "json"):
        return _read_from_list(source, reading)
    raise WrongFormatError.of(source, "list of headings or MARC records")


def _read_from_marc(source: Source, reading: Reading) -> Iterator[GivenHeading]:
    limits = HeadingLimits()
    for record in read_marc_source(source, reading):
        if record.is_authority:
            fields = record.among(_ESTABLISHED_TAGS)
        else:
            fields = [field for field in record.among(SUBJECT_TAGS) if is_lcsh(field)]
        agency = next((field.first("a") for field in record.get("040")), "")
        for field in fields:
            if heading := read_checked_heading(field, record.where, limits, reading.problems):
                yield GivenHeading(str(field), heading, record.where, record.id, agency)


def _read_from_list(source: Source, reading: Reading) -> Iterator[GivenHeading]:
    limits = HeadingLimits()
    for where, cells in read_list_rows(source, reading):
        text, tag = cells["heading"], cells.get("facet", "")
        try:
            heading, fast_id = parse_subject(text, limits)
        except InputError as error:
            reading.skip(where, error, kind="unreadable heading")
            continue
        if not heading.tag and (tag in SUBJECT_TAGS or tag in _ESTABLISHED_TAGS):
            heading = heading._replace(tag=tag)
        yield GivenHeading(text, heading, where, cells.get("record") or cells.get("id", ""), fast_id=fast_id)
