"""Every address that a released version answered still answers. Add to the table; never take away."""

import pytest

from fast_ld.web import create_app

HTML, JSON, TURTLE = "text/html", "application/json", "text/turtle"
SYNTAXES = {"ttl": TURTLE, "jsonld": "application/ld+json", "rdf": "application/rdf+xml"} | {
    "nt": "application/n-triples"
}
LINKED_DATA = ["/fast/953535", "/fast", "/facet/topical", "/ontology", "/.well-known/void"]
ASSIGN_FAST = (
    "query=heart&queryIndex=suggestall&queryReturn=suggestall,idroot,auth&suggest=autoSubject&rows=3"
)
BATCH = '{"q0": {"query": "Michigan"}}'

DOCUMENTS = [
    *((f"{uri}.{ending}", media_type) for uri in LINKED_DATA for ending, media_type in SYNTAXES.items()),
    *((f"{uri}.html", HTML) for uri in LINKED_DATA),
    ("/fast/953535.marcxml", "application/marcxml+xml"),
    ("/fast/953535.html?page=1&lcsh-page=1&limit=5", HTML),
    ("/facet/topical.html?from=H&limit=5", HTML),
    ("/", HTML),
    ("/static/site.css", "text/css"),
    ("/health", JSON),
    ("/search?q=heart&facet=topical&page=1", HTML),
    ("/search.json?q=ann&facet=geographic&area=n-us-mi&limit=3", JSON),
    ("/areas", HTML),
    ("/areas/", HTML),
    ("/areas/n-us-mi?page=1", HTML),
    ("/areas/1208387?from=A", HTML),
    ("/convert?headings=Water--Pollution&classic=1", HTML),
    ("/changes", HTML),
    ("/changes.atom", "application/atom+xml"),
    ("/downloads", HTML),
    ("/downloads/", HTML),
    *(
        (f"/downloads/fast-event.{ending}.gz", "application/gzip")
        for ending in ("nt", "ttl", "jsonld", "rdf", "mrc", "marcxml", "csv")
    ),
    ("/downloads/fast.nt.gz", "application/gzip"),
    (f"/searchfast/fastsuggest?{ASSIGN_FAST}", JSON),
    ("/reconcile", JSON),
    ("/reconcile/", JSON),
    (f"/reconcile?queries={BATCH}", JSON),
    ("/reconcile/suggest/entity?prefix=mich", JSON),
    ("/reconcile/suggest/type?prefix=geo", JSON),
    ("/reconcile/suggest/property?prefix=a", JSON),
    ("/reconcile/properties?type=geographic", JSON),
    ("/reconcile/preview?id=fst00953535", HTML),
    ("/sparql?query=ASK{}", "application/sparql-results+json"),
    ("/sparql/?query=ASK{}", "application/sparql-results+json"),
]
REDIRECTS = [
    *((uri, 303, f"{uri}.ttl") for uri in LINKED_DATA),
    ("/fast/", 303, "/fast.ttl"),
    ("/fast/fst00953535", 303, "/fast/953535.ttl"),
    ("/label/Michigan", 302, "/fast/1208387"),
    ("/area/n-us-mi", 302, "/fast/1208387"),
    ("/resolve?uri=http://id.worldcat.org/fast/953535", 302, "/fast/953535"),
]
FORMS = [
    ("/convert", {"headings": "Water--Pollution"}),
    ("/searchfast/fastsuggest", dict(pair.split("=") for pair in ASSIGN_FAST.split("&"))),
    ("/reconcile", {"queries": BATCH}),
    ("/reconcile/", {"queries": BATCH}),
    ("/sparql", {"query": "ASK {}"}),
    ("/sparql/", {"query": "ASK {}"}),
]


@pytest.fixture(scope="module")
def client(sample_store):
    return create_app(sample_store).test_client()


@pytest.mark.parametrize(("address", "media_type"), DOCUMENTS)
def test_document_is_still_served(client, address, media_type):
    with client.get(address) as response:
        assert (response.status_code, response.mimetype) == (200, media_type)
        assert response.data


@pytest.mark.parametrize(("address", "status", "target"), REDIRECTS)
def test_redirect_still_leads_there(client, address, status, target):
    response = client.get(address)
    assert (response.status_code, response.location) == (status, target)


@pytest.mark.parametrize(("address", "form"), FORMS)
def test_form_is_still_taken(client, address, form):
    assert client.post(address, data=form).status_code == 200


def test_json_keeps_its_keys(client):
    health, search = client.get("/health").json, client.get("/search.json?q=heart").json
    assert health.keys() >= {"status", "release", "published", "concepts", "retired", "base_uri"}
    assert search["hits"][0].keys() >= {"id", "uri", "facet", "label", "matched", "page"}
