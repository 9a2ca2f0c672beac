"""Concepts as MARC 21 authority records, in the form that OCLC gives FAST."""

from collections.abc import Iterable, Iterator
from typing import IO

from fast_ld.model.concept import Concept, Match, NoteKind, Reference, UsageSource
from fast_ld.model.facet import Facet
from fast_ld.model.ids import is_local, oclc_uri, parse_id
from fast_ld.model.links import PROPERTIES, RELATIONSHIP_CODES, match_kind
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.uris import LC_AUTHORITIES, Uris, lc_uri
from fast_ld.problems import Problems
from fast_ld.settings import MAX_RECORD_BYTES
from fast_ld.writers.marc import MAX_BINARY_BYTES, MAX_FIELD_BYTES, MarcWriter, serialise
from fast_ld.writers.marc_coding import coded

_NOTES: dict[NoteKind, tuple[str, str]] = {
    "editorial": ("667", "a"),
    "source": ("670", "a"),
    "general": ("678", "a"),
    "scope": ("680", "i"),
    "history": ("688", "a"),
}
_USAGE_SOURCES: dict[UsageSource, str] = {"lc": "LC", "worldcat": "WC", "local": "Local"}
_CODES = {kind: code for code, kind in RELATIONSHIP_CODES.items()}
_PROPERTIES = {kind: uri for uri, kind in PROPERTIES.items()}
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
    fields = [*_identity(concept, uris), *_codes(concept)]
    fields.append(_heading_field("1", concept.facet, concept.label, concept))
    fields += [_heading_field("4", concept.facet, variant) for variant in concept.variants]
    fields += [_reference("5", target, uris, [("w", "g")]) for target in concept.broader]
    fields += [_reference("5", target, uris, []) for target in concept.related]
    fields += _notes(concept, uris)
    fields += [_link(match, concept.facet) for match in concept.matches if match.kind != "successor"]
    fields += [_reference("7", target, uris, [("2", "fast")]) for target in _successors(concept)]
    return MarcRecord(f"00000{_status(concept)}z  a2200000n  4500", fields, concept.id)


def _successors(concept: Concept) -> list[Reference]:
    """Those that are published here, and those of which only OCLC's number is known."""
    absent = [(parse_id(uri), label) for kind, uri, label in concept.matches if kind == "successor"]
    return [*concept.replaced_by, *(Reference(id, concept.facet, label) for id, label in absent if id)]


def _status(concept: Concept) -> str:
    """Leader/05: deleted, replaced by one heading (x) or split into several; or else corrected, or new."""
    if concept.retired:
        return {0: "d", 1: "x"}.get(len(_successors(concept)), "s")
    return "c" if concept.modified[:10] > concept.created else "n"


def _identity(concept: Concept, uris: Uris) -> Iterator[Field]:
    numbered = not is_local(concept.id)
    yield Field("001", concept.id)
    if numbered:
        yield Field("003", "OCoLC")
    if concept.modified:
        yield Field("005", "".join(filter(str.isdigit, concept.modified))[:14].ljust(14, "0") + ".0")
    entered = concept.created.replace("-", "")[2:8] or "000000"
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
    if is_local(concept.id):
        return Field.of("040", "  ", [("b", "eng"), ("f", "fast")])
    return Field.of("040", "  ", [("a", "OCoLC"), ("b", "eng"), ("c", "OCoLC"), ("f", "fast")])


def _class_field(number: str) -> Field:
    """A span, such as RC681-RC688, has a subfield for each end."""
    first, _, last = number.partition("-")
    return Field.of("053", " 0", [("a", first), ("b", last)] if first and last else [("a", number)])


def _edtf(year: int) -> str:
    year += year < 0  # 0000 is 1 B.C.
    if abs(year) > 9999:
        return f"Y{year}"
    return f"{year:05}" if year < 0 else f"{year:04}"


def _notes(concept: Concept, uris: Uris) -> list[Field]:
    fields = []
    for kind, text in concept.notes:
        tag, code = _NOTES[kind]
        fields.append(Field.of(tag, "  ", [(code, text)]))
    if successors := _successors(concept):
        named = [("i", "This heading has been replaced by")]
        for target in successors:
            named += [("a", target.label)] if target.label else []
            named.append(("0", _number(target.id, uris)))
        fields.append(Field.of("682", "  ", named))
    for source, uses, year in concept.usage:
        counted = f"{_USAGE_SOURCES[source]} ({year})" if year else _USAGE_SOURCES[source]
        fields.append(Field.of("688", "  ", [("a", f"{counted} Subject Usage: {uses:,}")]))
    return fields


def _heading_field(block: str, facet: Facet, label: str, concept: Concept | None = None) -> Field:
    heading = coded(facet, label, concept.heading if concept else None)
    indicators = f" {heading.indicator}" if facet is Facet.TITLE else f"{heading.indicator} "
    return Field.of(facet.tag(block), indicators, heading.subfields)


def _reference(block: str, target: Reference, uris: Uris, control: list[tuple[str, str]]) -> Field:
    field = _heading_field(block, target.facet, target.label)
    indicators = field.indicators[0] + "7" if block == "7" else field.indicators
    heading = field.subfields if target.label else []
    return Field.of(field.tag, indicators, [*heading, ("0", _number(target.id, uris)), *control])


def _number(concept_id: str, uris: Uris) -> str:
    return uris.concept(concept_id) if is_local(concept_id) else f"(OCoLC){concept_id}"


def _link(match: Match, facet: Facet) -> Field:
    kind, uri, label = match
    # LCSH has events, periods and most forms as topics.
    is_topic = uri.startswith(LC_AUTHORITIES + "subjects/") and facet is not Facet.GEOGRAPHIC
    tag_facet = Facet.TOPICAL if is_topic else facet
    heading = coded(Facet.TOPICAL if "--" in label else tag_facet, label) if label else None
    subfields = list(heading.subfields) if heading else []
    subfields.append(("1" if kind == "focus" else "0", _lc_number(uri) if _is_from_lc(uri) else uri))
    subfields += _relationship(match, facet)
    first = heading.indicator if heading and tag_facet is not Facet.TITLE else " "
    second, source = _thesaurus(uri)
    return Field.of(tag_facet.tag("7"), first + second, subfields + source)


def _relationship(match: Match, facet: Facet) -> list[tuple[str, str]]:
    """A $4, unless a reader would take the link for its kind anyway: MARC's code if it will do, or a URI."""
    kind, uri, _ = match
    if match_kind(uri, facet, None) == kind:
        return []
    said_by_code = kind in _CODES and match_kind(uri, facet, kind) == kind
    return [("4", _CODES[kind] if said_by_code else _PROPERTIES[kind])]


def _thesaurus(uri: str) -> tuple[str, list[tuple[str, str]]]:
    """A link's second indicator, and the $2 that goes with it."""
    if uri.startswith(LC_AUTHORITIES + "genreForms/"):
        return "7", [("2", "lcgft")]
    return "0" if _is_from_lc(uri) else "4", []


def _is_from_lc(uri: str) -> bool:
    return lc_uri(uri) == uri


def _lc_number(uri: str) -> str:
    """(DLC)sh 85059656: the prefix is padded so that the number has twelve places."""
    number = uri.rpartition("/")[2]
    prefix = number.rstrip("0123456789")
    digits = number.removeprefix(prefix)
    return f"(DLC){prefix.ljust(3 if len(digits) == 8 else 2)}{digits}"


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
    if field.first("4") == _CODES["split"]:
        return 2
    return int(field.tag[0] in "46")
