import pytest

from fast_ld.readers.marc.subjects import fast_id, heading_of, is_fast
from fast_ld.readers.typed_headings import parse_heading, parse_subject
from tests.records import field

MEANT = {
    # Subdivisions without their codes
    "650 _0 $aWater--Pollution--Michigan.": "$aWater$?Pollution$?Michigan",
    "651 _0 $aOhio -- History -- 19th century.": "$aOhio$?History$?19th century",
    "650 _0 $aTea$xHistory—Sources.": "$aTea$xHistory$?Sources",
    "650 _0 $aTea--$x--History.": "$aTea$xHistory",
    "650 _0 $aWorld War, 1939–1945–Campaigns.": "$aWorld War, 1939-1945$?Campaigns",
    "650 _0 $aWater - Pollution.": "$aWater$?Pollution",
    "650 _0 $aCrops ǂx Diseases.": "$aCrops$?Diseases",
    "600 10 $aLincoln, Abraham,$d1809-1865--Assassination.": "$aLincoln, Abraham,$d1809-1865$?Assassination",
    "600 10 $aDylan, Bob, 1941---Interviews.": "$aDylan, Bob, 1941-$?Interviews",
    "610 10 $aUnited States.$bArmy--History.": "$aUnited States.$bArmy$?History",
    "610 20 $aCatholic Church--France--History.": "$aCatholic Church$?France$?History",
    "610 20 $aUniversity of Nebraska--Lincoln--History.": "$aUniversity of Nebraska--Lincoln$?History",
    "630 00 $aBeowulf--Translations into French.": "$aBeowulf$?Translations into French",
    # Dashes that divide nothing
    "610 20 $aUniversity of Nebraska--Lincoln.": "$aUniversity of Nebraska--Lincoln",
    "610 20 $aUNICEF--Malawi.": "$aUNICEF--Malawi",
    "610 20 $aFriends--Ohio.$bCouncil.": "$aFriends--Ohio.$bCouncil",
    "630 00 $aWait, wait-- don't tell me!": "$aWait, wait-- don't tell me!",
    "651 _0 $aHill (University of Wisconsin--Madison)": "$aHill (University of Wisconsin--Madison)",
    "650 _0 $aBose–Einstein condensation.": "$aBose-Einstein condensation",
    "651 _7 $aMichigan--Ann Arbor.$2fast": "$aMichigan--Ann Arbor",
    # A repeated $a
    "650 _0 $aTaxation$aIreland$vEarly works to 1800.": "$aTaxation$?Ireland$vEarly works to 1800",
    "650 _0 $aHealth counseling.$aUnited States.": "$aHealth counseling$?United States",
    "650 _0 $aCooking,$aFrench.": "$aCooking,$aFrench",
    "610 10 $aUnited States.$aArmy$aHistory.": "$aUnited States.$aArmy$?History",
    # Markup
    "610 10 $aJapan.$tKenp&#x14D; (1946)": "$aJapan.$tKenpō (1946)",
    "651 _0 $aQu&eacute;bec (Qu&amp;#233;bec)": "$aQuébec (Québec)",
    "610 20 $aAT&amp;T (Firm)": "$aAT&T (Firm)",
    "650 _0 $aWar \u202a(Islamic law)\u202c.\u200f": "$aWar (Islamic law)",
    "651 _0 $a<<Los>> Angeles (Calif.)": "$aLos Angeles (Calif.)",
    "650 _0 $aBees. fast (OCoLC)fst00829774": "$aBees",
    # Initial articles
    "630 40 $aThe hobbit.": "$aHobbit",
    "630 00 $aThe Times (London, England)": "$aTimes (London, England)",
    "630 20 $aL'express.": "$aExpress",
    "630 00 $a<<Der>> Spiegel.": "$aSpiegel",
    "600 10 $aShakespeare, William.$tThe tempest.": "$aShakespeare, William.$tTempest",
    "630 00 $aDie hard (Motion picture)": "$aDie hard (Motion picture)",
    "630 40 $aNew York times.": "$aNew York times",
}


@pytest.mark.parametrize("text, meant", MEANT.items())
def test_the_heading_that_a_field_means(text, meant):
    assert str(heading_of(field(text))) == f"{text[:3]} {meant}"


@pytest.mark.parametrize("text", [text for text in MEANT if "ǂ" not in text and "<<Der" not in text])
def test_a_pasted_field_means_the_same(text):
    assert parse_heading(text) == heading_of(field(text))


def test_a_title_without_its_article_has_no_nonfiling_characters():
    assert heading_of(field("630 40 $aThe hobbit.")).indicator == "0"


@pytest.mark.parametrize(
    "subfields",
    [
        "$aBees.$2fast (OCoLC)fst00829774",
        "$aBees.$2fast0(OCoLC)fst00829774",
        "$aBees.$2fast http://id.worldcat.org/fast/829774",
        "$aBees.$2(OCoLC)fst00829774",
        "$aBees.$0(OCoLC)fst00829774",
        "$aBees. fast (OCoLC)fst00829774",
    ],
)
def test_a_fast_field_whose_number_has_strayed(subfields):
    bees = field(f"650 _7 {subfields}")
    assert (is_fast(bees), heading_of(bees).label, fast_id(bees)) == (True, "Bees", "fst00829774")


@pytest.mark.parametrize("text", ["650 _7 $aBees.$2fastidious", "650 _7 $aRamadan fast", "650 _0 $aBees."])
def test_what_is_no_fast_field(text):
    assert not is_fast(field(text))


@pytest.mark.parametrize(
    "text, label, number",
    [
        ("Leisure class. fast (OCoLC)fst00996058", "Leisure class", "fst00996058"),
        ("Leisure class.fast(OCoLC)fst00996058", "Leisure class", "fst00996058"),
        ("Leisure class -- fast -- (OCoLC)fst00996058.", "Leisure class", "fst00996058"),
        ("Leisure class (fst00996058)", "Leisure class", "fst00996058"),
        ("Leisure class fast http://id.worldcat.org/fast/996058", "Leisure class", "fst00996058"),
        ("(OCoLC)fst00996058 Leisure class", "Leisure class", "fst00996058"),
        ("Leisure class $2 fast $0 (OCoLC)fst00996058", "Leisure class", "fst00996058"),
        ("Dylan, Bob, 1941- fast (OCoLC)fst00000007", "Dylan, Bob, 1941-", "fst00000007"),
        ("Ohio. fast (OCoLC)fst00000007 https://id.oclc.org/worldcat/entity/E39PB", "Ohio", "fst00000007"),
        ("Ohio fast https://id.oclc.org/worldcat/entity/E39PB (OCoLC)fst00000007", "Ohio", "fst00000007"),
        ("Comedy films. lcgft", "Comedy films", None),
        ("Bees--Ohio (LCSH)", "Bees--Ohio", None),
        ("1900-1999 fast", "1900-1999", None),
        ("Ramadan fast", "Ramadan fast", None),
        ("Breakfast (OCoLC)fst00000007", "Breakfast", "fst00000007"),
    ],
)
def test_a_fast_field_flattened_into_text(text, label, number):
    heading, cited = parse_subject(text)
    assert (heading.label, cited) == (label, number)
