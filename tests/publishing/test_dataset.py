"""What a release says of itself: its holdings, its publisher and its top concepts."""

import pytest
from rdflib import DCTERMS, FOAF, OWL, RDF, SKOS, VOID, Graph, Literal, URIRef

import fast_ld
from fast_ld.web import create_app
from tests.stores import authority, link, place

BASE = "http://localhost:8000/"
DATASET = URIRef(f"{BASE}.well-known/void#dataset")
PLAIN_LIST = "id,facet,label\n1,topical,Bees\n2,topical,Bees--Diseases\n"


def exported(cli, store, *options):
    return Graph().parse(data=cli("export", "--store", store, "--format", "nt", *options).stdout, format="nt")


def tops(graph, scheme):
    downwards = set(graph.objects(URIRef(BASE + scheme), SKOS.hasTopConcept))
    assert downwards == set(graph.subjects(SKOS.topConceptOf, URIRef(BASE + scheme)))
    return sorted(str(graph.value(top, SKOS.prefLabel)) for top in downwards)


@pytest.fixture
def plain_list(tmp_path):
    (tmp_path / "list.csv").write_text(PLAIN_LIST)
    return tmp_path / "list.csv"


def test_void_counts_what_the_dump_has(cli, sample_store):
    graph = exported(cli, sample_store)
    parts = {
        graph.value(part, VOID.property): part for part in graph.objects(DATASET, VOID.propertyPartition)
    }
    for predicate in (SKOS.altLabel, SKOS.broader, SKOS.related, OWL.deprecated):
        assert int(graph.value(parts[predicate], VOID.triples)) == len(list(graph[:predicate])) > 0
    latitude = URIRef("http://www.w3.org/2003/01/geo/wgs84_pos#lat")
    for predicate in (latitude, DCTERMS.spatial):
        assert int(graph.value(parts[predicate], VOID.entities)) == len(set(graph.subjects(predicate)))
    to_lc = [uri for _, uri in graph[: SKOS.exactMatch] if uri.startswith("http://id.loc.gov/authorities/")]
    assert int(graph.value(graph.value(None, RDF.type, VOID.Linkset), VOID.triples)) == len(to_lc) > 0


def test_a_plain_list_is_said_to_lack_variants_and_retirements(cli, plain_list, tmp_path):
    printed = " ".join(cli("build", plain_list, "--store", tmp_path / "store").stderr.split())
    assert "Headings 2 Variants 0 The source has no variants. Broader links 1" in printed
    page = create_app(tmp_path / "store").test_client().get("/.well-known/void.html").text
    assert "<dt>Variants</dt><dd>The source has no variants." in page
    assert "<dt>Retired headings</dt><dd>The source marks no retirements" in page
    assert "model-written" not in page


@pytest.mark.parametrize("address", ["/", "/fast/953535.html", "/areas", "/nothing-here"])
def test_the_sample_says_so_on_every_page(site, address):
    assert "model-written" in site.get(address, headers={"Accept": "text/html"}).text


def test_the_publisher_is_recorded_kept_and_can_be_changed(cli, plain_list, tmp_path, monkeypatch):
    store, edit = tmp_path / "store", tmp_path / "edit.csv"
    edit.write_text("action,heading,element,value\nadd,Bees,variant,Apoidea\n")
    with monkeypatch.context() as settings:
        settings.setenv("FAST_LD_PUBLISHER", 'Example "City" Library')
        settings.setenv("FAST_LD_CONTACT", "subjects@example.org")
        settings.setenv("FAST_LD_SITE_TITLE", "Subjects <here>")
        cli("build", plain_list, "--store", store)
    cli("update", edit, "--store", store)

    graph = exported(cli, store)
    publisher = graph.value(URIRef(f"{BASE}fast/"), DCTERMS.publisher)
    assert graph.value(publisher, FOAF.mbox) == URIRef("mailto:subjects@example.org")
    assert graph.value(DATASET, DCTERMS.title) == Literal("Subjects <here>", lang="en")
    with fast_ld.open_store(store) as opened:
        assert opened.query("SELECT ?name { ?agent foaf:name ?name }").rows == [
            {"name": 'Example "City" Library'}
        ]
        variants = opened.query("SELECT ?n { [] void:property skos:altLabel ; void:triples ?n }")
        assert variants.rows == [{"n": "1"}]

    monkeypatch.setenv("FAST_LD_PUBLISHER", "Another Library")
    client = create_app(store).test_client()
    home = client.get("/").text
    assert ("Subjects &lt;here&gt;</title>" in home, "by Another Library" in home) == (True, True)
    assert "Another Library" in client.get("/fast.ttl").text


def test_a_contact_must_be_an_address(cli, plain_list, tmp_path, monkeypatch):
    monkeypatch.setenv("FAST_LD_CONTACT", "javascript:alert(1)")
    result = cli("build", plain_list, "--store", tmp_path / "store")
    assert (result.exit_code, "FAST_LD_CONTACT" in result.stderr) == (1, True)


@pytest.fixture
def store(make_store):
    return make_store(
        authority(1, "Bees"),
        authority(2, "Bees--Diseases"),
        authority(3, "Hives", retired=True),
        authority(4, "Bee Society", "corporate", relations=(link("broader", 1),)),
        authority(5, "Since 1945", "chronological"),
        place(6, "Michigan--Flint"),
    )


def test_places_and_periods_state_their_tops(cli, store):
    graph = exported(cli, store)
    assert tops(graph, "facet/geographic") == ["North America"]
    assert tops(graph, "facet/chronological") == ["Since 1945"]
    assert (
        tops(graph, "facet/topical")
        == tops(exported(cli, store, "--facet", "topical"), "facet/geographic")
        == []
    )


def test_every_scheme_of_an_export_can_have_tops(cli, store):
    graph = exported(cli, store, "--top-concepts")
    assert (tops(graph, "facet/topical"), tops(graph, "facet/corporate")) == (["Bees"], ["Bee Society"])
    assert tops(graph, "fast/") == ["Bees", "North America", "Since 1945"]
    assert set(graph.subjects(RDF.type, SKOS.ConceptScheme)) == set(graph.subjects(SKOS.hasTopConcept))
    assert set(graph.subjects(RDF.type, SKOS.ConceptScheme)) == set(graph.subjects(DCTERMS.description))
    michigan = exported(cli, store, "--top-concepts", "--area", "n-us-mi")
    assert (tops(michigan, "fast/"), len(list(michigan[: SKOS.broader]))) == (["Michigan"], 1)
    assert "only RDF" in cli("export", "--store", store, "--format", "csv", "--top-concepts").stderr
