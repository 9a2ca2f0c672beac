import json
from dataclasses import replace

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from fast_ld.errors import InputError
from fast_ld.model.concept import Concept, Match, Note, Reference, Relation, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_authorities, read_lc
from fast_ld.readers.rdf.namespaces import PREFIXES
from fast_ld.writers.triples import concept_triples

LC = "http://id.loc.gov/authorities/subjects/"
HEAD = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in PREFIXES.items())
OCLC = f"""{HEAD}@base <http://id.worldcat.org/fast/> .
<7> skos:prefLabel "Michigan--Ann Arbor" ; skos:altLabel "A2" ; skos:broader <8> ;
    schema:sameAs <{LC}sh1>, <https://viaf.org/viaf/1> ;
    foaf:focus [ schema:sameAs <http://sws.geonames.org/2/> ;
                 schema:geo [ schema:latitude "42.28" ; schema:longitude "-83.74" ] ] .
<8> rdfs:label "Michigan" .
<fst00000007> rdfs:comment "This identifier is deprecated." ; owl:deprecated true ; rdfs:seeAlso <7> .
<7/rdf.xml> foaf:primaryTopic <7> ; dct:modified "2020-11-06T12:09:17.0" .
<9> owl:deprecated true ; rdfs:label "Ann Arbor" ; dct:isReplacedBy <7> .
<7> skos:inScheme <ontology/1.0/#fast>, <ontology/1.0/#facet-Geographic> .
"""
SYNTAXES = [RdfFormat.TURTLE, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML, RdfFormat.JSON_LD]


def in_syntax(turtle, syntax):
    return turtle if syntax == RdfFormat.TURTLE else serialize(parse(turtle, RdfFormat.TURTLE), format=syntax)


@pytest.mark.parametrize("syntax", SYNTAXES, ids=str)
def test_oclc(read, syntax):
    live, retired = read(read_authorities, in_syntax(OCLC, syntax), strict=True)
    assert (live.id, live.facet, live.variants) == ("fst00000007", Facet.GEOGRAPHIC, ("A2",))
    assert (live.coordinates, live.modified, live.retired) == ((42.28, -83.74), "2020-11-06T12:09:17", False)
    assert live.relations == (Relation("broader", "fst00000008", "Michigan"),)
    assert sorted(match.kind for match in live.matches) == ["exact", "focus", "focus"]
    assert (retired.retired, retired.facet, retired.relations[0].id) == (True, Facet.GEOGRAPHIC, live.id)


@pytest.mark.parametrize("syntax", SYNTAXES, ids=str)
def test_our_own_skos_reads_back(read, syntax):
    kinds = ("exact", "close", "broad", "narrow", "related", "split", "focus", "page")
    described = {
        "variants": ('A "quoted" \\ name',),
        "matches": tuple(Match(kind, f"http://example.org/{kind}") for kind in kinds),
        "notes": tuple(Note(kind, kind) for kind in ("scope", "general", "history", "editorial", "source")),
        "classes": ("DG247",),
        "usage": (Usage("lc", 0), Usage("local", 3), Usage("worldcat", 12)),
        "areas": ("e-it",),
        "start": -218,
        "end": -1,
        "coordinates": (41.3, -16.125),
        "created": "2006-06-20",
        "modified": "2023-08-21T12:00:00",
    }
    broader = (Reference("fst00000008", Facet.TOPICAL, "War"),)
    concept = Concept("x0123456789abcde", Facet.EVENT, "Punic War", broader=broader, **described)
    triples = concept_triples(concept, Uris("https://example.org/ours/"))
    [found] = read(read_authorities, in_syntax(triples, syntax), strict=True)
    assert (found.id, found.facet, found.label) == (concept.id, concept.facet, concept.label)
    assert {name: getattr(found, name) for name in described} == described
    assert found.relations == (Relation("broader", "fst00000008"),)


def test_mads(read):
    data = f"""{HEAD}@base <{LC}> .
    <sh1> madsrdf:authoritativeLabel "Thé"@fr, "Tea--China--Maps"@en ; madsrdf:isMemberOfMADSScheme <> ;
        madsrdf:componentList ([a madsrdf:Topic] [a madsrdf:Geographic] [a madsrdf:GenreForm]) ;
        madsrdf:hasBroaderAuthority <sh2> ; madsrdf:classification [ madsrdf:code "SB271" ] ;
        madsrdf:hasBroaderExternalAuthority <http://id.worldcat.org/fast/7> .
    <sh2> madsrdf:authoritativeLabel "Only mentioned" .
    <sh3> a madsrdf:DeprecatedAuthority ; madsrdf:variantLabel "Teas" ; madsrdf:useInstead <sh1> .
    <sh5> a skosxl:Label ; skosxl:literalForm "Chai" ; rdfs:seeAlso <sh1> .
    <sh1-781> skos:prefLabel "China--Tea Road" ; skos:inScheme <> .
    <sh4> skos:prefLabel "History" ; skos:inScheme <> ; bflc:marcKey "180  $xHistory" .
    """
    live, *retired = read(read_lc, data, strict=True)
    assert live.indirect == ("China", "Tea Road")
    assert (str(live.heading), live.broader, live.classes) == (
        "150 $aTea$zChina$vMaps",
        (LC + "sh2",),
        ("SB271",),
    )
    assert live.matches == (Match("split", "http://id.worldcat.org/fast/7"),)
    assert [(item.retired, item.replaced_by) for item in retired] == [(True, (LC + "sh1",))] * 2


def test_json_ld_lines_do_not_share_blank_nodes(read):
    def line(number):
        concept = {
            "@id": f"{LC}sh{number}",
            "skos:prefLabel": "Tea--Law",
            "bflc:marcKey": "150  $aTea$xLaw",
            "skos:inScheme": {"@id": LC},
            "madsrdf:hasVariant": {"@id": "_:v"},
        }
        variant = {"@id": "_:v", "madsrdf:variantLabel": f"Variant {number}"}
        return json.dumps({"@context": LC + "context.json", "@graph": [concept, variant]}) + "\n"

    found = read(read_lc, line(1) + "{broken\n" + line(2))
    assert [[variant.label for variant in item.variants] for item in found] == [["Variant 1"], ["Variant 2"]]
    assert found[0].heading.codes == "ax"
    assert read.messages[0].startswith("input, line 2: it is not JSON")


def test_a_bad_triple_costs_only_its_line(read):
    lines = [f'<{LC}sh{number}> <{PREFIXES["skos"]}prefLabel> "Tea" .\n' for number in (1, 2, 3)]
    assert len(read(read_lc, lines[0] + lines[1][:-5] + "\n" + lines[2])) == 2
    [message] = read.messages
    assert message.startswith("input, line 2: not valid N-Triples")


def test_links_without_headings_are_reported(read):
    assert not read(read_lc, f"<{LC}sh1> <{PREFIXES['skos']}closeMatch> <http://example.org/a> .\n")
    assert [problem.kind for problem in read.problems] == ["file not used"]


@pytest.mark.parametrize(
    "data, message",
    [
        (HEAD + '<http://example.org/a> skos:prefLabel "A" .', "is Turtle, but holds no headings of FAST"),
        (HEAD + "<a> <b> .", f"line {len(PREFIXES) + 1}: not valid Turtle"),
        (in_syntax(OCLC, RdfFormat.RDF_XML)[:-10], "not well-formed XML: it is cut off"),
    ],
    ids=["another vocabulary", "syntax", "cut off"],
)
def test_unusable_rdf(read, data, message):
    with pytest.raises(InputError, match=message):
        read(read_authorities, data)


@pytest.mark.parametrize("order", [1, -1])
def test_external_links_join_the_headings_of_another_file(tmp_path, order):
    mads, fast = PREFIXES["madsrdf"], "http://id.worldcat.org/fast/7"
    links, headings = tmp_path / "links.nt", tmp_path / "headings.csv"
    links.write_text(
        f"<{LC}sh1> <{mads}hasCloseExternalAuthority> <{fast}> .\n"
        f"<{LC}sh1> <{mads}hasCloseExternalAuthority> <http://example.org/7> .\n"
        f'<{fast}> <{mads}authoritativeLabel> "Teas" .\n'
    )
    headings.write_text(f"id,label\n{LC}sh1,Tea\n{LC}sh2,Coffee\n")
    problems = Problems()
    found = list(read_lc([links, headings][::order], problems))
    assert [lc.matches for lc in found] == [(Match("close", fast, ""),), ()]
    assert not problems.counts
    assert not list(read_lc([links], problems))
    assert list(problems.counts) == [("warning", "file not used")]


def test_see_also_gives_the_successors_of_a_retired_heading_only(read):
    data = f"""{HEAD}@base <http://id.worldcat.org/fast/> .
    <1> skos:prefLabel "Tea" ; skos:inScheme <ontology/1.0/#facet-Topical> ; rdfs:seeAlso <2> .
    <3> skos:prefLabel "Teas--Maps" ; skos:inScheme <ontology/1.0/#facet-Topical> ; owl:deprecated true ;
        dct:isReplacedBy <1> ; rdfs:seeAlso <1>, <2>, <3>, <http://example.org/page> .
    <4> owl:deprecated true ; rdfs:seeAlso <1> .
    """
    live, split, bare = read(read_authorities, data, strict=True)
    assert live.relations == ()
    assert [link[:2] for link in split.relations] == [("replaced-by", f"fst0000000{n}") for n in (1, 2)]
    assert split.matches == (Match("page", "http://example.org/page"),)
    assert (bare.label, bare.relations[0].id) == ("Tea", live.id)


@pytest.mark.parametrize(
    "number, label, statements, is_heading",
    [
        ("sh99000001", "Gadgets", 'skos:note "Use as a form subdivision under subjects."', False),
        ("sh99000001", "Gadgets", 'madsrdf:note "Use as a topical subdivision under wars."', False),
        ("sh99000001", "Gadgets", f"madsrdf:isMemberOfMADSCollection <{LC}collection_Subdivisions>", False),
        ("sh99000001", "Gadgets", f". <{LC}collection_TopicSubdivisions> skos:member <sh99000001>", False),
        ("sh99000001", "Gadgets", 'bflc:marcKey "185  $vGadgets"', False),
        ("sh2002000001", "Public opinion", "", False),
        ("sh2002000001", "History--19th century", "", False),
        ("sh85000001", "Public opinion", "", True),
        ("sh2002000001", "Music--Examinations", "", True),
        ("sh2002000001", "Blogs", "skos:broader <sh1>", True),
        ("sh2002000001", "Blogs", 'bflc:marcKey "150  $aBlogs"', True),
        ("sh99000001", "Gadgets", 'skos:note "Works on wars take the subdivision Gadgets."', True),
    ],
)
def test_subdivision_records_are_no_headings(read, number, label, statements, is_heading):
    data = f"""{HEAD}@base <{LC}> . <sh1> skos:prefLabel "Only mentioned" .
    <{number}> skos:prefLabel "{label}" ; skos:inScheme <> ; {statements} .
    <sh2> skos:prefLabel "Tea" ; skos:inScheme <> ."""
    assert {lc.heading.label for lc in read(read_lc, data)} == ({"Tea", label} if is_heading else {"Tea"})


def test_labels_that_subdivision_records_mention_are_no_headings(read):
    data = f"""{HEAD}@base <{LC}> . <sh1> skos:prefLabel "Only mentioned" .
    <sh2> skos:prefLabel "Maps" ; skos:inScheme <> ; skos:broader <sh1> ; bflc:marcKey "185  $vMaps" ."""
    with pytest.raises(InputError, match="holds no LC authorities"):
        read(read_lc, data)


def lc_line(number, further=None):
    record = {
        "@id": f"{LC}sh{number}",
        "madsrdf:authoritativeLabel": [{"@language": "fr", "@value": "Thé"}, "Tea--China"],
        "madsrdf:isMemberOfMADSScheme": {"@id": LC},
        "madsrdf:componentList": {"@list": [{"@id": f"{LC}sh9"}, {"@id": "_:place"}]},
        "madsrdf:hasVariant": {"@id": "_:variant"},
        "dcterms:source": {"@language": "en", "@value": " A  book "},
        **(further or {}),
    }
    nodes = [
        {"@id": f"{LC}sh9", "@type": "madsrdf:Topic", "madsrdf:authoritativeLabel": "Tea"},
        {"@id": "_:place", "@type": ["madsrdf:Authority", PREFIXES["madsrdf"] + "Geographic"]},
        {"@id": "_:variant", "madsrdf:variantLabel": f"Variant {number}"},
    ]
    name = f"/authorities/subjects/sh{number}"
    return {"@context": LC + "context.json", "@graph": [record, *nodes], "@id": name}


def test_lc_s_lines_read_as_a_json_ld_parser_reads_them(read):
    nested = {"madsrdf:classification": {"madsrdf:code": "SB271"}}  # which LC's plain form does not have
    lines = [lc_line(1), lc_line(2, nested)]
    found = read(read_lc, "".join(json.dumps(line) + "\n" for line in lines), strict=True)
    parsed = [read(read_lc, json.dumps(line, indent=1), strict=True)[0] for line in lines]
    assert [replace(lc, where="") for lc in found] == [replace(lc, where="") for lc in parsed]
    assert [(str(lc.heading), lc.classes) for lc in found] == [
        ("150 $aTea$zChina", ()),
        ("150 $aTea$zChina", ("SB271",)),
    ]
