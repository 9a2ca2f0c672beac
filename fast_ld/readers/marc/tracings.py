"""The fields of a FAST authority that trace other headings: variants (4XX), see-alsos (5XX), links (7XX)."""

from collections.abc import Iterable

from fast_ld.model.concept import Match, MatchKind, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.links import PROPERTIES, RELATIONSHIP_CODES, link_uri, match_kind
from fast_ld.model.marc import Field
from fast_ld.model.text import clean
from fast_ld.readers.marc.authority_fields import read_relation_kind
from fast_ld.readers.marc.subjects import fast_id, is_fast, read_authority_heading
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE


def clean_fields(fields: Iterable[Field]) -> tuple[Field, ...]:
    """Each field once, with its text as it is published."""
    return tuple(dict.fromkeys(map(_clean_field, fields)))


def _clean_field(field: Field) -> Field:
    tag, data = field
    subfields = (field if data.isascii() else Field(tag, BAD_BYTE.sub("\ufffd", data))).subfields
    return Field.of(tag, field.indicators, [(code, _clean_subfield(code, text)) for code, text in subfields])


def _clean_subfield(code: str, text: str) -> str:
    """The spaces within a control number have their places: "(DLC)n  50000017"."""
    return text.strip() if code == "0" and text.isprintable() else clean(text)


def read_relation(field: Field) -> Relation:
    """What a 5XX says, or a 7XX that links to FAST, which names a successor."""
    kind = "replaced-by" if field.tag[0] == "7" else read_relation_kind(field)
    return Relation(kind, fast_id(field), read_authority_heading(field).label, Facet.of_tag(field.tag))


def links_to_fast(field: Field) -> bool:
    return is_fast(field) or field.first("0").startswith("(OCoLC)fst")


def read_links(field: Field, facet: Facet) -> tuple[list[Match], list[str]]:
    """The matches that a 7XX states, and the text of each link in it that should be a URI but is none."""
    links = field.values("0") + field.values("1")
    # A number in brackets is only a second spelling where the field also has an address.
    addresses = [link for link in links if link.startswith(("http", "(uri)", "(DLC)"))]
    label = read_authority_heading(field).label
    matches, unusable = [], []
    for link in addresses or links:
        if uri := link_uri(link):
            matches.append(Match(_read_match_kind(field, uri, facet), uri, label))
        elif link and (not link.startswith("(") or link in addresses):
            unusable.append(link)
    return matches, unusable


def _read_match_kind(field: Field, uri: str, facet: Facet) -> MatchKind:
    stated: MatchKind | None = "related" if _links_to_component(field) else None
    for relationship in field.values("4"):
        if relationship in PROPERTIES:
            return PROPERTIES[relationship]
        stated = RELATIONSHIP_CODES.get(relationship.upper().lstrip("="), stated or "close")
    return match_kind(uri, facet, stated)


def _links_to_component(field: Field) -> bool:
    """$wnnd leads to one part of the heading: from Christmas--Biblical teaching to LC's Christmas."""
    return field.first("w")[2:3] == "d"
