"""Finds headings in the search index."""

from collections.abc import Collection

from fast_ld.errors import StoreError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import match_key
from fast_ld.search import tokens
from fast_ld.search.expressions import Wording, filters, quoted
from fast_ld.search.hits import Hit, Via, exact_in_order
from fast_ld.search.index import COMMON_WORDS
from fast_ld.store.concepts import FACETS
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache
from fast_ld.store.search_tables import NO_LIMIT, texts_matching, texts_with_serials

_wordings: ReleaseCache[None, Wording] = ReleaseCache(1)


class Finder:
    """The headings of some facets, or of some areas, by their words."""

    def __init__(self, release: Release, facets: Collection[Facet] = (), areas: Collection[str] = ()) -> None:
        self._release = release
        self._wording = _wordings.get(release, None, lambda: _read_wording(release))
        self._filters = filters(facets, areas)

    def exact(self, text: str) -> list[Hit]:
        """Headings that are `text`, then those that have it as a variant or as a place's own name."""
        key = match_key(text)
        # Any one word weeds out most of the texts that merely share the token.
        longest = sorted(tokens.words_of(key), key=len)[-1:]
        texts = self._texts([quoted(tokens.whole_token(key)), *map(self._wording.word, longest)], NO_LIMIT)
        return exact_in_order(self.hits([serial for _, serial in texts], exact=True), text, key)

    def ranked(self, words: list[str], most: int) -> dict[int, int]:
        """The best headings with all the words, the last as a prefix: for each number, its text's serial."""
        terms, limit = self._wording.all_words(words), most
        while True:
            texts = self._texts(terms, limit)
            serials: dict[int, int] = {}
            for n, serial in texts:
                serials.setdefault(n, serial)
                if len(serials) == most:
                    return serials
            if len(texts) < limit:
                return serials
            limit *= 4  # some fitted by several of their variants

    def best(self, words: list[str], most: int) -> list[Hit]:
        return self.hits(list(self.ranked(words, most).values()))

    def hits(self, serials: list[int], *, exact: bool = False) -> list[Hit]:
        if not serials:
            return []
        hits = []
        for n, facet, label, text, former, uses in texts_with_serials(self._release, serials):
            via: Via = "label" if text is None else "former" if former else "variant"
            hits.append(Hit(from_number(n), FACETS[facet], label, text or label, via, uses, exact))
        return hits

    def admits(self, hit: Hit) -> bool:
        """Whether a live heading passes the filters."""
        if not self._filters:
            return True
        texts = self._texts([quoted(tokens.whole_token(match_key(hit.label)))], NO_LIMIT)
        return to_number(hit.id) in (n for n, _ in texts)

    def _texts(self, terms: list[str], limit: int) -> list[tuple[int, int]]:
        return texts_matching(self._release, " AND ".join(terms + self._filters), limit)


def _read_wording(release: Release) -> Wording:
    common = release.meta(COMMON_WORDS)
    if common is None:
        raise StoreError(f"{release.folder} has no search index; build the store again")
    return Wording(common)
