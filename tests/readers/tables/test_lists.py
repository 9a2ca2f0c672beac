from functools import partial

import pytest

from fast_ld.errors import InputError
from fast_ld.model.assignment import Assignment
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from fast_ld.readers.headings import read_headings
from fast_ld.readers.inputs import read_authorities, read_lc
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.tables.columns import Columns
from fast_ld.readers.tables.rows import read_table_rows
from tests.readers.samples import book, read_inputs, workbook

EXPECTED = [
    ("fst00953527", "topical", "Heart--Diseases"),
    ("fst00000001", "personal", "O'Neill, José, 1872-1933"),
]
CLEAN = 'id,label,facet\n953527,Heart--Diseases,topical\n1,"O\'Neill, José, 1872-1933",personal\n'
SEMICOLONS = "id;label;facet\n953527;Heart--Diseases;topical\n1;O'Neill, José, 1872-1933;personal\n"
ROWS = [["id", "label", "facet"], [953527, EXPECTED[0][2], "topical"], [1.0, EXPECTED[1][2], "personal"]]
SPELLINGS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.replace("'", "’").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "Excel's separator line": "sep=;\n" + SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t"),
    "title": "Our headings, spring,,\n,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "column names": CLEAN.replace("id,label,facet", " FAST_ID , Subject Heading,FACET"),
    "extra columns": CLEAN.replace("\n", ',"a\nnote"\n'),
    "typography": CLEAN.replace("--Diseases", " — Diseases.").replace("'", "’").replace("2-1", "2–1"),
    "numbers": CLEAN.replace("953527", "9.53527E+05").replace("\n1,", "\n1.0,"),
    "grouped numbers": CLEAN.replace("953527", '"953,527"'),
    "unquoted commas": CLEAN.replace('"', ""),
    "spaces after commas": CLEAN.replace(',"', ', "').replace(",p", ", p"),
    "no header": CLEAN.partition("\n")[2],
    "tags": CLEAN.replace("facet", "tag").replace("topical", "150").replace("personal", "100"),
    "xlsx": workbook([["Our headings"], [], *ROWS], [["Notes on the list"]]),
    "JSON lines": '{"id": "http://id.worldcat.org/fast/953527", "scheme": "FAST-topical", "subject": '
    '"Heart --Diseases"}\n{"id": 1, "scheme": "FAST-personal", "subject": "O\'Neill, Jose\u0301, 1872-1933"}',
}


@pytest.mark.parametrize("data", SPELLINGS.values(), ids=SPELLINGS)
def test_every_spelling_of_a_list_gives_the_same(read, data):
    found = read(read_authorities, data, strict=True)
    assert [(item.id, item.facet, item.label) for item in found] == EXPECTED


@pytest.mark.parametrize(
    "data",
    [
        "Cooking, French\nArt; a study--History\n",
        'Heading\n"Cooking, French"\n\nArt; a study--History',
        "Subjects to check\n\nSubject\nCooking, French\nArt; a study--History",
        "record,heading\nb1,Cooking, French\nb2,Art; a study--History\n",
        "Cooking, French\t\t\nArt; a study--History\t\t\n",
        '"Cooking, French",,\nArt; a study--History,,\n',
        '["Cooking, French", "Art; a study--History"]',
        workbook([["Cooking, French"], ["Art; a study--History"]]),
    ],
    ids=range(8),
)
def test_a_comma_in_a_heading_is_not_a_separator(read, data):
    labels = [item.heading.label for item in read(read_headings, data)]
    assert labels == ["Cooking, French", "Art; a study--History"]


def test_a_plain_list_gives_assignments(read):
    [found] = read(read_inputs, "\nTea--History\n", "topical.txt")
    assert isinstance(found, Assignment)
    assert found.where.endswith("topical.txt, line 2")


def test_the_facet_can_come_from_the_name_of_the_file(read):
    data = "id,label\n1423704,Maps\n"
    assert read(read_inputs, data, "FASTFormGenre.csv")[0].facet is Facet.FORM
    with pytest.raises(InputError, match="add a column `facet`"):
        read(read_inputs, data, "list.csv")


def test_a_row_without_an_id_gets_a_local_one(read):
    assert read(read_inputs, "label,facet\nTea,Topical\n")[0].id == local_id(Facet.TOPICAL, "Tea")


def test_our_own_csv_is_taken_as_it_stands(read):
    data = "uri,label_en,facet\nhttps://example.org/v/fast/x0123456789abcde,'+Plus’ Shop.,corporate\n"
    [found] = read(read_inputs, data)
    assert (found.id, found.label) == ("x0123456789abcde", "+Plus’ Shop.")


@pytest.mark.parametrize(
    "row, cause",
    [
        ("7,,topical", "it has no heading"),
        ("7,Tea,drinks", "'drinks' is not a facet"),
        ("seven,Tea,topical", "'seven' is not a FAST id"),
        ("1.2E+06,Tea,topical", "a spreadsheet has rounded the id"),
        ('7,"Tea,topical', "a quotation mark is never closed"),
        ("7,Tea,coffee,topical", "it has 4 cells for 3 columns"),
    ],
)
def test_a_bad_row_costs_only_itself(read, row, cause):
    assert len(read(read_inputs, CLEAN.replace("\n", f"\n{row}\n", 1))) == 2
    [message] = read.messages
    assert message.startswith(f"input, line 2: {cause}")


@pytest.mark.parametrize("header", ["title,about", "heading,subject"])
def test_an_unclear_column_is_asked_for(read, header):
    data = f"{header}\nBrewing,Tea\nRoasting,Coffee\n"
    with pytest.raises(InputError, match="--column"):
        read(read_headings, data)
    chosen = read(read_headings, data, column=header.partition(",")[2].upper())
    assert [item.text for item in chosen] == ["Tea", "Coffee"]
    with pytest.raises(InputError, match="no column 'topic'"):
        read(read_headings, data, column="topic")


def test_a_column_can_be_chosen_by_number(read):
    assert [item.text for item in read(read_headings, "a\tTea\nb\tCoffee\n", column="2")] == ["Tea", "Coffee"]


@pytest.mark.parametrize(
    "text, encoding", [("Москва", "cp1251"), ("Québec", "mac-roman"), ("Zürich", "cp850")]
)
def test_an_unclear_encoding_is_asked_for(read, text, encoding):
    with pytest.raises(InputError, match=r"line 1: .*--encoding"):
        read(read_headings, text.encode(encoding))
    assert read(read_headings, text.encode(encoding), encoding=encoding)[0].text == text


def test_a_guessed_encoding_is_reported_once(read):
    assert [item.text for item in read(read_headings, "Café\nThé".encode("cp1252"))] == ["Café", "Thé"]
    assert [problem.kind for problem in read.problems] == ["encoding guessed"]


def test_an_unknown_encoding(read):
    with pytest.raises(InputError, match="--encoding klingon is not known"):
        read(read_headings, "Tea", encoding="klingon")


def test_lc_lists(read):
    [found] = read(read_lc, "id,scheme,subject\nhttps://id.loc.gov/authorities/subjects/sh1,LCSH,Tea--Law\n")
    assert (found.uri, found.heading.codes) == ("http://id.loc.gov/authorities/subjects/sh1", "a?")


@pytest.mark.parametrize("reader, data", [(read_lc, CLEAN), (read_lc, book("1")), (read_authorities, "Tea")])
def test_the_wrong_kind_of_record(read, reader, data):
    with pytest.raises(InputError, match=r"holds no \w+ authorities.* it is a"):
        read(reader, data)


def test_a_table_by_its_own_columns(read):
    columns = Columns({"action": ["action"], "value": ["value"]}, required=["action", "value"])

    def reader(paths, problems):
        return Reading(problems).each(paths, partial(read_table_rows, columns=columns), "rows")

    [row] = read(reader, "List 12\nValue;Note;Action\nTea;;add\n")
    assert (row.number, row.cells) == (3, {"action": "add", "value": "Tea"})
    with pytest.raises(InputError, match="no header row with the columns action, value"):
        read(reader, "verb,value\nadd,Tea\n")


@pytest.mark.parametrize(
    "data",
    ["id\n953527\n", "Our numbers\nFAST ID,\nfst00953527,\n", workbook([["URI"], [953527]])],
    ids=range(3),
)
def test_a_table_of_only_ids_is_not_a_list_of_headings(read, data):
    with pytest.raises(InputError, match="--column"):
        read(read_inputs, data)


def test_a_heading_may_be_the_name_of_a_column(read):
    assert [item.heading.label for item in read(read_headings, "Number\nTea\n")] == ["Number", "Tea"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Action", "Heading", "Element", "Value"], ["add", "Tea", "variant", "Chai"]],
        [["Change Type", "FAST Number", "Current Heading"], ["New", "fst00000007", "150"]],
    ],
    ids=["supplement", "change report"],
)
def test_changes_are_sent_to_update(read, rows):
    for data in (workbook(rows), "\n".join(map(";".join, rows))):
        with pytest.raises(InputError, match="`fast-ld update`"):
            read(read_inputs, data)


def test_a_guessed_code_page_is_reported(read):
    data = "Plzeň\n".encode("cp1250")
    read(read_headings, data)
    assert "--encoding" in read.messages[0]
    assert read(read_headings, data, encoding="cp1250")[0].heading.label == "Plzeň"
