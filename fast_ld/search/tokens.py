"""The tokens of the full-text index. None but a word can be typed, for `match_key` drops their marks."""

import re
from string import ascii_lowercase, digits
from zlib import crc32

from fast_ld.model.text import levels, match_key

INDEXED_PREFIX = 4  # letters: the longest of the index's own prefixes
COMMON_MARK = "!"
JOIN_MARK = "-"
FIRST_WHOLE = 0xF0000  # a plane for private use

_WHOLE_TOKENS = 65_521
_ASCII_LETTERS = frozenset(ascii_lowercase + digits + "+#&")
_DELETED_BY_CLIENTS = re.compile(r"[-():](?<=\S.)\w")  # a mark inside a word: 1939-1945
_INITIALS = re.compile(r"\.\w")  # D.C.
_ELISION = re.compile(r"['’#&+](?!s\b)(?=\w)")  # d'Arc and AT&T, but not Joan's
_JOINED = re.compile(r"[-():.'’#&+](?<!\s\()\w")  # a quick test for any of those three
_QUALIFIER = re.compile(r" \([^()]*\)$")  # New York (State)


def words_of(key: str) -> list[str]:
    """The words of a match key. The key of a text of punctuation alone is that text, and has none."""
    first = key[:1]
    has_words = first in _ASCII_LETTERS or match_key(first + "a") != "a"
    return key.split() if has_words else []


def respelled_words(text: str) -> list[str]:
    """The words of `text` with its punctuation typed in other ways."""
    if not _JOINED.search(text):
        return []
    spellings = []
    if _DELETED_BY_CLIENTS.search(text):  # those of assignFAST send 19391945 and HeartDiseases
        spellings.append(text.replace("-", "").replace("(", "").replace(")", "").replace(":", ""))
    if _INITIALS.search(text):  # DC for D.C.
        spellings.append(text.replace(".", ""))
    if _ELISION.search(text):  # Arc for d'Arc
        spellings.append(_ELISION.sub(" ", text))
    return words_of(match_key(" ".join(spellings)))


def own_names(place: str) -> list[str]:
    """What a place is called: Ann Arbor for Michigan--Ann Arbor, New York for New York (State)."""
    name = levels(place)[-1]
    return [name, _QUALIFIER.sub("", name)] if name.endswith(")") else [name]


def solid(key: str) -> str:
    """A match key without its spaces. Two texts are the same heading to a searcher if these are equal."""
    return key.replace(" ", "")


def whole_token(key: str) -> str:
    """Stands for a whole text. Many texts share one, which keeps the index small: check what it finds."""
    return chr(FIRST_WHOLE + (crc32(solid(key).encode()) % _WHOLE_TOKENS))


def common_token(word: str) -> str:
    """A common word is marked after its indexed prefixes, so that a longer prefix does not read its hits."""
    return word[:INDEXED_PREFIX] + COMMON_MARK + word[INDEXED_PREFIX:]


def joined_token(common: str, rest: str) -> str:
    """EnglandLondon is one of thousands, which the prefixes of England need not read."""
    return JOIN_MARK.join([common[:INDEXED_PREFIX], common[INDEXED_PREFIX:], rest])


def facet_token(facet: str) -> str:
    return f"${facet}"


def area_token(code: str) -> str:
    return f"%{code}"
