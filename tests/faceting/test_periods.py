import pytest

from fast_ld.faceting.periods import join_periods
from tests.faceting.vocabularies import convert, facets


@pytest.mark.parametrize(
    ("subdivision", "period"),
    [
        ("20th century", "1900-1999"),
        ("21st century", "2000-2099"),
        ("1st century", "1-99"),
        ("19th-20th centuries", "1800-1999"),
        ("17th and 18th centuries", "1600-1799"),
        ("5th century B.C.", "499-400 B.C."),
        ("1945-", "Since 1945"),
        ("To 1821", "To 1821"),
        ("To 332 B.C.", "To 332 B.C."),
        ("To 640 A.D.", "To 640"),
        ("1929", "1929"),
        ("1914-18", "1914-1918"),
        ("332-30 B.C.", "332-30 B.C."),
        ("333 B.C.-634 A.D.", "333 B.C.-634 A.D."),
        ("ca. 1600-1775", "1600-1775"),
        ("approximately 1200-approximately 750 B.C.", "1200-750 B.C."),
        ("Victoria, 1837-1901", "1837-1901"),
        ("Elizabeth II, 1952-", "Since 1952"),
        ("To 1763 (New France)", "To 1763"),
        ("Quaternary", "From 2 million years ago"),
        ("Pleistocene", "From 10 thousand to 2 million years ago"),
        ("Precambrian", "From 570 million to 5 billion years ago"),
    ],
)
def test_a_period_subdivision_gives_its_years(subdivision, period):
    for heading in f"651 _0 $aEgypt$xHistory$y{subdivision}", f"Egypt--History--{subdivision}", period:
        assert [f.label for f in convert(heading) if f.facet == "chronological"] == [period]


def test_years_that_run_backwards_are_no_period_and_are_not_lost():
    assert facets("650 _0 $aArt$y1950-1900") == ["topical: Art--1950-1900"]


def test_a_year_in_a_form_or_topic_is_a_period():
    assert facets("Ohio--Census, 1990") == ["geographic: Ohio", "chronological: 1990", "form: Census data"]
    assert facets("Ohio--Appropriations and expenditures, 1976") == [
        "geographic: Ohio",
        "topical: Expenditures, Public",
        "chronological: 1976",
    ]
    assert facets("Medicine--Early works to 1800") == ["topical: Medicine", "form: Early works"]


@pytest.mark.parametrize(
    ("periods", "joined"),
    [
        (["20th century", "19th century"], ["1800-1999"]),
        (["1914-1945", "1517-"], ["Since 1517"]),
        (["To 622", "622-750"], ["To 750"]),
        (["18th century", "20th century"], ["1700-1799", "1900-1999"]),
        (["To 1500", "1500-"], ["To 1500", "Since 1500"]),
        (["Permian", "Pennsylvanian", "1990"], ["1990", "From 230 to 310 million years ago"]),
    ],
)
def test_a_records_periods_are_joined_where_they_meet(periods, joined):
    found = join_periods(faceted for period in periods for faceted in convert(f"Art $y {period}"))
    assert [f.label for f in found if f.facet == "chronological"] == joined
    assert found[0].label == "Art"
