import gzip
import json
import socket
import zipfile

import pytest
from click.testing import CliRunner
from pyoxigraph import RdfFormat, parse, serialize
from rdflib import SH, Graph, Literal, URIRef

from fast_ld.cli import main

HEAD = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix : <http://example.org/> .
"""
SOUND = ':cats a skos:Concept ; skos:prefLabel "Cats"@en ; skos:broader :pets . :pets a skos:Concept .\n'
BROKEN = SOUND + ':cats skos:altLabel "Cats"@en .'
NEEDS_LABEL = ":S sh:targetClass skos:Concept ; sh:path skos:prefLabel ; sh:minCount 1 "


def validate(*arguments):
    return CliRunner().invoke(main, ["validate", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def turtle(tmp_path):
    def write(text, name="data.ttl"):
        (tmp_path / name).write_text(HEAD + text, encoding="utf-8")
        return tmp_path / name

    return write


def test_a_sound_file_conforms(turtle):
    result = validate(turtle(SOUND))
    assert (result.exit_code, result.stdout) == (0, "Conforms: 2 concepts checked.\n")


def test_a_violation_names_the_concept_rule_and_value(turtle, either_engine):
    result = validate(turtle(BROKEN))
    assert result.exit_code == 1
    assert result.stdout.splitlines() == [
        "Violation: http://example.org/cats: "
        'S13: an alternative label is also the preferred label ("Cats"@en)',
        "Does not conform: 2 concepts checked, 1 violation.",
    ]


@pytest.mark.parametrize("syntax", ["nt", "nq", "ttl", "trig", "rdf", "jsonld"])
def test_any_syntax_is_found_from_the_content(tmp_path, syntax):
    data = serialize(parse(HEAD + BROKEN, RdfFormat.TURTLE), format=RdfFormat.from_extension(syntax))
    (tmp_path / "download").write_bytes(gzip.compress(data))
    report = json.loads(validate(tmp_path / "download", "--format", "json").stdout)
    assert (report["conforms"], report["concepts"]) == (False, 2)
    assert [(r["focus"], r["severity"]) for r in report["results"]] == [
        ("http://example.org/cats", "violation")
    ]


def test_an_archive_is_one_graph_whose_files_keep_their_own_blank_nodes(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("a.ttl", HEAD + SOUND + '_:x a skos:Concept ; skos:prefLabel "A"@en .')
        archive.writestr(
            "b.ttl", HEAD + ':pets skos:related :cats . _:x a skos:Concept ; skos:prefLabel "B"@en .'
        )
        archive.writestr("terms.csv", "id,label\n1,Cats\n")
    result = validate(tmp_path / "all.zip")
    assert "S27" in result.stdout
    assert "4 concepts checked, 1 violation" in result.stdout
    assert "terms.csv" in result.stderr


def test_the_turtle_report_is_shacl(turtle, either_engine):
    data = turtle(BROKEN + '[] skos:prefLabel "a \\"b\\"\\n" ; skos:hiddenLabel "a \\"b\\"\\n" .')
    report = Graph().parse(data=validate(data, "--format", "ttl").stdout, format="turtle")
    assert list(report.objects(None, SH.conforms)) == [Literal(False)]
    assert URIRef("http://example.org/cats") in report.objects(None, SH.focusNode)
    assert set(report.objects(None, SH.value)) == {Literal("Cats", lang="en"), Literal('a "b"\n')}


def test_instances_of_a_subclass_are_concepts(turtle):
    data = turtle(":a a :Term, skos:Concept . :b a :Term . :Term rdfs:subClassOf :Term, skos:Concept .")
    assert "2 concepts checked" in validate(data).stdout


def test_a_file_without_concepts_fails(turtle):
    result = validate(turtle(":a :b :c ."), "--format", "json")
    assert result.exit_code == 1
    assert json.loads(result.stdout) == {"conforms": False, "concepts": 0, "results": []}
    assert "data.ttl has no concepts" in result.stderr


def test_a_syntax_error_gives_its_line_and_no_verdict(turtle):
    result = validate(turtle(SOUND + ":a :b ."))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "data.ttl, line 5" in result.stderr


def test_fast_shapes_include_the_skos_ones(turtle):
    found = validate(turtle(BROKEN), "--shapes", "fast").stdout
    assert "S13" in found
    assert "one of the nine facets" in found


def test_own_shapes_replace_the_built_in_ones(turtle, either_engine):
    result = validate(turtle(BROKEN), "--shapes", turtle(NEEDS_LABEL + ".", "shapes.ttl"))
    assert result.exit_code == 1
    assert result.stdout.startswith("Violation: http://example.org/pets: ")
    assert "1 violation." in result.stdout


def test_a_warning_does_not_fail(turtle, either_engine):
    result = validate(
        turtle(SOUND), "--shapes", turtle(NEEDS_LABEL + "; sh:severity sh:Warning .", "shapes.ttl")
    )
    assert result.exit_code == 0
    assert result.stdout.endswith("Conforms: 2 concepts checked, 1 warning.\n")


def test_imports_are_not_fetched(turtle, either_engine):
    with socket.create_server(("127.0.0.1", 0)) as server:
        imports = f":o a owl:Ontology ; owl:imports <http://127.0.0.1:{server.getsockname()[1]}/> ."
        result = validate(
            turtle(SOUND + imports), "--shapes", turtle(f"{NEEDS_LABEL}. {imports}", "shapes.ttl")
        )
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert "1 violation." in result.stdout


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT $this { FILTER EXISTS { service <urn:elsewhere> { ?s ?p ?o } } }", "uses SERVICE"),
        ("SELECT $this FROM <urn:elsewhere> { $this ?p ?o }", "uses FROM"),
        ("SELECT $this {", "cannot be read"),
    ],
)
def test_sparql_that_cannot_be_run_is_refused(turtle, query, cause):
    shapes = turtle(f':S sh:targetClass skos:Concept ; sh:sparql [ sh:select "{query}" ] .', "shapes.ttl")
    result = validate(turtle(SOUND), "--shapes", shapes)
    assert (result.exit_code, result.stdout) == (1, "")
    assert f"shapes.ttl: a constraint's SPARQL {cause}" in result.stderr


def test_own_sparql_constraints_run(turtle, either_engine):
    shapes = """:S sh:targetClass skos:Concept ; sh:sparql [ sh:message "Has a parent" ;
        sh:prefixes [ sh:declare [ sh:prefix "s" ;
            sh:namespace "http://www.w3.org/2004/02/skos/core#"^^xsd:anyURI ] ] ;
        sh:select "SELECT $this WHERE { $this s:broader ?from }" ] ."""
    result = validate(turtle(SOUND), "--shapes", turtle(shapes, "shapes.ttl"))
    assert result.stdout.startswith("Violation: http://example.org/cats: Has a parent\n")


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        (SOUND, "no SHACL shape with a target"),
        (NEEDS_LABEL + '; sh:declare [ sh:namespace "urn:a> SELECT" ] .', "not a prefix or a namespace"),
        (NEEDS_LABEL + '; sh:pattern "(" .', "cannot validate against"),
    ],
)
def test_unusable_shapes_are_an_error(turtle, either_engine, shapes, cause):
    result = validate(turtle(SOUND), "--shapes", turtle(shapes, "shapes.ttl"))
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr


def test_wrong_calls(turtle, tmp_path):
    assert validate(turtle(SOUND), "--store", tmp_path).exit_code == 2
    assert validate(turtle(SOUND), "--shapes", "skso").exit_code == 2
    assert "holds no release" in validate("--store", tmp_path).stderr
