"""How sure a match is, as each command and page shows it."""

import json
from xml.etree import ElementTree

import pytest
from lxml import html

from tests.records import catalogue, read, rows, shown
from tests.stores import authority, place
from tests.web.pages import client_of

EXACT, BROADER, DOUBTFUL, UNKNOWN = "Bees--Ohio--1990", "Heart--Mythology", "Giants", "Zymurgy"
GIVEN = (EXACT, BROADER, DOUBTFUL, UNKNOWN)
FIELDS = ["650 _0 $aBees$zOhio$y1990", "650 _0 $aHeart$xMythology", "650 _0 $aGiants", "650 _0 $aZymurgy"]
WRITTEN = [
    "650 _7 $aBees.$2fast$0(OCoLC)fst00000001",
    "650 _7 $aHeart.$2fast$0(OCoLC)fst00000002",
    "651 _7 $aOhio.$2fast$0(OCoLC)fst00000005",
    "648 _7 $a1990$2fast",
]


@pytest.fixture
def store(make_store):
    topics = (authority(n, label) for n, label in enumerate(["Bees", "Heart", "Giants", "Giants"], 1))
    return make_store(*topics, place(5, "Ohio"))


def facet(cli, store, *options):
    lines = cli("facet", *GIVEN, "--store", store, "--format", "json", *options).stdout.splitlines()
    return [heading for line in lines for heading in json.loads(line)["headings"]]


def test_json_has_the_match_and_candidates_only_where_it_is_doubtful(cli, store):
    found = facet(cli, store)
    assert [one["match"] for one in found] == ["exact", "exact", None, "broader", "doubtful", None]
    assert [one["candidates"] for one in found if "candidates" in one] == [
        [{"id": f"fst0000000{n}", "label": "Giants", "facet": "topical"} for n in (3, 4)]
    ]


def test_exact_only_keeps_exact_matches_and_periods(cli, store):
    assert [one["label"] for one in facet(cli, store, "--exact-only")] == ["Bees", "Ohio", "1990"]
    assert "no exact match" in cli("facet", BROADER, "--store", store, "--exact-only").stdout


def test_text_marks_what_is_not_exact(cli, store):
    lines = cli("facet", BROADER, DOUBTFUL, "--store", store).stdout.splitlines()
    assert "Heart  broader [" in lines[1]
    assert "Giants  doubtful [" in lines[3]
    assert lines[4].split() == ["or", "fst00000004", "Giants", "[topical]"]


def test_dublin_core_gives_a_doubtful_match_no_value_uri(cli, store):
    output = cli("facet", BROADER, DOUBTFUL, UNKNOWN, "--store", store, "--format", "dc").stdout_bytes
    uri = "http://id.worldcat.org/fast/"
    assert [record[0].attrib for record in ElementTree.fromstring(output)] == [
        {"valueURI": f"{uri}2", "match": "broader"},
        {"match": "doubtful", "candidates": f"{uri}3 {uri}4"},
        {},
    ]


def enrich(cli, store, folder, *options):
    source, output, report = catalogue(folder / "in.mrc", FIELDS), folder / "out.mrc", folder / "report.tsv"
    result = cli("enrich", source, "-o", output, "--store", store, "--report", report, *options)
    return shown(read(output)[0])[len(FIELDS) :], rows(report), result.stderr


def test_enrich_never_writes_a_doubtful_match_and_counts_each_kind(cli, store, tmp_path):
    added, findings, summary = enrich(cli, store, tmp_path)
    assert added == WRITTEN
    assert [row["finding"] for row in findings] == ["inexact", "doubtful", "no match"]
    assert findings[1]["note"].endswith("Giants (fst00000003); Giants (fst00000004)")
    assert "exact: 2. Broader: 1. Periods: 1." in summary
    assert "not written: doubtful 1, no match 1." in summary


def test_enrich_with_exact_only_reports_the_broader_match_instead(cli, store, tmp_path):
    added, findings, summary = enrich(cli, store, tmp_path, "--exact-only")
    assert added == [field for field in WRITTEN if "Heart" not in field]
    assert findings[0]["note"].endswith("Not written")
    assert "not written: broader 1, doubtful 1, no match 1." in summary


def test_the_page_offers_the_fields_that_enrich_writes(store):
    page = client_of(store).get("/convert", query_string={"headings": "\n".join(GIVEN)}).text
    document = html.fromstring(page)
    assert document.get_element_by_id("marc").text_content().split("\n") == sorted(WRITTEN)
    assert document.xpath("//article//strong/text()") == ["Broader:", "Doubtful:"]
    assert [link.split("/")[-1] for link in document.xpath("//article[3]//li//a/@href")] == [
        "3.html",
        "4.html",
    ]
