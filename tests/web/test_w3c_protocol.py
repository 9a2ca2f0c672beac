"""The W3C's tests of the SPARQL 1.1 Protocol, run from their manifest."""

import shutil

import pytest
import rdflib
from pyoxigraph import QueryResultsFormat, QuerySolutions, RdfFormat, parse, parse_query_results

from fast_ld.sparql.index import patch_index
from fast_ld.store import layout
from fast_ld.web import create_app
from tests.reference import DATA, needs_reference_data
from tests.stores import authority, publish

pytestmark = needs_reference_data

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = rdflib.Namespace("http://www.w3.org/2011/http#")
CNT = rdflib.Namespace("http://www.w3.org/2011/content#")
UT = rdflib.Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
KNOWN_FAILURES = dict.fromkeys(
    [
        "update_dataset_default_graph",
        "update_dataset_default_graphs",
        "update_dataset_named_graphs",
        "update_dataset_full",
        "update_post_form",
        "update_post_direct",
        "update_base_uri",
    ],
    "the endpoint is read-only",
)

manifest = rdflib.Graph()
if DATA.is_dir():
    manifest.parse(DATA / "protocols" / "sparql-protocol" / "manifest.ttl")


def cases():
    for entries in manifest.objects(None, MF.entries):
        for entry in manifest.items(entries):
            reason = KNOWN_FAILURES.get(entry.fragment)
            marks = [pytest.mark.xfail(reason=reason, strict=True, raises=AssertionError)] if reason else []
            yield pytest.param(entry, id=entry.fragment, marks=marks)


@pytest.fixture(scope="module")
def site_with_graphs(tmp_path_factory):
    """A release has no named graphs, so those that the tests ask about are added to its index."""
    store = tmp_path_factory.mktemp("protocol")
    publish(store, authority(1, "Heart"))
    index = layout.release_folder(store, 1) / layout.INDEX
    names = set(manifest.objects(None, UT.graphData / rdflib.RDFS.label))
    graphs = [f"GRAPH <{name}> {{ <{name}> a <urn:Document> }}\n" for name in names]
    patch_index(shutil.move(index, store / "plain"), index, [], graphs)
    return create_app(store).test_client()


def send(site, request, path):
    headers = {
        str(manifest.value(header, HT.fieldName)): str(manifest.value(header, HT.fieldValue))
        for listed in manifest.objects(request, HT.headers)
        for header in manifest.items(listed)
    }
    data = b""
    if body := manifest.value(request, HT.body):
        data = manifest.value(body, CNT.chars).encode(manifest.value(body, CNT.characterEncoding))
    address = str(manifest.value(request, HT.absolutePath)).replace("/sparql/", path, 1)
    return site.open(address, method=str(manifest.value(request, HT.methodName)), headers=headers, data=data)


def check(response, expected):
    statuses = {status.fragment for status in manifest.objects(expected, MF.expectedStatus)}
    assert f"StatusCode{response.status_code // 100}xx" in statuses
    form = str(manifest.value(expected, MF.expectedFormat))
    if form == "RDF":
        list(parse(response.data, RdfFormat.from_media_type(response.mimetype)))
    elif form in ("boolean", "tabular"):
        results = parse_query_results(response.data, QueryResultsFormat.from_media_type(response.mimetype))
        assert isinstance(results, QuerySolutions) == (form == "tabular")
        if (boolean := manifest.value(expected, MF.expectedBoolean)) is not None:
            assert bool(results) is boolean.toPython()


@pytest.mark.parametrize("entry", list(cases()))
def test_protocol(site_with_graphs, entry):
    requests = list(manifest.items(manifest.value(manifest.value(entry, MF.action), HT.requests)))
    assert requests
    for path in ("/sparql", "/sparql/"):
        for request in requests:
            check(send(site_with_graphs, request, path), manifest.value(request, HT.resp))
