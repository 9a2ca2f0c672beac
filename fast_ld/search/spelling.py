"""Near spellings of a query, made of words that the index has."""

import sqlite3
from collections.abc import Iterator
from itertools import islice, pairwise, product

import orjson
from rapidfuzz import process
from rapidfuzz.distance import OSA

_SHORTEST = 3
_TWO_SLIPS_FROM = 6  # letters
_LONGEST = 40
_MOST_WORDS = 12
_CHOICES = 4
_LAST = "\U0010ffff"
_LETTERS = "abcdefghijklmnopqrstuvwxyz"


def near_spellings(db: sqlite3.Connection, words: list[str]) -> Iterator[list[str]]:
    """Other wordings, the likeliest first. The caller takes the first that finds something."""
    if len(words) > _MOST_WORDS:
        return
    plain = [bare for word in words if (bare := word.strip("+#&"))]
    if plain and plain != words:
        yield plain
        words = plain
    unknown = {word for word in words if _correctable(word) and not _known(db, word)}
    choices = [_corrections(db, word) if word in unknown else [word] for word in words]
    if unknown:
        for wording in islice(product(*choices), _CHOICES**2):
            yield " ".join(wording).split()
    for at, (word, following) in enumerate(pairwise(words)):
        if _known(db, word + following):
            yield [*words[:at], word + following, *words[at + 2 :]]
    # Among millions of names, many a slip is a word as well.
    likeliest = [choice[0] for choice in choices]
    for at, word in enumerate(words):
        if word not in unknown and _correctable(word):
            for other in _one_slip_away(db, word):
                yield " ".join([*likeliest[:at], other, *likeliest[at + 1 :]]).split()


def _correctable(word: str) -> bool:
    return _SHORTEST <= len(word) <= _LONGEST and word.isalpha()


def _known(db: sqlite3.Connection, word: str) -> bool:
    return db.execute("SELECT 1 FROM word WHERE word = ?", (word,)).fetchone() is not None


def _corrections(db: sqlite3.Connection, word: str) -> list[str]:
    """The word itself comes last, for it may be the start of another."""
    near = _one_slip_away(db, word) + _as_two_words(db, word)
    if len(near) < _CHOICES and len(word) >= _TWO_SLIPS_FROM:
        near += _two_slips_away(db, word)
    return [*islice(dict.fromkeys(near), _CHOICES), word]


def _one_slip_away(db: sqlite3.Connection, word: str) -> list[str]:
    letters = {*_LETTERS, *word}
    edits = set()
    for at in range(len(word) + 1):
        head, tail = word[:at], word[at:]
        edits.update([head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]])
        edits.update([head + letter + rest for letter in letters for rest in (tail, tail[1:])])
    edits.discard(word)
    rows = db.execute(
        "SELECT word FROM json_each(?) CROSS JOIN word ON word = value ORDER BY texts DESC, word LIMIT ?",
        (orjson.dumps(list(edits)).decode(), _CHOICES),
    )
    return [other for (other,) in rows]


def _two_slips_away(db: sqlite3.Connection, word: str) -> list[str]:
    """Among the words that start with the same two letters."""
    rows = db.execute(
        "SELECT word, texts FROM word WHERE word BETWEEN ? AND ? AND length(word) BETWEEN ? AND ?",
        (word[:2], word[:2] + _LAST, len(word) - 2, len(word) + 2),
    )
    texts = dict(rows)
    near = process.extract(word, list(texts), scorer=OSA.distance, score_cutoff=2, limit=None)
    return sorted((other for other, *_ in near), key=lambda other: -texts[other])


def _as_two_words(db: sqlite3.Connection, word: str) -> list[str]:
    halves = ((word[:at], word[at:]) for at in range(_SHORTEST, len(word) - _SHORTEST + 1))
    return [f"{head} {tail}" for head, tail in halves if _known(db, head) and _known(db, tail)]
