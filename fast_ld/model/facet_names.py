"""The many ways in which people and files name a facet."""

import re
from functools import lru_cache
from pathlib import PurePath

from fast_ld.model.facet import Facet

_FACET_WORDS = {
    Facet.TOPICAL: "topical topic topics",
    Facet.GEOGRAPHIC: "geographic geographical place places",
    Facet.CHRONOLOGICAL: "chronological period periods",
    Facet.FORM: "form forms formgenre genreform genre genres",
    Facet.PERSONAL: "personal person persons people",
    Facet.CORPORATE: "corporate organization organisation",
    Facet.MEETING: "meeting meetings conference",
    Facet.EVENT: "event events",
    Facet.TITLE: "title titles uniformtitle",
}
_FACETS = {word: facet for facet, words in _FACET_WORDS.items() for word in words.split()}
# The words of "FASTFormGenre": FAST, Form, Genre.
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")


@lru_cache(maxsize=256)
def facet_named(text: str) -> Facet | None:
    """The facet in "topical", "FAST-formgenre", "FASTTopical", "Personal name" or "150"."""
    if re.fullmatch("[16][0-9]{2}", text):
        return Facet.of_tag(text)
    words = (word.lower().removeprefix("fast") for word in _WORD.findall(text))
    facets = {_FACETS[word] for word in words if word in _FACETS}
    return facets.pop() if len(facets) == 1 else None


def facet_of_file(name: str) -> Facet | None:
    """The facet that a file is named for, as in "downloads/FASTTopical.nt.zip"."""
    return facet_named(PurePath(name).name.partition(".")[0])


def is_facet_word(word: str) -> bool:
    return word in _FACETS
