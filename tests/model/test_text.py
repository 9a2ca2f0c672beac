import pytest

from fast_ld.model.heading import Heading
from fast_ld.model.text import clean, levels, match_key


def test_clean_text_is_nfc_on_one_line():
    assert clean(" Que\u0301bec\n\t (Province)\x00 ") == "Québec (Province)"
    assert clean("\x1b[32mHeart\x1b[0m") == "Heart"


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("World War (1939-1945)", "world war 1939 1945"),
        ("Łódź--O’Neill", "lodz oneill"),
        ("O'Neill", "oneill"),
        ("Kuznet︠s︡ov, Ḥabīb", "kuznetsov habib"),
        ("C++ (Computer program language)", "c++ computer program language"),
        ("!!!", "!!!"),
    ],
)
def test_match_key(text, key):
    assert match_key(text) == key


def test_open_date_keeps_its_hyphen():
    assert levels("Chinese language--1919---Dialects") == ["Chinese language", "1919-", "Dialects"]


def test_only_subdivisions_are_joined_by_dashes():
    heading = Heading("600", (("a", "Dewey, Melvil,"), ("d", "1851-1931"), ("x", "Influence")))
    assert heading.label == "Dewey, Melvil, 1851-1931--Influence"
