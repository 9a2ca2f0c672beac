"""FAST's MARC authority records, from OCLC's dumps, its change files, or our own export."""

from itertools import filterfalse

from fast_ld.errors import InputError
from fast_ld.model.concept import Authority, Match, MatchKind, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, parse_id
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import linked_id
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc import authority_fields as details
from fast_ld.readers.marc.authority_fields import Fields
from fast_ld.readers.marc.coordinates import Point, read_coded_point, read_quoted_point
from fast_ld.readers.marc.subjects import read_area_codes, read_authority_heading
from fast_ld.readers.marc.tracings import clean_fields, links_to_fast, read_links, read_relation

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
        coordinates=_read_coordinates(fields, facet),
        created=details.read_created(record),
        modified=details.read_modified(record),
        retired=retired,
        relations=_read_relations(fields, concept_id, retired),
        merged=tuple(dict.fromkeys(filter(None, merged))),
        tracings=clean_fields(fields["4XX"] + fields["5XX"] + fields["7XX"]),
        where=record.where,
    )


def _read_coordinates(fields: Fields, facet: Facet) -> Point | None:
    """A source's note may quote any place, so it counts only in a place's own record."""
    quoted = fields["670"] if facet is Facet.GEOGRAPHIC else []
    return read_coded_point(fields["034"]) or read_quoted_point(quoted)


def _find_own_id(record: MarcRecord, fields: Fields) -> str | None:
    """A library's system may have put its own number in 001, so a bare number is not trusted."""
    number = record.id
    if not number.isdigit() and (concept_id := parse_id(number)):
        return concept_id
    others = [field.first("a") for tag in ("016", "024", "035") for field in fields[tag]]
    return next((linked_id(text) for text in others if "fst" in text or "/fast/" in text), None)


def _read_relations(fields: Fields, own_id: str, retired: bool) -> tuple[Relation, ...]:
    relations = [read_relation(field) for field in fields["5XX"]]
    if retired:
        relations += _read_successors(fields, own_id)
    return tuple(dict.fromkeys(relation for relation in relations if relation.id or relation.label))


def _read_successors(fields: Fields, own_id: str) -> list[Relation]:
    successors: dict[str, Relation] = {}
    for field in filter(links_to_fast, fields["7XX"]):
        successor = read_relation(field)
        successors.setdefault(successor.id or successor.label, successor)
    for field in fields["682"]:
        for concept_id in filter(None, map(linked_id, field.values("0"))):
            successors.setdefault(concept_id, Relation("replaced-by", concept_id))
    successors.pop(own_id, None)
    return list(successors.values())


def _read_matches(fields: list[Field], facet: Facet, where: str, problems: Problems) -> tuple[Match, ...]:
    matches: dict[tuple[MatchKind, str], Match] = {}
    for field in filterfalse(links_to_fast, fields):
        stated, unusable = read_links(field, facet)
        for match in stated:
            matches.setdefault((match.kind, match.uri), match)
        for link in unusable:
            problems.repaired(
                "unusable link", where, f"{link[:80]!r} in {field.tag} is no URI; it was left out"
            )
    return tuple(matches.values())
