"""The category of a heading, as far as its words tell it. The table is vocab/categories.tsv."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from fast_ld.model.text import match_key
from fast_ld.resources import vocab_table

# "Women in literature" is no literature, and "Law and art" no law.
_CONNECTIVE = re.compile(r"\b(?:in|and|of|for|on|with|as|to|by|against|from)\b")
# The end of "World War, 1939-1945".
_DATES = re.compile(r", (?:approximately |ca\. )?\d.*")
_QUALIFIER = re.compile(r" \([^()]*\)$")


def members_named(heading: str) -> frozenset[str]:
    """The sheets whose members include this very heading."""
    return _table("member").get(match_key(heading), frozenset())


def heads_named(heading: str) -> frozenset[str]:
    return _table("head").get(match_key(heading), frozenset())


@lru_cache(maxsize=1 << 16)
def by_words(text: str, kind: str = "member") -> frozenset[str]:
    """The sheets that a main heading, or a subdivision, belongs to by name or by pattern."""
    table = _table(kind)
    undated = _DATES.sub("", text)
    uninverted = undated.partition(", ")[0]
    found: set[str] = set()
    for name in {text, undated, uninverted}:
        found.update(table.get(match_key(name), ()))
    unqualified = _QUALIFIER.sub("", undated)
    for name in {undated, unqualified, uninverted}:
        found.update(_by_pattern(name.removesuffix("."), table))
    return frozenset(found)


def _by_pattern(name: str, table: dict[str, frozenset[str]]) -> set[str]:
    found: set[str] = set()
    for cut in range(len(name)):
        start, end = name[:cut], name[cut:]
        for pattern, starred in (("*" + (end if cut else end.lower()), start), (start + "*", end)):
            if pattern in table and not _CONNECTIVE.search(starred.partition("(")[0]):
                found.update(table[pattern])
    return found


@cache
def _table(kind: str) -> dict[str, frozenset[str]]:
    table: defaultdict[str, frozenset[str]] = defaultdict(frozenset)
    for row in vocab_table("categories.tsv"):
        if row["kind"] == kind:
            for heading in map(str.strip, row["headings"].split(";")):
                table[heading if "*" in heading else match_key(heading)] |= {row["sheet"]}
    return dict(table)
