import pytest

from fast_ld.checking.checker import Checker
from fast_ld.checking.lc_index import LcshIndex
from fast_ld.checking.stored_lc import StoredLcHeadings
from fast_ld.errors import FastLdError
from fast_ld.lcsh.sheets import rows_of, sheet_named, sheets
from fast_ld.model.heading import Heading
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import lc_uri
from fast_ld.readers.headings import parse_heading
from fast_ld.resources import vocab_table
from fast_ld.store.release import Release
from tests.stores import authority

LABELS = """
Accounting; Accounting--Law and legislation; Accounting--Law and legislation--Criminal provisions
Death; Death--Causes; Death--Causes--Classification; Death--Causes--Classification--Computer programs
Death--Causes--Statistics; Death--Causes--Statistics--Computer programs
France--History--Second Republic, 1848-1852; France--History--Second Republic, 1848-1852--Art
Motorcycles; Women; Women--Idaho; BMW automobiles; Hinduism; Motion pictures; Motion pictures--Art direction
Universities and colleges; Wheat; Water buffalo; Yearbooks; Heart; Science; Science--Italy; Tacos
Onondaga Indians; English language; Paris (France); Copper; Art; Art--Congresses--Periodicals
Plums; Plums--Pruning; Plums--Ripening; Plums--Rootstocks; Liturgies; Liturgies--Use by French, [Irish, etc.]
Sermons; Sermons--Adaptations for Deaf, [Blind, etc.] readers
"""
# The examples of LC's training module "Assigning Two or More Free-Floating and Pattern Subdivisions".
RIGHT = """
Accounting--Law and legislation
Accounting--Law and legislation--Criminal provisions
Death--Causes--Classification--Computer programs
Death--Causes--Statistics--Computer programs
France--History--Second Republic, 1848-1852--Art
Women--Pensions--Cost-of-living adjustments
Women--Pensions--Effect of inflation on
Women--Pensions--Unclaimed benefits
Motorcycles--Law and legislation
Motorcycles--Law and legislation--Cases
Germany--Kings and rulers
Germany--Kings and rulers--Family relationships
Women--United States
Women--United States--Suffrage
BMW automobiles
BMW automobiles--Fuel systems
BMW automobiles--Fuel systems--Vapor lock
BMW automobiles--Grilles
BMW automobiles--Cleaning
BMW automobiles--Fuel systems--Cleaning
BMW automobiles--Grilles--Cleaning
Hinduism--Customs and practices
Hinduism--Doctrines
Hinduism--Exhibitions
Hinduism--Customs and practices--Exhibitions
Hinduism--Doctrines--Exhibitions
Motion pictures--Art direction--Handbooks, manuals, etc.
Universities and colleges--Graduate work
Universities and colleges--Graduation requirements
Wheat--Embryos
Wheat--Effect of water pollution on
Water buffalo--Diseases--Diagnosis
Water buffalo--Abnormalities--Genetic aspects
Yearbooks--Circulation
Yearbooks--Circulation--Statistics
"""
ALSO_RIGHT = """
Heart--Diseases--Patients--Family relationships--Ohio--Periodicals
Water buffalo--Fractures--Treatment
Wheat--Embryos--Nutrition
Copper--Isotopes--Spectra
Copper--Metabolism--Disorders--Diagnosis
Science--France--Paris--History--19th century--Sources
Science--United States--States--Statistics
Science--Periodicals--History
English language--Middle English, 1100-1500--Etymology--Names
English language--Dictionaries--Hausa
English language--Readers--Soviet Union
Plums--Frost damage
Art--Congresses--Periodicals
Liturgies--Use by French, [Irish, etc.]
Sermons--Adaptations for Hausa readers
600 10 $aWoolf, Virginia,$d1882-1941$xHomes and haunts$zEngland$zLondon
600 30 $aMedici, House of$xArt patronage
610 10 $aUnited States.$bNavy$xOfficers$xTraining of
610 20 $aAcme Corporation$xPresidents$vInterviews
630 00 $aBible.$pPsalms$xCriticism, interpretation, etc.$xHistory$y19th century
651 _0 $aOhio River$xNavigation$xLaw and legislation$vCases
651 _0 $aFrance$xColonies$zAfrica$xAdministration
650 _0 $aWheat$vCatalogs and collections$zPeru
"""


def lc(label, number=None, **fields):
    return LcAuthority(lc_uri(f"sh850000{number:02}") if number else "", Heading.uncoded(label), **fields)


@pytest.fixture(scope="module")
def checker():
    return Checker(LcshIndex(lc(label) for line in LABELS.strip().splitlines() for label in line.split("; ")))


@pytest.mark.parametrize("text", (RIGHT.strip() + ALSO_RIGHT).splitlines())
def test_valid(checker, text):
    verdict = checker.check(parse_heading(text))
    assert verdict.verdict == "valid", verdict.reasons


@pytest.mark.parametrize(
    ("text", "sheet", "repair"),
    [
        ("Motorcycles--Cases", "H 1154.5", "Motorcycles--Law and legislation--Cases"),
        (
            "Universities and colleges--Graduate work--Graduation requirements",
            "H 1151.5",
            "Universities and colleges--Graduate work; Universities and colleges--Graduation requirements",
        ),
        (
            "Universities and colleges--Graduation requirements--Graduate work",
            "H 1151.5",
            "Universities and colleges--Graduation requirements; Universities and colleges--Graduate work",
        ),
        (
            "Wheat--Embryos--Effect of water pollution on",
            "H 1180",
            "Wheat--Embryos; Wheat--Effect of water pollution on",
        ),
        (
            "Wheat--Embryos--Peru--Yields--Maps",
            "H 1180",
            "Wheat--Embryos--Peru--Maps; Wheat--Yields--Peru--Maps",
        ),
        (
            "Water buffalo--Reproduction--Seasonal variations",
            "H 1147",
            "Water buffalo--Reproduction; Water buffalo--Seasonal variations",
        ),
        ("Women--United States--Boundaries", "H 1140", ""),
        ("Heart--Suffrage", "H 1164", ""),
        ("Germany--Cleaning", "H 1095", ""),
        ("Science--Maps--Periodicals", "H 1927", "Science--Maps"),
        ("Science--Juvenile literature--Periodicals", "H 1927", "Science--Periodicals--Juvenile literature"),
        ("Science--Congresses--Abstracts", "H 1460", "Science--Congresses; Science--Abstracts"),
        ("Science--History--History", "H 1075", "Science--History"),
        ("Science--History--France--Paris--Maps", "H 860", "Science--France--Paris--History--Maps"),
        ("Science--History--19th century--Peru", "H 860", "Science--Peru--History--19th century"),
        ("Science--Periodicals--Peru", "H 860", "Science--Peru--Periodicals"),
        ("651 _0 $aFrance$zParis", "H 860", ""),
        ("Onondaga Indians $vProtraits", "H 1095", "Onondaga Indians--Portraits"),
        ("Tacos--Favorite fillings", "H 1095", ""),
        ("Science--Translations into French, [German, etc.]", "H 1090", ""),
        ("English language $vDictionaries $vChinese", "H 1075", "$aEnglish language$vDictionaries$xChinese"),
        ("Science $vHistoriography", "H 1075", "$aScience$xHistoriography"),
        ("Women $vInterviews $vBibliography", "H 1075", "$aWomen$xInterviews$vBibliography"),
        ("Science $vPeriodicals $xHistory", "H 1075", "$aScience$xPeriodicals$xHistory"),
        ("Science $xHistory $x19th century", "H 1075", "$aScience$xHistory$y19th century"),
        ("Science $zHistory", "H 1075", "$aScience$xHistory"),
        ("Women $xPeru", "H 1075", "$aWomen$zPeru"),
        ("650 _0 $aWomen$xIdaho", "H 1075", "650 $aWomen$zIdaho"),
    ],
)
def test_invalid(checker, text, sheet, repair):
    verdict = checker.check(parse_heading(text))
    assert verdict.verdict == "invalid"
    assert sheet in verdict.reasons[0]
    assert "; ".join(verdict.repair) == repair


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Tacos--Breeding", "category unknown"),
        ("Tacos--Mexico", "place not confirmed"),
        ("Tacos--Zzyzx", "place unknown"),
        ("Burritos--History", "main heading not found"),
        ("Science--20th century", "period"),
        ("Tacos--1929--Italy", "period"),
        ("Science $xPeriodicals", "form in $x"),
        ("Plums--Suffrage", "category uncertain"),
        ("Women--Ethnic identity", "category uncertain"),
        ("610 10 $aEgypt.$bJaysh$xOfficers", "category uncertain"),
        ("655 _7 $aWestern films$2lcgft", "not a subject string"),
    ],
)
def test_unknown_where_evidence_is_missing(checker, text, cause):
    verdict = checker.check(parse_heading(text))
    assert (verdict.verdict, verdict.cause) == ("unknown", cause)


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("Motorcycles--Law and legislation--Cases", "valid"),
        ("Wheat--Embryos--Effect of water pollution on", "invalid"),
        ("Tacos--Maps--Periodicals", "invalid"),
        ("Tacos--History", "unknown"),
        ("Wheat--Gluten content", "unknown"),
    ],
)
def test_without_lc_headings(text, outcome):
    assert Checker().check(parse_heading(text)).verdict == outcome


def test_a_string_needs_a_main_heading(checker):
    assert checker.check(Heading("650", (("x", "History"),))).cause == "malformed"
    assert checker.check(Heading("650", ())).cause == "malformed"


def test_a_named_category_replaces_the_inferred_one(checker):
    heading = parse_heading("Tacos--Breeding")
    assert checker.check(heading, "H 1147").verdict == "valid"
    assert checker.check(heading, "land vehicles").verdict == "invalid"
    with pytest.raises(FastLdError, match="no instruction sheet"):
        checker.check(heading, "H 9")


AUTHORITIES = [
    lc("Dislocations", 1, variants=(Heading.uncoded("Joints--Dislocation"),)),
    lc("Joints", 2),
    lc("Heart--Diseases", 3, variants=(Heading.uncoded("Heart diseases"),)),
    lc("Mammals", 4),
    lc("Bovidae and kin", 5, broader=(lc_uri("sh85000004"),)),
    lc("Yak", 6, broader=(lc_uri("sh85000005"),), may_subdivide_by_place=True),
    lc("BMW automobiles", 7, may_subdivide_by_place=False),
    lc("Plums--Pruning", 8),
    lc("Plums--Ripening", 9),
    lc("Ouroboros", 10, broader=(lc_uri("sh85000010"),)),
    lc("Aeroplanes", 11, retired=True),
]


@pytest.fixture(params=["memory", "store"])
def full_checker(request, make_store):
    if request.param == "memory":
        yield Checker(LcshIndex(AUTHORITIES))
    else:
        with Release.current(make_store(authority(1, "Yak"), lc=AUTHORITIES)) as release:
            yield Checker(StoredLcHeadings(release))


def test_authority_records_add_references_broader_terms_and_places(full_checker):
    expected = {
        "Joints--Biopsy": ("valid", ()),
        "Joints--Dislocation": ("invalid", ("Dislocations",)),
        "Joints--Dislocation--Treatment": ("invalid", ("Dislocations--Treatment",)),
        "Joints $zPeru $xDislocation": ("invalid", ("Dislocations--Peru",)),
        "Heart--Diseases": ("valid", ()),
        "Heart diseases": ("invalid", ("Heart--Diseases",)),
        "Yak--Nepal--Embryology": ("valid", ()),
        "BMW automobiles--Germany": ("invalid", ()),
        "Plums--Frost damage": ("valid", ()),
        "Ouroboros--Breeding": ("unknown", ()),
        "Aeroplanes": ("unknown", ()),
    }
    verdicts = {text: full_checker.check(parse_heading(text)) for text in expected}
    assert {text: (each.verdict, each.repair) for text, each in verdicts.items()} == expected


def test_the_tables_name_only_sheets_that_exist():
    assert len(sheets()) == 8 + 27
    named = {row["sheet"] for row in vocab_table("categories.tsv")}
    for number, sheet in sheets().items():
        assert sheet_named(number.replace(" ", "").lower()) is sheet
        named |= {sheet.within, sheet.overlaps}
        named |= {row["then"] for row in rows_of(number) if not row["then"].startswith("$")}
    assert named - {""} <= sheets().keys()
