"""MARC records in any serialisation."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from fast_ld.model.marc import MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.iso2709 import read_binary
from fast_ld.readers.marc.marc_json import is_marc_json, read_marc_json
from fast_ld.readers.marc.mrk import read_mrk
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.sources.sniffing import MARC_FORMATS


def read_marc(
    paths: Iterable[Path], problems: Problems, *, rejects: Callable[[bytes], object] | None = None
) -> Iterator[MarcRecord]:
    """Every record that can be read. `rejects` is given the bytes of the rest, in order."""
    return Reading(problems, rejects=rejects).each(paths, marc_records, "MARC records")


def is_marc(source: Source) -> bool:
    return source.format in MARC_FORMATS or is_marc_json(source)


def marc_records(source: Source, reading: Reading) -> Iterator[MarcRecord]:
    if source.format == "marc":
        return read_binary(source, reading)
    if source.format == "marcxml":
        from fast_ld.readers.marc.marcxml import read_marcxml

        return read_marcxml(source, reading)
    if source.format == "mrk":
        return read_mrk(source, reading)
    if is_marc_json(source):
        return read_marc_json(source, reading)
    raise WrongFormatError.of(source, "MARC records")
