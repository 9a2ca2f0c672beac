"""The words on which the rules turn."""

from functools import cache

from fast_ld.resources import vocab_table


@cache
def words_of(kind: str) -> frozenset[str]:
    rows = vocab_table("wording.tsv")
    return frozenset(word for row in rows if row["kind"] == kind for word in row["words"].split("; "))
