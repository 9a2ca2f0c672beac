import pytest

from tests.faceting.vocabularies import Listed, convert, facets

VOCABULARY = Listed(
    "corporate: Catholic Church",
    "corporate: UNICEF",
    "corporate: UNICEF--Malawi",
    "corporate: University of Nebraska--Lincoln",
    "corporate: Texas A & M University",
    "corporate: Texas A & M University--Commerce",
    "title: Bible",
    "geographic: France",
    "geographic: Malawi",
    "form: Maps",
)


@pytest.mark.parametrize(
    ("tag", "text", "expected"),
    [
        ("610 20", "Catholic Church--France", ["Catholic Church", "France"]),
        ("610 20", "Catholic Church—France.", ["Catholic Church", "France"]),
        ("610 20", "Catholic Church--France $vMaps", ["Catholic Church", "France", "Maps"]),
        ("610 20", "Zork Company--France", ["Zork Company", "France"]),
        ("630 00", "Bible--France", ["Bible", "France"]),
        ("610 20", "University of Nebraska--Lincoln--France", ["University of Nebraska--Lincoln", "France"]),
        ("650 _0", "University of Nebraska--Lincoln", ["University of Nebraska--Lincoln"]),
    ],
)
def test_dashes_in_a_tagged_heading_are_read_as_when_typed(tag, text, expected):
    for heading in f"{tag} $a{text}", text:
        assert [faceted.label for faceted in convert(heading, VOCABULARY)] == expected


@pytest.mark.parametrize("name", ["UNICEF--Malawi", "Texas A & M University--Commerce"])
def test_an_established_name_stays_whole_though_it_could_be_divided(name):
    assert facets(f"610 20 $a{name}", VOCABULARY) == [f"corporate: {name}"]
    assert facets(name, VOCABULARY) == [f"corporate: {name}"]


def test_a_name_stays_whole_where_nothing_speaks_for_dividing_it():
    assert facets("610 20 $aZork College--Zzyzx", VOCABULARY) == ["corporate: Zork College--Zzyzx"]
    assert facets("610 20 $aCatholic Church--France") == ["corporate: Catholic Church--France"]
    assert facets("610 20 $aUNICEF--France. $bPress", VOCABULARY) == ["corporate: UNICEF--France. Press"]


def test_a_name_that_may_be_minted_is_divided_only_into_established_parts():
    assert facets("610 20 $aUNICEF--Zzyzx", VOCABULARY, fall_back=False) == ["corporate: UNICEF--Zzyzx"]
    divided = facets("610 20 $aCatholic Church--France", VOCABULARY, fall_back=False)
    assert divided == ["corporate: Catholic Church", "geographic: France"]
