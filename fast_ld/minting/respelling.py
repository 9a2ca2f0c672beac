"""Other ways to write a text, one of which may be an established heading."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from fast_ld.minting.misspellings import is_swapped_or_doubled
from fast_ld.minting.reference_fast import Consulted
from fast_ld.minting.word_lists import spell_otherwise

_SHORTEST_WORD = 4
# Among short words, a letter more, less or different usually makes another word: Iran and Iraq.
_SHORTEST_FOR_ONE_SLIP = 7
_SHORTEST_FOR_TWO_SLIPS = 9
_SHORTEST_IF_OVERWHELMED = 5
_TIMES_COMMONER = 10
_OVERWHELMING = 100  # times commoner
_DOUBLED_LETTER = re.compile(r"(.)\1")


def reword(key: str) -> set[str]:
    """The match key with one word in another form, or with a space or an article more or less."""
    words = key.split()
    keys = {_replace(words, at, other) for at, word in enumerate(words) for other in spell_otherwise(word)}
    for at in range(2, len(key) - 1):
        if key[at] == " " and key[at - 1].isalpha():
            keys.add(key[:at] + key[at + 1 :])  # Thio-urea
        elif key[at - 2 : at + 2].isalpha():
            keys.add(f"{key[:at]} {key[at:]}")  # Healthcare
    return (keys | {key.removeprefix("the ")}) - {key}


def invert(key: str) -> set[str]:
    """The key with its last words first, as in Art, Japanese."""
    words = key.split()
    return {" ".join(words[at:] + words[:at]) for at in range(1, len(words))}


class Speller:
    """Knows how common each word of the consulted FAST is, and so which words may be slips for others."""

    def __init__(self, consulted: Consulted) -> None:
        self._counts = cache(consulted.words)
        self._by_length = cache(self._group_by_length)
        self._corrections = lru_cache(1 << 16)(self._correct_word)

    def correct(self, key: str, first: int = 0) -> set[str]:
        """The match key with one slip mended, in any word from the `first` on."""
        words = key.split()
        positions = range(first, len(words))
        return {_replace(words, at, other) for at in positions for other in self._corrections(words[at])}

    def _correct_word(self, word: str) -> list[str]:
        if len(word) < _SHORTEST_WORD or not word.isalpha():
            return []
        texts = self._count(word)
        near = process.extract(
            word, list(self._find_commoner(word, texts)), scorer=OSA.distance, score_cutoff=2, limit=None
        )
        return [other for other, *_ in near if _is_slip(word, other, texts, self._count(other))]

    def _count(self, word: str) -> int:
        return self._counts(word[0])[word]

    def _find_commoner(self, word: str, texts: int) -> Iterator[str]:
        """Commoner words of about its length. Its first letter may be a stray one, or out of place."""
        for initial in dict.fromkeys(word[:2]):
            for length in range(len(word) - 2, len(word) + 3):
                words = self._by_length(initial).get(length, [])
                yield from words[bisect_left(words, 2 * texts + 1, key=self._count) :]

    def _group_by_length(self, initial: str) -> dict[int, list[str]]:
        """Each group has its rarest words first."""
        groups = defaultdict(list)
        for word, _ in reversed(self._counts(initial).most_common()):
            groups[len(word)].append(word)
        return groups


def _is_slip(word: str, other: str, texts: int, other_texts: int) -> bool:
    """Whether a word is likely to be a slip for another, given the number of texts that have each."""
    slips = OSA.distance(word, other)
    if _is_plain_slip(word, other, slips):
        return True
    is_overwhelmed = other_texts >= _OVERWHELMING * max(texts, 1)
    if slips != 1:
        return slips == 2 and is_overwhelmed and len(other) >= _SHORTEST_FOR_TWO_SLIPS
    if len(other) < _SHORTEST_FOR_ONE_SLIP:
        return is_overwhelmed and len(other) >= _SHORTEST_IF_OVERWHELMED and not _are_neighbours(word, other)
    return is_overwhelmed or (other_texts >= _TIMES_COMMONER * texts and not _are_neighbours(word, other))


def _are_neighbours(word: str, other: str) -> bool:
    """Another first or last letter mostly makes another word: Gambia and Zambia, Chicana and Chicano."""
    return word[1:] == other[1:] or word[:-1] == other[:-1]


def _is_plain_slip(word: str, other: str, slips: int) -> bool:
    """Two letters are swapped, or the wrong ones doubled: Detriot, Cincinatti."""
    if slips == 1:
        return is_swapped_or_doubled(word, other)
    undoubled = {_DOUBLED_LETTER.sub(r"\1", spelling) for spelling in (word, other)}
    return slips == 2 and len(undoubled) == 1 and len(other) >= _SHORTEST_FOR_ONE_SLIP


def _replace(words: list[str], at: int, other: str) -> str:
    return " ".join([*words[:at], other, *words[at + 1 :]])
