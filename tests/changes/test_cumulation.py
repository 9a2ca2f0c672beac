import lxml.html

from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from fast_ld.store.layout import current_number
from tests.changes.helpers import cumulate, edit, supplement, table
from tests.stores import authority, concepts, labels, link


def test_the_papers_worked_example(make_store):
    """Torkington's supplements of 1966, 1968 and 1970. An xx tracing is a broader heading."""
    tracings = [authority(number, f"Tracing {letter}") for number, letter in enumerate("ABCD", 2)]
    base = make_store(authority(1, "Heading", classes=("Old",), relations=(link("broader", 5),)), *tracings)
    of_1966 = supplement("add|Heading|broader|Tracing A", "add|Heading|broader|Tracing C")
    of_1968 = supplement(
        "add|Heading|class|New",
        "cancel|Heading|class|Old",
        "add|Heading|broader|Tracing B",
        "cancel|Heading|broader|Tracing C",
    )
    of_1970 = supplement(
        "cancel|Heading|heading|",
        "cancel|Heading|class|New",
        *(f"cancel|Heading|broader|Tracing {letter}" for letter in "ABD"),
    )
    assert cumulate(base, of_1966, of_1968) == [
        "cancel|Heading|class|Old",
        "add|Heading|class|New",
        "add|Heading|broader|Tracing A",
        "add|Heading|broader|Tracing B",
    ]
    assert cumulate(base, of_1966, of_1968, of_1970) == [
        "cancel|Heading|heading|topical",
        "cancel|Heading|class|Old",
        "cancel|Heading|broader|Tracing D",
    ]


def test_a_reinstatement_cancels_the_cancel(store):
    rows = ["Heart|heading|topical", "Heart|variant|Cor", "Heart--Diseases|broader|Heart"]
    assert (
        cumulate(store, *(supplement(*(f"{action}|{row}" for row in rows)) for action in ("cancel", "add")))
        == []
    )


def test_a_heading_that_came_and_went_leaves_no_ghost_but_its_effect(store):
    came = supplement(
        "add|Ghost|heading|topical",
        "add|Ghost|variant|Wraith",
        "add|Angina|broader|Ghost",
        "add|Aorta|replaced-by|Ghost",
    )
    assert cumulate(store, came, supplement("add|Ghost|replaced-by|Blood")) == [
        "add|Angina|broader|Blood",
        "cancel|Aorta|heading|topical",
        "add|Aorta|replaced-by|Blood",
    ]


def test_a_new_heading_that_was_renamed_keeps_its_id(store):
    rows = cumulate(store, supplement("add|Vains|heading|topical"), supplement("add|Vains|label|Veins"))
    edit(store, *rows)
    (veins,) = (concept for concept in concepts(store).values() if concept.label == "Veins")
    assert (veins.id, veins.variants) == (local_id(Facet.TOPICAL, "Vains"), ("Vains",))


def test_the_table_is_inert_in_a_spreadsheet_and_reads_back(cli, store, tmp_path):
    texts = ["=1+1", '"Quoted", too', "'=already"]
    first = tmp_path / "first.csv"
    first.write_text("Value,Element,Heading,Action\ntopical,Heading,@home,Add\n")
    second = table(
        tmp_path / "second.tsv",
        "add|@home|variant|=1+1",
        'add|@home|variant|"""Quoted"", too"',
        "add|@home|variant|''=already",
        "add|@home|broader|Blood",
    )
    output = tmp_path / "all.tsv"
    assert cli("cumulate", first, second, "--store", store, "-o", output).exit_code == 0
    assert current_number(store) == 1
    assert not [cell for cell in output.read_text().split() if cell[0] in "=@"]
    cli("update", output, "--store", store)
    (home,) = (concept for concept in concepts(store).values() if concept.label == "@home")
    assert (set(home.variants), labels(home.broader)) == (set(texts), ["Blood"])


def test_rows_that_cannot_be_read_refuse_the_supplement(cli, store, tmp_path):
    path = table(
        tmp_path / "bad.tsv",
        "ad|Heart|variant|X",
        "add|Heart|colour|red",
        "add||note|X",
        "add|Heart|note|",
        "add|Heart|note|X|Y",
    )
    for command in ("cumulate", "update"):
        result = cli(command, path, "--store", store)
        assert (result.exit_code, result.stdout) == (1, "")
        assert [f"bad.tsv, line {number}:" in result.stderr for number in range(2, 7)] == [True] * 5


def test_the_printed_cumulation(cli, store, tmp_path):
    rows = [
        "add|Aorta|replaced-by|Blood",
        "cancel|Heart|variant|Cor",
        "add|Heart|variant|<Ticker>",
        "add|Angina|label|Stenocardia",
    ]
    path = table(tmp_path / "supplement.tsv", *rows)
    assert cli("cumulate", path, "--store", store, "--format", "list").stdout.split("\n\n")[
        2
    ].splitlines() == [
        "Angina  CANCEL",
        "    USE  Stenocardia",
        "Aorta  CANCEL",
        "    [topical, fst00000005]",
        "    USE  Blood",
        "Cor  CANCEL",
        "    USE  Heart",
        "Heart",
        "    [topical, fst00000002]",
        "    UF   Cor  CANCEL",
        "    UF   <Ticker>",
        "Stenocardia",
        "    [topical, fst00000004]",
        "    UF   Angina",
        "<Ticker>",
        "    USE  Heart",
    ]
    page = lxml.html.fromstring(cli("cumulate", path, "--store", store, "--format", "html").stdout)
    assert [h.text.strip() for h in page.iter("h2")] == [
        "Angina",
        "Aorta",
        "Cor",
        "Heart",
        "Stenocardia",
        "<Ticker>",
    ]
    assert len(page.xpath("//strong[.='CANCEL']")) == 4
