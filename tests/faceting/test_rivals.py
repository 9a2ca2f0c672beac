"""Headings typed without a tag, which may mean more than one thing."""

import pytest

from fast_ld.faceting.converter import Converter
from fast_ld.readers.headings import parse_heading
from tests.faceting.vocabularies import Listed, convert, matches

MARX = ("personal: Marx, Karl", "personal: Marx, Karl, 1897-1985", "personal: Marx, Karl, 1818-1883")


@pytest.mark.parametrize(
    ("text", "namesake", "meant"),
    [
        ("Lyon", "meeting: Lyon", "geographic: France--Lyon"),
        ("Graz", "personal: Graz", "geographic: Austria--Graz"),
        ("Bombay", "title: Bombay", "geographic: India--Mumbai"),
        ("Second World War", "title: Second World War", "event: World War (1939-1945)"),
        ("Crimean War", "topical: Crimean War", "event: Crimean War (1853-1856)"),
        ("Cuban Revolution", "title: Cuban Revolution", "event: Revolution (Cuba : 1959)"),
        ("Marx, Karl", MARX[0], MARX[2]),
        ("Dante", "corporate: Dante", "personal: Dante Alighieri, 1265-1321"),
    ],
)
def test_a_bare_name_gives_the_likeliest_as_doubtful_and_lists_its_namesake(text, namesake, meant):
    (found,) = convert(text, Listed(namesake, meant))
    assert (found.id, found.match) == ("fst00000002", "doubtful")
    assert [f"{one.facet}: {one.label}" for one in found.candidates] == [meant, namesake]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Jan van Doe", "personal: Doe, Jan van, 1900-1950"),
        ("Jan Doe (1900-1950)", "personal: Doe, Jan, 1900-1950"),
        ("Jan Doe, Jr.", "personal: Doe, Jan, Jr., 1900-1950"),
        ("Queen Anne", "personal: Anne, Queen of Great Britain, 1665-1714"),
        ("Otto III", "personal: Otto III, Holy Roman Emperor, 980-1002"),
        ("Middlemarch", "title: Middlemarch (Eliot, George)"),
        ("The Battle of Hastings", "event: Battle of Hastings (England : 1066)"),
        ("Japanese art", "topical: Art, Japanese"),
        ("Perth, Australia", "geographic: Western Australia--Perth"),
        ("600 10 $aDoe, Jan", "personal: Doe, Jan, 1900-1950"),
        ("651 _0 $aTuscany", "geographic: Italy--Tuscany"),
    ],
)
def test_a_name_that_is_short_or_in_direct_order_finds_its_heading_as_doubtful(text, meant):
    assert matches(text, meant) == [(meant, "doubtful")]


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("Doe", "personal: Doe, Jan, 1900-1950"),
        ("Jan Doe (1800-1850)", "personal: Doe, Jan, 1900-1950"),
        ("Perth, Canada", "geographic: Western Australia--Perth"),
        ("Doe, Jan", "personal: Doe, Jan, 1900-1950 (Spirit)"),
    ],
)
def test_what_only_shares_some_words_is_no_rival(text, other):
    assert matches(text, other) == []


def test_the_rival_that_is_used_comes_first_and_then_the_one_that_is_mentioned():
    vocabulary = Listed("geographic: Texas--Paris").add(2, "geographic: France--Paris", mentions=9)
    assert convert("Paris", vocabulary)[0].label == "France--Paris"
    assert (
        convert("Paris", vocabulary.add(3, "geographic: Ontario--Paris", uses=1))[0].label == "Ontario--Paris"
    )


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("600 10 $aMarx, Karl", MARX),
        ("Marx, Karl, 1897-1985", MARX[1:]),
        ("Story, John", ("personal: Story, John", "personal: Story, John Henry, 1900-1950")),
        ("Oberlin College", ("corporate: Oberlin College", "title: Oberlin College (Doe, Jan)")),
        ("Plato", ("personal: Plato", "geographic: Missouri--Plato")),
        ("Reading", ("topical: Reading", "geographic: England--Reading")),
        ("Bible", ("title: Bible", "title: Bible (Motion picture)")),
    ],
)
def test_what_is_coded_or_has_no_serious_rival_is_exact(text, headings):
    assert matches(text, *headings) == [(headings[0], "exact")]


def test_lcs_own_headings_are_not_weighed():
    (found,) = Converter(Listed(*MARX)).convert(parse_heading("Marx, Karl"), from_lc=True)
    assert (found.id, found.match) == ("fst00000001", "exact")


def test_subdivisions_stand_under_the_likeliest_and_an_event_in_doubt_gives_no_dates():
    war = ("title: WWII", "event: World War (1939-1945)", "topical: Military campaigns")
    assert matches("WWII--Campaigns", *war) == [(war[1], "doubtful"), (war[2], "exact")]
    assert len(convert("WWII", Listed(*war))) == 1


def test_a_well_known_town_is_a_place_after_a_topic():
    vocabulary = Listed("topical: Art").add(2, "geographic: France--Lyon", mentions=3)
    found = convert("Art--Lyon", vocabulary)
    assert [(one.label, one.match) for one in found] == [("Art", "exact"), ("France--Lyon", "doubtful")]


def test_a_town_and_its_state_may_be_a_person():
    both = ("geographic: Virginia--Hamilton", "personal: Hamilton, Virginia, 1936-2002")
    assert matches("Hamilton, Virginia", *both) == [(both[0], "doubtful")]


def test_what_is_to_be_minted_is_not_replaced_by_a_guess():
    (found,) = convert("Middlemarch", Listed("title: Middlemarch (Eliot, George)"), fall_back=False)
    assert (found.label, found.match) == ("Middlemarch", None)


@pytest.mark.parametrize(
    ("text", "label", "match"),
    [
        ("New York--History", "New York (State)", "doubtful"),
        ("Art--New York", "New York (State)", "doubtful"),
        ("Art--New York (State)", "New York (State)", "exact"),
        ("Art--New York--New York", "New York (State)--New York", "exact"),
        ("650 _0 $aArt$zNew York", "New York (State)", "exact"),
    ],
)
def test_an_area_typed_without_its_qualifier_may_be_its_city(text, label, match):
    places = ("geographic: New York (State)", "geographic: New York (State)--New York")
    assert matches(text, *places) == [(f"geographic: {label}", match)]


@pytest.mark.parametrize("text", ["Jesus Christ--Ascension", "600 00 $aJesus Christ$xAscension"])
def test_an_occasion_under_a_name_is_not_the_island(text):
    meant = ["personal: Jesus Christ", "topical: Ascension of Jesus Christ"]
    assert [heading for heading, _ in matches(text, *meant, "geographic: Ascension")] == meant


def test_a_person_tagged_as_a_topic_gives_no_period():
    (found,) = convert("650 _0 $aDoe, Jan, 1809-1865", Listed("personal: Doe, Jan, 1809-1865"))
    assert found.id == "fst00000001"


@pytest.mark.parametrize(
    ("period", "expected"),
    [
        ("20th century", ("geographic: Italy--Rome", "doubtful")),
        ("2nd century", ("geographic: Rome (Empire)", "exact")),
    ],
)
def test_an_empire_with_a_modern_period_is_its_city(period, expected):
    places = ("geographic: Rome (Empire)", "geographic: Italy--Rome")
    assert matches(f"Art--Rome--{period}", *places) == [expected]
