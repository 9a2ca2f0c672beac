"""Headings that FAST words otherwise: renamed, typed loosely, or dependent on what they stand under."""

import pytest

from fast_ld.faceting.renamings import reworded
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from fast_ld.resources import vocab_table
from tests.faceting.vocabularies import Listed, convert, facets, matches

RENAMED = [f"topical: {row['becomes']}" for row in vocab_table("faceting/topics.tsv") if row["becomes"]]
WORKS = ["title: Symphonies (Doe, Jan)", "title: Poems (Roe, Ann)"]


@pytest.mark.parametrize(
    ("text", "topic", "match"),
    [
        ("610 20 $aUnited Nations$xRelations", "International relations", "exact"),
        ("610 20 $aSvenska kyrkan$xRelations", "Interfaith relations", "exact"),
        ("610 20 $aAcme$xRelations", "International relations", "doubtful"),
        ("610 20 $aOhio University Hospital$xAdmission", "Hospitals--Admission and discharge", "exact"),
        ("610 20 $aOhio University$xAdmission", "Universities and colleges--Admission", "exact"),
        ("610 20 $aAcme Corporation$xReorganization", "Corporate reorganizations", "exact"),
        ("610 10 $aOhio.$bSenate$xSpeakers", "Legislative bodies--Presiding officers", "broader"),
        ("600 10 $aDoe, Jan,$d1800-1850$xStyle", "Style, Musical", "exact"),
        ("600 10 $aRoe, Ann,$d1800-1850$xStyle", "Literary style", "exact"),
        ("600 10 $aPoe, Al,$d1800-1850$xStyle", "Literary style", "doubtful"),
        ("600 10 $aPoe, Al$xCoronation, 1804", "Coronations", "exact"),
        ("650 _0 $aCrimean War, 1853-1856$xDesertions", "Desertion, Military", "exact"),
        ("651 _0 $aSpain$xHistory$yCivil War, 1936-1939$xCasualties", "Battle casualties", "exact"),
        ("650 _0 $aHurricane Hugo, 1989$xReligious aspects", "Religion", "exact"),
        ("651 _0 $aOhio River$xRegulation", "Regulation of rivers and lakes", "exact"),
        ("651 _0 $aBihar (India)$xScheduled tribes", "Scheduled tribes in India", "exact"),
    ],
)
def test_a_renaming_depends_on_what_it_stands_under(text, topic, match):
    assert matches(text, *dict.fromkeys(RENAMED), *WORKS) == [(f"topical: {topic}", match)]


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("650 _0 $aHurricane Hugo, 1989$xCasualties", "Casualties"),
        ("651 _0 $aPakistan$xScheduled tribes", "Scheduled tribes"),
        ("610 10 $aUnited States.$bMarine Mammal Commission$xBuildings", "Buildings"),
        ("610 20 $aSalvation Army.$bOhio Division$xBuildings", "Buildings"),
        ("600 10 $aPoe, Al$xStyle", "Style"),
    ],
)
def test_a_renaming_does_not_reach_another_kind(text, topic):
    assert facets(text)[-1] == f"topical: {topic}"


def test_a_dated_subdivision_gives_its_words_and_its_date_but_a_reign_only_its_dates():
    assert facets("600 10 $aDoe, Jan$xAbdication, 1936")[1:] == ["topical: Abdication", "chronological: 1936"]
    assert facets("651 _0 $aFrance$yLouis XIV, 1643-1715")[1:] == ["chronological: 1643-1715"]


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("650 _0 $aCopyright$xMaps", "topical: Copyright--Maps"),
        (
            "Libraries--Special collections--Periodicals",
            "topical: Libraries--Special collections--Periodicals",
        ),
        ("650 _0 $aSwedes$zForeign countries", "topical: Swedes--Foreign countries"),
        ("650 _0 $aDogs$zForeign countries", "topical: Foreign countries"),
        ("650 _0 $aHandicapped children$xEducation", "topical: Children with disabilities--Education"),
        ("650 _0 $aLibraries and the aged", "topical: Libraries and older people"),
        ("600 00 $aJesus Christ$xFlight into Egypt", "topical: Flight of Jesus Christ into Egypt"),
        ("651 _0 $aCeylon", "geographic: Sri Lanka"),
        ("650 _0 $aArt$zSiam$zBangkok", "geographic: Thailand--Bangkok"),
        ("650 _0 $aArt$zVietnam$zSaigon", "geographic: Vietnam--Ho Chi Minh City"),
        ("651 _0 $aMcKinley, Mount (Alaska)", "geographic: Alaska--Mount Denali"),
        ("651 _0 $aBrno (Czechoslovakia)", "geographic: Czech Republic--Brno"),
        ("Akron, Ohio", "geographic: Ohio--Akron"),
        ("Flint, MI", "geographic: Michigan--Flint"),
        ("Art--Guelph, Ontario, Canada", "geographic: Ontario--Guelph"),
        ("630 00 $aBible.$pN.T.$pJohn, 2nd", "title: Bible. Epistle of John, 2nd"),
        ("Bible. 1 Kings", "title: Bible. Kings, 1st"),
        ("600 10 $aDoe, Jan.$tTales.$pMiller's tale", "title: Miller's tale (Doe, Jan)"),
        ("Doe, Jan. Tales", "title: Tales (Doe, Jan)"),
        ("University of Nebraska--Lincoln--Buildings", "corporate: University of Nebraska--Lincoln"),
        ("600 10 $aDoe, J. (Jan),$d1900-1950", "personal: Doe, J. 1900-1950"),
        (
            "600 00 $aOtto,$cHoly Roman Emperor,$bIII,$d980-1002",
            "personal: Otto III, Holy Roman Emperor, 980-1002",
        ),
        ("610 20 $aDoe, Jan, 1900-1950", "personal: Doe, Jan, 1900-1950"),
        ("655 _0 $aYoung adult drama", "form: Young adult works"),
    ],
)
def test_it_is_found_exactly(text, heading):
    assert matches(text, heading) == [(heading, "exact")]


@pytest.mark.parametrize(
    ("text", "wider", "other"),
    [
        ("630 00 $aBible.$pJohn, 1st", "title: Bible", "title: Bible. John"),
        ("600 10 $aDoe, Jan.$tTales.$pPrologue", "title: Tales (Doe, Jan)", "title: Prologue (Doe, Jan)"),
        (
            "Doe, Jan, 1800-1850. Sonatas, piano, no. 2, op. 5",
            "title: Sonatas (Doe, Jan)",
            "topical: Sonatas",
        ),
        ("Ohio. Constitution. 1st Amendment", "title: Constitution (Ohio)", "geographic: Ohio"),
        ("610 10 $aOhio.$tConstitution (1802)", "title: Constitution (Ohio)", "geographic: Ohio"),
        ("Ohio. Assembly (9th : 1810). Senate", "corporate: Ohio. Assembly. Senate", "geographic: Ohio"),
        ("600 00 $aJesus Christ$xDivinity$xForecasting", "topical: Divinity of Christ", "topical: Divinity"),
        ("655 _0 $aLove poetry, Welsh", "form: Love poetry", "form: Poetry"),
    ],
)
def test_it_gives_the_nearest_wider_heading_and_says_so(text, wider, other):
    assert matches(text, wider, other) == [(wider, "broader")]


def test_a_part_without_an_author_is_only_perhaps_the_title_of_its_name():
    (found,) = convert("630 00 $aEdda.$pHávamál", Listed("title: Edda", "title: Hávamál"))
    assert (found.match, [one.label for one in found.candidates]) == ("doubtful", ["Hávamál", "Edda"])


@pytest.mark.parametrize("text", ["650 _0 $aCopyright$vMaps", "650 _0 $aInsurance$xPeriodicals"])
def test_a_form_stays_a_form_though_a_list_of_labels_has_the_string(text):
    found = convert(text, Listed("topical: Copyright--Maps", "topical: Insurance--Periodicals"))
    assert [one.facet for one in found] == ["topical", "form"]


def test_a_former_name_counts_only_in_its_own_country():
    assert matches("Canton (Ohio)", "geographic: China--Guangzhou") == []


def test_a_former_name_stands_if_oclc_has_it_but_not_if_it_was_minted():
    vocabulary = Listed("geographic: Swaziland", "geographic: Eswatini")
    assert facets("Swaziland", vocabulary) == ["geographic: Swaziland"]
    minted = Listed("geographic: Eswatini").add(
        local_id(Facet.GEOGRAPHIC, "Swaziland"), "geographic: Swaziland"
    )
    assert facets("Swaziland", minted) == ["geographic: Eswatini"]


def test_two_people_with_the_open_date_leave_it_in_doubt():
    people = ("personal: Doe, Jan, 1926-1999", "personal: Doe, Jan, 1926-2022")
    assert matches("600 10 $aDoe, Jan,$d1926-", *people) == [(people[0], "doubtful")]


def test_only_whole_words_are_reworded():
    assert reworded("Management of Manx cats") == "Management of Manx cats"
