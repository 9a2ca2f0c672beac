import pytest

from fast_ld.faceting.converter import Converter
from fast_ld.faceting.typed.subdivisions import code_heading
from fast_ld.readers.headings import parse_heading
from tests.faceting.vocabularies import Listed, convert, facets


def ids(text, vocabulary):
    return [faceted.id and int(faceted.id[3:]) for faceted in convert(text, vocabulary)]


def test_case_accents_and_punctuation_are_ignored_where_that_is_unambiguous():
    assert ids("cafes", Listed("topical: Cafés")) == [1]
    both = Listed("topical: Résumés", "topical: Resumés")
    assert ids("Resumés", both) == [2]
    (found,) = convert("Resumes", both)
    assert (found.id, found.match) == (None, "doubtful")
    assert "left open" in found.rule
    assert [candidate.label for candidate in found.candidates] == ["Résumés", "Resumés"]
    assert not found.from_multiple


def test_what_comes_from_a_multiple_says_so():
    (found,) = convert("650 _0 $aAbortion$xReligious aspects$xBuddhism, [Christianity, etc.]")
    assert found.from_multiple and found.match is None


def test_dashes_and_open_dates_count():
    assert ids("650 _0 $aArt$xCollectors", Listed("topical: Art collectors")) == [None]
    assert ids("600 10 $aDoe, Jan,$d1850-", Listed("personal: Doe, Jan, -1850")) == [None]


def test_a_label_comes_before_a_link_and_a_link_before_a_variant():
    vocabulary = Listed().add(1, "topical: Motor vehicles", variants=["Cars"])
    assert convert("Cars", vocabulary)[0].rule == "topic; by a variant"
    assert ids("Cars", vocabulary.add(2, "topical: Automobiles", links=["Cars"])) == [2]
    assert ids("Cars", vocabulary.add(3, "topical: Cars")) == [3]


def test_a_retired_heading_gives_its_successors():
    vocabulary = Listed("topical: Nurses", "topical: Nursing")
    vocabulary.add(3, "topical: Nurses and nursing", replaced_by=[1, 2])
    vocabulary.add(4, "topical: Sick-nurses", replaced_by=[1]).add(5, "topical: Nursery", replaced_by=[])
    assert [(f.label, f.match) for f in convert("Nurses and nursing", vocabulary)] == [
        ("Nurses", "broader"),
        ("Nursing", "broader"),
    ]
    assert [(f.label, f.match) for f in convert("Sick-nurses", vocabulary)] == [("Nurses", "exact")]
    assert ids("Nursery", vocabulary) == [None]


def test_a_shared_label_goes_to_the_live_then_the_most_used_then_the_first():
    vocabulary = (
        Listed().add(1, "topical: Giants", replaced_by=[]).add(3, "topical: Giants").add(2, "topical: Giants")
    )
    (found,) = convert("Giants", vocabulary)
    assert (found.id, found.match) == ("fst00000002", "doubtful")
    assert ids("Giants", vocabulary.add(4, "topical: Giants", uses=9)) == [4]


def test_a_shared_form_goes_to_the_number_in_use():
    vocabulary = Listed().add(1423706, "form: Bibliographies").add(1919895, "form: Bibliographies")
    assert ids("Art--Bibliography", vocabulary) == [None, 1919895]


def test_namesakes_are_left_open():
    assert ids(
        "600 10 $aStory, John.", Listed("personal: Story, John").add(2, "personal: Story, John", uses=5)
    ) == [None]


def test_an_unestablished_topic_falls_back_unless_it_is_to_be_minted():
    vocabulary = Listed("topical: Heart", "topical: Heart--Diseases")
    heading = parse_heading("Heart--Diseases--Nursing--Costs")
    (part,) = Converter(vocabulary).convert(heading)
    assert (part.label, part.id, part.match) == ("Heart--Diseases", "fst00000002", "broader")
    (kept,) = Converter(vocabulary).convert(heading, fall_back=False)
    assert (kept.id, str(kept.heading)) == (None, "150 $aHeart$xDiseases$xNursing$xCosts")


def test_a_bare_phrase_that_is_only_a_title_is_no_exact_match():
    (found,) = convert("Deep learning", Listed("title: Deep learning"))
    assert (found.facet, found.match) == ("title", "doubtful")


def test_the_converter_remembers_no_answer():
    vocabulary = Listed()
    converter, heading = Converter(vocabulary), parse_heading("Art--Ohio--Akron--Maps")
    converter.convert(heading)
    first, vocabulary.asked = vocabulary.asked, []
    converter.convert(heading)
    assert vocabulary.asked == first
    vocabulary.add(1, "geographic: Ohio--Akron")
    assert converter.convert(heading)[1].id == "fst00000001"


@pytest.mark.parametrize(
    ("typed", "coded"),
    [
        (
            "Art--France--Paris--History--19th century--Exhibitions",
            "650 $aArt$zFrance$zParis$xHistory$y19th century$vExhibitions",
        ),
        ("Minnesota--History--Civil War, 1861-1865", "651 $aMinnesota$xHistory$yCivil War, 1861-1865"),
        ("Ward Valley (Calif.)--Maps", "651 $aWard Valley (Calif.)$vMaps"),
        ("Geology--Columbia River Valley", "650 $aGeology$zColumbia River Valley"),
        ("Outer space--Exploration", "651 $aOuter space$xExploration"),
        ("Marad Massacre, India, 2003", "650 $aMarad Massacre, India, 2003"),
        ("Twain, Mark, 1835-1910. Tom Sawyer", "600 $aTwain, Mark,$d1835-1910.$tTom Sawyer"),
        ("United States. Army. Signal Corps", "610 $aUnited States.$bArmy.$bSignal Corps"),
        ("Bible. Genesis--Commentaries", "630 $aBible.$pGenesis$vCommentaries"),
        ("Casablanca (Motion picture)", "630 $aCasablanca (Motion picture)"),
        ("Twain, Mark, $d 1835-1910", "600 $aTwain, Mark,$d1835-1910"),
        ("650 _0 $aOhio$xMaps", "650 $aOhio$xMaps"),
    ],
)
def test_typed_strings_are_coded_from_the_tables(typed, coded):
    assert str(code_heading(parse_heading(typed))) == coded


def test_typed_strings_are_coded_from_the_vocabulary():
    vocabulary = Listed(
        "personal: Woodward, Bob", "geographic: Africa--Nubia", "corporate: University of Nebraska--Lincoln"
    )
    assert facets("Woodward, Bob", vocabulary) == ["personal: Woodward, Bob"]
    assert facets("Art--Nubia", vocabulary) == ["topical: Art", "geographic: Africa--Nubia"]
    assert ids("University of Nebraska--Lincoln", vocabulary) == [3]


def test_remembering_changes_no_result_and_spares_look_ups():
    vocabulary = Listed("topical: Taxation", "topical: Taxation--U.S. states", "geographic: Canada")
    texts = ["Taxation $z Canada $x States", "Taxation $z United States $x States", "Taxation $z Canada"]
    texts += [f"Art $z {place} $y Revolution, 1848" for place in ("France", "Italy")]
    headings = [parse_heading(f"650 _0 $a{text}") for text in texts]
    remembering = Converter(vocabulary, remember=True)
    assert list(map(remembering.convert, headings)) == list(map(Converter(vocabulary).convert, headings))
    vocabulary.asked.clear()
    remembering.convert(parse_heading("650 _0 $aTaxation$zUnited States"))
    assert not vocabulary.asked
