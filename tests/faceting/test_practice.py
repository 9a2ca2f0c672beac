"""Today's practice: forms, topics, events and names."""

import pytest

from tests.faceting.vocabularies import Listed, convert, established, facets


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (
            "650 _0 $aWater$zOhio$xPollution$xHistory",
            "topical: Water--Pollution | geographic: Ohio | form: History",
        ),
        ("History--Philosophy", "topical: History--Philosophy"),
        ("Dogs--Juvenile fiction", "topical: Dogs | form: Fiction | form: Juvenile works"),
        ("Physics--Congresses", "topical: Physics | form: Conference papers and proceedings"),
        ("Authors, American--Biography", "topical: Authors, American | form: Biographies"),
        ("Arabic language--Dictionaries--English", "topical: Arabic language | form: Dictionaries"),
        (
            "French poetry--Translations into English--History and criticism",
            "topical: French poetry | form: Translations | form: Criticism, interpretation, etc.",
        ),
        (
            "English drama--Early modern and Elizabethan, 1500-1600",
            "topical: English drama--Early modern and Elizabethan | chronological: 1500-1600",
        ),
        ("France--Foreign relations", "geographic: France | topical: Diplomatic relations"),
        ("France--Economic conditions", "geographic: France | topical: Economic history"),
        ("Women--Economic conditions", "topical: Women--Economic conditions"),
        ("France--Colonies", "geographic: France | topical: French colonies"),
        ("China--Foreign public opinion, American", "geographic: China | topical: Public opinion, American"),
        ("Taxation--United States--States", "topical: Taxation--U.S. states | geographic: United States"),
        ("Islam--Relations--Judaism", "topical: Islam | topical: Interfaith relations | topical: Judaism"),
        (
            "Christianity and other religions--Islam",
            "topical: Christianity | topical: Interfaith relations | topical: Islam",
        ),
        ("United States. Navy--Officers", "corporate: United States. Navy | topical: Armed Forces--Officers"),
        (
            "Milton, John, 1608-1674--Characters--Women",
            "personal: Milton, John, 1608-1674 | topical: Characters and characteristics | topical: Women",
        ),
        ("Milton, John, 1608-1674--Knowledge--Law", "personal: Milton, John, 1608-1674 | topical: Law"),
        ("Milton, John, 1608-1674--Knowledge", "personal: Milton, John, 1608-1674 | topical: Knowledge"),
        (
            "Milton, John, 1608-1674--Knowledge and learning--Law",
            "personal: Milton, John, 1608-1674 | topical: Learning and scholarship | topical: Law",
        ),
        ("Milton, John, 1608-1674--Will", "personal: Milton, John, 1608-1674 | topical: Wills"),
        ("France--Antiquities, Roman", "geographic: France | topical: Classical antiquities"),
        ("France--Antiquities, Celtic", "geographic: France | topical: Celtic antiquities"),
        ("651 _0 $aTexas$xAnnexation to the United States", "geographic: Texas | topical: Annexation"),
        ("630 00 $aBible$xTranslating", "title: Bible | topical: Translating and interpreting"),
        ("600 00 $aJesus Christ$xPerson and offices", "personal: Jesus Christ | topical: Christology"),
        ("650 _0 $aTrinity$xHistory of doctrines", "topical: Trinity--History of doctrines"),
        ("650 _0 $aLaw$vGlossaries, etc.", "topical: Law | form: Glossaries, vocabularies, etc."),
        ("650 _0 $aEducation$vCurricula", "topical: Education--Curricula"),
        ("650 _0 $aWomen$vConduct of life", "topical: Women--Conduct of life"),
        ("655 _7 $aGraphic novels.$2lcgft", "form: Graphic novels"),
        ("655 _7 $aMystery fiction.$2gsafd", "form: Detective and mystery fiction"),
        ("Mercury--Toxicology", "topical: Mercury--Toxicology"),
        ("Suites (Orchestra), Arranged", "topical: Suites (Orchestra), Arranged"),
    ],
)
def test_topics_and_forms(heading, expected):
    assert facets(heading) == expected.split(" | ")


@pytest.mark.parametrize(
    ("heading", "event", "period"),
    [
        ("World War, 1939-1945", "World War (1939-1945)", "1939-1945"),
        (
            "Gettysburg, Battle of, Gettysburg, Pa., 1863",
            "Battle of Gettysburg (Gettysburg, Pennsylvania : 1863)",
            "1863",
        ),
        ("Bull Run, 1st Battle of, Va., 1861", "Battle of Bull Run (1st) (Virginia : 1861)", "1861"),
        ("Erie, Lake, Battle of, 1813", "Battle of Lake Erie (1813)", "1813"),
        ("Pearl Harbor (Hawaii), Attack on, 1941", "Attack on Pearl Harbor (Hawaii : 1941)", "1941"),
        ("Punic War, 2nd, 218-201 B.C.", "Punic War (2nd) (218-201 B.C.)", "218-201 B.C."),
        ("Holocaust, Jewish (1939-1945)", "Jewish Holocaust (1939-1945)", "1939-1945"),
        ("Capitol Riot, Washington, D.C., 2021", "Capitol Riot (Washington, D.C. : 2021)", "2021"),
        ("COVID-19 Pandemic, 2020-", "COVID-19 Pandemic (2020-)", "Since 2020"),
        ("Armenian massacres, 1915-1923", "Armenian Genocide (1915-1923)", "1915-1923"),
        ("Cold War", "Cold War (1945-1989)", "1945-1989"),
        (
            "Ohio--History--Civil War, 1861-1865",
            "American Civil War (United States : 1861-1865)",
            "1861-1865",
        ),
        ("Spain--History--Civil War, 1936-1939", "Spanish Civil War (Spain : 1936-1939)", "1936-1939"),
        ("Iran--History--Revolution, 1979", "Revolution (Iran : 1979)", "1979"),
        ("Greece--History--Coup d'état, 1967 (April 21)", "Coup d'état (Greece : 1967 April 21)", "1967"),
        (
            "France--History--German occupation, 1940-1945",
            "German Occupation of France (France : 1940-1945)",
            "1940-1945",
        ),
        ("United States. Army--History--World War, 1914-1918", "World War (1914-1918)", "1914-1918"),
        ("Dakota Indians--Wars, 1876", "Dakota Indians Wars (1876)", "1876"),
    ],
)
def test_events(heading, event, period):
    assert {f"event: {event}", f"chronological: {period}"} <= set(facets(heading))
    assert established(heading, f"event: {event}") == [f"event: {event}"]


@pytest.mark.parametrize(
    ("heading", "place"),
    [
        ("Gettysburg, Battle of, Gettysburg, Pa., 1863", "Pennsylvania--Gettysburg"),
        ("Hastings, Battle of, England, 1066", "England"),
        ("Chickamauga, Battle of, Ga., 1863", "Georgia"),
        ("Mill Strike, Wash., 1917", "Washington (State)"),
        ("Draft Riot, New York, N.Y., 1863", "New York (State)--New York"),
        ("Capitol Riot, Washington, D.C., 2021", "Washington (D.C.)"),
        ("Pearl Harbor (Hawaii), Attack on, 1941", "Hawaii"),
    ],
)
def test_an_event_gives_the_place_that_it_names(heading, place):
    assert facets(heading)[1:-1] == [f"geographic: {place}"]
    assert established(heading, f"geographic: {place}") == [f"geographic: {place}"]


@pytest.mark.parametrize(
    "heading", ["Battle of Hastings (England : 1066)", "647 _7 $aBattle of Hastings$c(England :$d1066)"]
)
def test_an_event_in_fasts_wording_gives_no_place(heading):
    assert facets(heading) == ["event: Battle of Hastings (England : 1066)", "chronological: 1066"]


def test_an_event_with_an_open_date_is_found_after_it_has_ended():
    event = convert("Afghan War, 2001-", Listed("event: Afghan War (2001-2021)"))[0]
    assert (event.label, event.id, event.match) == ("Afghan War (2001-2021)", "fst00000001", "exact")


def test_what_follows_an_event_is_a_topic_of_its_own():
    assert facets("United States--History--Civil War, 1861-1865--Campaigns") == [
        "geographic: United States",
        "topical: Military campaigns",
        "event: American Civil War (United States : 1861-1865)",
        "chronological: 1861-1865",
        "form: History",
    ]
    assert "topical: Military operations, Aerial--British" in facets(
        "World War, 1939-1945--Aerial operations, British"
    )


def test_classic_has_no_events():
    assert facets("World War, 1939-1945--Campaigns", classic=True) == [
        "topical: World War, 1939-1945--Campaigns"
    ]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Vienna (Austria)--History--Siege, 1683", "event: Siege of Vienna (Vienna, Austria : 1683)"),
        ("Beijing (China)--History--Siege, 1900", "event: Siege of Beijing (Beijing, China : 1900)"),
        ("650 _0 $aUmayyad dynasty", "personal: Umayyad dynasty"),
        ("651 _0 $aMiddle Earth (Imaginary place)", "topical: Middle Earth (Imaginary place)"),
        (
            "Judaism--History--Post-exilic period, 586 B.C.-210 A.D.",
            "topical: Judaism--Post-exilic period (Judaism)",
        ),
        ("630 00 $aBible$xIslamic interpretations", "topical: Islamic interpretations of sacred works"),
        (
            "610 20 $aCatholic Church$xByzantine rite, Melchite",
            "topical: Byzantine rite (Catholic Church), Melchite",
        ),
        ("French language--Textbooks for foreign speakers", "form: Textbooks--for foreign speakers"),
        (
            "610 10 $aIndia.$tTreaties, etc.$gSri Lanka,$d1987 July 29.",
            "title: Treaties, etc. (India and Sri Lanka : 1987)",
        ),
        ("Crusades--Third, 1189-1192", "event: Crusades (Third) (1189-1192)"),
        ("Jews--History--Rebellion, 66-73", "event: Jewish Rebellion (66-73 A.D.)"),
        ("Fornovo, Battle of, Fornovo di Taro, Italy, 1495", "meeting: Fornovo, Battle of (Italy : 1495)"),
        ("Nancy, Battle of, Nancy, France, 1477, in art", "topical: Nancy, Battle of (France : 1477) in art"),
        ("New Deal, 1933-1939", "topical: New Deal, 1933-1939"),
        ("650 _0 $aPtolemaic dynasty, 305-30 B.C.", "personal: Ptolemaic dynasty, 305-30 B.C."),
        ("China--History--Qing dynasty, 1644-1912", "topical: Qing Dynasty (China)"),
        ("Chinese poetry--Tang dynasty, 618-907", "topical: Tang Dynasty (China)"),
        ("600 00 $aJesus Christ$xResurrection", "topical: Resurrection of Jesus Christ"),
        (
            "600 00 $aMary,$cBlessed Virgin, Saint$xDevotion to",
            "topical: Devotion to the Blessed Virgin Mary",
        ),
        ("Palestine--In the Bible", "topical: Palestine in the Bible"),
        ("Catholic Church--Maronite rite", "topical: Maronite rite (Catholic Church)"),
        ("650 _0 $aPotter, Harry (Fictitious character)", "personal: Potter, Harry (Fictitious character)"),
        ("Slaves--Emancipation", "topical: Enslaved persons--Emancipation"),
        ("World War, 1939-1945--Personal narratives, Jewish", "form: Personal narratives--Jewish"),
    ],
)
def test_what_only_a_vocabulary_can_tell(heading, expected):
    assert established(heading, expected) == [expected]


def test_a_front_is_qualified_by_its_war():
    front = "geographic: Western Front (World War (1914-1918))"
    assert established("World War, 1914-1918--Campaigns--Western Front", front) == [front]


def test_a_musical_format_stays_with_its_topic_where_fast_has_the_string():
    vocabulary = Listed(
        "topical: Operas", "topical: Operas--Excerpts", "topical: Operas--Scores", "form: Scores"
    )
    assert facets("Operas--Excerpts", vocabulary) == ["topical: Operas--Excerpts"]
    assert facets("Operas--Scores", vocabulary) == ["topical: Operas--Scores", "form: Scores"]
    assert facets("Operas--Parts", vocabulary) == ["topical: Operas", "form: Parts (Music)"]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("610 20 $aUnited Nations.$tCharter.", "title: Charter (United Nations)"),
        (
            "610 10 $aGermany.$tTreaties, etc.$gSoviet Union,$d1939 August 23.",
            "title: Treaties, etc. (Germany and Soviet Union : 1939 August 23)",
        ),
        ("United States. Clean Air Act", "title: Clean Air Act (United States)"),
        ("600 10 $aShakespeare, William,$d1564-1616.$tHamlet.", "title: Hamlet (Shakespeare, William)"),
        ("600 00 $aThomas,$cAquinas, Saint,$d1225?-1274.$tSumma.", "title: Summa (Thomas, Aquinas, Saint)"),
        (
            "600 10 $aMahler, Gustav,$d1860-1911.$tSymphonies,$nno. 2,$rC minor.",
            "title: Symphonies (Mahler, Gustav)",
        ),
        ("630 00 $aBible.$pN.T.$pJohn.$lEnglish.", "title: Bible. John"),
        ("630 00 $aBible.$pO.T.", "title: Bible. Old Testament"),
        ("630 00 $aKoran.", "title: Qurʼan"),
        ("611 20 $aOlympic Games$n(11th :$d1936 :$cBerlin, Germany)", "meeting: Olympic Games"),
        ("Vatican Council (2nd : 1962-1965 : Vatican City)", "meeting: Vatican Council"),
        ("610 10 $aUnited States.$bCongress$n(87th :$d1961-1962)", "corporate: United States. Congress"),
        ("610 10 $aMichigan.", "geographic: Michigan"),
    ],
)
def test_titles_meetings_and_bodies(heading, expected):
    assert facets(heading) == established(heading, expected) == [expected]


@pytest.mark.parametrize(
    ("heading", "label", "match"),
    [
        ("600 10 $aEliot, T. S.$q(Thomas Stearns),$d1888-1965.", "personal: Eliot, T. S. 1888-1965", "exact"),
        ("600 10 $aPrice, H. C.$q(Harry Clark)", "personal: Price, H. C.", "doubtful"),
        ("600 00 $aBede,$cSaint,$d-735.", "personal: Bede, Saint, d. 735", "exact"),
        ("600 10 $aDoe, Jan,$dfl. 1600.", "personal: Doe, Jan, active 1600", "exact"),
        ("600 10 $aDoe, Jan,$d1926-", "personal: Doe, Jan, 1926-2022", "exact"),
        ("600 10 $aDoe, Jan,$d1926-2022.", "personal: Doe, Jan, 1926-", "exact"),
        ("610 10 $aOhio.$bDept. of Health.", "corporate: Ohio. Department of Health", "exact"),
        ("630 00 $aBible.$pJudges, VI-IX.", "title: Bible. Judges", "broader"),
        ("630 00 $aBible.$lEnglish.", "title: Bible", "broader"),
        ("600 10 $aDoe, Jan,$d1900-1950.$tPoems.", "personal: Doe, Jan, 1900-1950", "broader"),
    ],
)
def test_other_forms_of_a_name_and_how_far_they_can_be_trusted(heading, label, match):
    (found,) = convert(heading, Listed(label))
    assert (f"{found.facet}: {found.label}", found.id, found.match) == (label, "fst00000001", match)


def test_an_established_name_keeps_its_subfields():
    (found,) = convert(
        "600 10 $aDvorak, Antonin,$d1841-1904.", Listed("personal: Dvořák, Antonín, 1841-1904")
    )
    assert str(found.heading) == "100 $aDvořák, Antonín,$d1841-1904"
