import io

import pytest

from fast_ld.exporting.export import export
from fast_ld.model.facet import Facet
from fast_ld.store.release import Release
from tests.stores import authority, link, place, publish
from tests.web.pages import client_of, read, texts

FILED = [
    "2nd Army",
    "10th Army",
    "Art--1900-1999",
    "Art--History",
    "Art, Greek",
    "Art (Play)",
    "Art 9",
    "Art 10",
    "Art and state",
    "Art2",
    "Art10",
    "Artists",
]
WARDS = ["Michigan--2nd Ward", "Michigan--10th Ward"]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = tmp_path_factory.mktemp("filing")
    links = (link("broader", 1), link("related", 2))
    headings = [authority(n, label, relations=links) for n, label in enumerate(sorted(FILED), 10)]
    places = [place(n, label) for n, label in enumerate(sorted(WARDS), 50)]
    publish(store, authority(1, "Things", "form"), authority(2, "Others", "form"), *headings, *places)
    return store


@pytest.mark.parametrize("path", ["/facet/topical.html", "/fast/1.html", "/fast/2.html"])
def test_the_site_files_its_lists(store, path):
    shown = texts(read(client_of(store), path), "//main//li/a")
    assert [label for label in shown if label in FILED] == FILED


def test_the_parts_of_an_area(store):
    shown = texts(read(client_of(store), "/areas/n-us-mi"), "//main//li/a")
    assert [name.removeprefix("Michigan--") for name in shown if "Ward" in name] == ["2nd Ward", "10th Ward"]


def test_the_printed_list_has_the_same_order(store):
    stream = io.BytesIO()
    with Release.current(store) as release:
        export(release, stream, "list", facet=Facet.TOPICAL)
    assert [line for line in stream.getvalue().decode().splitlines() if line in FILED] == FILED


@pytest.mark.parametrize(
    ("start", "first"),
    [("3", "10th Army"), ("art g", "Art, Greek"), ("Art (", "Art (Play)"), ("art3", "Art10")],
)
def test_a_to_z_opens_where_a_text_files(store, start, first):
    assert texts(read(client_of(store), f"/facet/topical.html?from={start}"), "//main/ul/li")[0] == first
