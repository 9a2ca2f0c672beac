import pytest

from fast_ld.minting.malformations import find_malformation
from fast_ld.minting.misspellings import Slips
from fast_ld.minting.tally import Candidate
from fast_ld.model.facet import Facet


@pytest.mark.parametrize(
    "label",
    [
        "Damascus (Syria",
        "Art ǂx Humor",
        "Ohio |x Maps",
        "GarcÃ\xada",
        "C\ufffdte",
        "Kenp&#x14D;",
        "Art--.",
        ", Art",
        "<b>Art",
        "Art<br/>Music",
        "[[Art]]",
        "\\emph{Art}",
        "Il?ich",
        "Orchids.9",
    ],
)
def test_malformed(label):
    assert find_malformation(label)


@pytest.mark.parametrize(
    "label",
    [
        "Co>Labs (Dance company)",
        "Hawkins\\Brown",
        "C++ (Computer program language)",
        ".NET Framework",
        "Ke$ha",
        "Western Front (World War (1914-1918))",
        "AT&T",
    ],
)
def test_odd_but_sound(label):
    assert not find_malformation(label)


@pytest.mark.parametrize(
    ("rare", "common", "records", "expected"),
    [
        ("Protraits", "Portraits", 3, [True]),
        ("Protraits", "Portraits", 2, []),
        ("Friends and aassociates", "Friends and associates", 3, [True]),
        ("Measurment", "Measurement", 10, [False]),
        ("Microeconomics", "Macroeconomics", 9, []),
        ("Periodical", "Periodicals", 100, [False]),
        ("Printer", "Printers", 99, []),
        ("Bats", "Cats", 1000, []),
        ("Deserts", "Desserts", 2, []),
        ("Census, 1980", "Census, 1890", 1000, []),
    ],
)
def test_slips(rare, common, records, expected):
    candidates = [
        Candidate("", Facet.TOPICAL, label, "", count, False, 0)
        for label, count in ((rare, 1), (common, records))
    ]
    slips = Slips(candidates)
    assert [slip.is_plain for slip in slips.find(candidates[0])] == expected
    assert not list(slips.find(candidates[1]))
