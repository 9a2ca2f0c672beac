"""The headings that are like a text without being it."""

import re
from collections.abc import Iterator
from itertools import islice

from rapidfuzz import fuzz

from fast_ld.model.facet import Facet
from fast_ld.model.text import levels, match_key
from fast_ld.search.finder import Finder
from fast_ld.search.hits import Hit
from fast_ld.search.spelling import near_spellings
from fast_ld.search.tokens import words_of
from fast_ld.store.release import Release

_WEIGHED = 30  # headings, for each wording
_WORDINGS = 24
_MOST_WORDS_TO_DROP_ONE = 20
_LEAST_LIKENESS = 0.3
# What tells namesakes apart, as in "Mars (Planet)" and "Poe, 1809-1849".
_ADDITIONS = re.compile(r" \([^()]*\)|, [^,]*[0-9][^,]*$")
_WITHOUT_ADDITIONS = 0.97
_IN_ANOTHER_ORDER = 0.95


def resembling(
    release: Release, finder: Finder, text: str, wanted: int, *, loosely: bool
) -> Iterator[tuple[Hit, float]]:
    """Headings that have the text's words, each with a likeness up to 1. `loosely` allows for slips."""
    key = match_key(text)
    words = words_of(key)
    if not words:
        return
    hits = finder.best(words, max(wanted, _WEIGHED))
    if loosely:
        for wording in islice(near_spellings(release, words), _WORDINGS):
            hits += finder.exact(" ".join(wording))
            hits += finder.best(wording, _WEIGHED)
    if loosely and not hits and 1 < len(words) <= _MOST_WORDS_TO_DROP_ONE:
        for at in range(len(words)):
            fewer = words[:at] + words[at + 1 :]
            hits += finder.exact(" ".join(fewer))
            hits += finder.best(fewer, _WEIGHED)
    for hit in dict.fromkeys(hits):
        if (likeness := _likeness(key, hit)) >= _LEAST_LIKENESS:
            yield hit, likeness


def _likeness(key: str, hit: Hit) -> float:
    name = levels(hit.text)[-1] if hit.facet is Facet.GEOGRAPHIC else hit.text
    bare = _ADDITIONS.sub("", name)
    return max(_ratio(key, hit.text), _ratio(key, bare) * _WITHOUT_ADDITIONS if bare != hit.text else 0)


def _ratio(key: str, text: str) -> float:
    other = match_key(text)
    return max(fuzz.ratio(key, other), fuzz.token_sort_ratio(key, other) * _IN_ANOTHER_ORDER) / 100
