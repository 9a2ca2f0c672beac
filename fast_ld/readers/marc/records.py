"""MARC records in any serialisation."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from fast_ld.model.marc import MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.aleph import ALEPH
from fast_ld.readers.marc.iso2709 import cut_binary_records, parse_binary
from fast_ld.readers.marc.line_format import LINE_FORMAT
from fast_ld.readers.marc.marc_json import is_marc_json, read_marc_json
from fast_ld.readers.marc.mrk import MRK
from fast_ld.readers.marc.text_records import read_text_records
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.sources.sniffing import MARC_FORMATS

_TEXT_FORMATS = {"mrk": MRK, "aleph": ALEPH, "marc lines": LINE_FORMAT}


class RawRecord(NamedTuple):
    """A record that is cut out of its file, so that another process can parse it."""

    where: str
    data: bytes
    parse: Callable[[str, bytes, Reading], MarcRecord | None]


def read_marc(
    paths: Iterable[Path], problems: Problems, *, rejects: Callable[[bytes], object] | None = None
) -> Iterator[MarcRecord]:
    """Every record that can be read. `rejects` is given the bytes of the rest, in order."""
    return Reading(problems, rejects=rejects).each(paths, read_marc_source, "MARC records")


def is_marc(source: Source) -> bool:
    return source.format in MARC_FORMATS or is_marc_json(source)


def read_marc_source(source: Source, reading: Reading) -> Iterator[MarcRecord]:
    if (records := cut_records(source, reading)) is not None:
        return parse_records(records, reading)
    if source.format in _TEXT_FORMATS:
        return read_text_records(source, reading, _TEXT_FORMATS[source.format])
    if is_marc_json(source):
        return read_marc_json(source, reading)
    raise WrongFormatError.of(source, "MARC records")


def cut_records(source: Source, reading: Reading) -> Iterator[RawRecord] | None:
    """None unless the format lets records be cut out without parsing them."""
    if source.format == "marc":
        return (RawRecord(where, data, parse_binary) for where, data in cut_binary_records(source, reading))
    if source.format == "marcxml":
        from fast_ld.readers.marc.marcxml import cut_xml_records, parse_xml  # lxml is slow to load

        return (RawRecord(where, data, parse_xml) for where, data in cut_xml_records(source, reading))
    return None


def parse_records(records: Iterable[RawRecord | MarcRecord], reading: Reading) -> Iterator[MarcRecord]:
    """The records that can be read. The others are reported."""
    for record in records:
        if isinstance(record, MarcRecord):
            yield record
        elif parsed := record.parse(record.where, record.data, reading):
            yield parsed
