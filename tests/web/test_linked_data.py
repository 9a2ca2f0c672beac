import io

import pymarc
import pytest
from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from tests.stores import authority, place, publish
from tests.web.pages import BROWSER, client_of, read, texts

BASE = "http://localhost:8000/"
SYNTAXES = ("ttl", "jsonld", "rdf", "nt")


def triples(response):
    assert response.status_code == 200
    return {quad.triple for quad in parse(response.data, RdfFormat.from_media_type(response.mimetype))}


@pytest.mark.parametrize(
    ("accept", "extension"),
    [
        (None, "ttl"),
        ("", "ttl"),
        ("*/*", "ttl"),
        (BROWSER["Accept"], "html"),
        ("TEXT/HTML", "html"),
        ("text/turtle; charset=utf-8", "ttl"),
        ('application/ld+json;profile="http://example.org/a,b;q=0"', "jsonld"),
        ("application/json, */*", "jsonld"),
        ("application/rdf+xml", "rdf"),
        ("application/n-triples", "nt"),
        ("application/marcxml+xml", "marcxml"),
        ("text/html;q=0.2, application/rdf+xml;q=0.7, text/turtle;q=0.5", "rdf"),
        ("text/turtle;q=0, */*", "jsonld"),
        ("text/*;q=0.9, text/turtle;q=0.1", "html"),
        ("application/*", "jsonld"),
        ("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", "html"),
    ],
)
def test_a_concept_uri_leads_to_the_document_liked_best(client, accept, extension):
    response = client.get("/fast/953535", headers={} if accept is None else {"Accept": accept})
    assert (response.status_code, response.location) == (303, f"/fast/953535.{extension}")
    assert response.headers["Vary"] == "Accept"


@pytest.mark.parametrize("accept", ["image/png", "*/*;q=0", "text/turtle;q=0"])
@pytest.mark.parametrize("path", ["/fast/953535", "/fast/", "/facet/form", "/ontology", "/.well-known/void"])
def test_an_unacceptable_request_is_told_what_there_is(client, path, accept):
    response = client.get(path, headers={"Accept": accept})
    assert response.status_code == 406
    assert "text/turtle" in response.text


@pytest.mark.parametrize(
    "spelling",
    [
        "fst00953535",
        "FST953535",
        "00953535",
        "953535/",
        "(OCoLC)fst00953535",
        "http://id.worldcat.org/fast/953535",
    ],
)
def test_any_spelling_of_an_id_leads_to_the_same_documents(client, spelling):
    assert client.get(f"/fast/{spelling}").location == "/fast/953535.ttl"
    assert client.get(f"/fast/{spelling}.nt").location == "/fast/953535.nt"


@pytest.mark.parametrize(
    "path",
    ["/fast/7", "/fast/7.ttl", "/fast/7.html", "/fast/0", "/fast/953535.exe", "/facet/colour", "/facet/x.nt"],
)
def test_what_does_not_exist_is_not_found(client, path):
    assert client.get(path).status_code == 404


@pytest.mark.parametrize("path", ["fast/953535", "fast/", "facet/topical", "ontology", ".well-known/void"])
def test_every_syntax_says_the_same_of_the_uri(client, path):
    types = ("text/turtle", "application/ld+json", "application/rdf+xml", "application/n-triples")
    answers = [client.get(f"/{path}", headers={"Accept": one}, follow_redirects=True) for one in types]
    assert tuple(answer.mimetype for answer in answers) == types
    first, *others = map(triples, answers)
    assert all(other == first for other in others)
    assert BASE + path in {triple.subject.value.removesuffix("#dataset") for triple in first}
    assert texts(read(client, f"/{path}"), "//h1")


def test_a_concept_as_marcxml(client):
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(client.get("/fast/953535.marcxml").data))
    assert record["001"].data == "fst00953535"
    assert record["150"].get_subfields("a", "x") == ["Heart", "Diseases", "Diet therapy"]


@pytest.mark.parametrize("extension", [*SYNTAXES, "html", "marcxml"])
def test_etag_and_head(client, extension):
    path = f"/fast/953535.{extension}"
    whole, head = client.get(path), client.head(path)
    tag = whole.headers["ETag"]
    assert (head.data, head.headers["ETag"], head.content_length) == (b"", tag, len(whole.data))
    for held in (tag, f'"other", W/{tag}', "*"):
        unchanged = client.get(path, headers={"If-None-Match": held})
        assert (unchanged.status_code, unchanged.data) == (304, b"")
    assert client.get(f"/fast/953527.{extension}", headers={"If-None-Match": tag}).status_code == 200


def test_a_store_with_oclc_uris_resolves_them(make_store):
    client, uri = (
        client_of(make_store(authority(5, "Heart"), oclc_uris=True)),
        "http://id.worldcat.org/fast/5",
    )
    found = triples(client.get(f"/resolve?uri={uri}", follow_redirects=True))
    assert (NamedNode(uri), Literal("Heart", language="en")) in {(t.subject, t.object) for t in found}
    assert texts(read(client, "/fast/5"), "//*[@id='uri']") == [uri]
    assert client.get("/label/Heart").headers["X-URI"] == uri


@pytest.mark.parametrize(
    "text", ["Heart--Diseases--Diet therapy", "heart—diseases—diet therapy.", "Cardiac diet"]
)
def test_label(client, text):
    response = client.get(f"/label/{text}")
    assert (response.status_code, response.location) == (302, "/fast/953535")
    assert response.headers["X-URI"] == f"{BASE}fast/953535"
    assert response.headers["X-PrefLabel"] == "Heart--Diseases--Diet therapy"


def test_a_former_name_leads_to_todays_heading(make_store):
    response = client_of(make_store(place(5, "Swaziland--Mbabane"))).get("/label/Swaziland")
    assert (response.status_code, response.headers["X-PrefLabel"]) == (302, "Eswatini")


def test_a_label_with_a_slash_and_letters_beyond_latin_1(make_store):
    response = client_of(make_store(authority(5, "Łódź/東京"))).get("/label/Łódź/東京")
    assert response.headers["X-PrefLabel"].encode("latin-1").decode() == "Łódź/東京"
    assert response.headers["X-PrefLabel-Encoded"] == "%C5%81%C3%B3d%C5%BA%2F%E6%9D%B1%E4%BA%AC"


@pytest.mark.parametrize(
    ("path", "number"),
    [
        ("/area/n-us-mi", 1208387),
        ("/area/E------", 1245064),
        (f"/resolve?uri={BASE}fast/953535", 953535),
        ("/resolve?uri=https://id.worldcat.org/fast/953535", 953535),
        ("/resolve?uri=https://id.loc.gov/authorities/subjects/sh85059656.html", 953535),
        ("/resolve?uri=http://id.loc.gov/vocabulary/geographicAreas/n-us-mi", 1208387),
    ],
)
def test_codes_and_uris_lead_to_the_concept(client, path, number):
    response = client.get(path)
    assert (response.status_code, response.location) == (302, f"/fast/{number}")


def test_look_ups_that_find_nothing(client):
    paths = ["/label/No such heading", "/area/q-zz", "/resolve?uri=https://example.org/", "/resolve"]
    assert [client.get(path).status_code for path in paths] == [404, 404, 404, 400]


def test_an_lcsh_string_that_splits_offers_its_parts(client):
    path = "/resolve?uri=http://id.loc.gov/authorities/subjects/sh2008106950"
    response = client.get(path)
    assert response.status_code == 300
    assert {choice["label"] for choice in response.json["choices"]} == {"Libraries", "France"}
    assert set(texts(read(client, path, 300), "//main//li/a")) == {"Libraries", "France"}


def test_an_area_that_this_vocabulary_lacks_is_not_found(make_store):
    client = client_of(make_store(place(1208387, "Michigan")))
    assert (client.get("/area/n-us").status_code, client.get("/area/e-fr").status_code) == (302, 404)


def test_a_large_document_is_whole_and_changes_with_the_release(make_store):
    headings = [authority(number, f"Art--Part {number}") for number in range(10, 310)]
    store = make_store(authority(5, "Art"), *headings)
    client = client_of(store)
    assert [client.get("/fast/5.nt").text.count("#narrower") for _ in range(2)] == [300, 300]
    publish(store, authority(5, "Art"), *headings[1:])
    assert client.get("/fast/5.nt").text.count("#narrower") == 299
