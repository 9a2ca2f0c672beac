"""An LC heading as id.loc.gov states it, in SKOS, in MADS/RDF or in both."""

from collections.abc import Iterator
from itertools import chain

from fast_ld.errors import InputError
from fast_ld.model.concept import Match, MatchKind, NoteKind
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.ids import oclc_uri, parse_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.links import INVERSE_KINDS
from fast_ld.model.marc import DELIMITER, Field
from fast_ld.model.text import levels
from fast_ld.model.uris import lc_uri
from fast_ld.readers.marc.lc import find_cited_uris
from fast_ld.readers.marc.subjects import read_authority_heading
from fast_ld.readers.rdf.fast import NOTES, is_deprecated, parse_timestamp, read_notes
from fast_ld.readers.rdf.graph import LABELS, Graph, Resource
from fast_ld.readers.rdf.lc_subdivisions import is_subdivision, read_collections

_MARKS_OF_A_RECORD = (
    *("skos:inScheme", "skos:changeNote", "madsrdf:isMemberOfMADSScheme", "madsrdf:adminMetadata"),
    *("identifiers:lccn", "owl:deprecated", "madsrdf:useInstead", "madsrdf:deletionNote"),
)
_TAGS = {
    "madsrdf:PersonalName": "100",
    "madsrdf:FamilyName": "100",
    "madsrdf:CorporateName": "110",
    "madsrdf:ConferenceName": "111",
    "madsrdf:Title": "130",
    "madsrdf:Temporal": "148",
    "madsrdf:Topic": "150",
    "madsrdf:Geographic": "151",
    "madsrdf:HierarchicalGeographic": "151",
    "madsrdf:GenreForm": "155",
}
_SUBDIVISION_CODES = {"148": "y", "150": "x", "151": "z", "155": "v"}
_NOTES: dict[str, NoteKind] = NOTES | {
    "skos:note": "scope",  # which is where LC puts its 680
    "skos:editorial": "editorial",
    "madsrdf:note": "scope",
    "madsrdf:scopeNote": "scope",
    "madsrdf:definitionNote": "scope",
    "madsrdf:historyNote": "history",
    "madsrdf:deletionNote": "history",
    "madsrdf:editorialNote": "editorial",
}
_LINKS: dict[MatchKind, tuple[str, str]] = {
    "exact": ("skos:exactMatch", "madsrdf:hasExactExternalAuthority"),
    "close": ("skos:closeMatch", "madsrdf:hasCloseExternalAuthority"),
    "broad": ("skos:broadMatch", "madsrdf:hasBroaderExternalAuthority"),
    "narrow": ("skos:narrowMatch", "madsrdf:hasNarrowerExternalAuthority"),
    "related": ("skos:relatedMatch", "madsrdf:hasReciprocalExternalAuthority"),
}
_LABELS = (*LABELS, "madsrdf:deprecatedLabel", "skos:hiddenLabel", "skosxl:literalForm")


def is_lc_record(node: Resource, bare: bool) -> bool:
    if bare:
        return "skos:prefLabel" in node or "madsrdf:authoritativeLabel" in node
    marked = any(name in node for name in _MARKS_OF_A_RECORD) or _is_retired(node)
    return marked and (any(name in node for name in _LABELS) or _is_retired(node))


def has_links(node: Resource) -> bool:
    return any(name in node for names in _LINKS.values() for name in names)


def read_fast_link(name: str, target: str) -> Match | None:
    """What LC states with the property of that name, as seen from the FAST heading, if it links to one."""
    kind = next((kind for kind, names in _LINKS.items() if name in names), None)
    if kind and (concept_id := parse_id(target)) and (uri := oclc_uri(concept_id)):
        return Match(INVERSE_KINDS.get(kind, kind), uri, "")
    return None


def read_lc_authority(uri: str, node: Resource, graph: Graph, where: str) -> LcAuthority | None:
    """None for a subdivision, which is not a heading."""
    if is_subdivision(uri, node):
        return None
    if not node.one(*_LABELS):
        raise InputError("it has no label")
    retired = _is_retired(node)
    return LcAuthority(
        uri,
        _read_heading(node, graph, "1"),
        variants=_read_variants(node, graph),
        broader=_read_uris(node, "skos:broader", "madsrdf:hasBroaderAuthority"),
        narrower=_read_uris(node, "skos:narrower", "madsrdf:hasNarrowerAuthority"),
        related=_read_uris(node, "skos:related", "madsrdf:hasReciprocalAuthority"),
        indirect=tuple(levels(indirect)) if (indirect := graph.label(uri + "-781")) else (),
        may_subdivide_by_place=True if "SubdivideGeographical" in read_collections(node) else None,
        matches=tuple(_read_fast_matches(node, graph)),
        notes=tuple(dict.fromkeys(read_notes(node, _NOTES))),
        classes=tuple(
            filter(None, (_read_class(value, graph) for value in node.all("madsrdf:classification")))
        ),
        areas=tuple(code.rstrip("-") for code in node.all("madsrdf:code", "skos:notation") if _is_area(code)),
        modified=_read_last_change(node, graph),
        retired=retired,
        replaced_by=_read_successors(node, uri) if retired else (),
        where=where,
    )


def _read_variants(node: Resource, graph: Graph) -> tuple[Heading, ...]:
    """MADS has them coded, and SKOS may repeat them as plain labels."""
    variants = [_read_heading(graph.node(variant), graph, "4") for variant in node.all("madsrdf:hasVariant")]
    coded = {variant.label for variant in variants}
    variants += [Heading.uncoded(label) for label in node.all("skos:altLabel") if label not in coded]
    return tuple(variant for variant in variants if variant.label)


def _read_successors(node: Resource, own_uri: str) -> tuple[str, ...]:
    linked = _read_uris(node, "madsrdf:useInstead", "dct:isReplacedBy", "rdfs:seeAlso")
    cited = find_cited_uris(" ".join(node.all("madsrdf:deletionNote", "skos:historyNote")))
    return tuple(dict.fromkeys(uri for uri in (*linked, *cited) if uri != own_uri))


def _read_last_change(node: Resource, graph: Graph) -> str:
    changes = map(graph.node, node.all("madsrdf:adminMetadata") or node.all("skos:changeNote"))
    dates = (parse_timestamp(change.one("ri:recordChangeDate", "cs:createdDate")) for change in changes)
    return max(dates, default="")


def _is_retired(node: Resource) -> bool:
    """In LC's SKOS, a deleted heading is no longer a concept, only a label."""
    types = node.get("rdf:type", ())
    return is_deprecated(node) or "madsrdf:DeprecatedAuthority" in types or "skosxl:Label" in types


def _read_heading(node: Resource, graph: Graph, block: str) -> Heading:
    """Coded by the MARC that LC quotes, else by the types of its components, else not at all."""
    label = node.one(*_LABELS)
    return _parse_marc_key(node.one("bflc:marcKey"), label) or _code_by_components(label, node, graph, block)


def _parse_marc_key(key: str, label: str) -> Heading | None:
    """A field as LC quotes it: "150  $aTea$xHistory"."""
    if not (key[:3].isdigit() and "$" in key):
        return None
    indicators, _, subfields = key[3:].partition("$")  # a run of blanks has become one
    indicators = indicators.strip().ljust(2) if key[1:3] != "30" else indicators.strip().rjust(2)
    heading = read_authority_heading(
        Field(key[:3], indicators[:2] + ("$" + subfields).replace("$", DELIMITER))
    )
    delimiters = key.count("$") - label.count("$")  # a dollar sign in the label is none
    return heading if 0 < len(heading.subfields) <= delimiters else None


def _code_by_components(label: str, node: Resource, graph: Graph, block: str) -> Heading:
    tags = [_read_tag(component) for component in graph.members(node.one("madsrdf:componentList"))]
    tag = (tags[0] if tags else "") or _read_tag(node)
    tag = tag and block + tag[1:]
    main, *subdivisions = levels(label)
    if len(tags) != len(subdivisions) + 1:
        return Heading.uncoded(label, tag)
    codes = (_SUBDIVISION_CODES.get(component, UNCODED) for component in tags[1:])
    return Heading(tag, (("a", main), *zip(codes, subdivisions, strict=True)))


def _read_tag(node: Resource) -> str:
    return next(filter(None, map(_TAGS.get, node.get("rdf:type", ()))), "")


def _read_uris(node: Resource, *properties: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(lc_uri, node.all(*properties)))))


def _read_class(value: str, graph: Graph) -> str:
    """A class number is a text in older files, and a node in newer ones."""
    return graph.node(value).one("madsrdf:code") if value.startswith(("_:", "http")) else value


def _is_area(code: str) -> bool:
    return len(code) == 7 and code.islower() and code.replace("-", "").isalpha()


def _read_fast_matches(node: Resource, graph: Graph) -> Iterator[Match]:
    for name in chain.from_iterable(_LINKS.values()):
        for target in node.all(name):
            if link := read_fast_link(name, target):
                yield link._replace(label=graph.label(target))
