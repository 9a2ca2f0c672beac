"""Reads the tables of the search index.

A search returns its rows as one JSON text, for Python gives up its lock at every row, and a busy server would
switch threads each time.
"""

from collections.abc import Iterable

import orjson

from fast_ld.store.release import Release

# A rowid of the index has 28 bits of weight, 7 of length, and then the serial number of a row of `searched`.
SERIAL_BITS = 28
NO_LIMIT = -1

# A heading's number, facet and label; the text, unless it is the label; whether it is a former label; uses.
SearchedText = tuple[int, str, str, str | None, int, int]

_MATCHING = f"""
SELECT json_group_array(json_array(n, serial)) FROM (
    SELECT n, serial FROM search CROSS JOIN searched ON serial = search.rowid & {(1 << SERIAL_BITS) - 1}
    WHERE search MATCH ? ORDER BY search.rowid LIMIT ?
)"""
_TEXTS = """
SELECT json_group_array(json_array(n, facet, label, text, former, uses))
FROM json_each(?) CROSS JOIN searched ON serial = value CROSS JOIN heading USING (n)"""


def texts_matching(release: Release, expression: str, limit: int) -> list[tuple[int, int]]:
    """The heading's number and the text's serial for each text that fits an FTS5 expression, best first."""
    (rows,) = release.db.execute(_MATCHING, (expression, limit)).fetchone()
    matching: list[tuple[int, int]] = orjson.loads(rows)
    return matching


def texts_with_serials(release: Release, serials: list[int]) -> list[SearchedText]:
    (rows,) = release.db.execute(_TEXTS, (orjson.dumps(serials).decode(),)).fetchone()
    texts: list[SearchedText] = orjson.loads(rows)
    return texts


def has_word(release: Release, word: str) -> bool:
    return release.db.execute("SELECT 1 FROM word WHERE word = ?", (word,)).fetchone() is not None


def commonest_words(release: Release, candidates: Iterable[str], most: int) -> list[str]:
    """Those of the candidates that the index has, the commonest first."""
    rows = release.db.execute(
        "SELECT word FROM json_each(?) CROSS JOIN word ON word = value ORDER BY texts DESC, word LIMIT ?",
        (orjson.dumps(list(candidates)).decode(), most),
    )
    return [word for (word,) in rows]


def words_starting(release: Release, prefix: str, shortest: int, longest: int) -> dict[str, int]:
    """Each with the number of texts that have it."""
    rows = release.db.execute(
        "SELECT word, texts FROM word WHERE word BETWEEN ? AND ? AND length(word) BETWEEN ? AND ?",
        (prefix, prefix + "\U0010ffff", shortest, longest),
    )
    return dict(rows)
