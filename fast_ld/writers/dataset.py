"""The RDF that describes the vocabulary as a whole: its schemes, and the VoID dataset."""

from collections.abc import Iterable, Mapping

from fast_ld.model.facet import Facet
from fast_ld.model.uris import Uris
from fast_ld.resources import VOCAB
from fast_ld.writers.triples import PREFIXES, TERMS, literal, typed

TITLE = "FAST (Faceted Application of Subject Terminology)"
LICENCE = "https://opendatacommons.org/licenses/by/1-0/"
CREDIT = (
    "Contains information from FAST (Faceted Application of Subject Terminology) Data, "
    "which OCLC makes available under the ODC Attribution License."
)
# The dumps that the site offers under /downloads/.
DUMPS = ("fast.nt.gz", "fast.ttl.gz")


def scheme_triples(uris: Uris, counts: Mapping[Facet, int]) -> str:
    """The scheme of the whole vocabulary."""
    return _describe(
        uris.scheme,
        [
            ("rdf:type", TERMS["skos:ConceptScheme"]),
            ("skos:prefLabel", f"{literal(TITLE)}@en"),
            *_credit(TITLE, sum(counts.values())),
            *(("dct:hasPart", f"<{uris.facet(facet)}>") for facet in Facet),
            *(("void:dataDump", f"<{uris.base}downloads/{name}>") for name in DUMPS),
            ("void:inDataset", f"<{uris.dataset}>"),
        ],
    )


def facet_triples(uris: Uris, facet: Facet, count: int) -> str:
    title = f"FAST: {facet.caption}"
    return _describe(
        uris.facet(facet),
        [
            ("rdf:type", TERMS["skos:ConceptScheme"]),
            ("skos:prefLabel", f"{literal(title)}@en"),
            *_credit(title, count),
            ("dct:isPartOf", f"<{uris.scheme}>"),
        ],
    )


def void_triples(uris: Uris, counts: Mapping[Facet, int]) -> str:
    return _describe(
        uris.dataset,
        [
            ("rdf:type", TERMS["void:Dataset"]),
            *_credit(TITLE, sum(counts.values())),
            ("void:rootResource", f"<{uris.scheme}>"),
            ("void:sparqlEndpoint", f"<{uris.base}sparql>"),
            ("void:vocabulary", f"<{PREFIXES['skos']}>"),
            *(("void:dataDump", f"<{uris.base}downloads/{name}>") for name in DUMPS),
            *(("void:subset", f"<{uris.facet(facet)}>") for facet in Facet),
        ],
    )


def vocabulary_triples(uris: Uris, counts: Mapping[Facet, int]) -> str:
    """All of the above: what a dump and the SPARQL index hold besides concepts."""
    facets = "".join(facet_triples(uris, facet, count) for facet, count in counts.items())
    return scheme_triples(uris, counts) + facets + void_triples(uris, counts)


def ontology_triples(uris: Uris) -> str:
    import pyoxigraph

    triples = pyoxigraph.parse(path=VOCAB / "ontology.ttl", base_iri=uris.ontology)
    return "".join(f"{quad.triple} .\n" for quad in triples)


def _credit(title: str, count: int) -> list[tuple[str, str]]:
    return [
        ("dct:title", f"{literal(title)}@en"),
        ("dct:license", f"<{LICENCE}>"),
        ("dct:rights", f"{literal(CREDIT)}@en"),
        ("dct:source", "<http://id.worldcat.org/fast/>"),
        ("void:entities", typed(count, "integer")),
    ]


def _describe(uri: str, statements: Iterable[tuple[str, str]]) -> str:
    return "".join(f"<{uri}> {TERMS[name]} {value} .\n" for name, value in statements)
