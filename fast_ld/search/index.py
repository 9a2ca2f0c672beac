"""Writes the search index.

FTS5 gives hits in order of rowid, so each rowid starts with its heading's rank and a query stops at its
first page. Only a prefix longer than those indexed reads all of its hits, so common words are kept out of
its reach, and are asked for by name.
"""

from collections import Counter
from collections.abc import Collection, Container, Iterable, Iterator
from functools import lru_cache
from typing import Any

import orjson

from fast_ld.areas.codes import current_codes, enclosing_codes
from fast_ld.model.text import match_key
from fast_ld.search import tokens
from fast_ld.store.concepts import among
from fast_ld.store.draft import Draft

# A rowid has 28 bits of weight, 7 of length, and then the serial number of a row of `searched`.
SERIAL_BITS = 28
COMMON_WORDS = "search-common-words"  # a key of `meta`

_SAMPLE_STEP = 67
_COMMON_IN_SAMPLE = 5  # about 300 texts
_SPELLED = ("a", chr(tokens.FIRST_WHOLE))  # the tokens that are words, and not numbers

# Without usage, the narrower headings count, and then the LC strings that the heading is a part of.
_WEIGHT = """iif(uses, (1 << 27) + min(uses, (1 << 27) - 1),
    min(ifnull(narrower, 0), 131071) * 1024 + min(ifnull(splits, 0), 1023))"""
_RANKED = f"""
SELECT (((1 << 28) - 1 - {_WEIGHT}) << 35) + (min(length(label), 127) << {SERIAL_BITS}) + serial,
    ifnull(text, label), facet, ifnull(codes, json_extract(details, '$.areas'))
FROM searched JOIN heading USING (n) LEFT JOIN place USING (n) LEFT JOIN temp.standing USING (n)
WHERE serial > ? ORDER BY 1
"""


def index_for_search(draft: Draft) -> None:
    """Index a linked draft: all of it if it is new, otherwise what has changed."""
    db = draft.db
    (last_serial,) = db.execute(
        "SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = 'searched'"
    ).fetchone()
    if draft.whole:
        test, parameters = "NOT NULL", ()
        draft.set_meta(COMMON_WORDS, _common_words(draft))
    else:
        test, parameters = among(_with_successors(draft, draft.changed))
        # Their tokens stay in the index until the next build, and lead nowhere.
        db.execute(f"DELETE FROM searched WHERE n {test}", parameters)
    _add_texts(draft, test, parameters)
    _count_standing(draft, test, parameters)

    documents = _documents(db.execute(_RANKED, (last_serial,)), draft.meta(COMMON_WORDS))
    if draft.whole:
        _index_all(draft, documents)
    else:
        _index_more(draft, list(documents))
    db.execute("DROP TABLE temp.standing")


def _with_successors(draft: Draft, numbers: Collection[int]) -> list[int]:
    """A heading is also found by the labels of those that it replaces."""
    rows = draft.db.execute(
        "WITH RECURSIVE later (n) AS (SELECT value FROM json_each(?)"
        " UNION SELECT target FROM successor JOIN later USING (n)) SELECT n FROM later",
        (orjson.dumps(list(numbers)).decode(),),
    )
    return [n for (n,) in rows]


def _add_texts(draft: Draft, test: str, parameters: tuple[Any, ...]) -> None:
    """Labels go first, so that a heading that fits is shown by its label and not by a variant."""
    live = f"NOT retired AND n {test}"
    add = "INSERT INTO searched (n, text, former)"
    draft.db.execute(f"{add} SELECT n, NULL, 0 FROM heading WHERE {live} ORDER BY n", parameters)
    draft.db.execute(
        f"{add} SELECT n, value, 0 FROM heading, json_each(details, '$.variants')"
        f" WHERE details NOT NULL AND {live}",
        parameters,
    )
    draft.db.execute(
        "WITH RECURSIVE later (old, n) AS (SELECT n, target FROM successor"
        " UNION SELECT old, target FROM later JOIN successor USING (n))"
        f" {add} SELECT DISTINCT n, (SELECT label FROM heading WHERE n = old) AS text, 1"
        f" FROM later JOIN heading USING (n) WHERE {live} AND text != label ORDER BY 1, 2",
        parameters,
    )


def _count_standing(draft: Draft, test: str, parameters: tuple[Any, ...]) -> None:
    draft.db.execute("CREATE TEMP TABLE standing (n INTEGER PRIMARY KEY, narrower, splits)")
    draft.db.execute(
        "INSERT INTO standing SELECT n, sum(narrower), sum(NOT narrower) FROM ("
        f" SELECT target AS n, 1 AS narrower FROM broader WHERE target {test} UNION ALL"
        f" SELECT n, 0 FROM conversion WHERE role = 'split' AND n {test}) GROUP BY n",
        parameters * 2,
    )


def _common_words(draft: Draft) -> list[str]:
    """A sample is enough, for a word that it misses is only slower to find."""
    counts: Counter[str] = Counter()
    rows = draft.db.execute(
        "SELECT label, json_extract(details, '$.variants') FROM heading WHERE n % ? = 0", (_SAMPLE_STEP,)
    )
    for label, variants in rows:
        for text in (label, *orjson.loads(variants or "[]")):
            counts.update({*tokens.words_of(match_key(text)), *tokens.respelled_words(text)})
    common = (word for word, count in counts.items() if count >= _COMMON_IN_SAMPLE)
    return sorted(word for word in common if len(word) > tokens.INDEXED_PREFIX)


def _documents(
    rows: Iterable[tuple[int, str, str, str | None]], common: list[str]
) -> Iterator[tuple[int, str]]:
    """The rowid and the tokens of each text."""
    marked = {word: tokens.common_token(word) for word in common}
    for rowid, text, facet, codes in rows:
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


def _index_all(draft: Draft, documents: Iterable[tuple[int, str]]) -> None:
    db = draft.db
    # One merge of a few large segments costs far less than merging all along. FTS5 allows 2,000.
    _configure(draft, automerge=0, crisismerge=1500, hashsize=64 << 20)
    db.executemany("INSERT INTO search (rowid, tokens) VALUES (?, ?)", documents)
    _configure(draft, pgsz=480)  # a query that skips ahead reads its way through a whole page
    db.execute("INSERT INTO search (search) VALUES ('optimize')")
    _configure(draft, automerge=4, crisismerge=16, hashsize=1 << 20)
    db.execute("CREATE VIRTUAL TABLE temp.term USING fts5vocab(main, search, row)")
    db.execute(
        "INSERT INTO word SELECT replace(term, ?, ''), doc FROM temp.term"
        " WHERE term >= ? AND term < ? AND NOT instr(term, ?)",
        (tokens.COMMON_MARK, *_SPELLED, tokens.JOIN_MARK),
    )
    db.execute("DROP TABLE temp.term")


def _index_more(draft: Draft, documents: list[tuple[int, str]]) -> None:
    draft.db.executemany("INSERT INTO search (rowid, tokens) VALUES (?, ?)", documents)
    first, last = _SPELLED
    used = {token for _, document in documents for token in document.split() if first <= token < last}
    draft.db.executemany(
        "INSERT OR IGNORE INTO word VALUES (?, 1)",
        ((token.replace(tokens.COMMON_MARK, ""),) for token in sorted(used) if tokens.JOIN_MARK not in token),
    )


def _configure(draft: Draft, **options: int) -> None:
    draft.db.executemany("INSERT INTO search (search, rank) VALUES (?, ?)", options.items())
