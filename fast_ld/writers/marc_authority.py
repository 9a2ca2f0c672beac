"""Concepts as MARC 21 authority records, in the form that OCLC gives FAST."""

from collections.abc import Iterable, Iterator
from typing import IO

from fast_ld.model.concept import Concept, NoteKind, Relation, UsageSource
from fast_ld.model.facet import Facet
from fast_ld.model.ids import is_local, oclc_uri
from fast_ld.model.links import RELATIONSHIP_CODES
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.readers.marc.authority_fields import NO_DATE_ENTERED
from fast_ld.settings import MAX_RECORD_BYTES
from fast_ld.writers.marc import MAX_BINARY_BYTES, MAX_FIELD_BYTES, MarcWriter, serialise
from fast_ld.writers.marc_tracings import (
    control_number,
    heading_field,
    link_fields,
    published_relations,
    relation_fields,
    variant_fields,
)

_NOTES: dict[NoteKind, tuple[str, str]] = {
    "editorial": ("667", "a"),
    "source": ("670", "a"),
    "general": ("678", "a"),
    "scope": ("680", "i"),
    "history": ("688", "a"),
}
_USAGE_SOURCES: dict[UsageSource, str] = {"lc": "LC", "worldcat": "WC", "local": "Local"}
_TOOLKIT = "fast-ld"  # in 040, the agency of a heading that is not OCLC's
_RECORD_OVERHEAD = 200  # at most, in bytes, for the leader and what encloses the fields
_DIRECTORY_ENTRY = 12  # bytes for each field of binary MARC
_XML_OVERHEAD = 60  # at most, in bytes, for each field and for each subfield


def write_authorities(
    concepts: Iterable[Concept], stream: IO[bytes], format: str, uris: Uris, problems: Problems
) -> None:
    """Write "marc" or "marcxml". What a record has no room for is reported."""
    writer = MarcWriter(stream, format)
    limit = min(MAX_RECORD_BYTES.value, MAX_BINARY_BYTES) if format == "marc" else MAX_RECORD_BYTES.value
    for concept in concepts:
        record = authority_record(concept, uris)
        # Even if every character took four bytes, and was escaped, a small record fits.
        if sum(len(field.data) for field in record.fields) * 6 > min(limit, MAX_FIELD_BYTES):
            record = _fitted(record, format, limit, problems)
        writer.write_serialised(serialise(record, format))
    writer.finish()


def authority_record(concept: Concept, uris: Uris) -> MarcRecord:
    successors = [relation for relation in published_relations(concept) if relation.kind == "replaced-by"]
    fields = [
        *_identity(concept, uris),
        *_codes(concept),
        heading_field("1", concept.facet, concept.label, concept.heading),
        *variant_fields(concept),
        *_notes(concept, successors, uris),
        *link_fields(concept),
        *relation_fields(concept, uris),
    ]
    fields.sort(key=lambda field: field.tag[0])
    return MarcRecord(f"00000{_status(concept, successors)}z  a2200000n  4500", fields, concept.id)


def _status(concept: Concept, successors: list[Relation]) -> str:
    """Leader/05: deleted, replaced by one heading (x) or split into several; or else corrected, or new."""
    if concept.retired:
        return {0: "d", 1: "x"}.get(len(successors), "s")
    return "c" if concept.modified[:10] > concept.created else "n"


def _identity(concept: Concept, uris: Uris) -> Iterator[Field]:
    numbered = not is_local(concept.id)
    yield Field("001", concept.id)
    if numbered:
        yield Field("003", "OCoLC")
    if concept.modified:
        yield Field("005", "".join(filter(str.isdigit, concept.modified))[:14].ljust(14, "0") + ".0")
    entered = concept.created.replace("-", "")[2:8] or NO_DATE_ENTERED
    name = "a" if concept.facet is Facet.PERSONAL else "n"
    yield Field("008", f"{entered}nn anznnbabn          || a{name}a     d")
    if numbered:
        yield Field.of("016", "7 ", [("a", concept.id), ("2", "OCoLC")])
    for uri in dict.fromkeys(filter(None, (oclc_uri(concept.id), uris.concept(concept.id)))):
        yield Field.of("024", "7 ", [("a", uri), ("2", "uri")])


def _codes(concept: Concept) -> Iterator[Field]:
    if concept.coordinates:
        latitude, longitude = (f"{degrees:+012.7f}" for degrees in concept.coordinates)
        yield Field.of("034", "  ", zip("defg", (longitude, longitude, latitude, latitude), strict=True))
    yield _cataloguing_source(concept)
    if concept.areas:
        yield Field.of("043", "  ", [("a", code.ljust(7, "-")) for code in concept.areas])
    years = [(code, _edtf(year)) for code, year in (("s", concept.start), ("t", concept.end)) if year]
    if years:
        yield Field.of("046", "  ", [*years, ("2", "edtf")])
    yield from map(_class_field, concept.classes)


def _cataloguing_source(concept: Concept) -> Field:
    agency = _TOOLKIT if is_local(concept.id) else "OCoLC"
    # An edit, or a former label among the 4XX, is not OCLC's work: $d says who modified the record.
    modifier = [("d", _TOOLKIT)] if concept.is_edited and agency != _TOOLKIT else []
    return Field.of("040", "  ", [("a", agency), ("b", "eng"), ("c", agency), *modifier, ("f", "fast")])


def _class_field(number: str) -> Field:
    """A span, such as RC681-RC688, has a subfield for each end."""
    first, _, last = number.partition("-")
    return Field.of("053", " 0", [("a", first), ("b", last)] if first and last else [("a", number)])


def _edtf(year: int) -> str:
    year += year < 0  # 0000 is 1 B.C.
    if abs(year) > 9999:
        return f"Y{year}"
    return f"{year:05}" if year < 0 else f"{year:04}"


def _notes(concept: Concept, successors: list[Relation], uris: Uris) -> list[Field]:
    fields = []
    for kind, text in concept.notes:
        tag, code = _NOTES[kind]
        fields.append(Field.of(tag, "  ", [(code, text)]))
    if successors:
        named = [("i", "This heading has been replaced by")]
        for target in successors:
            named += [("a", target.label)] if target.label else []
            named += [("0", control_number(target.id, uris))] if target.id else []
        fields.append(Field.of("682", "  ", named))
    for source, uses, year in concept.usage:
        counted = f"{_USAGE_SOURCES[source]} ({year})" if year else _USAGE_SOURCES[source]
        fields.append(Field.of("688", "  ", [("a", f"{counted} Subject Usage: {uses:,}")]))
    return fields


def _fitted(record: MarcRecord, format: str, limit: int, problems: Problems) -> MarcRecord:
    """The record without the fields that it has no room for."""
    room = limit - _RECORD_OVERHEAD
    kept = set()
    ranked = sorted(enumerate(record.fields), key=lambda item: _dispensability(item[1]))
    for position, field in ranked:
        size = len(field.data.encode()) + 1
        if format == "marc":
            size = size + _DIRECTORY_ENTRY if size <= MAX_FIELD_BYTES else limit
        else:
            size += _XML_OVERHEAD * (1 + len(field.subfields)) + 5 * sum(map(field.data.count, '&<>"'))
        if size <= room:
            room -= size
            kept.add(position)
    if left_out := len(record.fields) - len(kept):
        cause = f"{left_out:,} of its fields do not fit in a record of {limit:,} bytes, and were left out"
        problems.warning("MARC record too long", record.where, cause)
    return record.with_fields(field for position, field in enumerate(record.fields) if position in kept)


def _dispensability(field: Field) -> int:
    """Links to LC strings that split are the first to go, and then variants and notes."""
    if RELATIONSHIP_CODES.get(field.first("4")) == "split":
        return 2
    return int(field.tag[0] in "46")
