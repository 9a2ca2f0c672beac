import pytest

from fast_ld.model.concept import Note
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.writers.filing import filing_key
from tests.stores import authority, link

PERIODS = [
    "To 332 B.C.",
    "To 1500",
    "332-30 B.C.",
    "640-1250",
    "1900-1918",
    "1900-1999",
    "Since 1900",
    "1945",
]
HEADINGS = [
    "9 to 5",
    "20/20",
    "1,001 nights",
    "Art",
    "Art--To 1500",
    "Art--Revolution, 1775-1783",
    "Art--19th century",
    "Art--Civil War, 1861-1865",
    "Art--1966-",
    "Art--Collectors",
    "Art--Collectors--Humor",
    "Art--History",
    "Art, Greek",
    "Art (Play)",
    "Art and state",
    "Artists",
    "École",
    "Ecology",
    "eCommerce",
    "New York",
    "Newark",
]


@pytest.mark.parametrize(("facet", "filed"), [(Facet.CHRONOLOGICAL, PERIODS), (Facet.TOPICAL, HEADINGS)])
def test_filing_order(facet, filed):
    assert sorted(set(filed), key=lambda label: filing_key(label, facet)) == filed


def test_the_exported_list(cli, make_store):
    store = make_store(
        authority(
            1, "Bees", variants=("Honeybees", "Apis"), notes=(Note("scope", "Here are works. " * 5 + "End."),)
        ),
        authority(2, "Bees--Diseases", classes=("SF538",), relations=(link("related", 4),)),
        authority(3, "Drones", retired=True, relations=(link("replaced-by", 1),)),
        authority(4, "The Coal", "title", heading=Heading("130", (("a", "The Coal"),), "4")),
    )
    text = cli("export", "--store", store, "--format", "list").stdout
    assert text.split("\n\n")[2].splitlines() == [
        "Apis",
        "    USE  Bees",
        "Bees",
        "    [topical, fst00000001]",
        "    SN   Here are works. Here are works. Here are works. Here are works. Here",
        "           are works. End.",
        "    UF   Apis",
        "         Honeybees",
        "    NT   Bees--Diseases",
        "Bees--Diseases",
        "    [topical, fst00000002]",
        "    LCC  SF538",
        "    BT   Bees",
        "    RT   The Coal",
        "The Coal",
        "    [title, fst00000004]",
        "    RT   Bees--Diseases",
        "Drones  CANCEL",
        "    [topical, fst00000003]",
        "    USE  Bees",
        "Honeybees",
        "    USE  Bees",
    ]
    assert "OCLC" in text
