"""Every shape is broken, on both engines, and what SKOS allows is let through."""

import pytest
from pyoxigraph import RdfFormat, parse, serialize
from rdflib import SH, Graph, URIRef

from fast_ld.areas.codes import areas
from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.uris import Uris
from fast_ld.validation import engine
from fast_ld.validation.shapes import BUILT_IN, shapes_turtle
from fast_ld.writers.triples import PREFIXES, concept_triples

HEAD = "@base <http://example.org/> . " + "".join(f"@prefix {p}: <{iri}> . " for p, iri in PREFIXES.items())
HEADING = """<fast/1> a skos:Concept ; skos:inScheme <fast/>, <facet/topical> ;
    dct:identifier "fst00000001" ; skos:prefLabel "Heart"@en """
SHAPES = Graph().parse(data=shapes_turtle(BUILT_IN), format="turtle")

BROKEN_SKOS = [
    ("SchemeIsNoConcept", "<a> a skos:Concept, skos:ConceptScheme"),
    ("SchemeIsNoConcept", "<a> skos:inScheme <s> ; skos:broader <s>"),
    ("SchemeIsNoConcept", "<a> a skos:Concept ; skos:hasTopConcept <b>"),
    ("CollectionIsNeither", "<a> a skos:Concept, skos:Collection"),
    ("CollectionIsNeither", "<a> a skos:ConceptScheme, skos:OrderedCollection"),
    ("CollectionIsNeither", "<a> skos:narrower <b> . <b> skos:member <c>"),
    ("CollectionIsNeither", "<a> skos:inScheme <b> . <b> a skos:Collection"),
    ("AlternativeIsNotPreferred", '<a> skos:prefLabel "love"@en ; skos:altLabel "love"@en'),
    ("HiddenIsNeither", '<a> skos:prefLabel "love"@en ; skos:hiddenLabel "love"@en'),
    ("HiddenIsNeither", '<a> skos:altLabel "love" ; skos:hiddenLabel "love"'),
    ("OnePreferredLabelPerLanguage", '<a> skos:prefLabel "love"@en, "adoration"@EN'),
    ("OnePreferredLabelPerLanguage", '<a> skos:prefLabel "love", "adoration"'),
    ("RelatedIsNotAbove", "<a> skos:broader <b> ; skos:related <b>"),
    ("RelatedIsNotAbove", "<a> skos:broader <b> ; skos:related <c> . <c> skos:narrower <b>"),
    ("RelatedIsNotAbove", "<a> skos:broaderTransitive <b> ; skos:related <b>"),
    ("RelatedIsNotAbove", "<a> skos:broadMatch <b> ; skos:relatedMatch <c> . <b> skos:broadMatch <c>"),
    ("RelatedIsNotBelow", "<a> skos:broader <b> . <b> skos:broader <c> . <c> skos:related <a>"),
    ("RelatedIsNotBelow", "<a> skos:narrower <b> ; skos:related <c> . <b> skos:narrower <c>"),
    ("ExactMatchIsNoOtherMatch", "<a> skos:exactMatch <b> ; skos:broadMatch <b>"),
    ("ExactMatchIsNoOtherMatch", "<a> skos:exactMatch <b> ; skos:narrowMatch <b>"),
    ("ExactMatchIsNoOtherMatch", "<a> skos:exactMatch <b> . <b> skos:relatedMatch <a>"),
    ("ExactMatchIsNoOtherMatch", "<a> skos:exactMatch <b> ; skos:broadMatch <c> . <c> skos:exactMatch <b>"),
    ("NoCycle", "<a> skos:broader <a>"),
    ("NoCycle", "<a> skos:broader <b> . <b> skos:broader <c> . <c> skos:broader <a>"),
    ("NoCycle", "<a> skos:narrower <b> . <b> skos:narrower <a>"),
    ("NoCycle", "<a> skos:narrower <b> ; skos:broader <b>"),
]
BROKEN_FAST = [
    ("OneFacet", HEADING + "; skos:inScheme <facet/form>"),
    ("OneFacet", HEADING.replace("topical", "tropical")),
    ("OneLabel", HEADING + ', "Coeur"@fr'),
    ("OneLabel", HEADING.replace("@en", "")),
    ("OneLabel", HEADING.replace("Heart", "")),
    ("OneLabel", HEADING.replace("prefLabel", "altLabel")),
    ("OneId", HEADING.replace("fst00000001", "fst1")),
    ("OneId", HEADING.replace("dct:identifier", "dct:title")),
    ("OneId", HEADING + '; dct:identifier "fst00000002"'),
    ("Uri", HEADING.replace("fast/1", "fast/01")),
    ("NoLocalIdUnderOclc", HEADING.replace("fast/1", "http://id.worldcat.org/fast/x0123456789abcde")),
    ("NoLocalIdUnderOclc", HEADING + "; skos:exactMatch <http://id.worldcat.org/fast/x0123456789abcde>"),
    ("SuccessorsOnlyWhenRetired", HEADING + "; dct:isReplacedBy <fast/2>"),
    ("SuccessorsOnlyWhenRetired", HEADING + "; dct:isReplacedBy <fast/2> ; owl:deprecated false"),
    ("RetiredIsOutOfHierarchy", HEADING + "; owl:deprecated true ; skos:broader <fast/2>"),
    ("RetiredIsOutOfHierarchy", HEADING + "; owl:deprecated true ; skos:related <fast/2>"),
    ("OnePlace", HEADING + "; dct:spatial <fast/2>, <fast/3>"),
    ("OnePlace", HEADING + '; dct:spatial "Ohio"'),
    ("BirthYear", HEADING + "; schema:birthDate 1775"),
    ("DeathYear", HEADING + '; schema:deathDate "1817"^^xsd:gYear, "1818"^^xsd:gYear'),
    ("StartYear", HEADING + "; schema:startDate 1900"),
    ("EndYear", HEADING + '; schema:endDate "1900"^^xsd:gYear, "1901"^^xsd:gYear'),
    (
        "EndNotBeforeStart",
        HEADING + '; schema:startDate "1945"^^xsd:gYear ; schema:endDate "1939"^^xsd:gYear',
    ),
    (
        "EndNotBeforeStart",
        HEADING + '; schema:startDate "-0200"^^xsd:gYear ; schema:endDate "-0217"^^xsd:gYear',
    ),
    ("KnownAreaCode", HEADING + '; madsrdf:code "n-us---"'),
    ("KnownAreaCode", HEADING + '; madsrdf:code "a-hk"'),
]
SOUND_SKOS = [
    '<a> skos:prefLabel "color"@en-US, "colour"@en-GB, "colour" ; skos:altLabel "colour"@en',
    "<a> skos:broader <b>, <c> . <b> skos:broader <c> . <c> skos:narrower <a>, <b>",
    "<a> skos:broader <c> ; skos:related <b> . <b> skos:broader <c>",
    "<a> skos:related <a>",
    "<a> skos:exactMatch <b> ; skos:closeMatch <b> ; skos:broadMatch <c>",
    "<s> a skos:ConceptScheme ; skos:hasTopConcept <a> . <c> skos:member <a> ; skos:inScheme <s>",
]


def ntriples(turtle):
    return serialize(parse(f"{HEAD}{turtle} .", RdfFormat.TURTLE), format=RdfFormat.N_TRIPLES).decode()


def message_of(file, shape):
    return str(
        next(SHAPES.objects(URIRef(f"urn:fast-ld:shapes:{file}:{shape}"), SH.sparql * "?" / SH.message))
    )


@pytest.mark.parametrize(
    ("file", "shape", "turtle"),
    [("skos", *case) for case in BROKEN_SKOS] + [("fast", *case) for case in BROKEN_FAST],
)
def test_a_fault_breaks_its_shape_and_no_other(either_engine, file, shape, turtle):
    results = engine.validate_text(ntriples(turtle), [file])
    assert {(result.severity, result.message) for result in results} == {
        ("violation", message_of(file, shape))
    }


def test_every_shape_is_broken_above():
    targets = SH.targetClass | SH.targetSubjectsOf | SH.targetObjectsOf
    shapes = {shape.rpartition(":")[2] for shape, _ in SHAPES.subject_objects(targets)}
    assert shapes == {shape for shape, _ in BROKEN_SKOS + BROKEN_FAST}


def test_the_engines_agree_on_every_result(monkeypatch):
    pytest.importorskip("shacl")
    cases = [turtle for _, turtle in BROKEN_SKOS + BROKEN_FAST] + SOUND_SKOS
    text = "".join(ntriples(case).replace("example.org", f"{n}.example.org") for n, case in enumerate(cases))
    native = engine.validate_text(text)
    monkeypatch.setattr(engine, "has_native_engine", lambda: False)
    assert engine.validate_text(text) == native
    assert len(native) > len(cases)


@pytest.mark.parametrize("turtle", SOUND_SKOS)
def test_what_skos_allows_conforms(either_engine, turtle):
    assert engine.validate_text(ntriples(turtle), ["skos"]) == []


@pytest.mark.parametrize("uris", [Uris(), Uris("https://example.org/facet/form/", oclc=True)])
def test_a_chunk_conforms_without_the_concepts_it_links_to(either_engine, uris):
    absent = [(Reference(f"fst0000009{n}", Facet.TOPICAL, "Absent"),) for n in range(3)]
    split = (Match("split", "http://id.loc.gov/authorities/subjects/sh85059656"),)
    concepts = [
        Concept("fst00000001", Facet.TOPICAL, "A", broader=absent[0], narrower=absent[1], related=absent[2]),
        Concept("x0123456789abcde", Facet.GEOGRAPHIC, "B", areas=("n-us-mi",), matches=split),
        Concept("fst00000002", Facet.GEOGRAPHIC, "Without a code"),
        Concept("fst00000003", Facet.TOPICAL, "Retired", retired=True, replaced_by=absent[0]),
    ]
    years = [(1945, 1945), (-218, -201), (-1, 14), (900, 1100), (-570_000_000, -10_000), (None, 1500)]
    for n, (start, end) in enumerate(years):
        concepts.append(Concept(f"fst0000001{n}", Facet.CHRONOLOGICAL, "Period", start=start, end=end))
    assert engine.validate_text("".join(concept_triples(concept, uris) for concept in concepts)) == []


def test_the_known_codes_are_those_of_the_area_table():
    codes = SHAPES.value(URIRef("urn:fast-ld:shapes:fast:KnownAreaCode"), SH["in"])
    assert [str(code) for code in SHAPES.items(codes)] == list(areas())
