"""OCLC's change files and reports, and LC's, through the command."""

import openpyxl
import pytest

from fast_ld.model.concept import Match
from fast_ld.model.uris import lc_uri
from fast_ld.store.layout import current_number
from tests.changes.helpers import edit
from tests.reference import DATA, needs_reference_data
from tests.stores import concepts, labels

REPORT_HEADER = [
    ["Change Type", "Fast Number", "Current Heading", "", "", "Former Heading", "", "", "Linking Entry"],
    ["", "", "Tag", "Ind", "Text", "Tag", "Ind", "Text"],
]
REPORT = [
    [
        "New\N{NO-BREAK SPACE}Heading",
        "fst00000020",
        110,
        "2_",
        "$aÓpera",
        " ",
        "__",
        "",
        "710  20$aÓpera$0(DLC)no2007057794",
    ],
    ["Modified Heading", "fst00000002", 130, "_0", "$aHeart of oak", 150, "__", "$aHeart"],
    ["Obsolete", "fst00000004", " ", "__", "", 150, "__", "$aAngina"],
    [
        "Split",
        "fst00000005",
        "",
        "",
        "",
        150,
        "__",
        "$aAorta",
        "750   7$aBlood$2fast$0(OCoLC)fst00000006",
        "750   7$aVeins$2fast$0(OCoLC)fst00000099$wna",
    ],
]


def record(status, number, *fields, month=2):
    number = f"fst{number:08d}" if isinstance(number, int) else number
    lines = [f"=LDR  00000{status}z  a2200000n  4500", f"=001  {number}", f"=005  2024{month:02d}01000000.0"]
    return "\n".join([*lines, *(f"={field[:3]}  \\\\{field[4:]}" for field in fields)]) + "\n\n"


@pytest.fixture
def apply(cli, store, tmp_path):
    def run(*records):
        path = tmp_path / "changes.mrk"
        path.write_text("".join(records), encoding="utf-8")
        result = cli("update", path, "--store", store)
        assert result.exit_code == 0, result.output
        return result

    return run


def test_new_changed_deleted_merged_and_split_headings(apply, store):
    month = [
        record("n", 20, "150 $aVeins", "016 $afst00000020$zfst00000006"),
        record("c", 1, "150 $aViscera", "550 $wh$aHeart$0(OCoLC)fst00000002"),
        record("d", 2),
        record("s", 4, "150 $aAngina", "682 $0(OCoLC)fst00000008", "750 $aPain$2fast$0(OCoLC)fst00000099"),
        record("d", 404),
    ]
    result = apply(*month)
    found = concepts(store)
    assert (found[1].label, found[1].variants) == ("Viscera", ("Organs",))
    assert (found[2].label, found[2].retired, found[2].variants) == ("Heart", True, ("Cor",))
    assert (labels(found[5].broader), labels(found[5].related)) == (["Viscera"], ["Veins"])
    assert labels(found[6].replaced_by) == ["Veins"]
    assert [(other.label, other.facet) for other in found[4].replaced_by] == [("Maps", "form")]
    assert found[4].matches == (Match("successor", "http://id.worldcat.org/fast/99", "Pain"),)
    assert "Headings: 1 new, 1 renamed, 3 retired" in result.stdout
    assert "fst00000404 is deleted, but is not here" in result.stderr

    assert "Nothing changes" in apply(*month).stdout
    assert current_number(store) == 2


def test_a_deletion_without_links_still_lets_the_children_climb(apply, store):
    apply(record("c", 3, "150 $aHeart$xDiseases", "550 $wg$aBlood$0(OCoLC)fst00000006"))
    apply(record("d", 3, "150 $aHeart$xDiseases", month=3))
    assert labels(concepts(store)[4].broader) == ["Blood"]


def test_an_older_record_never_overwrites_a_newer(apply, store):
    result = apply(
        record("c", 6, "150 $aGore", month=5), record("d", 6, month=4), record("c", 6, "150 $aIchor")
    )
    assert (concepts(store)[6].label, concepts(store)[6].retired) == ("Gore", False)
    assert "older record (2)" in result.stderr


def test_edits_and_former_labels_outlast_the_sources_next_record(apply, store):
    edit(store, "add|Heart|variant|Ticker", "cancel|Heart|variant|Cor", "add|Heart|label|Hearts")
    apply(record("c", 2, "150 $aHeart", "450 $aCor", "450 $aCardia"))
    heart = concepts(store)[2]
    assert (heart.label, set(heart.variants), heart.classes) == ("Hearts", {"Cardia", "Heart", "Ticker"}, ())
    apply(record("c", 2, "150 $aHuman heart", month=3))
    heart = concepts(store)[2]
    assert (heart.label, set(heart.variants)) == ("Human heart", {"Heart", "Hearts", "Ticker"})


def test_a_local_heading_gives_way_to_its_number(apply, store):
    edit(store, "add|Veins|heading|topical", "add|Angina|broader|Veins")
    apply(record("n", 20, "150 $aVeins"))
    found = concepts(store)
    assert [(other.id[0], other.label) for other in found[20].replaces] == [("x", "Veins")]
    assert labels(found[20].narrower) == ["Angina"]


def test_links_follow_lcs_changes(apply, store):
    month = [
        record("d", "sh 85000002", "682 $iReplaced by$aHearts$0(DLC)sh2024000001"),
        record("c", "sh 85000006", "150 $aAngina"),
    ]
    apply(*month)
    found = concepts(store)
    assert [match[:2] for match in found[2].matches] == [("exact", lc_uri("sh2024000001"))]
    assert (found[6].matches, found[4].matches) == ((), (Match("exact", lc_uri("sh85000006"), "Angina"),))
    assert "Nothing changes" in apply(*month).stdout


def test_enrich_leads_to_the_successor(cli, apply, store, tmp_path):
    apply(record("x", 4, "150 $aAngina", "750 $aAorta$2fast$0(OCoLC)fst00000005"))
    catalogue, enriched = tmp_path / "catalogue.mrk", tmp_path / "enriched.mrk"
    catalogue.write_text("=LDR  00000nam a2200000 a 4500\n=001  1\n=650  \\0$aAngina.\n")
    cli("enrich", catalogue, "-o", enriched, "--store", store)
    assert "$aAorta.$2fast$0(OCoLC)fst00000005" in enriched.read_text()


def test_only_new_problems_are_shown_and_all_are_listed(apply, store):
    assert "Nowhere" in apply(record("c", 6, "150 $aBlood", "550 $aNowhere")).stderr
    assert "Nowhere" not in apply(record("n", 20, "150 $aVeins")).stderr
    assert "Nowhere" in (store / "releases" / "000003" / "problems.tsv").read_text()


def test_strict_stops_at_an_unreadable_record(cli, store, tmp_path):
    path = tmp_path / "changes.mrk"
    path.write_text(record("n", 20, "150 $aVeins") + record("c", 6))
    result = cli("update", path, "--store", store, "--strict")
    assert (result.exit_code, current_number(store)) == (1, 1)
    assert "has no heading (1XX)" in result.stderr


def write_report(path, rows):
    if path.suffix == ".csv":
        path.write_text("".join(";".join(map(str, row)) + "\n" for row in REPORT_HEADER + rows), "utf-8")
        return path
    book = openpyxl.Workbook()
    for row in REPORT_HEADER + rows:
        book.active.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("name", ["report.xlsx", "report.csv"])
def test_the_change_report_changes_only_what_it_mentions(cli, store, tmp_path, name):
    report = write_report(
        tmp_path / name,
        [*REPORT, ["Pondered", "fst00000006"], ["Split", "fst00000006", *[""] * 6, "see Gore"]],
    )
    result = cli("update", report, "--store", store)
    found = concepts(store)
    assert (found[20].label, found[20].facet) == ("Ópera", "corporate")
    assert found[20].matches == (Match("exact", lc_uri("no2007057794"), "Ópera"),)
    assert (found[2].label, found[2].facet, found[2].variants) == ("Heart of oak", "title", ("Cor", "Heart"))
    assert (found[4].retired, labels(found[5].replaced_by)) == (True, ["Blood"])
    assert "8: the linking entry 'see Gore' is not a 7XX field" in result.stderr
    assert "7: 'Pondered' is not a type of change" in result.stderr
    assert "Nothing changes" in cli("update", report, "--store", store).stdout


def test_reports_and_records_do_not_undo_each_other(cli, apply, store, tmp_path):
    february = record("c", 4, "150 $aAngina", "450 $aChest pain")
    apply(february)
    report = write_report(tmp_path / "report.csv", REPORT)
    cli("update", report, "--store", store)
    apply(record("c", 2, "150 $aHeartwood", month=3), record("d", 20, month=3))
    assert "Nothing changes" in apply(february).stdout
    assert "Nothing changes" in cli("update", report, "--store", store).stdout


def test_a_report_whose_columns_were_shuffled_is_refused(cli, store, tmp_path):
    path = tmp_path / "report.csv"
    path.write_text("Current Heading,Fast Number,Change Type\n150,fst00000002,Modified Heading\n")
    assert "line 1: Current Heading must span three columns" in cli("update", path, "--store", store).stderr


@needs_reference_data
def test_oclcs_own_report(cli, store):
    cli("update", DATA / "fast" / "FASTChangeReport2022-10-28.xlsx", "--store", store)
    found = concepts(store)
    assert found[2013635].label == "British Columbia. Department of Lands and Works"
    assert [found[n].retired for n in (2013910, 2012640, 2048330, 1209002)] == [False, False, True, True]
    assert [match.label for match in found[921949].matches] == [
        "Materials--Fatigue",
        "Fatigue testing machines",
    ]
