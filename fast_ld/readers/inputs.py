"""Everything that a vocabulary can be built from, whatever its format."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from fast_ld.errors import InputError
from fast_ld.model.assignment import Assignment
from fast_ld.model.concept import Authority
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.authority_fields import group_by_tag
from fast_ld.readers.marc.fast import is_fast_record, read_fast_authority
from fast_ld.readers.marc.lc import read_lc_authority
from fast_ld.readers.marc.records import RawRecord, is_marc, parse_records, read_marc_source
from fast_ld.readers.marc.subjects import assignment_of
from fast_ld.readers.rdf.lc_links import ExternalLinks
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.sources.sniffing import RDF_FORMATS
from fast_ld.readers.tables.headers import SUPPLEMENT, recognise_header
from fast_ld.readers.tables.lists import read_list

Input = Authority | LcAuthority | Assignment

_WRONG_KIND = "record of the wrong kind"


def read_authorities(
    paths: Iterable[Path], problems: Problems, *, encoding: str | None = None, column: str | None = None
) -> Iterator[Authority]:
    """FAST's headings. Anything else is reported."""
    return Reading(problems, encoding, column).each(paths, _read_fast_source, "FAST authorities")


def read_lc(
    paths: Iterable[Path], problems: Problems, *, encoding: str | None = None, column: str | None = None
) -> Iterator[LcAuthority]:
    """LC's headings. Those of a plain list have no URI; anything else is reported."""
    paths = list(paths)
    links = ExternalLinks(paths, problems)
    read = partial(_read_lc_source, links)
    yield from map(links.add_to, Reading(problems, encoding, column).each(paths, read, "LC authorities"))
    links.report_unused()


def read_source(source: Source, reading: Reading) -> Iterator[Input]:
    if is_marc(source):
        return read_marc_inputs(read_marc_source(source, reading), reading)
    if source.format in RDF_FORMATS:
        from fast_ld.readers.rdf.authorities import read_rdf  # Oxigraph is slow to load

        return read_rdf(source, reading)
    if source.format == "other":
        raise WrongFormatError.of(source, "data")
    if not reading.column and (header := recognise_header(source)):
        kind = "a supplement" if header == SUPPLEMENT else "OCLC's change report"
        raise WrongFormatError(f"{source.name} is {kind}; apply it to a store with `fast-ld update`")
    return read_list(source, reading)


def read_marc_inputs(records: Iterable[RawRecord | MarcRecord], reading: Reading) -> Iterator[Input]:
    limits = HeadingLimits()
    for record in parse_records(records, reading):
        if not record.is_authority:
            yield assignment_of(record, limits, reading.problems)
        elif authority := _read_marc_authority(record, limits, reading):
            yield authority


def _read_marc_authority(
    record: MarcRecord, limits: HeadingLimits, reading: Reading
) -> Authority | LcAuthority | None:
    fields = group_by_tag(record)
    try:
        if is_fast_record(record, fields):
            return read_fast_authority(record, fields, limits, reading.problems)
        return read_lc_authority(record, fields, limits)
    except InputError as error:
        reading.skip(record.where, error)
        return None


def _read_fast_source(source: Source, reading: Reading) -> Iterator[Authority]:
    for item in read_source(source, reading):
        if isinstance(item, Authority):
            yield item
        else:
            reading.skip(item.where, f"it is {_describe(item)}, not a FAST authority", kind=_WRONG_KIND)


def _read_lc_source(links: ExternalLinks, source: Source, reading: Reading) -> Iterator[LcAuthority]:
    if source.name in links.files:
        reading.excused = True
        return
    warned = False
    for item in read_source(source, reading):
        if isinstance(item, LcAuthority):
            yield item
        elif isinstance(item, Assignment) and item.listed:
            if not warned:
                cause = "it has no LC number or URI, so nothing can link to it; the same may hold for others"
                reading.problems.warning("LC heading without a number", item.where, cause)
                warned = True
            heading = item.headings[0]
            yield LcAuthority(
                "", heading._replace(tag=heading.tag and "1" + heading.tag[1:]), where=item.where
            )
        else:
            reading.skip(item.where, f"it is {_describe(item)}, not an LC authority", kind=_WRONG_KIND)


def _describe(item: Input) -> str:
    if isinstance(item, Assignment):
        return "a heading without an id or a facet" if item.listed else "a bibliographic record"
    return "a FAST authority" if isinstance(item, Authority) else "an LC authority"
