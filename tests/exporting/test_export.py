import csv
import gzip
import io

import pyoxigraph
import pytest
from pyoxigraph import RdfFormat

from fast_ld.model.concept import Match, Note, Usage
from fast_ld.model.uris import lc_uri
from fast_ld.resources import VOCAB
from tests.stores import authority, concepts, lc_heading, link, place

SYNTAXES = {
    "nt": RdfFormat.N_TRIPLES,
    "ttl": RdfFormat.TURTLE,
    "rdf": RdfFormat.RDF_XML,
    "jsonld": RdfFormat.JSON_LD,
}
AWKWARD = 'Co>Labs & "Hawkins\\Brown" </script> 𝄞'


def triples(data, syntax):
    return {str(quad.triple) for quad in pyoxigraph.parse(data, SYNTAXES[syntax])}


@pytest.fixture
def exported(cli):
    def run(store, format, *arguments):
        result = cli("export", "--store", store, "--format", format, *arguments)
        assert result.exit_code == 0, result.stderr
        return result.stdout_bytes

    return run


def test_concept_has_the_triples_of_the_model(make_store, cli):
    store = make_store(
        authority(1, "Heart"),
        authority(
            953535,
            "Heart--Diet therapy",
            variants=("Cardiac diet",),
            notes=(Note("scope", "On diets."),),
            classes=("RC684.D5",),
            usage=(Usage("worldcat", 394, 1999), Usage("worldcat", 2000, 2022)),
            matches=(Match("exact", lc_uri("sh85059656")),),
            created="2002-12-09",
            modified="2002-12-09T14:14:34",
            start=-218,
            end=14,
            coordinates=(42.25, -83.0),
        ),
        authority(2, "Recipes", "form"),
        lc=[lc_heading("sh7", "Heart--Diet therapy--Recipes")],
        base_uri="https://example.org/v/",
    )
    expected = """
        @base <https://example.org/v/> .
        @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        @prefix dct: <http://purl.org/dc/terms/> .
        @prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        <fast/953535> a skos:Concept ; skos:inScheme <fast/>, <facet/topical> ; dct:identifier "fst00953535" ;
            skos:prefLabel "Heart--Diet therapy"@en ; skos:altLabel "Cardiac diet"@en ;
            skos:broader <fast/1> ;
            skos:exactMatch <http://id.worldcat.org/fast/953535>,
                <http://id.loc.gov/authorities/subjects/sh85059656> ;
            skos:scopeNote "On diets."@en ; <http://www.loc.gov/mads/rdf/v1#classification> "RC684.D5" ;
            <ontology#worldcatUsage> 2000 ; geo:lat 42.25 ; geo:long "-83"^^xsd:decimal ;
            <http://schema.org/startDate> "-0217"^^xsd:gYear ; <http://schema.org/endDate> "0014"^^xsd:gYear ;
            dct:created "2002-12-09"^^xsd:date ; dct:modified "2002-12-09T14:14:34"^^xsd:dateTime .
        <http://id.loc.gov/authorities/subjects/sh7> skos:broadMatch <fast/953535> .
    """
    shown = cli("resolve", "953535", "--store", store, "--format", "ttl").stdout
    assert triples(shown, "ttl") == triples(expected, "ttl")


def test_oclc_uris_are_kept_only_for_numbered_headings(make_store, exported):
    text = exported(make_store(place(9, "Slovenia--Ljubljana--Dravlje"), oclc_uris=True), "nt").decode()
    assert (
        "worldcat.org/fast/9> <http://www.w3.org/2004/02/skos/core#broader> <http://localhost:8000/fast/x"
        in text
    )
    assert "worldcat.org/fast/x" not in text
    assert "exactMatch> <http://id.worldcat.org" not in text


@pytest.mark.parametrize("syntax", ["ttl", "rdf", "jsonld"])
def test_every_syntax_has_the_same_triples(sample_store, make_store, exported, syntax):
    for store in (sample_store, make_store(authority(1, AWKWARD, variants=(AWKWARD + "2",)))):
        assert triples(exported(store, syntax), syntax) == triples(exported(store, "nt"), "nt")


@pytest.mark.parametrize("format", ["nt", "ttl", "rdf", "jsonld", "marc", "marcxml"])
def test_export_builds_the_same_concepts_again(sample_store, exported, cli, tmp_path, format):
    (tmp_path / "dump").write_bytes(exported(sample_store, format))
    options = ["--gazetteer", VOCAB / "sample" / "gazetteer", "--store", tmp_path / "again", "--strict"]
    assert cli("build", tmp_path / "dump", *options).exit_code == 0
    assert triples(exported(tmp_path / "again", "nt"), "nt") == triples(exported(sample_store, "nt"), "nt")


@pytest.mark.parametrize("format", ["nt", "ttl", "rdf", "jsonld", "marc", "marcxml", "csv"])
def test_same_input_gives_the_same_bytes(make_store, exported, format):
    records = [
        authority(1, "Tea", relations=(link("related", 2),)),
        authority(2, "Coffee"),
        place(3, "Peru--Lima"),
    ]
    assert exported(make_store(*records), format) == exported(make_store(*records[::-1]), format)


def test_csv_of_a_facet_or_an_area(make_store, exported):
    store = make_store(
        place(1, "Michigan--Detroit"),
        place(2, "Peru--Lima"),
        authority(3, "Detroit Riot (1943)", "event", areas=("n-us-mi",)),
        authority(4, "Old", "event", retired=True),
    )

    def listed(*arguments):
        rows = csv.DictReader(io.StringIO(exported(store, "csv", *arguments).decode()))
        return {row["label_en"]: row["uri"] for row in rows}

    assert listed("--facet", "event") == {"Detroit Riot (1943)": "http://localhost:8000/fast/3"}
    assert listed("--area", "n-us---").keys() == {
        "United States",
        "Michigan",
        "Michigan--Detroit",
        "Detroit Riot (1943)",
    }
    assert listed("--area", "n-us-mi", "--facet", "geographic").keys() == {"Michigan", "Michigan--Detroit"}


def test_csv_is_inert_in_a_spreadsheet_and_reads_back(make_store, exported, cli, tmp_path):
    store = make_store(
        authority(1, "=1+2", "title"), authority(2, "'=x", "title"), authority(3, AWKWARD, "title")
    )
    (tmp_path / "list.csv").write_bytes(exported(store, "csv"))
    assert ",'=1+2," in (tmp_path / "list.csv").read_text()
    cli("build", tmp_path / "list.csv", "--store", tmp_path / "again")
    assert concepts(tmp_path / "again") == concepts(store)


def test_unknown_area_leaves_no_file(sample_store, cli, tmp_path):
    result = cli(
        "export", "--store", sample_store, "--format", "nt", "--area", "zz", "-o", tmp_path / "out.nt"
    )
    assert result.exit_code == 1 and "not a MARC geographic area code" in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_gz_name_compresses(sample_store, exported, tmp_path):
    exported(sample_store, "csv", "-o", tmp_path / "out.csv.gz")
    assert gzip.decompress((tmp_path / "out.csv.gz").read_bytes()) == exported(sample_store, "csv")
