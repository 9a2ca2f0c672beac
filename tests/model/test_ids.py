import pytest

from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, local_id, oclc_uri, parse_id, to_number
from fast_ld.model.uris import Uris, lc_uri


@pytest.mark.parametrize(
    "text",
    [
        "953535",
        "953535.0",
        "fst00953535",
        "FST953535",
        "fast 953535",
        "(OCoLC)fst00953535.",
        "http://id.worldcat.org/fast/953535/",
        "(uri) https://id.worldcat.org/fast/fst00953535",
    ],
)
def test_every_spelling_gives_one_id(text):
    assert parse_id(text) == "fst00953535"


@pytest.mark.parametrize("text", ["", "0", "Heart", "123456789", "1914-1918", "٣", "x12"])
def test_other_text_is_no_id(text):
    assert parse_id(text) is None


def test_local_id_is_fixed_by_facet_and_text():
    # Published URIs depend on this value, so it may never change.
    assert (
        local_id(Facet.TOPICAL, "Café  society.")
        == local_id(Facet.TOPICAL, "cafe\u0301 society")
        == "x5b2720dacd7f2f2"
    )
    assert local_id(Facet.FORM, "Café society") != local_id(Facet.TOPICAL, "Café society")


def test_local_id_stays_out_of_oclc_namespace():
    local = local_id(Facet.TOPICAL, "Quilts")
    assert oclc_uri(local) is None
    assert Uris(oclc=True).concept(local) == f"http://localhost:8000/fast/{local}"
    assert from_number(to_number(local)) == local


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("(DLC)sh 85111626 ", "subjects/sh85111626"),
        ("sh 85-87259", "subjects/sh85087259"),
        ("(DLC)n  84083531 ", "names/n84083531"),
        ("(DLC)no2007057794", "names/no2007057794"),
        ("gf2011026255", "genreForms/gf2011026255"),
        ("https://id.loc.gov/authorities/subjects/sh00000011.html", "subjects/sh00000011"),
    ],
)
def test_lc_numbers_are_normalised(text, path):
    assert lc_uri(text) == f"http://id.loc.gov/authorities/{path}"
