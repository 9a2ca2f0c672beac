"""Turns words and filters into FTS5 expressions. No token holds a quotation mark."""

from bisect import bisect_left
from collections.abc import Collection, Iterable

from fast_ld.areas.codes import current_codes
from fast_ld.areas.regions import with_members
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.search import tokens

_MOST_WORDS = 64


class Wording:
    """Knows the tokens that an index has for a word, given its sorted common words."""

    def __init__(self, common: list[str]) -> None:
        self._sorted = common
        self._common = frozenset(common)
        self._longest = max(map(len, common), default=0)

    def all_words(self, words: list[str]) -> list[str]:
        """A term for each word, the last as a prefix."""
        whole = list(dict.fromkeys(words[:-1]))[:_MOST_WORDS]
        return [*map(self.word, whole), *map(self._prefix, words[-1:])]

    def word(self, word: str) -> str:
        if word in self._common:
            return quoted(tokens.common_token(word))
        return _any_of(map(quoted, [word, *self._joined(word)]))

    def _prefix(self, prefix: str) -> str:
        choices = [quoted(token) + "*" for token in (prefix, *self._joined(prefix))]
        if len(prefix) > tokens.INDEXED_PREFIX:
            first, last = (bisect_left(self._sorted, bound) for bound in (prefix, prefix + "\U0010ffff"))
            choices += [quoted(tokens.common_token(word)) for word in self._sorted[first:last]]
        return _any_of(choices)

    def _joined(self, word: str) -> list[str]:
        ends = range(tokens.INDEXED_PREFIX + 1, min(len(word), self._longest + 1))
        return [tokens.joined_token(word[:end], word[end:]) for end in ends if word[:end] in self._common]


def filters(facets: Collection[Facet], areas: Collection[str]) -> list[str]:
    groups = [
        [tokens.facet_token(facet) for facet in facets],
        [tokens.area_token(code) for area in areas for code in _codes(area)],
    ]
    return [_any_of(map(quoted, group)) for group in groups if group]


def quoted(token: str) -> str:
    return f'"{token}"'


def _codes(area: str) -> list[str]:
    if codes := current_codes(area):
        return with_members(codes)
    raise InputError(f"{area[:40]!r} is not a geographic area code, such as n-us-mi")


def _any_of(terms: Iterable[str]) -> str:
    return f"({' OR '.join(terms)})"
