"""Fills the tables of the search index."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

import orjson

from fast_ld.store.concepts import among
from fast_ld.store.draft import Draft
from fast_ld.store.search_tables import SERIAL_BITS

# A rowid, a text and its facet; then a place's area codes with spaces between, or another's as a JSON list.
RankedText = tuple[int, str, str, str | None]
Document = tuple[int, str]  # a rowid, and its tokens with spaces between

# Without usage, the narrower headings count, and then the LC strings that the heading is a part of.
_WEIGHT = """iif(uses, (1 << 27) + min(uses, (1 << 27) - 1),
    min(ifnull(narrower, 0), 131071) * 1024 + min(ifnull(splits, 0), 1023))"""
_RANKED = f"""
SELECT (((1 << 28) - 1 - {_WEIGHT}) << 35) + (min(length(label), 127) << {SERIAL_BITS}) + serial,
    ifnull(text, label), facet, ifnull(codes, json_extract(details, '$.areas'))
FROM searched JOIN heading USING (n) LEFT JOIN place USING (n) LEFT JOIN temp.standing USING (n)
WHERE serial > ? ORDER BY 1
"""


@contextmanager
def new_texts(draft: Draft) -> Iterator[Iterable[RankedText]]:
    """List the texts that lead to each heading, or to each that has changed, and give them best first."""
    db = draft.db
    (last_serial,) = db.execute(
        "SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = 'searched'"
    ).fetchone()
    if draft.whole:
        test, parameters = "NOT NULL", ()
    else:
        test, parameters = among(_with_successors(draft, draft.changed))
        # Their tokens stay in the index until the next build, and lead nowhere.
        db.execute(f"DELETE FROM searched WHERE n {test}", parameters)
    _add_texts(draft, test, parameters)
    _count_standing(draft, test, parameters)
    yield db.execute(_RANKED, (last_serial,))
    db.execute("DROP TABLE temp.standing")


def sample_texts(draft: Draft, step: int) -> Iterator[str]:
    """The labels and variants of one heading in every `step`."""
    query = "SELECT label, json_extract(details, '$.variants') FROM heading WHERE n % ? = 0"
    for label, variants in draft.db.execute(query, (step,)):
        yield label
        yield from orjson.loads(variants or "[]")


def add_documents(draft: Draft, documents: Iterable[Document]) -> None:
    draft.db.executemany("INSERT INTO search (rowid, tokens) VALUES (?, ?)", documents)


def load_documents(draft: Draft, documents: Iterable[Document]) -> None:
    """Fill an empty index."""
    # One merge of a few large segments costs far less than merging all along. FTS5 allows 2,000.
    _configure(draft, automerge=0, crisismerge=1500, hashsize=64 << 20)
    add_documents(draft, documents)
    _configure(draft, pgsz=480)  # a query that skips ahead reads its way through a whole page
    draft.db.execute("INSERT INTO search (search) VALUES ('optimize')")
    _configure(draft, automerge=4, crisismerge=16, hashsize=1 << 20)


def count_words(draft: Draft, first: str, stop: str, *, dropping: str, unless_marked: str) -> None:
    """List the tokens from `first` up to `stop` as words: without one mark, and not if they have another."""
    draft.db.execute("CREATE VIRTUAL TABLE temp.term USING fts5vocab(main, search, row)")
    draft.db.execute(
        "INSERT INTO word SELECT replace(term, ?, ''), doc FROM temp.term"
        " WHERE term >= ? AND term < ? AND NOT instr(term, ?)",
        (dropping, first, stop, unless_marked),
    )
    draft.db.execute("DROP TABLE temp.term")


def add_words(draft: Draft, words: Iterable[str]) -> None:
    draft.db.executemany("INSERT OR IGNORE INTO word VALUES (?, 1)", ((word,) for word in words))


def _with_successors(draft: Draft, numbers: Collection[int]) -> list[int]:
    """A heading is also found by the labels of those that it replaces."""
    rows = draft.db.execute(
        "WITH RECURSIVE later (n) AS (SELECT value FROM json_each(?)"
        " UNION SELECT target FROM successor JOIN later USING (n)) SELECT n FROM later",
        (orjson.dumps(list(numbers)).decode(),),
    )
    return [n for (n,) in rows]


def _add_texts(draft: Draft, test: str, parameters: tuple[object, ...]) -> None:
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


def _count_standing(draft: Draft, test: str, parameters: tuple[object, ...]) -> None:
    draft.db.execute("CREATE TEMP TABLE standing (n INTEGER PRIMARY KEY, narrower, splits)")
    draft.db.execute(
        "INSERT INTO standing SELECT n, sum(narrower), sum(NOT narrower) FROM ("
        f" SELECT target AS n, 1 AS narrower FROM broader WHERE target {test} UNION ALL"
        f" SELECT n, 0 FROM conversion WHERE role = 'split' AND n {test}) GROUP BY n",
        parameters * 2,
    )


def _configure(draft: Draft, **options: int) -> None:
    draft.db.executemany("INSERT INTO search (search, rank) VALUES (?, ?)", options.items())
