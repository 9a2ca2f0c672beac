"""A FAST heading as OCLC's RDF states it, or as our own SKOS does."""

import re
from collections.abc import Iterator
from datetime import datetime

from fast_ld.errors import InputError
from fast_ld.model.concept import Authority, Match, MatchKind, Note, NoteKind, Relation, RelationKind, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.facet_names import facet_named
from fast_ld.model.ids import oclc_uri
from fast_ld.model.links import link_uri, linked_id, match_kind
from fast_ld.model.text import clean
from fast_ld.problems import Problems
from fast_ld.readers.rdf.graph import LABELS, Graph, Resource

NOTES: dict[str, NoteKind] = {
    "skos:scopeNote": "scope",
    "skos:definition": "scope",
    "skos:note": "general",
    "skos:historyNote": "history",
    "skos:editorialNote": "editorial",
    "dct:source": "source",
}
_RELATIONS: dict[str, RelationKind] = {
    "skos:broader": "broader",
    "skos:narrower": "narrower",
    "skos:related": "related",
}
_MATCHES: dict[str, MatchKind | None] = {
    "skos:exactMatch": "exact",
    "skos:closeMatch": "close",
    "skos:broadMatch": "broad",
    "skos:narrowMatch": "narrow",
    "skos:relatedMatch": "related",
    "^skos:broadMatch": "split",
    "foaf:focus": "focus",
    "foaf:page": "page",
    "rdfs:seeAlso": "page",
    "schema:sameAs": None,
    "owl:sameAs": None,
}
# The end of a scheme's URI: "#facet-Topical" at OCLC, "/facet/topical" here.
_FACET_SCHEME = re.compile(r"[#/]facet[-/](\w+)/?$")
_YEAR = re.compile(r"-?[0-9]{1,12}")

_Link = tuple[MatchKind | None, str]  # how close the source says that it is, and the target


def is_deprecated(node: Resource) -> bool:
    return node.one("owl:deprecated").lower() in ("true", "1")


def is_fast_record(subject: str, node: Resource, bare: bool) -> bool:
    if "skos:prefLabel" in node and (bare or _read_facet(node)):
        return True
    return is_deprecated(node) and "/fst" not in subject  # there, only the spelling of the URI is


def read_fast_authority(
    concept_id: str, node: Resource, graph: Graph, file_facet: Facet | None, where: str, problems: Problems
) -> Authority:
    successors = _find_successors(concept_id, node)
    successor = graph.node(successors[0]) if successors else Resource()
    label, facet = _read_label_and_facet(node, successor, file_facet)
    document = graph.follow(node, "^foaf:primaryTopic")
    things = list(map(graph.node, node.all("foaf:focus")))
    links = _find_outward_links(concept_id, node, things)
    return Authority(
        concept_id,
        facet,
        label,
        variants=tuple(node.all("skos:altLabel")),
        matches=tuple(dict.fromkeys(_read_matches(links, graph, facet, where, problems))),
        notes=tuple(read_notes(node, NOTES)),
        classes=tuple(node.all("madsrdf:classification")),
        usage=tuple(_read_usage(node)),
        areas=tuple(code.rstrip("-") for code in node.all("madsrdf:code")),
        start=_parse_year(node.one("schema:startDate")),
        end=_parse_year(node.one("schema:endDate")),
        coordinates=_read_coordinates([node, *things], graph),
        created=parse_timestamp(node.one("dct:created") or document.one("dct:created"))[:10],
        modified=parse_timestamp(node.one("dct:modified") or document.one("dct:modified")),
        retired=is_deprecated(node),
        relations=tuple(_read_relations(node, successors, graph)),
        where=where,
    )


def read_notes(node: Resource, kinds: dict[str, NoteKind]) -> Iterator[Note]:
    return (Note(kind, text) for name, kind in kinds.items() for text in node.all(name))


def parse_timestamp(text: str) -> str:
    try:
        return datetime.fromisoformat(text[:19]).isoformat()[:19]
    except ValueError:
        return ""


def _read_label_and_facet(node: Resource, successor: Resource, file_facet: Facet | None) -> tuple[str, Facet]:
    """A retired heading may have nothing left but its successor."""
    label = node.one(*LABELS, "schema:name") or successor.one(*LABELS)
    facet = _read_facet(node) or _read_facet(successor) or file_facet
    if not (label and facet):
        raise InputError(f"it has no {'facet' if label else 'label'}")
    return label, facet


def _read_facet(node: Resource) -> Facet | None:
    schemes = filter(None, map(_FACET_SCHEME.search, node.get("skos:inScheme", ())))
    return next(filter(None, (facet_named(scheme[1]) for scheme in schemes)), None)


def _find_successors(concept_id: str, node: Resource) -> list[str]:
    """From a retired heading, OCLC also uses rdfs:seeAlso for the FAST headings that replace it."""
    see_also = node.all("rdfs:seeAlso") if is_deprecated(node) else []
    other_headings = [target for target in see_also if linked_id(target) not in (None, concept_id)]
    return list(dict.fromkeys(node.all("dct:isReplacedBy") + other_headings))


def _read_relations(node: Resource, successors: list[str], graph: Graph) -> Iterator[Relation]:
    links = [(kind, target) for name, kind in _RELATIONS.items() for target in node.all(name)]
    links += [("replaced-by", target) for target in successors]
    for kind, target in links:
        other = graph.node(target)
        relation = Relation(kind, linked_id(target), other.one(*LABELS), _read_facet(other))
        if relation.id or relation.label:
            yield relation


def _find_outward_links(concept_id: str, node: Resource, things: list[Resource]) -> Iterator[_Link]:
    links = [(stated, target) for name, stated in _MATCHES.items() for target in node.all(name)]
    # OCLC links a place to GeoNames from the thing in focus, which has no address of its own.
    links += [(None, target) for thing in things for target in thing.all("schema:sameAs", "owl:sameAs")]
    for stated, target in links:
        is_itself = target.startswith("_:") or target.partition("#")[0] == oclc_uri(concept_id)
        is_other_heading = stated in ("split", "page") and linked_id(target)  # not an LC string or a page
        if not (is_itself or is_other_heading):
            yield stated, target


def _read_matches(
    links: Iterator[_Link], graph: Graph, facet: Facet, where: str, problems: Problems
) -> Iterator[Match]:
    for stated, target in links:
        if uri := link_uri(target):
            yield Match(match_kind(uri, facet, stated), uri, graph.label(target))
        else:
            problems.repaired("unusable link", where, f"{clean(target)[:80]!r} is no URI; it was left out")


def _read_usage(node: Resource) -> Iterator[Usage]:
    for source in ("lc", "local", "worldcat"):
        if re.fullmatch("[0-9]{1,15}", uses := node.one(f":{source}Usage")):
            yield Usage(source, int(uses))


def _parse_year(text: str) -> int | None:
    """XML Schema has a year 0, which is 1 B.C."""
    if not (found := _YEAR.match(text)):
        return None
    year = int(found[0])
    return year if year > 0 else year - 1


def _read_coordinates(nodes: list[Resource], graph: Graph) -> tuple[float, float] | None:
    points = [graph.node(point) for place in nodes for point in place.all("schema:geo")]
    for node in nodes + points:
        try:
            latitude = float(node.one("geo:lat", "schema:latitude"))
            longitude = float(node.one("geo:long", "schema:longitude"))
        except ValueError:
            continue
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            return latitude, longitude
    return None
