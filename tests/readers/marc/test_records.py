import csv
import html
import re
import unicodedata

import pymarc
import pytest

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from fast_ld.readers.marc.marc8 import decode_marc8
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import heading_of
from tests.readers.samples import FIXTURES, binary, book, json_book, mrk_book, read_inputs, record, xml_book
from tests.reference import DATA, needs_reference_data

REPORTED = {
    "cut-off.mrc": {"unreadable record"},
    "cut-off.xml": {"unreadable record"},
    "lengths-in-characters.mrc": {"wrong record length"},
    "no-record-terminator.mrc": {"wrong record length"},
    "windows-1252.mrc": {"wrong encoding"},
}


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("[a-z]*")), ids=lambda path: path.name)
def test_each_defect_gives_the_same_two_records(read, path):
    found = read(read_inputs, path.read_bytes())
    subjects = [(item.record_id, str(heading)) for item in found for heading in item.headings]
    assert subjects == [(number, "651 $aQuébec (Québec)$xHistory") for number in "12"]
    assert {problem.kind for problem in read.problems} == REPORTED.get(path.name, set())


GOOD = book("2")
CORRUPT = {
    "leader": (book, b"?????" + GOOD[5:]),
    "directory": (book, GOOD[:30] + b"\xff\xff" + GOOD[32:]),
    "no end": (book, GOOD[:-6]),
    "cut in the directory": (book, GOOD[:30]),
    "lost field": (book, GOOD.replace(b"2\x1e 0", b"2  0")),
    "garbage": (book, b"this is not a record, whatever it may be\x1d"),
    "xml markup": (xml_book, xml_book("2", "Tea & <cake")),
    "xml without an end": (xml_book, xml_book("2")[:150]),
    "xml without a start": (xml_book, xml_book("2").removeprefix("<record>")),
    "xml tag": (xml_book, xml_book("2").replace('"650"', '"65"')),
    "json syntax": (json_book, json_book("2")[:50] + "\n"),
    "json shape": (json_book, '{"leader": "", "fields": "none"}\n'),
    "mrk": (mrk_book, "=LDR  00000nam\n=65  what\n\n"),
}


@pytest.mark.parametrize("make, corrupt", CORRUPT.values(), ids=CORRUPT)
def test_good_corrupt_good(read, make, corrupt):
    rejects = []
    data = make("1") + corrupt + make("3")
    assert [found.id for found in read(read_marc, data, rejects=rejects.append)] == ["1", "3"]
    [message] = read.messages
    assert message.startswith(("input, record 2 (", "input, line 2:"))
    assert b"".join(rejects).strip() == (corrupt if isinstance(corrupt, bytes) else corrupt.encode()).strip()
    with pytest.raises(InputError, match=r"record 2|line 2"):
        read(read_marc, data, strict=True)


def test_fields_may_be_stored_out_of_order(read):
    data = binary(("001", b"abcdefg"), ("650", b" 0$aTea"))
    swapped = data[:24] + b"001000800008650000800000\x1e 0\x1faTea\x1eabcdefg\x1e\x1d"
    assert read(read_marc, swapped)[0].fields == read(read_marc, data)[0].fields


@pytest.mark.parametrize("last_offset", [10**5, 10**6], ids=["wrapped", "a digit longer"])
def test_an_oversize_record_loses_no_field(read, last_offset):
    # The fields are of one length, so that a wrapped offset points at a whole earlier one.
    contents = [b"  \x1fa%0995d" % number for number in range(130)]
    directory = b"".join(b"9451000%05d" % (number * 1000 % last_offset) for number in range(130))
    data = b"\x1e".join([b"99999nam a2201585   4500" + directory, *contents, b"\x1d"])
    [found] = read(read_marc, data)
    assert [field.data.encode() for field in found.fields] == contents


OAI_RECORD = "<record><header{}><identifier>1</identifier></header><metadata>{}</metadata></record>"
DELETED = {
    "binary": binary(("001", b"1"), ("650", b" 0$aBees"), ("650", b" 7$aBees$2fast"), leader=b"dam a")
    + book("2"),
    "xml": xml_book("1").replace("nam", "dam") + xml_book("2"),
    "OAI-PMH": OAI_RECORD.format(' status="deleted"', xml_book("1")) + OAI_RECORD.format("", xml_book("2")),
}


@pytest.mark.parametrize("data", DELETED.values(), ids=DELETED)
def test_a_deleted_record_gives_no_warrant(read, data):
    deleted, live = read(read_inputs, data, strict=True)
    assert (deleted.headings, deleted.fast, live.headings[0].label) == ((), (), "Tea")
    assert [problem.kind for problem in read.problems] == ["deleted record"]


def test_an_oai_deletion_without_a_record_leaves_the_next_alone(read):
    data = '<record><header status="deleted"/></record>' + OAI_RECORD.format("", xml_book("2"))
    assert [item.headings[0].label for item in read(read_inputs, data)] == ["Tea"]


def test_a_bad_byte_in_utf8_is_marked_and_reported(read):
    [found] = read(read_inputs, book("1", "Crème brûlée ".encode() + b"\xff"))
    assert found.headings[0].label == "Crème brûlée \ufffd"
    assert read.messages == ["input, record 1 (byte 0): 1 of its bytes are not UTF-8"]


def test_xml_that_ends_between_records_is_reported(read):
    assert len(read(read_marc, "<collection>" + xml_book("1"))) == 1
    assert read.messages == ["input, line 2: the file is cut off"]


@pytest.mark.parametrize("document", [xml_book("1"), json_book("1") * 2, f"[\n{json_book('1')}]"])
def test_markup_after_a_stray_line_is_not_a_list_of_headings(read, document):
    assert {item.record_id for item in read(read_inputs, "Warning: slow query\n" + document)} == {"1"}


def test_xml_in_an_undeclared_code_page(read):
    assert read(read_inputs, xml_book("1", "Thé").encode("cp1252"))[0].headings[0].label == "Thé"
    assert read.messages == ["input, record 1 (line 1): it is not UTF-8; read as Windows-1252"]


def test_control_characters_in_xml_are_mended(read):
    assert read(read_inputs, xml_book("1", "Green\x0btea&#27;"))[0].headings[0].label == "Green tea"
    assert [problem.severity for problem in read.problems] == ["repaired"]


@pytest.mark.parametrize(
    "data, text",
    [
        (b"\xa1\xe2od\xe2z", "Łódź"),
        (b"Vi\xf2\xe3et", "Việt"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"\x1b(NmIR\x1b(B!", "Мир!"),
        (b"\x1b)N\xed\xc9\xd2", "Мир"),
        (b"\x1b$1!04 !BX\x1b(B.", "中 文."),
        (b"Stra\xc7e", "Straße"),
        (b"a\xffb", "a\ufffdb"),
    ],
)
def test_marc8(data, text):
    assert decode_marc8(data) == text


@pytest.mark.parametrize(
    "tag, data, expected",
    [
        ("650", " 0$aHeart$xDiseases.$0(DLC)sh1", "$aHeart$xDiseases"),
        ("650", " 0$3v. 1$aTeachers$xSalaries, etc.", "$aTeachers$xSalaries, etc."),
        ("650", " 0$aVitamin C.", "$aVitamin C"),
        ("600", "10$aSmith, John A.", "$aSmith, John A."),
        ("600", "10$aSmith, John,$d1900-1980,$edepicted.$4dpc", "$aSmith, John,$d1900-1980"),
        ("610", "10$aUnited States.$bArmy.$xHistory.", "$aUnited States.$bArmy$xHistory"),
        ("611", "20$aOlympic Games.$eCommittee,$jauthor.", "$aOlympic Games.$eCommittee"),
        ("651", " 0$aRome$y30 B.C.-476 A.D.", "$aRome$y30 B.C.-476 A.D."),
        ("650", " 0$aTea$x $y1945- .", "$aTea$y1945-"),
    ],
)
def test_heading_of_a_field(tag, data, expected):
    assert str(heading_of(record((tag, data)).fields[0])) == f"{tag} {expected}"


def test_a_record_gives_its_lcsh_and_its_fast(read):
    data = binary(
        ("001", b" b1 "),
        ("043", b"  $an-us---$an-us-mi"),
        ("648", b" 7$a1900-1999$2fast"),
        ("650", b" 0$aTea."),
        ("650", b" 2$aNeoplasms."),
        ("650", b" 7$aInfants.$2fast$0(OCoLC)fst00972103."),
        ("655", b" 7$aMaps.$2lcgft"),
        ("655", b" 7$aMaps.$2fast.$0(uri) https://id.worldcat.org/fast/fst01423704"),
    )
    [found] = read(read_inputs, data)
    assert (found.record_id, found.areas) == ("b1", ("n-us", "n-us-mi"))
    assert list(map(str, found.headings)) == ["650 $aTea", "655 $aMaps"]
    assert [concept_id for _, concept_id in found.fast] == [None, "fst00972103", "fst01423704"]


def awkward(name):
    return list(read_marc([DATA / "awkward" / name], Problems()))


@needs_reference_data
def test_awkward_files_give_their_counts():
    with (DATA / "awkward" / "SOURCES.tsv").open(encoding="utf-8") as table:
        expected = {row["file"]: int(row["records"]) for row in csv.DictReader(table, delimiter="\t")}
    assert {name: len(awkward(name)) for name in expected} == expected


@needs_reference_data
def test_twins_in_other_serialisations_agree():
    twins = [awkward(f"traject__test_data.utf8.{ending}") for ending in ("mrc", "marc.xml", "json")]
    first, *others = ([found.fields for found in records] for records in twins)
    assert others == [first, first]


@needs_reference_data
@pytest.mark.parametrize("name", ["solrmarc__uva_001-200.mrc", "marc-perl__cjk1.marc", "pymarc__marc8.dat"])
def test_marc8_agrees_with_pymarc(name):
    theirs = pymarc.MARCReader((DATA / "awkward" / name).read_bytes(), hide_utf8_warnings=True)
    # pymarc keeps 066 and the script's code in $6, which MARC 21 drops on the way to Unicode.
    expected = [
        re.sub(r"/[($].$", "", text) if code == "6" else text
        for found in theirs
        for field in found.fields
        if field.tag != "066"
        for code, text in field.subfields
    ]
    ours = [text for found in awkward(name) for field in found.fields for _, text in field.subfields]
    assert [unicodedata.normalize("NFC", text) for text in ours] == expected


WESTERN = [
    "Cœur études",
    "Société",
    "Sociétés",
    "Pérez",
    "Français",
    "España",
    "São Paulo",
    "Köln",
    "Yucatán",
]


@pytest.mark.parametrize("text", WESTERN)
def test_mrk_in_windows_1252_is_not_taken_for_marc8(read, text):
    [found] = read(read_inputs, mrk_book("1").replace("Tea", text).encode("cp1252"))
    assert found.headings[0].label == text
    assert "it was read as Windows-1252" in read.messages[0]


@pytest.mark.parametrize("data, text", [(b"Dvo\xe9r\xe2ak", "Dvořák"), (b"Bj\xb2rn", "Bjørn")])
def test_mrk_in_raw_marc8(read, data, text):
    [found] = read(read_inputs, mrk_book("1").encode().replace(b"Tea", data))
    assert found.headings[0].label == text
    assert "it was read as MARC-8" in read.messages[0]


@pytest.mark.parametrize("text", WESTERN)
def test_binary_marc_in_windows_1252_is_never_misread_in_silence(read, text):
    [found] = read(read_inputs, book("1", text.encode("cp1252")))
    [problem] = read.problems
    assert found.headings[0].label == text or problem.kind == "encoding guessed"
    assert "Windows-1252" in problem.cause


@pytest.mark.parametrize("pack", [html.escape, "<![CDATA[{}]]>".format], ids=["escaped", "CDATA"])
def test_sru_records_packed_as_strings(read, pack):
    books = [xml_book("1", "Thé &amp; &lt;tea&gt;"), xml_book("2", "<oops"), xml_book("3")]
    packed = [pack('<?xml version="1.0"?>' + book) for book in books]
    records = "".join(f"<s:record><s:recordData>\n{text}</s:recordData></s:record>" for text in packed)
    found = read(read_inputs, f'<s:searchRetrieveResponse xmlns:s="s">{records}</s:searchRetrieveResponse>')
    assert [item.headings[0].label for item in found] == ["Thé & <tea>", "Tea"]
    [message] = read.messages
    assert message.startswith("input, record 2") and "not well-formed" in message
