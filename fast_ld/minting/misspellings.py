"""Finds rare terms that are one slip of the keyboard away from a common one: Protraits for Portraits."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rapidfuzz.distance import OSA

from fast_ld.minting.tally import Candidate
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, levels, match_key

_RARE = 3  # records
_TIMES_COMMONER = 3
_TIMES_COMMONER_IF_DOUBTFUL = 10
_OVERWHELMING = 100  # times commoner, so that a word in more records than _RARE is still rare
_SHORTEST_WORD = 4
# Among short words, one letter more, less or different usually makes another word.
_SHORTEST_DOUBTFUL_WORD = 7
# A misspelt form is not recognised as one and becomes a topic, so the two facets are compared.
_TERMS = (Facet.TOPICAL, Facet.FORM)

# A level of a heading: the facet that it is compared in, and its match key.
Term = tuple[Facet, str]


class Slip(NamedTuple):
    text: str  # the level that looks wrong
    meant: str
    reason: str
    suggestion: str
    is_plain: bool  # letters were swapped or doubled in a term, which seldom makes another word


class Slips:
    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self._terms: Counter[Term] = Counter()
        self._texts: dict[Term, tuple[int, str]] = {}  # each term as its most used heading spells it
        self._words: Counter[str] = Counter()
        for candidate in candidates:
            for text in levels(candidate.label):
                term, records = _term(candidate.facet, text), candidate.records
                self._terms[term] += records
                if records >= _TIMES_COMMONER or self._terms[term] >= _TIMES_COMMONER:
                    self._texts[term] = max(self._texts.get(term, (0, "")), (records, text))
                for word in term[1].split():
                    self._words[word] += records
        self._shortened = _index_common_words(self._words)

    def find(self, candidate: Candidate) -> Iterator[Slip]:
        """Each level of the heading that looks like a slip."""
        parts = levels(candidate.label)
        for position, text in enumerate(parts):
            term = _term(candidate.facet, text)
            if found := max(self._find_likelier(term), default=None):
                is_plain, records, meant = found
                reason = (
                    f"{text} is in {_say_records(self._terms[term])}, and one slip away from {meant},"
                    f" which is in {records:,}"
                )
                suggestion = SEPARATOR.join([*parts[:position], meant, *parts[position + 1 :]])
                yield Slip(text, meant, reason, suggestion, is_plain and candidate.facet in _TERMS)

    def _find_likelier(self, term: Term) -> Iterator[tuple[bool, int, str]]:
        facet, key = term
        words = key.split()
        for position, word in enumerate(words):
            if not _is_comparable(word):
                continue
            near = {other for shorter in _shorten(word) for other in self._shortened.get(shorter, ())}
            for other in near:
                common = facet, " ".join([*words[:position], other, *words[position + 1 :]])
                records = self._terms[common]
                if _is_rare(self._words[word], records) and OSA.distance(word, other) == 1:
                    is_plain = is_swapped_or_doubled(word, other)
                    if is_plain or _is_doubtful(word, other, records / max(self._words[word], 1)):
                        yield is_plain, records, self._texts[common][1]


def _index_common_words(words: Counter[str]) -> dict[str, list[str]]:
    """The words that others may be slips for, under each of their shortenings."""
    index = defaultdict(list)
    for word, records in words.items():
        if records >= _TIMES_COMMONER and _is_comparable(word):
            for shorter in _shorten(word):
                index[shorter].append(word)
    return index


def _is_comparable(word: str) -> bool:
    return len(word) >= _SHORTEST_WORD and word.isalpha()


def _term(facet: Facet, text: str) -> Term:
    return Facet.TOPICAL if facet in _TERMS else facet, match_key(text)


def _shorten(word: str) -> set[str]:
    """Two words that are one slip apart have one of these in common."""
    return {word, *(word[:position] + word[position + 1 :] for position in range(len(word)))}


def _is_rare(records: int, common: int) -> bool:
    return common >= _TIMES_COMMONER * max(records, 1) and records <= max(_RARE, common // _OVERWHELMING)


def is_swapped_or_doubled(word: str, other: str) -> bool:
    shorter, longer = sorted((word, other), key=len)
    if len(shorter) == len(longer):
        return len(word) > _SHORTEST_WORD and sorted(word) == sorted(other)
    doubled = (shorter[: position + 1] + shorter[position:] for position in range(len(shorter)))
    return len(shorter) > _SHORTEST_WORD + 1 and longer in doubled


def _is_doubtful(word: str, other: str, times_commoner: float) -> bool:
    """Words that differ in their first or last letter are mostly relatives, so they need more evidence."""
    is_inside = word[0] == other[0] and word[-1] == other[-1]
    needed = _TIMES_COMMONER_IF_DOUBTFUL if is_inside else _OVERWHELMING
    return len(other) >= _SHORTEST_DOUBTFUL_WORD and times_commoner >= needed


def _say_records(count: int) -> str:
    return "1 record" if count == 1 else f"{count:,} records"
