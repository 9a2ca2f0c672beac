"""The 4XX, 5XX and 7XX of an authority record.

Most can be worked out from a variant, a relation or a match, in the way that OCLC codes them. A record keeps
only those that came otherwise, as its `tracings`, and they are written in place of what would be worked out.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, filterfalse

from fast_ld.model.concept import Authority, Concept, Match, MatchKind, Reference, Relation, RelationKind
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import is_local, parse_id
from fast_ld.model.links import PROPERTIES, RELATIONSHIP_CODES, match_kind
from fast_ld.model.marc import Field
from fast_ld.model.uris import LC_AUTHORITIES, Uris, lc_uri
from fast_ld.readers.marc.subjects import read_authority_heading
from fast_ld.readers.marc.tracings import links_to_fast, read_links, read_relation
from fast_ld.writers.marc_coding import coded

Subfields = list[tuple[str, str]]

_CODES = {kind: code for code, kind in RELATIONSHIP_CODES.items()}
_PROPERTIES = {kind: uri for uri, kind in PROPERTIES.items()}
_CONTROL_SUBFIELDS: dict[RelationKind, Subfields] = {
    "broader": [("w", "g")],
    "narrower": [("w", "h")],
    "related": [],
    "replaced-by": [("2", "fast")],
}
# A relation to a FAST heading that is not loaded is published as a match to OCLC's URI.
_RELATION_KINDS: dict[MatchKind, RelationKind] = {
    "broad": "broader",
    "narrow": "narrower",
    "related": "related",
    "successor": "replaced-by",
}
_VIAF = re.compile(r"https://viaf\.org/viaf/([0-9]+)")
_GEONAMES = re.compile(r"https://sws\.geonames\.org/([0-9]+)/")
_ANY_SITE = Uris()

_code_label = lru_cache(maxsize=64)(coded)  # a record's links often repeat one label


def tracings_to_keep(authority: Authority) -> tuple[Field, ...]:
    """Those of a record's fields that cannot be worked out, and that still stand for something in it."""
    if not authority.tracings:
        return ()
    variants = {heading_field("4", authority.facet, variant): variant for variant in authority.variants}
    usual = {*variants, *_work_out_links(authority)}
    unusual = {field for field in authority.tracings if field not in usual and _is_current(field, authority)}
    kept = _with_twins(unusual, variants)
    return tuple(field for field in authority.tracings if field in kept)


def _work_out_links(authority: Authority) -> Iterator[Field]:
    """Without a field to say otherwise, a target that is not loaded is taken to be of the record's facet."""
    for relation in authority.relations:
        if relation.id and relation.kind != "narrower":
            yield _relation_field(relation._replace(facet=authority.facet), _ANY_SITE)
    for match in authority.matches:
        yield _link_field(match, authority.facet)


def _with_twins(unusual: set[Field], variants: dict[Field, str]) -> set[Field]:
    """Where one variant came under two tags, the usual one must be kept beside the other."""
    labels = {read_authority_heading(field).label for field in unusual if field.tag[0] == "4"}
    return unusual | {field for field, variant in variants.items() if variant in labels}


def amend_tracings(old: Authority, told: Authority) -> tuple[Field, ...]:
    """A notice's fields take the place of the record's for the same links and successors."""
    uris, relations = {match.uri for match in told.matches}, set(map(_relation_key, told.relations))

    def is_retold(field: Field) -> bool:
        if _is_relation(field):
            return _relation_key(read_relation(field)) in relations
        return _is_outward_link(field) and any(link.uri in uris for link in read_links(field, old.facet)[0])

    return tuple(dict.fromkeys([*filterfalse(is_retold, old.tracings), *told.tracings]))


def _is_current(field: Field, authority: Authority) -> bool:
    """False once an edit has cancelled what the field says."""
    if field.tag[0] == "4":
        label = read_authority_heading(field).label
        return label in authority.variants or _is_heading_under_other_tag(field, label, authority)
    if _is_relation(field):
        return _relation_key(read_relation(field)) in map(_relation_key, authority.relations)
    uris = {match.uri for match in read_links(field, authority.facet)[0]}
    return not uris or not uris.isdisjoint(match.uri for match in authority.matches)


def _is_heading_under_other_tag(field: Field, label: str, record: Authority | Concept) -> bool:
    """An event's 411 repeats its 147. That is no variant in SKOS, but it is one in MARC."""
    return label == record.label and field.tag != record.facet.tag("4")


def _is_relation(field: Field) -> bool:
    return field.tag[0] == "5" or (field.tag[0] == "7" and links_to_fast(field))


def _is_outward_link(field: Field) -> bool:
    return field.tag[0] == "7" and not links_to_fast(field)


def _relation_key(relation: Relation) -> tuple[str, str]:
    return relation.kind, relation.id or relation.label


def heading_field(block: str, facet: Facet, label: str, heading: Heading | None = None) -> Field:
    _, subfields, indicator = coded(facet, label, heading) if heading else _code_label(facet, label)
    return Field.of(facet.tag(block), f" {indicator}" if facet is Facet.TITLE else f"{indicator} ", subfields)


def variant_fields(concept: Concept) -> Iterator[Field]:
    kept = defaultdict(list)
    for field in concept.tracings:
        if field.tag[0] == "4":
            kept[read_authority_heading(field).label].append(field)
    for variant in concept.variants:
        yield from kept.get(variant) or [heading_field("4", concept.facet, variant)]
    yield from kept.get(concept.label, ())


def published_relations(concept: Concept) -> list[Relation]:
    """Its links to FAST headings, whether they are published here or only OCLC's number is known."""
    loaded: dict[RelationKind, tuple[Reference, ...]] = {
        "broader": concept.broader,
        "narrower": concept.narrower,
        "related": concept.related,
        "replaced-by": concept.replaced_by,
    }
    relations = [
        Relation(kind, target.id, target.label, target.facet)
        for kind, targets in loaded.items()
        for target in targets
    ]
    return relations + [
        Relation(_RELATION_KINDS[kind], parse_id(uri), label)
        for kind, uri, label in filter(_is_to_absent_heading, concept.matches)
    ]


def _is_to_absent_heading(match: Match) -> bool:
    return match.kind in _RELATION_KINDS and parse_id(match.uri) is not None


def relation_fields(concept: Concept, uris: Uris) -> Iterator[Field]:
    """The 5XX, and the 7XX of successors."""
    kept = defaultdict(list)
    for field in filter(_is_relation, concept.tracings):
        kept[_relation_key(read_relation(field))].append(field)
    for relation in published_relations(concept):
        by_number, by_label = _relation_key(relation), (relation.kind, relation.label)
        if fields := kept.pop(by_number, []) + kept.pop(by_label, []):
            yield from (_bring_up_to_date(field, relation, uris) for field in fields)
        elif relation.kind != "narrower" or not relation.facet:  # a loaded one states it from its own end
            yield _relation_field(relation._replace(facet=relation.facet or concept.facet), uris)
    yield from (field for field in chain(*kept.values()) if _stands_unpublished(field, concept))


def _stands_unpublished(field: Field, concept: Concept) -> bool:
    """A see-also without a number may name a heading that is not here. A retired heading publishes none."""
    return field.tag[0] == "5" and (concept.retired or not read_relation(field).id)


def _bring_up_to_date(field: Field, relation: Relation, uris: Uris) -> Field:
    """The field as it came, unless its target is here under another name or in another facet."""
    stated = read_relation(field)
    if stated.id and is_local(stated.id):  # its URI may be another site's
        uri = uris.concept(stated.id)
        subfields = [(code, uri if code == "0" else text) for code, text in field.subfields]
        field = Field.of(field.tag, field.indicators, subfields)
    if not relation.facet or (stated.label, stated.facet) == (relation.label, relation.facet):
        return field
    current = _relation_field(relation, uris)
    control = [(code, text) for code, text in field.subfields if not _is_heading_code(code)]
    return Field.of(current.tag, current.indicators, [*_heading_subfields(current), *control])


def _is_heading_code(code: str) -> bool:
    return code.isalpha() and code not in "iw"


def _heading_subfields(field: Field) -> Subfields:
    return [(code, text) for code, text in field.subfields if _is_heading_code(code)]


def _relation_field(relation: Relation, uris: Uris) -> Field:
    kind, target, label, facet = relation
    assert target and facet
    is_successor = kind == "replaced-by"
    field = heading_field("7" if is_successor else "5", facet, label)
    indicators = field.indicators[0] + "7" if is_successor else field.indicators
    heading = field.subfields if label else []
    number = ("0", control_number(target, uris))
    return Field.of(field.tag, indicators, [*heading, number, *_CONTROL_SUBFIELDS[kind]])


def control_number(concept_id: str, uris: Uris) -> str:
    return uris.concept(concept_id) if is_local(concept_id) else f"(OCoLC){concept_id}"


def link_fields(concept: Concept) -> Iterator[Field]:
    """The 7XX that lead to other vocabularies."""
    published = {(match.kind, match.uri) for match in concept.matches}
    written: set[tuple[MatchKind, str]] = set()
    outdated: dict[str, Field] = {}  # by URI. Linking or an edit has changed one of the field's links.
    for field in filter(_is_outward_link, concept.tracings):
        stated = {(match.kind, match.uri) for match in read_links(field, concept.facet)[0]}
        if stated <= published:
            written |= stated
            yield field
        else:
            outdated.update((uri, field) for _, uri in stated)
    for match in concept.matches:
        if (match.kind, match.uri) not in written and not _is_to_absent_heading(match):
            yield _link_field(match, concept.facet, outdated.get(match.uri))


def _link_field(match: Match, facet: Facet, outdated: Field | None = None) -> Field:
    """An outdated field for the same URI lends its tag and its heading."""
    thesaurus, link = _code_uri(match)
    link += _code_relationship(match, facet)
    if outdated:
        indicators = outdated.indicators[0] + thesaurus
        return Field.of(outdated.tag, indicators, _heading_subfields(outdated) + link)
    # LCSH has events, periods and most forms as topics.
    is_topic = match.uri.startswith(LC_AUTHORITIES + "subjects/") and facet is not Facet.GEOGRAPHIC
    tag_facet = Facet.TOPICAL if is_topic else facet
    if not match.label:
        return Field.of(tag_facet.tag("7"), " " + thesaurus, link)
    _, heading, indicator = _code_label(Facet.TOPICAL if "--" in match.label else tag_facet, match.label)
    first = " " if tag_facet is Facet.TITLE else indicator
    return Field.of(tag_facet.tag("7"), first + thesaurus, [*heading, *link])


def _code_uri(match: Match) -> tuple[str, Subfields]:
    """A link's second indicator, and the subfields that say where it leads."""
    kind, uri, _ = match
    if uri.startswith(LC_AUTHORITIES) and lc_uri(uri) == uri:
        number = ("0", _lc_number(uri))
        return ("7", [number, ("2", "lcgft")]) if "/genreForms/" in uri else ("0", [number])
    if viaf := _VIAF.fullmatch(uri):
        return "0", [("0", f"(viaf){viaf[1]}"), ("0", uri)]
    if geonames := _GEONAMES.fullmatch(uri):
        return "7", [("0", f"(GeoNames){geonames[1]}"), ("2", "geonames")]
    return "4", [("1" if kind == "focus" else "0", uri)]


def _code_relationship(match: Match, facet: Facet) -> Subfields:
    """Nothing if a reader would take the link for its kind anyway. Else a code if one will do, or a URI."""
    kind, uri, _ = match
    if match_kind(uri, facet, None) == kind:
        return []
    if kind == "related" and uri.startswith(LC_AUTHORITIES + "subjects/"):
        return [("w", "nnd")]
    said_by_code = kind in _CODES and match_kind(uri, facet, kind) == kind
    return [("4", _CODES[kind] if said_by_code else _PROPERTIES[kind])]


def _lc_number(uri: str) -> str:
    """(DLC)sh 85059656: the prefix is padded so that the number has twelve places."""
    number = uri.rpartition("/")[2]
    prefix = number.rstrip("0123456789")
    digits = number.removeprefix(prefix)
    return f"(DLC){prefix.ljust(3 if len(digits) == 8 else 2)}{digits}"
