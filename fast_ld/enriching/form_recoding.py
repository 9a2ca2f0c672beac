"""Recodes the form subdivisions in MARC records, and changes nothing else."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import BinaryIO

from fast_ld.files import write_aside
from fast_ld.lcsh.forms import recode_forms
from fast_ld.model.marc import DELIMITER, Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import SUBJECT_TAGS, heading_of, is_lcsh
from fast_ld.writers.marc import RecordTooLongError, as_xml, marc_output


@dataclass(slots=True)
class Recoded:
    records: int = 0
    fields: int = 0
    rejects: Path | None = None  # where the records went that could not be read or written


def recode_files(paths: Sequence[Path], output: Path, problems: Problems) -> Recoded:
    """Write every record to `output`. Those that cannot go there are kept in a file beside it."""
    done = Recoded()
    with ExitStack() as stack:
        writer = stack.enter_context(marc_output(output, inputs=paths))

        @cache
        def rejects() -> BinaryIO:
            done.rejects = output.with_name(output.name + ".rejects")
            return stack.enter_context(write_aside(done.rejects, paths))

        for record in read_marc(paths, problems, rejects=lambda raw: rejects().write(raw)):
            fields = [recode_field(field) if _is_subject(field, record) else field for field in record.fields]
            changed = sum(old != new for old, new in zip(record.fields, fields, strict=True))
            try:
                writer.write(record.with_fields(fields) if changed else record)
            except RecordTooLongError as error:
                if not record.raw:
                    problems.skipped("record too long", record.where, str(error))
                    rejects().write(as_xml(record))
                    continue
                problems.warning("record not recoded", record.where, str(error))
                writer.write(record)
                changed = 0
            done.records += 1
            done.fields += changed
    return done


def recode_field(field: Field) -> Field:
    heading = heading_of(field)
    recoded = recode_forms(heading)
    if recoded == heading:
        return field
    codes = (new for old, new in zip(heading.codes, recoded.codes, strict=True) if old in "vx")
    indicators, *subfields = field.data.split(DELIMITER)
    for position, subfield in enumerate(subfields):
        if subfield[:1].lower() in ("v", "x") and _has_text(field.tag, subfield):
            subfields[position] = next(codes, subfield[0]) + subfield[1:]
    return Field(field.tag, DELIMITER.join([indicators, *subfields]))


def _has_text(tag: str, subfield: str) -> bool:
    return bool(heading_of(Field(tag, "  " + DELIMITER + subfield)).subfields)


def _is_subject(field: Field, record: MarcRecord) -> bool:
    if record.is_authority:
        return field.tag[:1] in "145" and "6" + field.tag[1:] in SUBJECT_TAGS
    return field.tag in SUBJECT_TAGS and is_lcsh(field)
