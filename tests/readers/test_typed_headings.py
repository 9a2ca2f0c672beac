import pytest

from fast_ld.errors import InputError, LimitError
from fast_ld.readers.headings import parse_heading, read_headings
from tests.readers.samples import binary


@pytest.mark.parametrize(
    "text",
    [
        *(
            "Heart--Diseases",
            "Heart—Diseases",
            "Heart–Diseases",
            " Heart  --  Diseases. ",
            "Heart - Diseases",
        ),
        *("Heart\u00a0–\u00a0Diseases", "Heart---Diseases", "Heart ― Diseases", "Heart--Diseases--"),
    ],
)
def test_dashes(text):
    assert str(parse_heading(text)) == "$aHeart$?Diseases"


@pytest.mark.parametrize("delimiter", "$‡ǂ|")
@pytest.mark.parametrize(
    "text, tag",
    [
        ("Heart $x Diseases", ""),
        ("$aHeart$xDiseases", ""),
        ("650 _0 $a Heart $x Diseases.", "650"),
        ("=650  \\0$aHeart$xDiseases", "650"),
        ("650  0 Heart $x Diseases. $0 (DLC)sh85059654", "650"),
        ("650\t#0\t$aHeart$xDiseases.$2lcsh", "650"),
        ("650 Heart $x Diseases", "650"),
    ],
)
def test_subfields(text, tag, delimiter):
    assert parse_heading(text.replace("$", delimiter)) == (tag, (("a", "Heart"), ("x", "Diseases")), " ")


@pytest.mark.parametrize(
    "text, expected",
    [
        ("World War, 1939–1945—Campaigns", "$aWorld War, 1939-1945$?Campaigns"),
        ("China--History--1949---Sources", "$aChina$?History$?1949-$?Sources"),
        ("China — 1949- — Sources", "$aChina$?1949-$?Sources"),
        ("China – 1949–", "$aChina$?1949-"),
        ("Children’s “books”", '$aChildren\'s "books"'),
        ("Heart-----", "$aHeart"),
        ("Washington (D.C.).", "$aWashington (D.C.)"),
        ("Heart $x Diseases--Periodicals", "$aHeart$xDiseases$?Periodicals"),
        ("=651  \\0$aQu{acute}ebec", "651 $aQuébec"),
        ("600 10 Twain, Mark, $d 1835-1910.", "600 $aTwain, Mark,$d1835-1910"),
        ("610 20 Friends of the Earth - Europe", "610 $aFriends of the Earth - Europe"),
        ("650 _0 $a Prizes, $50 $x History", "650 $aPrizes, $50$xHistory"),
    ],
)
def test_punctuation(text, expected):
    assert str(parse_heading(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        *(
            "Ke$ha",
            "$64,000 question (Television program)",
            "New York Energy $mart (Program)",
            "Hawkins\\Brown",
        ),
        *("6502 (Microprocessor)", "1000 Friends of Florida", "100 mile races", "650 B.C.", "Apple Inc."),
        *("Tolkien, J. R. R.", "Bloomsday Race, Spokane, Wash.", "Co-operation", "Sport (Radio - Stations)"),
    ],
)
def test_what_only_looks_like_markup(text):
    assert parse_heading(text).subfields == (("a", text),)


def test_a_name_keeps_its_indicator():
    assert parse_heading("600 30 $a Medici family").indicator == "3"


@pytest.mark.parametrize("text", ["", " -- ", ".", "650 _0 $a $x"])
def test_nothing(text):
    with pytest.raises(InputError, match="no heading"):
        parse_heading(text)


def test_limits():
    assert len(parse_heading("--".join("a" * 31)).subfields) == 31
    assert len(parse_heading("a" * 2000).label) == 2000
    with pytest.raises(LimitError, match="FAST_LD_MAX_SUBDIVISIONS"):
        parse_heading("--".join("a" * 32))
    with pytest.raises(LimitError, match="FAST_LD_MAX_HEADING_LENGTH"):
        parse_heading("a" * 2001)


def test_headings_from_marc(read):
    [found] = read(
        read_headings,
        binary(("001", b"b1"), ("040", b"  $aDLC"), ("650", b" 0$aTea$xHistory."), ("650", b" 4$aMine")),
    )
    assert (found.text, found.heading.label, found.record_id) == (
        "650 _0 $aTea$xHistory.",
        "Tea--History",
        "b1",
    )
    assert found.agency == "DLC"
