"""Fields that FAST's and LC's authority records write alike: dates, notes and class numbers."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime

from fast_ld.errors import InputError
from fast_ld.model.concept import Note, NoteKind, RelationKind, Usage, UsageSource
from fast_ld.model.heading import Heading
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.text import clean
from fast_ld.readers.marc.subjects import read_authority_heading

_RETIRED_STATUSES = "dosx"  # leader/05
# 008/00-05 must be a date. This one, long before FAST began, is written where the true one is not known.
NO_DATE_ENTERED = "700101"

Fields = Mapping[str, list[Field]]

_NOTE_KINDS: dict[str, NoteKind] = {
    "260": "general",
    "360": "general",
    "663": "general",
    "664": "general",
    "665": "history",
    "666": "general",
    "667": "editorial",
    "670": "source",
    "677": "scope",
    "678": "general",
    "680": "scope",
    "682": "history",
    "688": "history",
}
# "LC (2017) Subject Usage: 1,234" or "WC Subject Usage: 56 (2013)"
_USAGE = re.compile(
    r"(LC|WC|OCLC|Local) (?:\(([0-9]{4})\) )?(?:subject )?usage:? ([0-9][0-9,]{0,14})(?: \(([0-9]{4})\))?\.?",
    re.IGNORECASE,
)
_USAGE_SOURCES: dict[str, UsageSource] = {"lc": "lc", "wc": "worldcat", "oclc": "worldcat", "local": "local"}
# A date in 046: "Y-12000", "-0217" or "-0217-03", "1863" or "18630701", "476"
_YEAR = re.compile(r"Y(-?[0-9]{5,12})|(-[0-9]{1,12})(?:-.*)?|([0-9]{4}|[0-9]{1,3}$).*")


def group_by_tag(record: MarcRecord) -> Fields:
    """The record's fields by tag. Those that hold headings are under their block: 1XX, 4XX, 5XX, 7XX."""
    fields = defaultdict(list)
    for field in record.fields:
        block = field.tag[0]
        fields[block + "XX" if block in "1457" else field.tag].append(field)
    return fields


def read_main_heading(record: MarcRecord, fields: Fields) -> Heading:
    if not fields["1XX"] or not (heading := read_authority_heading(fields["1XX"][0])).subfields:
        raise InputError(f"{record.id or 'it'} has no heading (1XX)")
    return heading


def is_retired(record: MarcRecord) -> bool:
    return record.leader[5] in _RETIRED_STATUSES


def read_relation_kind(field: Field) -> RelationKind:
    code = field.first("w")[:1]
    return "broader" if code == "g" else "narrower" if code == "h" else "related"


def read_created(record: MarcRecord) -> str:
    digits = record.control("008")[:6]
    if digits == NO_DATE_ENTERED:
        return ""
    try:
        year = int(digits[:2])
        century = 1900 if year >= 68 else 2000  # when MARC began
        return date(century + year, int(digits[2:4]), int(digits[4:])).isoformat()
    except ValueError:
        return ""


def read_modified(record: MarcRecord) -> str:
    digits = record.control("005").strip()
    try:
        return datetime.fromisoformat(f"{digits[:8]}T{digits[8:14].ljust(6, '0')}").isoformat()[:19]
    except ValueError:
        return ""


def read_notes_and_usage(record: MarcRecord) -> tuple[tuple[Note, ...], tuple[Usage, ...]]:
    notes = []
    usage = []
    for field in record.among(_NOTE_KINDS):
        text = clean(" ".join([text for code, text in field.subfields if code.isalpha() and code != "w"]))
        if field.tag == "688" and (count := _parse_usage(text)):
            usage.append(count)
        elif text and not _only_names_successors(field):
            notes.append(Note(_NOTE_KINDS[field.tag], text))
    return tuple(dict.fromkeys(notes)), tuple(usage)


def _parse_usage(text: str) -> Usage | None:
    if not (found := _USAGE.fullmatch(text)):
        return None
    source, year_before, uses, year_after = found.groups()
    year = year_before or year_after
    return Usage(_USAGE_SOURCES[source.lower()], int(uses.replace(",", "")), int(year) if year else None)


def _only_names_successors(field: Field) -> bool:
    return field.tag == "682" and bool(field.first("0"))


def read_classes(fields: Fields) -> tuple[str, ...]:
    spans = ["-".join(filter(None, (field.first("a"), field.first("b")))) for field in fields["053"]]
    return tuple(dict.fromkeys(filter(None, spans + [field.first("a") for field in fields["050"]])))


def read_year(fields: Fields, code: str) -> int | None:
    """The year in a subfield of 046. Its dates are ISO 8601's, in which 0000 is 1 B.C."""
    for field in fields["046"]:
        if found := _YEAR.fullmatch(field.first(code).strip("[]?~")):
            number = int(found[1] or found[2] or found[3])
            return number if number > 0 else number - 1
    return None
