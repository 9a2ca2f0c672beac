"""Fields that FAST's and LC's authority records write alike: dates, notes, class numbers, coordinates."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime

from fast_ld.model.concept import Note, NoteKind, RelationKind, Usage, UsageSource
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.text import clean

RETIRED_STATUSES = "dosx"  # leader/05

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
_USAGE = re.compile(
    r"(LC|WC|OCLC|Local) (?:\(([0-9]{4})\) )?(?:subject )?usage:? ([0-9][0-9,]{0,14})(?: \(([0-9]{4})\))?\.?",
    re.IGNORECASE,
)
_USAGE_SOURCES: dict[str, UsageSource] = {"lc": "lc", "wc": "worldcat", "oclc": "worldcat", "local": "local"}
_YEAR = re.compile(r"Y(-?[0-9]{5,12})|(-[0-9]{1,12})(?:-.*)?|([0-9]{4}|[0-9]{1,3}$).*")
_DEGREES = re.compile(r"([NSEW+-]?)([0-9]{1,3})(?:([0-5][0-9])([0-5][0-9])?)?(\.[0-9]+)?")


def by_tag(record: MarcRecord) -> Fields:
    """The record's fields by tag. Those that hold headings are under their block: 1XX, 4XX, 5XX, 7XX."""
    fields = defaultdict(list)
    for field in record.fields:
        block = field.tag[0]
        fields[block + "XX" if block in "1457" else field.tag].append(field)
    return fields


def relation_kind(field: Field) -> RelationKind:
    code = field.first("w")[:1]
    return "broader" if code == "g" else "narrower" if code == "h" else "related"


def created(record: MarcRecord) -> str:
    digits = record.control("008")[:6]
    try:
        year = int(digits[:2])
        century = 1900 if year >= 68 else 2000  # when MARC began
        return date(century + year, int(digits[2:4]), int(digits[4:])).isoformat()
    except ValueError:
        return ""


def modified(record: MarcRecord) -> str:
    digits = record.control("005").strip()
    try:
        return datetime.fromisoformat(f"{digits[:8]}T{digits[8:14].ljust(6, '0')}").isoformat()[:19]
    except ValueError:
        return ""


def notes_and_usage(record: MarcRecord) -> tuple[tuple[Note, ...], tuple[Usage, ...]]:
    notes = []
    usage = []
    for field in record.among(_NOTE_KINDS):
        text = clean(" ".join([text for code, text in field.subfields if code.isalpha() and code != "w"]))
        if field.tag == "688" and (count := _USAGE.fullmatch(text)):
            year = count[2] or count[4]
            uses = int(count[3].replace(",", ""))
            usage.append(Usage(_USAGE_SOURCES[count[1].lower()], uses, int(year) if year else None))
        elif text and not (field.tag == "682" and field.first("0")):  # that one only names successors
            notes.append(Note(_NOTE_KINDS[field.tag], text))
    return tuple(dict.fromkeys(notes)), tuple(usage)


def classes(fields: Fields) -> tuple[str, ...]:
    spans = ["-".join(filter(None, (field.first("a"), field.first("b")))) for field in fields["053"]]
    return tuple(dict.fromkeys(filter(None, spans + [field.first("a") for field in fields["050"]])))


def year(fields: Fields, code: str) -> int | None:
    """The year in a subfield of 046. Its dates are ISO 8601's, in which 0000 is 1 B.C."""
    for field in fields["046"]:
        if found := _YEAR.fullmatch(field.first(code).strip("[]?~")):
            number = int(found[1] or found[2] or found[3])
            return number if number > 0 else number - 1
    return None


def coordinates(fields: Fields) -> tuple[float, float] | None:
    """The point in 034, or the middle of its box."""
    for field in fields["034"]:
        west, east, north, south = (_degrees(field.first(code)) for code in "defg")
        if west is None or north is None:
            continue
        east = west if east is None else east
        latitude = (north + (north if south is None else south)) / 2
        longitude = (west + east) / 2
        if west - east > 180:  # the box spans the date line
            longitude += -180 if longitude > 0 else 180
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            return round(latitude, 7), round(longitude, 7)
    return None


def _degrees(text: str) -> float | None:
    """hdddmmss, hdddmm or hddd, with any decimals on the last unit."""
    found = _DEGREES.fullmatch(text.upper().replace(",", "."))
    if not found:
        return None
    sign, *units, decimals = found.groups()
    parts = [float(unit) for unit in units if unit]
    parts[-1] += float(decimals or 0)
    degrees = sum(part / 60.0**power for power, part in enumerate(parts))
    return -degrees if sign in ("S", "W", "-") else degrees
