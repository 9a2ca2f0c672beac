"""Links from a heading to other vocabularies: their URIs, and what kind of match each is."""

import re
from urllib.parse import quote

from fast_ld.model.concept import MatchKind
from fast_ld.model.facet import Facet
from fast_ld.model.ids import parse_id
from fast_ld.model.uris import LC_AREAS, LC_AUTHORITIES, lc_uri

SKOS = "http://www.w3.org/2004/02/skos/core#"
FOAF = "http://xmlns.com/foaf/0.1/"

# In $4 of a linking field: the codes of ISO 25964, which OCLC uses, or the URI of a property.
RELATIONSHIP_CODES: dict[str, MatchKind] = {
    "EQ": "exact",
    "~EQ": "close",
    "BM": "broad",
    "NM": "narrow",
    "RM": "related",
    "EQ+": "split",
}
PROPERTIES: dict[str, MatchKind] = {
    SKOS + "exactMatch": "exact",
    SKOS + "closeMatch": "close",
    SKOS + "broadMatch": "broad",
    SKOS + "narrowMatch": "narrow",
    SKOS + "relatedMatch": "related",
    FOAF + "focus": "focus",
    FOAF + "page": "page",
}
# A link that LC states, as seen from the FAST heading. An LC string with a broader one has split into it.
INVERSE_KINDS: dict[MatchKind, MatchKind] = {"broad": "split", "narrow": "broad"}

_OWN_URI = re.compile(r"https?://\S+/fast/(\w+)")
_THINGS = (Facet.PERSONAL, Facet.CORPORATE, Facet.GEOGRAPHIC, Facet.MEETING)
# The person or place itself, not a heading for it: "https://viaf.org/viaf/102333412".
_THING = re.compile(r"https?://(?:[\w-]+\.)?(?:viaf\.org/viaf|wikidata\.org/entity|geonames\.org)/")
_PAGE = re.compile(r"https?://(?:[\w-]+\.)*wikipedia\.org/")
_WIKIDATA = re.compile(r"https?://(?:www\.)?wikidata\.org/(?:wiki|entity)/(Q[0-9]+)")
# "(viaf)102333412" or "(wikidata)Q36322"
_NUMBERED = re.compile(r"\((viaf|wikidata|geonames)\) ?(Q?[0-9]+)", re.IGNORECASE)
_NAMESPACES = {
    "viaf": "https://viaf.org/viaf/{}",
    "wikidata": "http://www.wikidata.org/entity/{}",
    "geonames": "https://sws.geonames.org/{}/",
}
# The scheme and any host: "https://example.org:8080" or "urn:".
_IRI_START = re.compile(r"(?i:https?|ftp)://[\w.~-]+(?::[0-9]+)?(?=[/?#]|$)|(?i:urn|info|ark|doi|tag):")
# A character that an IRI may not hold, or a % that escapes nothing.
_UNSAFE = re.compile(
    r"[^A-Za-z0-9._~!$&'()*+,;=:@/?%\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef-]|%(?![0-9A-Fa-f]{2})"
)


def valid_iri(text: str) -> str | None:
    """The address, with whatever an IRI may not hold percent-encoded. None if it is no address."""
    start = _IRI_START.match(text)
    if not start or _UNSAFE.search(start[0]):
        return None
    parts = text[start.end() :].split("#", 1)
    return start[0] + "#".join(_UNSAFE.sub(lambda unsafe: quote(unsafe[0], safe=""), part) for part in parts)


def link_uri(text: str) -> str | None:
    """The URI for a control number or an address, in the spelling that its owner uses in RDF."""
    text = text.removeprefix("(uri)").strip()
    if uri := lc_uri(text):
        return uri
    if numbered := _NUMBERED.fullmatch(text):
        return _NAMESPACES[numbered[1].lower()].format(numbered[2])
    if item := _WIKIDATA.fullmatch(text):
        return _NAMESPACES["wikidata"].format(item[1])
    return valid_iri(text)


def match_kind(uri: str, facet: Facet, stated: MatchKind | None) -> MatchKind:
    """What a link is, where `stated` is how close its source says that it is."""
    if stated in ("split", "focus", "page"):
        return stated
    if _PAGE.match(uri):
        return "page"
    if facet in _THINGS and _THING.match(uri):
        return "focus"
    if stated:
        return stated
    return "exact" if uri.startswith((LC_AUTHORITIES, LC_AREAS)) else "close"


def linked_id(text: str) -> str | None:
    """The id in any of its spellings, or in a URI of any site that fast-ld has published."""
    if concept_id := parse_id(text):
        return concept_id
    uri = _OWN_URI.fullmatch(text)
    return parse_id(uri[1]) if uri else None
