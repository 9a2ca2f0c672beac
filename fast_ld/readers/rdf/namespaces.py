"""The RDF vocabularies that OCLC, LC and fast-ld write."""

PREFIXES = {
    "bflc": "http://id.loc.gov/ontologies/bflc/",
    "cs": "http://purl.org/vocab/changeset/schema#",
    "dct": "http://purl.org/dc/terms/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "identifiers": "http://id.loc.gov/vocabulary/identifiers/",
    "lcc": "http://id.loc.gov/ontologies/lcc#",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "ri": "http://id.loc.gov/ontologies/RecordInfo#",
    "schema": "http://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}

_SHORT_NAMES = {namespace: prefix for prefix, namespace in reversed(PREFIXES.items())}
_SHORT_NAMES["https://schema.org/"] = "schema"


def short_name(iri: str) -> str:
    """skos:prefLabel for its IRI. A term of any other vocabulary has no prefix: `:lcUsage`."""
    end = max(iri.rfind("#"), iri.rfind("/")) + 1
    return f"{_SHORT_NAMES.get(iri[:end], '')}:{iri[end:]}"
