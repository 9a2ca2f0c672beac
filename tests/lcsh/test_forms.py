"""The worked examples of O'Neill and others (2001), and the rules that they stand for."""

import pytest

from fast_ld.lcsh.forms import recode_forms
from fast_ld.lcsh.subdivisions import is_form, is_topical
from fast_ld.model.heading import Heading
from fast_ld.readers.headings import parse_heading
from fast_ld.resources import vocab_table

HEADINGS = """
Art $vBibliography $vPeriodicals
Art $xPeriodicals $vBibliography
Academic achievement $xPeriodicals $vIndexes
Universities and colleges $xFinance $vPeriodicals
School buildings $vSpecifications $zIowa
Alcoholism $xPrevention $xPeriodicals $vAbstracts $vDatabases
Jews $zPoland $zRadom (Voivodeship) $xHistory $xSources $vBibliography $vCatalogs
Education $xHistory
Science $xHistory $vPeriodicals
Science $xPeriodicals $xHistory
Literature $xHistory and criticism
Land value taxation $zIreland $vTables $vEarly works to 1800
Cities and towns $zUnited States $vMaps $vDatabases
Medical care $zArab countries $vEarly works to 1800
Photography $vCatalogs $vPeriodicals
Fuelwood consumption $zPrince Edward Island $vStatistics $vPeriodicals
Lesbian teenagers $zUnited States $vCase studies $vJuvenile literature
African Americans $zNew York (State) $xGenealogy $vPeriodicals
Christmas $xJuvenile fiction $vJuvenile sound recordings
Art, German $zGermany (East) $xExhibitions $vPeriodicals
Scottish poetry $y20th century $vBibliography
Nahuas $xPeriodicals $vIndexes
Urbanization $zNigeria $xStatistics $vCongresses
Medicinal plants $vCatalogs and collections $zThailand $zSala Ya
Sewage disposal plants $vSpecifications $zTexas $zEl Paso
Spanish language $vReaders $xCivilization
German language $vReaders $xScience
Russian language $vReaders $xSoviet Union
American literature $xAfrican American authors $xHistory and criticism $xTheory, etc.
English language $vDictionaries $xChinese
Executives $vQuotations
Agriculture $vIndexes
Artists $zGermany $xInterviews $vBibliography
France $xPolitics and government $y1789- $xHistoriography
Onondaga Indians $xProtraits
"""
# Combinations that the paper gives without a main heading.
COMBINATIONS = """
$vBiography $vDictionaries
$vBiography $vSermons
$vBiography $vSources
$vBiography $vAnecdotes
$vBiography $vJuvenile literature
$xBiography $xHistory and criticism
$xBiography $vBibliography
$vBiography $vDictionaries $xArabic $vEarly works to 1800
$vConcordances, English $xLiving Bible
$vDictionaries $xPolyglot
$vConversation and phrase books $xPolyglot
$vCatalogs $vPeriodicals
$vIndexes $vPeriodicals
$vObservations $vPeriodicals
$vAbstracts $vPeriodicals
$vBibliography $vCatalogs
$vBibliography $vExhibitions
$xBibliography $xMethodology
$vHymns
$vHymns $vTexts
$xHymns $xHistory and criticism
$vMaps $vEarly works to 1800
$vMaps $vFacsimiles
$xMaps $xSymbols
$xMaps $vBibliography
$xPeriodicals $vAbbreviations of titles
$xPeriodicals $vBibliography $vCatalogs
$xPeriodicals $vBibliography $vUnion lists
$vMusic
$xMusic $xHistory and criticism
$xEducation
$xQuality control
"""
BEYOND_THE_EXAMPLES = """
United States $vCensus, 1980
United States $vCensus, 10th, 1880 $vMaps
Geography $vMaps $vEarly works to 1800 $vFacsimiles
Cities and towns $xDirectories $vPeriodicals
Children's songs $xTexts $vJuvenile literature
Civil service $vJob descriptions $zOhio $vPeriodicals
World War, 1939-1945 $vRegisters of dead $zFrance
Medicine $xDictionaries $xHistory
Spanish language $vReaders $xBiography
Spanish language $xReaders $xHistory and criticism
Spanish language $xReaders $vBibliography
Sonatas (Piano) $vExcerpts, Arranged $vScores and parts
String quartets $vParts
Automobiles $xParts
Education $xMethods of study
Periodicals $xHistory
"""
LANGUAGE_PATTERNS = """
$vConcordances, English
$vFilms for English speakers
$vHarmonies, English
$vInterlinear translations, English
$vLiturgical lessons, English
$vParallel versions, English
$vParaphrases, English
$vPersonal narratives, English
$vSound recordings for English speakers
$vTextbooks for English speakers
$vTranslations into English
$vVideo recordings for English speakers
$vCatechisms $xEnglish
$vConversation and phrase books $xEnglish
$vDictionaries, Juvenile $xEnglish
$vDictionaries $xEnglish
$vPrayer-books and devotions $xEnglish
$vTextbooks for foreign speakers $xEnglish
$vBio-bibliography $vDictionaries $xEnglish
$vBiography $vDictionaries $xEnglish
"""


def lines(text):
    return text.strip().splitlines()


def replayed(coded):
    return recode_forms(parse_heading(coded.replace("$v", "$x")))


@pytest.mark.parametrize("coded", lines(HEADINGS) + lines(BEYOND_THE_EXAMPLES))
def test_forms_are_found_again(coded):
    assert replayed(coded) == parse_heading(coded)


@pytest.mark.parametrize("combination", lines(COMBINATIONS))
def test_combinations_get_their_coding(combination):
    assert replayed(f"Quakers {combination}") == parse_heading(f"Quakers {combination}")


@pytest.mark.parametrize("language", ["English", "Hausa", "Old Norse", "Provençal"])
@pytest.mark.parametrize("pattern", lines(LANGUAGE_PATTERNS))
def test_english_stands_for_any_language(pattern, language):
    coded = f"Quakers {pattern.replace('English', language)}"
    assert replayed(coded) == parse_heading(coded)


def test_a_language_coded_as_a_form_is_put_right():
    assert recode_forms(parse_heading("English language $vDictionaries $vChinese")).codes == "avx"


def test_a_cataloguers_form_is_kept():
    heading = parse_heading("Artists $vInterviews $vBibliography")
    assert recode_forms(heading) == heading


@pytest.mark.parametrize(
    ("label", "codes"),
    [
        ("Art--France--Periodicals", "a?v"),
        ("Russian language--Readers--Soviet Union", "avx"),
        ("Roads--Specifications--Texas--El Paso", "av??"),
        ("Roads--Specifications--History", "a??"),
        ("art--PERIODICALS.", "av"),
        ("Periodicals", "a"),
    ],
)
def test_what_is_not_a_form_stays_uncoded(label, codes):
    assert recode_forms(Heading.uncoded(label)).codes == codes


def test_texts_are_known_as_forms_or_topics():
    assert is_form("Translations into Hausa")
    assert not is_form("Quality control")
    assert is_topical("Aerial operations, Finnish")
    assert not is_topical("Polyglot")


def test_each_entry_of_the_table_has_a_code_for_each_subdivision():
    for row in vocab_table("form-subdivisions.tsv"):
        assert len(row["codes"]) == row["subdivisions"].count("--") + 1, row
        assert row["codes"].startswith("v"), row
