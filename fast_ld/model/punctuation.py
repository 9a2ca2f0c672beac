"""Undoes what typists, word processors and cataloguing rules do to a heading's punctuation."""

import re
import unicodedata
from functools import cache

from fast_ld.model.text import SEPARATOR, levels
from fast_ld.resources import vocab_table

_PLAIN = str.maketrans("‘’‚“”„‐‑−‒―", "'''\"\"\"--––—", "\u00ad")
_TYPOGRAPHIC = re.compile(f"[{''.join(map(chr, _PLAIN))}]")
# An en dash within dates, which stands for a hyphen: "1914–1918", "1947–", "30 B.C.–476".
_RANGE = re.compile(r"(?<=[0-9?])–(?=[0-9)]|$|—|–|--|approx|ca\.)|(?<=[BA]\.[CD]\.)–(?=[0-9])")
# An open date before a typed dash: "1945- - - History".
_OPEN_DATE = re.compile(r"(?<=[0-9])-\s*-\s+-(?=\s)")
# "Tea—History", "Tea – History" or "Tea - - History"
_LONG_DASH = re.compile(r"\s*(?:[—–]+|(?<=\s)- -(?=\s))\s*")
# "Tea---History", but not the open date in "1945---History".
_TRIPLE_HYPHEN = re.compile(r"(?<![0-9?.-])(?:---(?!-)|-{4,}$)")
_OUTSIDE_BRACKETS = r"(?![^()]*\))"
_EN_DASH_IN_BRACKETS = re.compile(r"–(?=[^()]*\))")
# "Tea - History", but not "1900 - 1999" or "(A - Z)".
_SPACED_HYPHEN = re.compile(rf"(?<!,)(?:(?<![0-9]) - | - (?![0-9])){_OUTSIDE_BRACKETS}")
# A word whose last stop belongs to it: "U.S.", "Ph.D.", "and...".
_DOTTED = re.compile(r"(?:^|[.-])[^\W\d]{1,3}\.-?[^\W\d]{1,3}\.$|\.\.\.$")
_TYPED_DASH = re.compile(r" -- | ?— ?| – ")


def plain_quotes(text: str) -> str:
    return text if text.isascii() or not _TYPOGRAPHIC.search(text) else text.translate(_PLAIN)


def plain_dashes(text: str, *, hyphens: bool = True) -> str:
    """Clean text with `--` between its levels. With `hyphens`, a lone spaced hyphen divides them too."""
    text = plain_quotes(text)
    if text.isascii() and "- " not in text and " -" not in text and "---" not in text:
        return text
    text = _EN_DASH_IN_BRACKETS.sub("-", _RANGE.sub("-", text))
    text = _LONG_DASH.sub(SEPARATOR, _OPEN_DATE.sub("---", text))
    if hyphens and SEPARATOR not in text:
        text = _SPACED_HYPHEN.sub(SEPARATOR, text)
    return tight_dashes(_TRIPLE_HYPHEN.sub(SEPARATOR, text))


def tight_dashes(label: str) -> str:
    if " --" not in label and "-- " not in label:
        return label
    return SEPARATOR.join(level.strip() for level in levels(label))


def without_final_stop(text: str, *, name: bool = False) -> str:
    """Drop a closing full stop, unless it ends an abbreviation or an initial. `name` says it is a person."""
    if not text.endswith("."):
        return text
    before, _, word = text.rpartition(" ")
    word = word.rpartition(SEPARATOR)[2]
    if word in _load_abbreviations() or (before.endswith(",") and f", {word}" in _load_abbreviations()):
        return text
    if word[:-1].isalpha() and len(word) > 3:  # the usual case, which no pattern below fits
        return text[:-1]
    if _DOTTED.search(word):
        return text
    # "Smith, John A." and "Dr. J." end in initials; "Vitamin C." and "World War I." do not.
    if _is_initial(word[:-1]) and (name or "," in before.rpartition(SEPARATOR)[2] or before.endswith(".")):
        return text
    return text[:-1].rstrip()


def _is_initial(word: str) -> bool:
    letters = word.rpartition("-")[2]
    if not letters.isascii():
        letters = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Lm"))
        if "\ufe20" in word or "\u0361" in word:  # two letters under a tie are one
            letters = letters[:1] if len(letters) == 2 else letters
    return len(letters) == 1 and letters.isupper()


@cache
def _load_abbreviations() -> frozenset[str]:
    return frozenset(row["abbreviation"] for row in vocab_table("abbreviations.tsv"))


def typed_label(text: str) -> str:
    """A new label as it is meant: the dashes that a person or a spreadsheet sets off divide its levels."""
    return _TYPED_DASH.sub(SEPARATOR, text)
