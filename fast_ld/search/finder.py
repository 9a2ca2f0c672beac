"""Reads the search index."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from operator import itemgetter
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from fast_ld.errors import InputError, StoreError
from fast_ld.linking.areas import current_codes
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.search import tokens
from fast_ld.search.index import COMMON_WORDS, SERIAL_BITS
from fast_ld.store.concepts import FACETS
from fast_ld.store.release import Release

# A former label is that of a retired heading, which this one replaces.
Via = Literal["label", "variant", "former"]

_MOST_WORDS = 64
_TEXTS = f"search CROSS JOIN searched ON serial = search.rowid & {(1 << SERIAL_BITS) - 1}"
_HITS = (
    f"SELECT n, facet, label, text, former, uses FROM {_TEXTS} CROSS JOIN heading USING (n)"
    " WHERE search MATCH ? ORDER BY search.rowid"
)

_common_words: WeakKeyDictionary[Release, list[str]] = WeakKeyDictionary()


class Hit(NamedTuple):
    id: str
    facet: Facet
    label: str
    text: str  # what fitted the query
    via: Via
    uses: int
    exact: bool = False  # the query is the whole text, a place's own name, or an id


class Finder:
    """The headings of some facets, or of an area, by their words. A heading comes once for each text."""

    def __init__(self, release: Release, facets: Collection[Facet] = (), areas: Collection[str] = ()) -> None:
        self._release = release
        self._common = _common_words.get(release) or _read_common_words(release)
        self._filters = []
        if facets:
            self._filters.append(_any_of(map(tokens.facet_token, facets)))
        if areas:
            self._filters.append(_any_of(tokens.area_token(code) for area in areas for code in _codes(area)))

    def exact(self, text: str) -> list[Hit]:
        """Headings that are `text`, then those that have it as a variant or as a place's own name."""
        key = match_key(text)
        # Any one word weeds out most of the texts that merely share the token.
        longest = sorted(tokens.words_of(key), key=len)[-1:]
        hits = self._hits([_quoted(tokens.whole_token(key)), *map(self._word, longest)], exact=True)
        found = [(distance, hit) for hit in hits if (distance := _distance(hit, text, key)) is not None]
        return [hit for _, hit in sorted(found, key=itemgetter(0))]

    def ranked(self, words: list[str]) -> Iterator[Hit]:
        """Whatever has all the words, the last as a prefix, best first."""
        return self._hits(self._terms(words))

    def count(self, words: list[str], most: int, besides: Collection[str]) -> int:
        """The headings that `ranked` gives, if they are no more than `most`, together with some others."""
        rows = self._release.db.execute(
            f"SELECT DISTINCT n FROM {_TEXTS} WHERE search MATCH ? LIMIT ?",
            (self._match(self._terms(words)), most),
        )
        return len({n for (n,) in rows}.union(map(to_number, besides)))

    def admits(self, label: str, concept_id: str) -> bool:
        """Whether a live heading passes the filters."""
        whole = _quoted(tokens.whole_token(match_key(label)))
        return not self._filters or any(hit.id == concept_id for hit in self._hits([whole]))

    def _terms(self, words: list[str]) -> list[str]:
        if not words:
            return []
        *whole, last = words
        return [*map(self._word, list(dict.fromkeys(whole))[:_MOST_WORDS]), self._prefix(last)]

    def _word(self, word: str) -> str:
        at = bisect_left(self._common, word)
        return _quoted(tokens.common_token(word) if self._common[at : at + 1] == [word] else word)

    def _prefix(self, prefix: str) -> str:
        choices = [_quoted(prefix) + "*"]
        if len(prefix) > tokens.INDEXED_PREFIX:
            first, last = (bisect_left(self._common, bound) for bound in (prefix, prefix + "\U0010ffff"))
            choices += [_quoted(tokens.common_token(word)) for word in self._common[first:last]]
        return f"({' OR '.join(choices)})"

    def _match(self, terms: list[str]) -> str:
        return " AND ".join(terms + self._filters)

    def _hits(self, terms: list[str], *, exact: bool = False) -> Iterator[Hit]:
        for n, facet, label, text, former, uses in self._release.db.execute(_HITS, (self._match(terms),)):
            if text is None:
                yield Hit(from_number(n), FACETS[facet], label, label, "label", uses, exact)
            else:
                yield Hit(
                    from_number(n), FACETS[facet], label, text, "former" if former else "variant", uses, exact
                )


def _read_common_words(release: Release) -> list[str]:
    words: list[str] | None = release.meta(COMMON_WORDS)
    if words is None:
        raise StoreError(f"{release.folder} has no search index; build the store again")
    _common_words[release] = words
    return words


def _distance(hit: Hit, text: str, key: str) -> int | None:
    """How far a hit is from being the very text that was typed, or None if it is another text."""
    wanted, own_key = tokens.solid(key), match_key(hit.text)
    if tokens.solid(own_key) == wanted:
        if hit.via != "label":
            return 3
        return 0 if hit.text.casefold() == text.casefold() else 1 if own_key == key else 2
    if hit.facet is Facet.GEOGRAPHIC:
        for qualifiers_dropped, name in enumerate(tokens.own_names(hit.text)):
            if tokens.solid(match_key(name)) == wanted:
                # Ann Arbor comes before Ann Arbor (Township), but New York (State) is no lesser namesake.
                return 4 if qualifiers_dropped and SEPARATOR in hit.text else 3
    return None


def _codes(area: str) -> tuple[str, ...]:
    if codes := current_codes(area):
        return codes
    raise InputError(f"{area[:40]!r} is not a geographic area code, such as n-us-mi")


def _quoted(token: str) -> str:
    """No token holds a quotation mark."""
    return f'"{token}"'


def _any_of(choices: Iterable[str]) -> str:
    return f"({' OR '.join(map(_quoted, choices))})"
