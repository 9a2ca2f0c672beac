"""The RDF of a concept, as N-Triples. Every other syntax is made from this."""

from dataclasses import fields
from operator import attrgetter

from fast_ld.model.concept import Concept
from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE, is_local, slug
from fast_ld.model.uris import Uris

PREFIXES = {
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "schema": "http://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "void": "http://rdfs.org/ns/void#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}


def prefixes(uris: Uris) -> dict[str, str]:
    return {**PREFIXES, "fastld": f"{uris.ontology}#"}


class _Terms(dict[str, str]):
    def __missing__(self, name: str) -> str:
        prefix, _, local = name.partition(":")
        self[name] = f"<{PREFIXES[prefix]}{local}>"
        return self[name]


TERMS = _Terms()
MATCH_PROPERTIES = {
    "exact": "skos:exactMatch",
    "close": "skos:closeMatch",
    "broad": "skos:broadMatch",
    "narrow": "skos:narrowMatch",
    "related": "skos:relatedMatch",
    "focus": "foaf:focus",
    "page": "rdfs:seeAlso",
}
NOTE_PROPERTIES = {
    "scope": "skos:scopeNote",
    "general": "skos:note",
    "history": "skos:historyNote",
    "editorial": "skos:editorialNote",
    "source": "dct:source",
}
_LINK_PROPERTIES = {
    "broader": "skos:broader",
    "narrower": "skos:narrower",
    "related": "skos:related",
    "replaced_by": "dct:isReplacedBy",
    "replaces": "dct:replaces",
    "spatial": "dct:spatial",
}
_years = attrgetter("start", "end", "born", "died")
_YEAR_PROPERTIES = ("schema:startDate", "schema:endDate", "schema:birthDate", "schema:deathDate")
_IS_CONCEPT = f"{TERMS['rdf:type']} {TERMS['skos:Concept']}"
_IN_SCHEME, _IDENTIFIER, _PREF_LABEL, _EXACT_MATCH = (
    TERMS[name] for name in ("skos:inScheme", "dct:identifier", "skos:prefLabel", "skos:exactMatch")
)
# Most concepts have nothing beyond their id, facet and label.
_further_values = attrgetter(*(field.name for field in fields(Concept)[3:]))
_NO_FURTHER_VALUES = _further_values(Concept("", Facet.TOPICAL, ""))


def literal(text: str) -> str:
    """Clean text has no line breaks, so only two characters need escaping."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def typed(value: object, datatype: str) -> str:
    return f'"{value}"^^{TERMS["xsd:" + datatype]}'


def concept_triples(concept: Concept, uris: Uris) -> str:
    return identity_triples(concept.id, concept.facet, concept.label, uris) + further_triples(concept, uris)


def identity_triples(concept_id: str, facet: Facet, label: str, uris: Uris) -> str:
    """What every concept has. They are most of a vocabulary's triples, and owe nothing to linking."""
    subject = f"<{uris.concept(concept_id)}>"
    triples = (
        f"{subject} {_IS_CONCEPT} .\n"
        f"{subject} {_IN_SCHEME} <{uris.scheme}> .\n"
        f"{subject} {_IN_SCHEME} <{uris.facet(facet)}> .\n"
        f'{subject} {_IDENTIFIER} "{concept_id}" .\n'
        f"{subject} {_PREF_LABEL} {literal(label)}@en .\n"
    )
    if uris.oclc or is_local(concept_id):
        return triples
    return f"{triples}{subject} {_EXACT_MATCH} <{OCLC_NAMESPACE}{slug(concept_id)}> .\n"


def further_triples(concept: Concept, uris: Uris) -> str:
    if _further_values(concept) == _NO_FURTHER_VALUES:
        return ""
    subject = f"<{uris.concept(concept.id)}>"
    statements: list[str] = []
    add = statements.append
    for variant in concept.variants:
        add(f"{TERMS['skos:altLabel']} {literal(variant)}@en")
    for field, name in _LINK_PROPERTIES.items():
        for reference in getattr(concept, field):
            add(f"{TERMS[name]} <{uris.concept(reference.id)}>")
    splits = []
    for kind, uri, _ in concept.matches:
        if kind == "split":
            splits.append(f"<{uri}> {TERMS['skos:broadMatch']} {subject} .\n")
        elif kind == "successor":
            add(f"{TERMS['dct:isReplacedBy']} <{uri}>")
        else:
            add(f"{TERMS[MATCH_PROPERTIES[kind]]} <{uri}>")
    _describe(concept, uris, statements)
    return "".join([*[f"{subject} {statement} .\n" for statement in statements], *splits])


def _describe(concept: Concept, uris: Uris, statements: list[str]) -> None:
    add = statements.append
    for kind, text in concept.notes:
        add(f"{TERMS[NOTE_PROPERTIES[kind]]} {literal(text)}@en")
    for number in concept.classes:
        add(f"{TERMS['madsrdf:classification']} {literal(number)}")
    for code in concept.areas:
        add(f"{TERMS['madsrdf:code']} {literal(code)}")
    for usage in concept.usage:
        add(f"<{uris.ontology}#{usage.source}Usage> {typed(usage.uses, 'integer')}")
    for name, year in zip(_YEAR_PROPERTIES, _years(concept), strict=True):
        if year is not None:
            add(f"{TERMS[name]} {_year(year)}")
    if concept.coordinates:
        add(f"{TERMS['geo:lat']} {_degrees(concept.coordinates[0])}")
        add(f"{TERMS['geo:long']} {_degrees(concept.coordinates[1])}")
    if concept.created:
        add(f"{TERMS['dct:created']} {_date(concept.created)}")
    if concept.modified:
        add(f"{TERMS['dct:modified']} {_date(concept.modified)}")
    if concept.retired:
        add(f"{TERMS['owl:deprecated']} {typed('true', 'boolean')}")


def _year(year: int) -> str:
    """XML Schema has a year 0, which is 1 B.C."""
    return typed(f"-{-year - 1:04d}" if year < -1 else f"{max(year, 0):04d}", "gYear")


def _degrees(degrees: float) -> str:
    return typed(f"{degrees + 0.0:.6f}".rstrip("0").removesuffix("."), "decimal")


def _date(text: str) -> str:
    return typed(text, "dateTime" if "T" in text else "date")
