"""Small catalogues, written as cataloguers write fields."""

import csv

from fast_ld.model.marc import DELIMITER, Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from fast_ld.writers.marc import marc_output

LEADER = "00000nam a2200000 a 4500"


def field(text):
    """From `650 _0 $aHeart.`"""
    return Field(text[:3], text[4:6].replace("_", " ") + text[7:].replace("$", DELIMITER))


def record(number, *fields):
    return MarcRecord(LEADER, [Field("001", f"r{number}"), *map(field, fields)])


def write(path, records):
    with marc_output(path) as writer:
        for each in records:
            writer.write(each)
    return path


def catalogue(path, *subjects):
    """One record for each field, or tuple of fields."""
    listed = ([fields] if isinstance(fields, str) else fields for fields in subjects)
    return write(path, (record(number, *fields) for number, fields in enumerate(listed, 1)))


def read(path):
    return list(read_marc([path], Problems(strict=True)))


def shown(marc_record):
    return [str(each) for each in marc_record.fields[1:]]


def rows(path, dialect="excel-tab"):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, dialect=dialect))
