"""The words on which the rules turn."""

from functools import cache

from fast_ld.model.text import match_key
from fast_ld.resources import vocab_table


@cache
def words_of(kind: str) -> frozenset[str]:
    rows = vocab_table("wording.tsv")
    return frozenset(word for row in rows if row["kind"] == kind for word in row["words"].split("; "))


def is_structure(name: str) -> bool:
    """Whether it is the name of a building, a part of one, or a monument."""
    return not words_of("structure").isdisjoint(match_key(name).split())
