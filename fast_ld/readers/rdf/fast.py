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
    "dct:isReplacedBy": "replaced-by",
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
_FACET = re.compile(r"[#/]facet[-/](\w+)/?$")
_YEAR = re.compile(r"-?[0-9]{1,12}")


def is_deprecated(node: Resource) -> bool:
    return node.one("owl:deprecated").lower() in ("true", "1")


def is_fast_record(subject: str, node: Resource, bare: bool) -> bool:
    if "skos:prefLabel" in node and (bare or _facet(node)):
        return True
    return is_deprecated(node) and "/fst" not in subject  # there, only the spelling of the URI is


def fast_authority(
    concept_id: str, node: Resource, graph: Graph, file_facet: Facet | None, where: str, problems: Problems
) -> Authority:
    # A retired heading may have nothing left but its successor.
    successor = graph.node(node.one("dct:isReplacedBy")) if "dct:isReplacedBy" in node else Resource()
    label = node.one(*LABELS, "schema:name") or successor.one(*LABELS)
    facet = _facet(node) or _facet(successor) or file_facet
    if not (label and facet):
        raise InputError(f"it has no {'facet' if label else 'label'}")
    document = graph.node(node.one("^foaf:primaryTopic")) if "^foaf:primaryTopic" in node else Resource()
    things = [graph.node(thing) for thing in node.all("foaf:focus")]
    return Authority(
        concept_id,
        facet,
        label,
        variants=tuple(node.all("skos:altLabel")),
        matches=tuple(dict.fromkeys(_matches(concept_id, node, things, graph, facet, where, problems))),
        notes=tuple(Note(kind, text) for name, kind in NOTES.items() for text in node.all(name)),
        classes=tuple(node.all("madsrdf:classification")),
        usage=tuple(_usage(node)),
        areas=tuple(code.rstrip("-") for code in node.all("madsrdf:code")),
        start=_year(node.one("schema:startDate")),
        end=_year(node.one("schema:endDate")),
        coordinates=_coordinates([node, *things], graph),
        created=timestamp(node.one("dct:created") or document.one("dct:created"))[:10],
        modified=timestamp(node.one("dct:modified") or document.one("dct:modified")),
        retired=is_deprecated(node),
        relations=tuple(_relations(node, graph)),
        where=where,
    )


def timestamp(text: str) -> str:
    try:
        return datetime.fromisoformat(text[:19]).isoformat()[:19]
    except ValueError:
        return ""


def _facet(node: Resource) -> Facet | None:
    schemes = filter(None, map(_FACET.search, node.get("skos:inScheme", ())))
    return next(filter(None, (facet_named(scheme[1]) for scheme in schemes)), None)


def _relations(node: Resource, graph: Graph) -> Iterator[Relation]:
    for name, kind in _RELATIONS.items():
        for target in node.all(name):
            other = graph.node(target)
            relation = Relation(kind, linked_id(target), other.one(*LABELS), _facet(other))
            if relation.id or relation.label:
                yield relation


def _matches(
    concept_id: str,
    node: Resource,
    things: list[Resource],
    graph: Graph,
    facet: Facet,
    where: str,
    problems: Problems,
) -> Iterator[Match]:
    links = [(stated, target) for name, stated in _MATCHES.items() for target in node.all(name)]
    # OCLC links a place to GeoNames from the thing in focus, which has no address of its own.
    links += [(None, target) for thing in things for target in thing.all("schema:sameAs", "owl:sameAs")]
    for stated, target in links:
        if target.startswith("_:") or target.partition("#")[0] == oclc_uri(concept_id):
            continue
        if stated in ("split", "page") and linked_id(target):
            continue  # another heading of FAST, not an LC string or a page
        if uri := link_uri(target):
            yield Match(match_kind(uri, facet, stated), uri, graph.label(target))
        else:
            problems.repaired("unusable link", where, f"{clean(target)[:80]!r} is no URI; it was left out")


def _usage(node: Resource) -> Iterator[Usage]:
    for source in ("lc", "local", "worldcat"):
        if re.fullmatch("[0-9]{1,15}", uses := node.one(f":{source}Usage")):
            yield Usage(source, int(uses))


def _year(text: str) -> int | None:
    """XML Schema has a year 0, which is 1 B.C."""
    if not (found := _YEAR.match(text)):
        return None
    year = int(found[0])
    return year if year > 0 else year - 1


def _coordinates(nodes: list[Resource], graph: Graph) -> tuple[float, float] | None:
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
