from base64 import urlsafe_b64encode

import pytest

from fast_ld.errors import InputError, LimitError
from fast_ld.model.facet import Facet
from fast_ld.search.browse import a_to_z, periods
from fast_ld.store.release import Release
from tests.stores import authority, publish

IN_ORDER = ["Ale", "Beer", "Beer", "Éclairs", "Eggs", "Tea", "Tea--History", "Teachers"]
IN_TIME = [
    "To 500 B.C.",
    "To 1500",
    "30 B.C.-476 A.D.",
    "800-899",
    "1900",
    "1900-1999",
    "Since 1900",
    "Unknown",
]


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    headings = [authority(n, label, "chronological") for n, label in enumerate(sorted(IN_TIME), 100)]
    headings.append(authority(99, "1000-1099", "chronological", retired=True))
    for first, facet in ((10, "topical"), (20, "form")):
        headings += [authority(n, label, facet) for n, label in enumerate(IN_ORDER[2:], first)]
        headings.append(authority(first + 8, "Beer", facet, variants=("Ale",)))
        headings.append(authority(first + 9, "Cider", facet, retired=True))
    store = tmp_path_factory.mktemp("browse")
    publish(store, *headings)
    with Release.current(store) as release:
        yield release


def texts(page):
    return [name.text for name in page.names]


@pytest.mark.parametrize("facet", [Facet.TOPICAL, Facet.FORM])
@pytest.mark.parametrize("limit", [1, 2, 3, 8, 9])
def test_leafing_forwards_and_back(release, facet, limit):
    pages = [a_to_z(release, facet, limit=limit)]
    while pages[-1].next:
        pages.append(a_to_z(release, facet, after=pages[-1].next, limit=limit))
    assert [text for page in pages for text in texts(page)] == IN_ORDER
    assert pages[0].previous is None
    assert [a_to_z(release, facet, before=page.previous, limit=limit) for page in pages[1:]] == pages[:-1]


def test_a_variant_names_its_heading(release):
    assert a_to_z(release, Facet.TOPICAL).names[0] == ("Ale", "fst00000018", "Beer")


def test_starting_from_a_text(release):
    assert texts(a_to_z(release, Facet.TOPICAL, "E", limit=2)) == ["Éclairs", "Eggs"]
    assert texts(a_to_z(release, Facet.TOPICAL, "tea", limit=1)) == ["Tea"]
    assert texts(a_to_z(release, Facet.TOPICAL, "Z", limit=2)) == IN_ORDER[-2:]
    assert a_to_z(release, Facet.MEETING) == ([], None, None)


@pytest.mark.parametrize("cursor", ["é", "A", "e30", "WyJhIiwxZTk5LCIiLCIiXQ"])
def test_a_damaged_cursor(release, cursor):
    with pytest.raises(InputError, match="damaged"):
        a_to_z(release, Facet.TOPICAL, after=cursor)


def test_a_cursor_outlives_its_heading(release):
    cursor = urlsafe_b64encode(b'["cider",19,"label",""]').decode()
    assert texts(a_to_z(release, Facet.TOPICAL, after=cursor, limit=1)) == ["Éclairs"]
    assert texts(a_to_z(release, Facet.TOPICAL, before=cursor, limit=1)) == ["Beer"]


def test_the_page_limit(release):
    with pytest.raises(LimitError, match="FAST_LD_MAX_PAGE_ITEMS"):
        a_to_z(release, Facet.TOPICAL, limit=501)


def test_periods_are_in_order_of_time(release):
    assert [period.label for period in periods(release)] == IN_TIME
