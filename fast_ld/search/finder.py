"""Reads the search index.

Each statement returns its rows as one JSON text, for Python gives up its lock at every row, and a busy
server would switch threads each time.
"""

from collections.abc import Collection
from operator import itemgetter
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import orjson

from fast_ld.errors import StoreError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.search import tokens
from fast_ld.search.expressions import Wording, filters, quoted
from fast_ld.search.index import COMMON_WORDS, SERIAL_BITS
from fast_ld.store.concepts import FACETS
from fast_ld.store.release import Release

# A former label is that of a retired heading, which this one replaces.
Via = Literal["label", "variant", "former"]

_ALL = -1
_TEXTS = f"""
SELECT json_group_array(json_array(n, serial)) FROM (
    SELECT n, serial FROM search CROSS JOIN searched ON serial = search.rowid & {(1 << SERIAL_BITS) - 1}
    WHERE search MATCH ? ORDER BY search.rowid LIMIT ?
)"""
_HITS = """
SELECT json_group_array(json_array(n, facet, label, text, former, uses))
FROM json_each(?) CROSS JOIN searched ON serial = value CROSS JOIN heading USING (n)"""

_wordings: WeakKeyDictionary[Release, Wording] = WeakKeyDictionary()


class Hit(NamedTuple):
    id: str
    facet: Facet
    label: str
    text: str  # what fitted the query
    via: Via
    uses: int
    exact: bool = False  # the query is the whole text, a place's own name, or an id


class Finder:
    """The headings of some facets, or of some areas, by their words."""

    def __init__(self, release: Release, facets: Collection[Facet] = (), areas: Collection[str] = ()) -> None:
        self._db = release.db
        self._wording = _wordings.get(release) or _read_wording(release)
        self._filters = filters(facets, areas)

    def exact(self, text: str) -> list[Hit]:
        """Headings that are `text`, then those that have it as a variant or as a place's own name."""
        key = match_key(text)
        # Any one word weeds out most of the texts that merely share the token.
        longest = sorted(tokens.words_of(key), key=len)[-1:]
        texts = self._texts([quoted(tokens.whole_token(key)), *map(self._wording.word, longest)], _ALL)
        hits = self.hits([serial for _, serial in texts], exact=True)
        found = [(distance, hit) for hit in hits if (distance := _distance(hit, text, key)) is not None]
        return [hit for _, hit in sorted(found, key=itemgetter(0))]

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
        (rows,) = self._db.execute(_HITS, (orjson.dumps(serials).decode(),)).fetchone()
        hits = []
        for n, facet, label, text, former, uses in orjson.loads(rows):
            via: Via = "label" if text is None else "former" if former else "variant"
            hits.append(Hit(from_number(n), FACETS[facet], label, text or label, via, uses, exact))
        return hits

    def admits(self, hit: Hit) -> bool:
        """Whether a live heading passes the filters."""
        if not self._filters:
            return True
        texts = self._texts([quoted(tokens.whole_token(match_key(hit.label)))], _ALL)
        return to_number(hit.id) in (n for n, _ in texts)

    def _texts(self, terms: list[str], limit: int) -> list[list[int]]:
        (rows,) = self._db.execute(_TEXTS, (" AND ".join(terms + self._filters), limit)).fetchone()
        texts: list[list[int]] = orjson.loads(rows)
        return texts


def _read_wording(release: Release) -> Wording:
    common = release.meta(COMMON_WORDS)
    if common is None:
        raise StoreError(f"{release.folder} has no search index; build the store again")
    wording = _wordings[release] = Wording(common)
    return wording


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
