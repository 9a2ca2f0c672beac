import pytest

from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from tests.records import catalogue, read, rows, shown

HEART = "650 _7 $aHeart.$2fast$0(OCoLC)fst00000001"


@pytest.fixture
def enrich(cli, fast_store, tmp_path):
    """Gives the fields of one record after enriching, and the findings. A second run must change nothing."""

    def run(*fields):
        first, second, report = tmp_path / "first.mrc", tmp_path / "second.mrc", tmp_path / "report.tsv"
        source = catalogue(tmp_path / "in.mrc", fields)
        assert cli("enrich", source, "-o", first, "--store", fast_store, "--report", report).exit_code == 0
        assert cli("enrich", first, "-o", second, "--store", fast_store).exit_code == 0
        assert first.read_bytes() == second.read_bytes()
        return shown(read(first)[0]), [(row["finding"], row["heading"], row["note"]) for row in rows(report)]

    return run


def test_fields_stand_where_and_as_oclc_puts_them(enrich):
    before = [
        "245 10 $aA title.",
        "650 _0 $aWater$xPollution$zMichigan$zAnn Arbor$vPeriodicals.",
        "650 _0 $aWorld War, 1939-1945.",
        "650 _0 $aHeart$xDiseases$zMichigan.",
        "600 10 $aTwain, Mark,$d1835-1910.",
        "650 _2 $aAged.",
    ]
    after = ["690 __ $aLocal.", "700 1_ $aSomeone."]
    assert enrich(*before, *after) == (
        [
            *before,
            "600 17 $aTwain, Mark,$d1835-1910.$2fast$0(OCoLC)fst00000009",
            "650 _7 $aHeart$xDiseases.$2fast$0(OCoLC)fst00000002",
            "650 _7 $aWater$xPollution.$2fast$0(OCoLC)fst00000003",
            "651 _7 $aMichigan.$2fast$0(OCoLC)fst01208387",
            "651 _7 $aMichigan$zAnn Arbor.$2fast$0(OCoLC)fst00000013",
            "647 _7 $aWorld War$d(1939-1945)$2fast$0(OCoLC)fst00000008",
            "648 _7 $a1939-1945$2fast",
            "655 _7 $aPeriodicals.$2fast$0(OCoLC)fst00000006",
            *after,
        ],
        [],
    )


@pytest.mark.parametrize(
    "present",
    [
        HEART,
        "650 _7 $aheart$2fast",
        "650 _7 $aHeart.$2fast$0http://id.worldcat.org/fast/1",
        "650 _7 $aThe heart.$2fast.$0(OCoLC)fst00000001.",
    ],
)
def test_what_is_there_is_not_added_again(enrich, present):
    assert enrich("650 _0 $aHeart.", present)[0] == ["650 _0 $aHeart.", present]


def test_an_event_is_there_under_the_tag_of_older_records(enrich):
    fields = ["650 _0 $aWorld War, 1939-1945.", "611 27 $aWorld War (1939-1945)$2fast"]
    assert enrich(*fields) == ([*fields, "648 _7 $a1939-1945$2fast"], [])


def test_a_retired_heading_leads_to_its_successor(enrich):
    old = "650 _7 $aAged.$2fast$0(OCoLC)fst00000004"
    assert enrich("650 _0 $aAged.", old) == (
        ["650 _0 $aAged.", old, "650 _7 $aOlder people.$2fast$0(OCoLC)fst00000005"],
        [("retired", "Aged", "replaced by Older people (fst00000005)")],
    )


def test_a_retired_heading_is_known_without_its_number(enrich):
    assert [finding[0] for finding in enrich("650 _7 $aAged.$2fast")[1]] == ["retired"]


@pytest.mark.parametrize(
    ("field", "kind", "heading"),
    [("650 _0 $aZymurgy.", "no match", "Zymurgy"), ("600 10 $aSmith, John.", "doubtful", "Smith, John")],
)
def test_what_is_not_settled_is_reported_and_not_written(enrich, field, kind, heading):
    fields, findings = enrich(field)
    assert fields == [field]
    assert [finding[:2] for finding in findings] == [(kind, heading)]


def test_an_established_part_is_written_and_reported(enrich):
    fields, findings = enrich("650 _0 $aHeart$xMythology.")
    assert fields[1:] == [HEART]
    assert [finding[:2] for finding in findings] == [("inexact", "Heart")]


def test_a_local_heading_is_cited_by_its_uri(enrich):
    uri = "https://example.org/subjects/fast/" + local_id(Facet.TOPICAL, "Yarn bombing")
    assert enrich("650 _0 $aYarn bombing.")[0][1:] == [f"650 _7 $aYarn bombing.$2fast$0{uri}"]


def test_periods_are_joined_and_have_no_number(enrich):
    fields, _ = enrich("650 _0 $aHeart$y19th century.", "650 _0 $aHeart$y20th century.")
    assert fields[2:] == [HEART, "648 _7 $a1800-1999$2fast"]


def test_a_period_that_is_there_in_pieces_is_not_added(enrich):
    fields = ["650 _0 $aHeart$y19th century.", "650 _0 $aHeart$y20th century.", HEART]
    fields += ["648 _7 $a1800 - 1899$2fast", "648 _7 $a1900-1999$2fast"]
    assert enrich(*fields) == (fields, [])


def test_fast_that_lcsh_no_longer_gives_is_kept_and_reported(enrich):
    fields, findings = enrich("650 _0 $aOlder people.", HEART)
    assert HEART in fields
    assert [finding[:2] for finding in findings] == [("unsupported", "Heart")]


def test_fast_that_was_assigned_without_lcsh_is_not_reported(enrich):
    assert enrich(HEART) == ([HEART], [])


def test_a_changed_heading_is_reported(enrich):
    _, findings = enrich("650 _7 $aCardiac diseases.$2fast$0(OCoLC)fst00000002")
    assert findings == [("renamed", "Cardiac diseases", "the store has it as Heart--Diseases")]


def test_a_form_that_the_store_has_without_its_subdivision_is_not_reported(enrich):
    assert enrich("655 _7 $aPeriodicals$vIndexes.$2fast$0(OCoLC)fst00000006")[1] == []


def test_a_field_without_a_heading_is_reported(enrich):
    assert enrich("650 _0 $a.") == (["650 _0 $a."], [("no match", "", "it has no heading")])


def test_without_a_store_the_rules_decide(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = cli(
        "enrich", catalogue(tmp_path / "in.mrc", "651 _0 $aAnn Arbor (Mich.)$vMaps."), "-o", "out.mrc"
    )
    assert "rules alone" in result.stderr
    assert shown(read(tmp_path / "out.mrc")[0])[1:] == [
        "651 _7 $aMichigan$zAnn Arbor.$2fast",
        "655 _7 $aMaps.$2fast",
    ]


def test_the_report_is_inert_in_a_spreadsheet(cli, fast_store, tmp_path):
    source, report = catalogue(tmp_path / "in.mrc", "650 _0 $a=SUM(A1)"), tmp_path / "report.csv"
    cli("enrich", source, "-o", tmp_path / "out.mrc", "--store", fast_store, "--report", report)
    assert [(row["record"], row["heading"]) for row in rows(report, "excel")] == [("r1", "'=SUM(A1)")]


@pytest.mark.parametrize(
    ("period", "dates"),
    [
        ("Pleistocene", "From 10 thousand to 2 million years ago"),
        ("Holocene", "From 10 thousand years ago"),
        ("Cenozoic", "From 65 million years ago"),
        ("Jurassic", "From 140 to 190 million years ago"),
    ],
)
def test_a_geological_period_gives_its_dates(enrich, period, dates):
    fields, _ = enrich(f"650 _0 $aHeart$y{period}.")
    assert f"648 _7 $a{dates}$2fast" in fields


def test_forgetting_old_subjects_changes_nothing(cli, fast_store, tmp_path, monkeypatch):
    source = catalogue(tmp_path / "in.mrc", *[["650 _0 $aHeart.", "651 _0 $aMichigan."]] * 3)
    monkeypatch.setattr("fast_ld.readers.batches.PART_RECORDS", 1)
    monkeypatch.setattr("fast_ld.enriching.subjects._REMEMBERED", 1)
    assert (
        cli("enrich", source, "-o", tmp_path / "out.mrc", "--store", fast_store, "--workers", 1).exit_code
        == 0
    )
    assert [shown(record)[2] for record in read(tmp_path / "out.mrc")] == [HEART] * 3
