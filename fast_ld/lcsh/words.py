"""The small points of a heading's wording that several rules share."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from fast_ld.model.punctuation import without_final_stop
from fast_ld.model.text import match_key
from fast_ld.resources import vocab_table

# "Western Front (World War (1914-1918))": a qualifier may hold another.
_QUALIFIED = re.compile(r"(.+?) ?\(((?:[^()]|\([^()]*\))*)\)")

key_of = lru_cache(maxsize=1 << 16)(match_key)


def trim(text: str) -> str:
    """Text without the punctuation that closes a subfield. An abbreviation keeps its full stop."""
    if text.endswith(" etc"):
        return text + "."
    return text if text[-1:].isalnum() else without_final_stop(text.rstrip(" ,;:"))


def split_qualifier(text: str) -> tuple[str, str]:
    """A name, and what stands in the parentheses that end it."""
    qualified = _QUALIFIED.fullmatch(text) if text.endswith(")") else None
    return (qualified[1], qualified[2].strip()) if qualified else (text, "")


def has_word(text: str, kind: str) -> bool:
    """Whether the text has one of the words that mark this kind of name."""
    words = key_of(text).split()
    marks = _words()[kind]
    return not marks.isdisjoint(words) or any(map(marks.__contains__, map("-".join, pairwise(words))))


def is_proper_name(text: str) -> bool:
    """Whether every word that matters has a capital."""
    return not any(word[0].islower() and word not in _words()["small"] for word in text.split())


def adjectives(place: str) -> list[str]:
    return _adjectives().get(key_of(place)) or _adjectives().get(key_of(split_qualifier(place)[0]), [])


def place_of_adjective(text: str) -> str:
    """The place that a heading such as Chinese poetry speaks of, if any."""
    places = _places_by_adjective()
    return next((places[word] for word in key_of(text).split() if word in places), "")


@cache
def _words() -> dict[str, frozenset[str]]:
    return {row["kind"]: frozenset(row["words"].split()) for row in vocab_table("faceting/words.tsv")}


@cache
def _adjectives() -> dict[str, list[str]]:
    return {
        key_of(row["place"]): row["adjective"].split("; ") for row in vocab_table("faceting/adjectives.tsv")
    }


@cache
def _places_by_adjective() -> dict[str, str]:
    rows = vocab_table("faceting/adjectives.tsv")
    return {key_of(row["adjective"].split("; ")[0]): row["place"] for row in rows}
