"""The tables in vocab/minting/."""

from collections.abc import Iterator
from functools import cache
from itertools import permutations

from fast_ld.resources import vocab_table

_SHORTEST_STEM = 3


@cache
def words_of_kind(kind: str) -> frozenset[str]:
    rows = (row for row in vocab_table("minting/words.tsv") if row["kind"] == kind)
    return frozenset(word.replace("_", " ") for row in rows for word in row["words"].split())


def spell_otherwise(word: str) -> Iterator[str]:
    """The word's plural or singular, its British or American spelling, and its short or full form."""
    for written, other in _pair_spellings():
        if written == word:
            yield other
        elif written.startswith("-") and word.endswith(written[1:]):
            stem = word.removesuffix(written[1:])
            if len(stem) >= _SHORTEST_STEM and stem.isalpha():
                yield stem + other[1:]


@cache
def _pair_spellings() -> list[tuple[str, str]]:
    rows = vocab_table("minting/same-words.tsv")
    return [pair for row in rows for pair in permutations(row["spellings"].split("; "), 2)]
