"""Writes the search index.

FTS5 gives hits in order of rowid, so each rowid starts with its heading's rank and a query stops at its
first page. Only a prefix longer than those indexed reads all of its hits, so common words are kept out of
its reach, and are asked for by name.
"""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache

import orjson

from fast_ld.areas.codes import current_codes, enclosing_codes
from fast_ld.model.text import match_key
from fast_ld.search import tokens
from fast_ld.store import search_indexing
from fast_ld.store.draft import Draft
from fast_ld.store.search_indexing import Document, RankedText

COMMON_WORDS = "search-common-words"  # a key of `meta`

_SAMPLE_STEP = 67
_COMMON_IN_SAMPLE = 5  # about 300 texts
_FIRST_WORD, _AFTER_WORDS = "a", chr(tokens.FIRST_WHOLE)  # the tokens that are words, and not numbers


def index_for_search(draft: Draft) -> None:
    """Index a linked draft: all of it if it is new, otherwise what has changed."""
    if draft.whole:
        draft.set_meta(COMMON_WORDS, _common_words(draft))
    with search_indexing.new_texts(draft) as texts:
        documents = _documents(texts, draft.meta(COMMON_WORDS))
        if draft.whole:
            _index_all(draft, documents)
        else:
            _index_more(draft, list(documents))


def _common_words(draft: Draft) -> list[str]:
    """A sample is enough, for a word that it misses is only slower to find."""
    counts: Counter[str] = Counter()
    for text in search_indexing.sample_texts(draft, _SAMPLE_STEP):
        counts.update({*tokens.words_of(match_key(text)), *tokens.respelled_words(text)})
    common = (word for word, count in counts.items() if count >= _COMMON_IN_SAMPLE)
    return sorted(word for word in common if len(word) > tokens.INDEXED_PREFIX)


def _documents(texts: Iterable[RankedText], common: list[str]) -> Iterator[Document]:
    marked = {word: tokens.common_token(word) for word in common}
    for rowid, text, facet, codes in texts:
        key = match_key(text)
        words = tokens.words_of(key)
        document = [tokens.whole_token(key), _filter_tokens(facet, codes), *map(marked.get, words, words)]
        for other in tokens.respelled_words(text):
            if other not in words:
                document.append(marked.get(other) or _respelled_token(other, words, marked))
        if facet == "geographic":
            document += [tokens.whole_token(match_key(name)) for name in tokens.own_names(text)]
        yield rowid, " ".join(document)


def _respelled_token(other: str, words: list[str], common: Container[str]) -> str:
    for word in words:
        if word in common and other.startswith(word):
            return tokens.joined_token(word, other.removeprefix(word))
    return other


@lru_cache(maxsize=4096)
def _filter_tokens(facet: str, codes: str | None) -> str:
    """`codes` are a place's, with spaces between, or the JSON list in another heading's record."""
    stated = orjson.loads(codes) if codes and codes.startswith("[") else (codes or "").split()
    around = {outer for code in stated for now in current_codes(code) for outer in enclosing_codes(now)}
    return " ".join([tokens.facet_token(facet), *map(tokens.area_token, around)])


def _index_all(draft: Draft, documents: Iterable[Document]) -> None:
    search_indexing.load_documents(draft, documents)
    search_indexing.count_words(
        draft, _FIRST_WORD, _AFTER_WORDS, dropping=tokens.COMMON_MARK, unless_marked=tokens.JOIN_MARK
    )


def _index_more(draft: Draft, documents: list[Document]) -> None:
    search_indexing.add_documents(draft, documents)
    used = {token for _, document in documents for token in document.split()}
    words = (token for token in used if _FIRST_WORD <= token < _AFTER_WORDS and tokens.JOIN_MARK not in token)
    search_indexing.add_words(draft, sorted(word.replace(tokens.COMMON_MARK, "") for word in words))
