import pytest

from fast_ld.readers.headings import read_headings
from fast_ld.readers.marc.records import read_marc
from tests.readers.samples import binary, xml_book

MARC8 = b"nam  "
LEADER = b"00000nam a2200000   4500"
QUEBEC = "Québec".encode()
# The same two fields in each format that can hold bad bytes.
FORMATS = {
    "binary": lambda one, two: binary(("651", b" 0$a" + one), ("520", b"  $a" + two)),
    "binary that claims MARC-8": lambda one, two: binary(
        ("651", b" 0$a" + one), ("520", b"  $a" + two), leader=MARC8
    ),
    "mrk": lambda one, two: b"=LDR  %b\n=651  \\0$a%b\n=520  \\\\$a%b\n" % (LEADER, one, two),
    "aleph": lambda one, two: b"000000001 651 0 L $$a%b\n000000001 520   L $$a%b\n" % (one, two),
    "lines": lambda one, two: b"%b\n651  0 $a %b\n520    $a %b\n" % (LEADER, one, two),
    "xml": lambda one, two: xml_book("1", '%b</subfield><subfield code="a">%b').encode() % (one, two),
}
STRAYS = {
    "Windows quotes": (b"\x93One\x94 \x96 \x91two\x92\x85", "“One” – ‘two’…"),
    "CESU-8": (b"\xed\xa1\x80\xed\xb0\x8b\xe7\x94\xb0", "\U0002000b田"),
    "quotes around UTF-8": (b"\x93caf\xc3\xa9\x94", "“café”"),
}


def texts(record):
    return [text for field in record.fields for _, text in field.subfields]


@pytest.mark.parametrize("make", FORMATS.values(), ids=FORMATS)
@pytest.mark.parametrize("stray, meant", STRAYS.values(), ids=STRAYS)
def test_a_few_bad_bytes_leave_the_good_text_alone(read, make, stray, meant):
    [found] = read(read_marc, make(QUEBEC, stray))
    assert texts(found) == ["Québec", meant]
    assert [problem.kind for problem in read.problems] == ["bad bytes"]


@pytest.mark.parametrize("stray, meant", STRAYS.values(), ids=STRAYS)
def test_a_few_bad_bytes_in_a_line_of_a_list(read, stray, meant):
    [found] = read(read_headings, QUEBEC + b" " + stray)
    assert found.text == f"Québec {meant}"
    assert read.messages == ["input, line 1: some of its bytes are not UTF-8"]


@pytest.mark.parametrize(
    "pasted, meant, guess",
    [
        (b"Cr\xe8me br\xfbl\xe9e", "Crème brûlée", "Windows-1252"),
        (b"\xa1\xe2od\xe2z Jos\xe2e", "Łódź José", "MARC-8"),
    ],
)
def test_a_field_from_another_encoding_is_read_alone(read, pasted, meant, guess):
    [found] = read(read_marc, FORMATS["binary"](QUEBEC, pasted))
    assert texts(found) == ["Québec", meant]
    assert read.messages[1].endswith(f"'$a{meant}' was read as {guess}")


def test_a_character_that_was_cut_keeps_its_bytes(read):
    [found] = read(read_marc, FORMATS["binary"](QUEBEC, b"Tea \xe2\x80"))
    assert texts(found) == ["Québec", "Tea \udce2\udc80"]


def test_utf8_by_chance_does_not_count(read):
    [found] = read(read_marc, FORMATS["binary"]("“CAFÉ”".encode("cp1252"), "« thé\xa0»".encode("cp1252")))
    assert texts(found) == ["“CAFÉ”", "« thé\xa0»"]


@pytest.mark.parametrize("text", ["Pérez", "Montréal", "Musées", "España", "Guimarães", "Gebäude", "Köln"])
def test_windows_1252_that_claims_marc8_is_never_misread_in_silence(read, text):
    [found] = read(read_marc, binary(("650", b" 0$a" + text.encode("cp1252")), leader=MARC8))
    [problem] = read.problems
    assert texts(found) == [text] or problem.kind == "encoding guessed"


def test_marc8_that_is_plain_to_see_is_not_reported(read):
    [found] = read(read_marc, binary(("650", b" 0$aQu\xe2ebec"), leader=MARC8))
    assert (texts(found), read.problems) == (["Québec"], [])


@pytest.mark.parametrize(
    "linkage, kept",
    [("245-01/(N", "245-01"), ("245-01/(3/r", "245-01//r"), ("245-01/Cyrl", "245-01/Cyrl")],
)
def test_leaving_marc8_removes_the_codes_of_its_character_sets(read, linkage, kept):
    fields = ("066", b"  $c(N"), ("880", b"10$6%b$a\x1b(NmIR\x1b(B" % linkage.encode())
    mrk = f"=LDR  00000nam  2200000   4500\n=066  \\\\$c(N\n=880  10$6{linkage}$a{{esc}}(NmIR{{esc}}(B\n"
    for data in (binary(*fields, leader=MARC8), mrk):
        [found] = read(read_marc, data)
        assert list(map(str, found.fields)) == [f"880 10 $6{kept}$aМир"]


def test_a_record_that_came_in_utf8_keeps_those_codes(read):
    [found] = read(read_marc, binary(("066", b"  $c(N"), ("880", "10$6245-01/(N$aМир".encode())))
    assert list(map(str, found.fields)) == ["066 __ $c(N", "880 10 $6245-01/(N$aМир"]
