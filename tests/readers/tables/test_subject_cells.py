import pytest

from fast_ld.errors import InputError
from fast_ld.readers.headings import read_headings
from tests.readers.samples import read_inputs, workbook


def table(*cells):
    return "title,subject\n" + "".join('One,"{}"\n'.format(cell.replace('"', '""')) for cell in cells)


def labels(found):
    return [item.heading.label for item in found]


@pytest.mark.parametrize(
    "cell, subjects",
    [
        ("Bees--Ohio; Tea--History", ["Bees--Ohio", "Tea--History"]),
        ("Bees.;Tea.;", ["Bees", "Tea"]),
        ("bees; tea", ["bees", "tea"]),
        ("Bees;#Tea", ["Bees", "Tea"]),
        ("Water--Pollution||Ohio", ["Water--Pollution", "Ohio"]),
        ("Coffee | Dogs", ["Coffee", "Dogs"]),
        ("Cats|dogs|x-rays|20th century", ["Cats", "dogs", "x-rays", "20th century"]),
        ("Heart|xDiseases||Tea|xHistory", ["Heart--Diseases", "Tea--History"]),
        ("Bees\nTea--\nHistory", ["Bees", "Tea--History"]),
        ("Qu&eacute;bec; Talks (1973 : Geneva; Caracas)", ["Québec", "Talks (1973 : Geneva; Caracas)"]),
    ],
)
def test_each_subject_of_a_cell_is_read_and_that_is_said_once(read, cell, subjects):
    assert labels(read(read_headings, table(cell, cell))) == subjects * 2
    assert [problem.kind for problem in read.problems] == ["several subjects in a cell"]
    assert [item.headings[0].label for item in read(read_inputs, table(cell))] == subjects


@pytest.mark.parametrize(
    "cell",
    [
        "Jovita; ou Les boucaniers (Choreographic work : Mazilier)",
        "Student Union (State University ; Baton Rouge, La.)",
        'Conference on "Occupation; Struggle"',
        "Sorby, Berthold A.; d. 1974",
    ],
)
def test_a_semicolon_may_be_part_of_a_heading(read, cell):
    assert labels(read(read_headings, table("Bees; Tea", cell))) == ["Bees", "Tea", cell]


def test_a_semicolon_that_is_kept_is_reported(read):
    assert labels(read(read_headings, table("Bees; Chase; or The vixen"))) == ["Bees", "Chase; or The vixen"]
    assert read.messages[0].startswith("input, line 2: 'Chase; or The vixen' was read as one heading")


def test_a_row_with_a_number_is_one_heading(read):
    data = "id,label,facet\n7,Bees; Tea,title\nfst00000008,Cats|Dogs,title\n"
    assert [item.label for item in read(read_inputs, data)] == ["Bees; Tea", "Cats|Dogs"]


def test_a_records_number_goes_with_each_subject(read):
    found = read(read_headings, "id,subject\n7,Bees||Tea\n")
    assert [(item.record_id, item.text) for item in found] == [("7", "Bees"), ("7", "Tea")]


def test_a_doubtful_cell_is_reported_unless_the_file_or_the_user_settles_it(read):
    data = table("Cats; dogs", "Tea")
    assert labels(read(read_headings, data)) == ["Tea"]
    assert read.messages[0].startswith(
        "input, line 2: 'Cats; dogs' may be one heading or several; give --sep"
    )
    assert labels(read(read_headings, data, separator=";")) == ["Cats", "dogs", "Tea"]
    assert labels(read(read_headings, data, separator="none")) == ["Cats; dogs", "Tea"]
    assert read.problems == []
    assert labels(read(read_headings, table("Cats; dogs", "Bees; Tea"))) == ["Cats", "dogs", "Bees", "Tea"]


@pytest.mark.parametrize(
    "data, separator",
    [
        ("Subject\nBees;Tea\nCats;Dogs\n", None),
        ("Bees;Tea\nCats;Dogs\n", ";"),
        ("Bees / Tea\nCats/Dogs", "/"),
    ],
)
def test_a_single_column_of_several_subjects(read, data, separator):
    assert labels(read(read_headings, data, separator=separator)) == ["Bees", "Tea", "Cats", "Dogs"]


NOTES = [["Subject headings"], ["Exported on 2020-07-28"]]
GLOSSARY = [
    ["Column", "Meaning"],
    ["title", "the book"],
    ["subject", "its LCSH"],
    ["year", "when it appeared"],
]
TABLE = [["title", "subject"], ["One", "Tea"], ["Two", "Bees"]]
WORKBOOKS = {
    "notes first": {"One": NOTES, "Two": TABLE},
    "notes last": {"Two": TABLE, "One": NOTES},
    "a glossary": {"One": GLOSSARY, "Two": TABLE},
    "beside one column": {"Read me": NOTES, "Two": [["heading"], ["Tea"], ["Bees"]]},
    "beside a plain list": {"About this file": NOTES, "Two": [["Tea"], ["Bees"]]},
    "no header anywhere": {"One": NOTES[1:], "Two": [["Tea"], ["Bees"]]},
}


@pytest.mark.parametrize("sheets", WORKBOOKS.values(), ids=WORKBOOKS)
def test_a_sheet_of_notes_is_not_data(read, sheets):
    assert labels(read(read_headings, workbook(*sheets.values(), titles=sheets))) == ["Tea", "Bees"]
    [problem] = read.problems
    assert problem.kind == "sheet not read"
    assert not problem.where.endswith("Two")


def test_every_sheet_of_data_is_read(read):
    assert labels(read(read_headings, workbook(TABLE, TABLE))) == ["Tea", "Bees"] * 2


def test_notes_do_not_stand_in_for_a_table_that_is_unclear(read):
    data = workbook(NOTES, [["title", "topic"], ["One", "Tea"]], titles=["Notes", "Books"])
    with pytest.raises(InputError, match="--column"):
        read(read_headings, data)


@pytest.mark.parametrize(
    "cell", ["""['Québec', "Children's art--Ohio"]""", """["Qu\\u00e9bec","Children's art--Ohio"]"""]
)
def test_a_list_as_a_program_prints_it(read, cell):
    assert labels(read(read_headings, table(cell))) == ["Québec", "Children's art--Ohio"]


def test_further_columns_of_subjects_are_named(read):
    text = "title,subject,Subject 2,subject_place,subject id\nOne,Bees,Tea,Ohio,7\n"
    assert labels(read(read_headings, text)) == ["Bees"]
    (problem,) = read.problems
    assert "'Subject 2', 'subject_place' may" in str(problem)
