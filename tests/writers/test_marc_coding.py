import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fast_ld.lcsh.name_coding import code_name
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.text import clean
from fast_ld.writers.marc_coding import coded, subject_field


@pytest.mark.parametrize(
    "expected, indicator",
    [
        ("150 $aHeart$xDiseases$xDiet therapy", " "),
        ("151 $aGeorgia$zSaint Simons Island", " "),
        ("148 $a1900-1999", " "),
        ("100 $aMizner, Addison,$d1872-1933", "1"),
        ("100 $aTolkien, J. R. R.$q(John Ronald Reuel),$d1892-1973", "1"),
        ("100 $aHenry$bVIII,$cKing of England,$d1491-1547", "0"),
        ("100 $aKing, Martin Luther,$cJr.,$d1929-1968", "1"),
        ("100 $aHolmes, Sherlock$c(Fictitious character)", "1"),
        ("100 $aMuḥammad,$cProphet,$d-632", "0"),
        ("110 $aUnited States.$bArmy.$bCorps of Engineers", "1"),
        ("110 $aSt. Olaf College.$bDept. of Music", "2"),
        ("111 $aOlympic Games$n(23rd :$d1984 :$cLos Angeles, Calif.)", "2"),
        ("147 $aAmerican Civil War$c(United States :$d1861-1865)", " "),
        ("130 $aBible.$pPsalms", "0"),
        ("100 $aTolkien, J. R. R.$d1892-1973", "1"),
        ("100 $aUmayyad dynasty", "3"),
        ("100 $aMedici, House of", "3"),
        ("110 $aNational Institutes of Health (U.S.).$bDivision of Research Grants", "2"),
        ("110 $aUniversity of Victoria (B.C.).$bLaw Library", "2"),
        ("110 $aMetropolitan Opera (New York, N.Y.).$bOrchestra", "2"),
        ("110 $aBoston (Mass.).$bPolice Department", "1"),
        ("110 $aMontréal (Québec).$bCity Planning Department", "1"),
        ("110 $aDistrict of Columbia.$bBoard of Commissioners", "1"),
        ("110 $aEgypt.$bal-Jaysh", "1"),
        ("110 $aAcme, Inc.$bResearch Division", "2"),
        ("111 $aCivil War (Ireland : 1922-1923)", "2"),
    ],
)
def test_coding(expected, indicator):
    tag, _, text = expected.partition(" ")
    heading = Heading(tag, tuple((part[0], part[1:]) for part in text.split("$")[1:]), indicator)
    assert coded(Facet.of_tag(tag), heading.label) == heading
    if tag not in ("150", "151"):  # a typed name is coded in the same way
        assert code_name(Facet.of_tag(tag), heading.label) == heading._replace(tag="6" + tag[1:])


PIECES = st.sampled_from(["Smith", "J.", " ", ", ", ". ", "(", ")", " : ", "1900", "-", "--", "II", "of"])


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(Facet), st.lists(PIECES, max_size=9).map("".join).map(clean).filter(bool))
def test_the_subfields_join_to_give_the_label(facet, label):
    heading = coded(facet, label)
    assert heading.label == label
    assert all(text and text == text.strip() for _, text in heading.subfields)


def test_the_source_s_coding_is_kept():
    heading = Heading("600", (("a", "Alula,"), ("c", "Ras")), "0")
    assert coded(Facet.PERSONAL, "Alula, Ras", heading) == heading._replace(tag="100")


@pytest.mark.parametrize(
    "concept_id, facet, label, expected",
    [
        ("fst00972103", Facet.TOPICAL, "Infants", "650 _7 $aInfants.$2fast$0(OCoLC)fst00972103"),
        ("x0123456789abcde", Facet.GEOGRAPHIC, "Ohio--Ada (Town)", "651 _7 $aOhio$zAda (Town)$2fast"),
        (None, Facet.CHRONOLOGICAL, "1900-1999", "648 _7 $a1900-1999$2fast"),
        (None, Facet.PERSONAL, "Smith, Ann, 1950-", "600 17 $aSmith, Ann,$d1950-$2fast"),
    ],
)
def test_subject_fields(concept_id, facet, label, expected):
    assert str(subject_field(concept_id, facet, label)) == expected
