import pytest

from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key, filing_key_under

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


def test_under_a_heading_its_subdivisions_file_by_what_they_add():
    filed = ["Heart--To 1500", "Heart--1900-1999", "Aorta", "Heart--Diseases", "Heart valves", "Myocardium"]
    assert sorted(set(filed), key=lambda label: filing_key_under("Heart", label)) == filed
