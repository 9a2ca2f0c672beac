"""The MARC change files of OCLC and LC. Unlike a dump, they may delete a record by its number alone."""

from collections.abc import Iterator
from dataclasses import replace

from fast_ld.errors import InputError
from fast_ld.model.change import Notice
from fast_ld.model.concept import Authority
from fast_ld.model.heading import Heading
from fast_ld.model.ids import local_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.authority_fields import group_by_tag, is_retired
from fast_ld.readers.marc.fast import is_fast_record, read_fast_authority
from fast_ld.readers.marc.lc import read_lc_authority
from fast_ld.readers.marc.records import read_marc_source
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading

_STAND_IN = Field.of("150", "  ", [("a", "(deleted)")])


def read_marc_changes(source: Source, reading: Reading) -> Iterator[Authority | Notice | LcAuthority]:
    limits = HeadingLimits()
    for record in read_marc_source(source, reading):
        try:
            if not record.is_authority:
                raise InputError("it is a bibliographic record, not an authority")
            if is_fast_record(record, group_by_tag(record)):
                yield read_fast_change(record, limits, reading.problems)
            elif lc := _read_lc_change(record, limits):
                yield lc
        except InputError as error:
            reading.skip(record.where, error)


def read_fast_change(record: MarcRecord, limits: HeadingLimits, problems: Problems) -> Authority | Notice:
    if not _is_bare(record):
        return read_fast_authority(record, group_by_tag(record), limits, problems)
    told = read_fast_authority(record, group_by_tag(_add_stand_in(record)), limits, problems)
    if told.id == local_id(told.facet, told.label):
        raise InputError("it has neither a heading (1XX) nor a FAST number")
    return Notice(replace(told, label="", heading=None))


def _read_lc_change(record: MarcRecord, limits: HeadingLimits) -> LcAuthority | None:
    if not _is_bare(record):
        return read_lc_authority(record, group_by_tag(record), limits)
    lc = read_lc_authority(record, group_by_tag(_add_stand_in(record)), limits)
    return lc and replace(lc, heading=Heading("", ()))


def _is_bare(record: MarcRecord) -> bool:
    return is_retired(record) and not group_by_tag(record)["1XX"]


def _add_stand_in(record: MarcRecord) -> MarcRecord:
    return record.with_fields([*record.fields, _STAND_IN])
