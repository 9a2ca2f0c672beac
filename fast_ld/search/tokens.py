"""The tokens of the full-text index. None but a word can be typed, for `match_key` drops their marks."""

import re
from zlib import crc32

from fast_ld.model.text import levels, match_key

# Other ways to type punctuation: where they apply, what they change, and into what.
_RESPELLINGS = [
    # assignFAST clients delete these, which leaves 19391945 and HeartDiseases.
    (re.compile(r"[-():](?<=\S.)\w"), re.compile(r"[-():]"), ""),
    (re.compile(r"\.\w"), re.compile(r"\."), ""),  # DC for D.C.
    (re.compile(r"['’#&+](?!s\b)\w"), re.compile(r"['’#&+]"), " "),  # Arc for d'Arc
]
_JOINED = re.compile(r"[-():.'’#&+](?<!\s\()\w")
_QUALIFIER = re.compile(r" \([^()]*\)$")
_WORD = re.compile(r"[\w+#&♭♯]")


def words_of(key: str) -> list[str]:
    """The words of a match key. A heading of punctuation alone has none."""
    return key.split() if _WORD.match(key) and not key.startswith("_") else []


def respelled_words(text: str) -> list[str]:
    """The words of `text` with its punctuation typed in other ways."""
    words = []
    if _JOINED.search(text):
        for applies, marks, replacement in _RESPELLINGS:
            if applies.search(text):
                words += words_of(match_key(marks.sub(replacement, text)))
    return words


def own_names(place: str) -> list[str]:
    """What a place is called: Ann Arbor for Michigan--Ann Arbor, New York for New York (State)."""
    name = levels(place)[-1]
    return [name, _QUALIFIER.sub("", name)] if name.endswith(")") else [name]


def solid(key: str) -> str:
    """A match key without its spaces. Two texts are the same heading to a searcher if these are equal."""
    return key.replace(" ", "")


def whole_token(key: str) -> str:
    """Stands for a whole text. Many texts share one, which keeps the index small: check what it finds."""
    return f"={crc32(solid(key).encode()) & 0xFFFF:x}"


def prefix_token(prefix: str) -> str:
    return f"!{prefix}"


def facet_token(facet: str) -> str:
    return f"${facet}"


def area_token(code: str) -> str:
    return f"%{code}"
