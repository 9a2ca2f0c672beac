import shutil

import pytest

from fast_ld.model.concept import Match, Note
from fast_ld.model.uris import lc_uri
from tests.stores import authority, lc_heading, link, place, publish

JANUARY = "2024-01-01T00:00:00"


@pytest.fixture(scope="session")
def _base(tmp_path_factory):
    store = tmp_path_factory.mktemp("base")
    heart = {"variants": ("Cor",), "classes": ("QP111",), "notes": (Note("history", "Old."),)}
    publish(
        store,
        authority(1, "Organs", relations=(link("narrower", 2),), modified=JANUARY),
        authority(2, "Heart", matches=(Match("exact", lc_uri("sh85000002")),), modified=JANUARY, **heart),
        authority(3, "Heart--Diseases", modified=JANUARY),
        authority(4, "Angina", relations=(link("broader", 3),), modified=JANUARY),
        authority(5, "Aorta", relations=(link("broader", 2), link("related", 6)), modified=JANUARY),
        authority(6, "Blood", modified=JANUARY),
        authority(7, "Maps"),
        authority(8, "Maps", "form"),
        place(9, "Michigan--Flint"),
        place(10, "Michigan--Flint--Northside"),
        place(11, "Michigan--Troy"),
        lc=[lc_heading("sh85000002", "Heart"), lc_heading("sh85000006", "Blood", modified=JANUARY)],
    )
    return store


@pytest.fixture
def store(_base, tmp_path):
    """A small store that the test may change."""
    return shutil.copytree(_base, tmp_path / "store")
