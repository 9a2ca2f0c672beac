"""Everything that a vocabulary can be updated from, whatever its format."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from fast_ld.model.assignment import Assignment
from fast_ld.model.change import Notice, Supplement
from fast_ld.model.concept import Authority
from fast_ld.model.lc import LcAuthority
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_source
from fast_ld.readers.marc.records import is_marc
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.headers import CHANGE_REPORT, recognise_header
from fast_ld.readers.updates.change_files import read_marc_changes
from fast_ld.readers.updates.change_report import read_change_report
from fast_ld.readers.updates.supplements import read_supplement

Update = Authority | LcAuthority | Notice | Supplement


def read_changes(
    paths: Iterable[Path], problems: Problems, *, encoding: str | None = None
) -> Iterator[Update]:
    return Reading(problems, encoding).each(paths, _read_source_changes, "changes")


def _read_source_changes(source: Source, reading: Reading) -> Iterable[Update]:
    if is_marc(source):
        return read_marc_changes(source, reading)
    if recognise_header(source) == CHANGE_REPORT:
        return read_change_report(source, reading)
    if source.format in ("text", "xlsx"):
        return read_supplement(source, reading)
    return _read_authorities(source, reading)


def _read_authorities(source: Source, reading: Reading) -> Iterator[Update]:
    for item in read_source(source, reading):
        if isinstance(item, Assignment):
            reading.skip(item.where, "it is a heading without an id or a facet")
        else:
            yield item
