"""The RDF that describes the vocabulary as a whole: its schemes, and the VoID dataset."""

from collections.abc import Iterable, Iterator, Sequence

from fast_ld.model.dataset import DatasetFacts, Holdings, Publisher
from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE
from fast_ld.model.uris import LC_AUTHORITIES, Uris
from fast_ld.resources import VOCAB
from fast_ld.writers.triples import PREFIXES, TERMS, literal, typed

TITLE = "FAST (Faceted Application of Subject Terminology)"
LICENCE = "https://opendatacommons.org/licenses/by/1-0/"
CREDIT = (
    "Contains information from FAST (Faceted Application of Subject Terminology) Data, "
    "which OCLC makes available under the ODC Attribution License."
)
GEONAMES_LICENCE = "https://creativecommons.org/licenses/by/4.0/"
GEONAMES_CREDIT = "Coordinates and counties of places come from GeoNames, under the CC BY 4.0 licence."
SAMPLE_NOTICE = (
    "This is a sample of FAST. Its variants, relations and notes are model-written: do not catalogue from it."
)
# The dumps that the site offers under /downloads/.
DUMPS = ("fast.nt.gz", "fast.ttl.gz")

Statement = tuple[str, str]  # a property's short name, and a value as N-Triples has it


def vocabulary_triples(dataset: DatasetFacts) -> str:
    """The schemes and the VoID: what a dump and the SPARQL index hold besides concepts."""
    return scheme_triples(dataset) + _void_triples(dataset)


def scheme_triples(dataset: DatasetFacts) -> str:
    """The scheme of the whole vocabulary, and those of its facets."""
    uris = dataset.uris
    whole = [
        ("rdf:type", TERMS["skos:ConceptScheme"]),
        ("skos:prefLabel", f"{literal(TITLE)}@en"),
        *_credit(dataset, TITLE, sum(dataset.counts.values())),
        *(("dct:hasPart", f"<{uris.facet(facet)}>") for facet in dataset.counts),
        *(("void:dataDump", f"<{uris.base}downloads/{name}>") for name in DUMPS),
        ("void:inDataset", f"<{uris.dataset}>"),
    ]
    facets = "".join(_facet_triples(dataset, facet) for facet in dataset.counts)
    return _describe(uris.scheme, whole) + facets + _publisher_triples(dataset)


def facet_triples(dataset: DatasetFacts, facet: Facet) -> str:
    return _facet_triples(dataset, facet) + _publisher_triples(dataset)


def top_concept_triples(scheme: str, concepts: Sequence[str]) -> str:
    """From both ends. All are given by their URIs."""
    downwards = _describe(scheme, [("skos:hasTopConcept", f"<{concept}>") for concept in concepts])
    return downwards + "".join(_describe(uri, [("skos:topConceptOf", f"<{scheme}>")]) for uri in concepts)


def description_triples(dataset: DatasetFacts) -> str:
    """A sentence on each scheme, without which SkoHub refuses it."""
    uris = dataset.uris
    sentences = {
        uris.scheme: "Subject headings derived from those of the Library of Congress, in nine facets."
    }
    sentences |= {
        uris.facet(facet): f"The facet of FAST for {facet.caption.lower()}." for facet in dataset.counts
    }
    return "".join(
        _describe(scheme, [("dct:description", f"{literal(text)}@en")]) for scheme, text in sentences.items()
    )


def ontology_triples(uris: Uris) -> str:
    import pyoxigraph

    triples = pyoxigraph.parse(path=VOCAB / "ontology.ttl", base_iri=uris.ontology)
    return "".join(f"{quad.triple} .\n" for quad in triples)


def _facet_triples(dataset: DatasetFacts, facet: Facet) -> str:
    uris, title = dataset.uris, f"FAST: {facet.caption}"
    statements = [
        ("rdf:type", TERMS["skos:ConceptScheme"]),
        ("skos:prefLabel", f"{literal(title)}@en"),
        *_credit(dataset, title, dataset.counts[facet]),
        ("dct:isPartOf", f"<{uris.scheme}>"),
    ]
    tops = [uris.concept(top) for top in dataset.top_concepts.get(facet, ())]
    return _describe(uris.facet(facet), statements) + top_concept_triples(uris.facet(facet), tops)


def _void_triples(dataset: DatasetFacts) -> str:
    uris = dataset.uris
    statements = [
        ("rdf:type", TERMS["void:Dataset"]),
        *_credit(dataset, dataset.publisher.site_title or TITLE, sum(dataset.counts.values())),
        ("void:rootResource", f"<{uris.scheme}>"),
        ("void:sparqlEndpoint", f"<{uris.base}sparql>"),
        ("void:vocabulary", f"<{PREFIXES['skos']}>"),
        *(("void:dataDump", f"<{uris.base}downloads/{name}>") for name in DUMPS),
        *(("void:subset", f"<{uris.facet(facet)}>") for facet in dataset.counts),
    ]
    parts = list(_counted_parts(dataset.holdings)) if dataset.holdings else []
    statements += [(link, f"<{_beside(uris, name)}>") for link, name, _ in parts]
    return _describe(uris.dataset, statements) + "".join(
        _describe(_beside(uris, name), described) for _, name, described in parts
    )


def _counted_parts(holdings: Holdings) -> Iterator[tuple[str, str, list[Statement]]]:
    """The property that links the dataset to each part, the part's name, and what is said of it."""
    for name, predicate, triples in (
        ("variants", "skos:altLabel", holdings.variants),
        ("broader", "skos:broader", holdings.broader_links),
        ("related", "skos:related", 2 * holdings.related_pairs),
        ("retired", "owl:deprecated", holdings.retired),
    ):
        counted = [("void:property", TERMS[predicate]), ("void:triples", typed(triples, "integer"))]
        yield "void:propertyPartition", name, counted
    for name, predicate, subjects in (
        ("spatial", "dct:spatial", holdings.with_a_place),
        ("located", "geo:lat", holdings.located_places),
    ):
        counted = [("void:property", TERMS[predicate]), ("void:entities", typed(subjects, "integer"))]
        yield "void:propertyPartition", name, counted
    linkset = [
        ("rdf:type", TERMS["void:Linkset"]),
        ("void:linkPredicate", TERMS["skos:exactMatch"]),
        ("void:objectsTarget", f"<{LC_AUTHORITIES}>"),
        ("void:triples", typed(holdings.lc_matches, "integer")),
    ]
    yield "void:subset", "lc-matches", linkset


def _publisher_triples(dataset: DatasetFacts) -> str:
    publisher = dataset.publisher
    if not _is_named(publisher):
        return ""
    statements = [("rdf:type", TERMS["foaf:Agent"])]
    if publisher.name:
        statements.append(("foaf:name", literal(publisher.name)))
    if contact := publisher.contact_uri:
        statements.append(("foaf:mbox" if contact.startswith("mailto:") else "foaf:homepage", f"<{contact}>"))
    return _describe(_beside(dataset.uris, "publisher"), statements)


def _credit(dataset: DatasetFacts, title: str, count: int) -> Iterator[Statement]:
    yield "dct:title", f"{literal(title)}@en"
    yield "dct:license", f"<{LICENCE}>"
    yield "dct:rights", f"{literal(CREDIT)}@en"
    yield "dct:source", f"<{OCLC_NAMESPACE}>"
    yield "void:entities", typed(count, "integer")
    if dataset.uses_gazetteer:
        yield "dct:rights", f"{literal(GEONAMES_CREDIT)}@en"
        yield "dct:source", "<https://www.geonames.org/>"
    if _is_named(dataset.publisher):
        yield "dct:publisher", f"<{_beside(dataset.uris, 'publisher')}>"


def _is_named(publisher: Publisher) -> bool:
    return bool(publisher.name or publisher.contact)


def _beside(uris: Uris, name: str) -> str:
    """A URI in the VoID document."""
    return f"{uris.dataset.partition('#')[0]}#{name}"


def _describe(uri: str, statements: Iterable[Statement]) -> str:
    return "".join(f"<{uri}> {TERMS[name]} {value} .\n" for name, value in statements)
