"""FAST's MARC authority records, from OCLC's dumps, its change files, or our own export."""

from collections.abc import Iterator

from fast_ld.errors import InputError
from fast_ld.model.concept import Authority, Match, MatchKind, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, parse_id
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import PROPERTIES, RELATIONSHIP_CODES, link_uri, linked_id, match_kind
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc import authority_fields as details
from fast_ld.readers.marc.authority_fields import Fields
from fast_ld.readers.marc.subjects import fast_id, is_fast, read_area_codes, read_authority_heading

_PREFIXES = ("fst", "fast")


def is_fast_record(record: MarcRecord, fields: Fields) -> bool:
    if record.control("001").strip().lower().startswith(_PREFIXES):
        return True
    return any("fast" in field.values("f") for field in fields["040"])


def read_fast_authority(
    record: MarcRecord, fields: Fields, limits: HeadingLimits, problems: Problems
) -> Authority:
    heading = details.read_main_heading(record, fields)
    if not (facet := Facet.of_tag(heading.tag)):
        raise InputError(f"its heading is in field {heading.tag}, which is none of FAST's facets")
    label = heading.label
    limits.check(label)
    concept_id = _find_own_id(record, fields) or local_id(facet, label)
    retired = details.is_retired(record)
    notes, usage = details.read_notes_and_usage(record)
    variants = (read_authority_heading(field).label for field in fields["4XX"])
    merged = (parse_id(number) for field in fields["016"] for number in field.values("z"))
    return Authority(
        concept_id,
        facet,
        label,
        heading,
        variants=limits.variants(variants, record.where, problems),
        matches=_read_matches(fields["7XX"], facet, record.where, problems),
        notes=notes,
        classes=details.read_classes(fields),
        usage=usage,
        areas=read_area_codes(fields["043"]),
        start=details.read_year(fields, "s"),
        end=details.read_year(fields, "t"),
        coordinates=details.read_coordinates(fields),
        created=details.read_created(record),
        modified=details.read_modified(record),
        retired=retired,
        relations=_read_relations(fields, concept_id, retired),
        merged=tuple(dict.fromkeys(filter(None, merged))),
        where=record.where,
    )


def _read_match_kind(field: Field, uri: str, facet: Facet) -> MatchKind:
    stated: MatchKind | None = "close" if field.first("w")[2:3] == "d" else None
    for relationship in field.values("4"):
        if relationship in PROPERTIES:
            return PROPERTIES[relationship]
        stated = RELATIONSHIP_CODES.get(relationship.upper().lstrip("="), stated or "close")
    return match_kind(uri, facet, stated)


def _find_own_id(record: MarcRecord, fields: Fields) -> str | None:
    """A library's system may have put its own number in 001, so a bare number is not trusted."""
    number = record.id
    if not number.isdigit() and (concept_id := parse_id(number)):
        return concept_id
    others = [field.first("a") for tag in ("016", "024", "035") for field in fields[tag]]
    return next((linked_id(text) for text in others if "fst" in text or "/fast/" in text), None)


def _read_relations(fields: Fields, own_id: str, retired: bool) -> tuple[Relation, ...]:
    relations = [_read_relation(field) for field in fields["5XX"]]
    if retired:
        relations += _read_successors(fields, own_id)
    return tuple(dict.fromkeys(relation for relation in relations if relation.id or relation.label))


def _read_relation(field: Field) -> Relation:
    label = read_authority_heading(field).label
    return Relation(details.read_relation_kind(field), fast_id(field), label, Facet.of_tag(field.tag))


def _read_successors(fields: Fields, own_id: str) -> list[Relation]:
    successors: dict[str, Relation] = {}
    for field in filter(_links_to_fast, fields["7XX"]):
        successor = _read_relation(field)._replace(kind="replaced-by")
        successors.setdefault(successor.id or successor.label, successor)
    for field in fields["682"]:
        for concept_id in filter(None, map(linked_id, field.values("0"))):
            successors.setdefault(concept_id, Relation("replaced-by", concept_id))
    successors.pop(own_id, None)
    return list(successors.values())


def _links_to_fast(field: Field) -> bool:
    return is_fast(field) or field.first("0").startswith("(OCoLC)fst")


def _read_matches(fields: list[Field], facet: Facet, where: str, problems: Problems) -> tuple[Match, ...]:
    matches: dict[tuple[MatchKind, str], Match] = {}
    for field in fields:
        if _links_to_fast(field):
            continue
        label = read_authority_heading(field).label
        for uri in _read_uris(field, where, problems):
            kind = _read_match_kind(field, uri, facet)
            matches.setdefault((kind, uri), Match(kind, uri, label))
    return tuple(matches.values())


def _read_uris(field: Field, where: str, problems: Problems) -> Iterator[str]:
    links = field.values("0") + field.values("1")
    # A number in brackets is only a second spelling where the field also has an address.
    addresses = [link for link in links if link.startswith(("http", "(uri)", "(DLC)"))]
    for link in addresses or links:
        if uri := link_uri(link):
            yield uri
        elif link and (not link.startswith("(") or link in addresses):
            problems.repaired(
                "unusable link", where, f"{link[:80]!r} in {field.tag} is no URI; it was left out"
            )
