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
from fast_ld.readers.marc.authority_fields import RETIRED_STATUSES, by_tag
from fast_ld.readers.marc.fast import fast_authority, is_fast_record
from fast_ld.readers.marc.lc import lc_authority
from fast_ld.readers.marc.records import read_marc_source
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading

_STAND_IN = Field.of("150", "  ", [("a", "(deleted)")])


def marc_changes(source: Source, reading: Reading) -> Iterator[Authority | Notice | LcAuthority]:
    limits = HeadingLimits()
    for record in read_marc_source(source, reading):
        try:
            if not record.is_authority:
                raise InputError("it is a bibliographic record, not an authority")
            if is_fast_record(record, by_tag(record)):
                yield fast_change(record, limits, reading.problems)
            elif lc := _lc_change(record, limits):
                yield lc
        except InputError as error:
            reading.skip(record.where, error)


def fast_change(record: MarcRecord, limits: HeadingLimits, problems: Problems) -> Authority | Notice:
    if not _is_bare(record):
        return fast_authority(record, by_tag(record), limits, problems)
    told = fast_authority(record, by_tag(_with_stand_in(record)), limits, problems)
    if told.id == local_id(told.facet, told.label):
        raise InputError("it has neither a heading (1XX) nor a FAST number")
    return Notice(replace(told, label="", heading=None))


def _lc_change(record: MarcRecord, limits: HeadingLimits) -> LcAuthority | None:
    if not _is_bare(record):
        return lc_authority(record, by_tag(record), limits)
    lc = lc_authority(record, by_tag(_with_stand_in(record)), limits)
    return lc and replace(lc, heading=Heading("", ()))


def _is_bare(record: MarcRecord) -> bool:
    return record.leader[5] in RETIRED_STATUSES and not by_tag(record)["1XX"]


def _with_stand_in(record: MarcRecord) -> MarcRecord:
    return record.with_fields([*record.fields, _STAND_IN])
