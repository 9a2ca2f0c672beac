import pytest

from fast_ld.model.concept import Authority, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from tests.stores import authority, lc_heading, link, place, publish


@pytest.fixture(scope="session")
def fast_store(tmp_path_factory):
    """A little FAST, with numbers that are easy to read."""
    store = tmp_path_factory.mktemp("fast")
    publish(
        store,
        authority(1, "Heart"),
        authority(2, "Heart--Diseases", variants=("Cardiac diseases",), usage=(Usage("worldcat", 900),)),
        authority(3, "Water--Pollution"),
        authority(4, "Aged", retired=True, relations=(link("replaced-by", 5),)),
        authority(5, "Older people"),
        authority(6, "Periodicals", "form"),
        authority(7, "History", "form"),
        authority(8, "World War (1939-1945)", "event"),
        authority(9, "Twain, Mark, 1835-1910", "personal"),
        authority(10, "Smith, John", "personal"),
        authority(11, "Smith, John", "personal"),
        authority(12, "1900-1999", "chronological"),
        place(1208387, "Michigan"),
        place(13, "Michigan--Ann Arbor"),
        Authority(local_id(Facet.TOPICAL, "Yarn bombing"), Facet.TOPICAL, "Yarn bombing"),
        lc=[lc_heading("sh85059654", "Heart--Diseases")],
        base_uri="https://example.org/subjects/",
        workers=1,
    )
    return store
