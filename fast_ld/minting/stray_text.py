"""Tells text that is no heading at all, and what it seems to be instead."""

import re
from collections.abc import Callable
from functools import cache

from fast_ld.minting.word_lists import words_of_kind
from fast_ld.model.text import levels, match_key

PROSE = "prose"
MARC_LINES = "MARC records as text"
NUMBERS = "dates or numbers"
PLACEHOLDER = "a placeholder"

_MONTH = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?"
_MARC_LINE = re.compile(
    r"""^=?(?:LDR|LEADER|FMT)\s+(?:[\d*-]|[A-Z]{2}$)  # LDR 00000nam
      | ^=?0\d\d[ :]\ ?[^\s(]                     # 008 970101s1997
      | ^=?\d{3}[:.]?\ [\d_\#\\]\ ?[\d_\#\\]?\ [^\W\d]  # 245 10 Title
      | ^=\d{3}\b
      | ^\d{9}\ \w{3}.{0,3}\ L\b                  # 000000001 24510 L Title""",
    re.VERBOSE,
)
_LOG_LINE = re.compile(
    r"""(?:\d{4}|\d-\d\d)[T :]\d\d:\d\d:\d\d.*[^\W\d]{3}  # 2024-03-01 10:15:02 started
      | ^\W?(?:\w{3},?\ +){0,2}(?:\d+\ )?\d\d:\d\d:\d\d.*[^\W\d]{3}  # Mar 1 10:15:02 host sshd
      | (?:^|[\[\d]\ ?)(?:DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL)[\]: ]
      | \bHTTP/\d | ^Traceback\ \( | ^File\ ".+",\ line""",
    re.VERBOSE,
)
_CODE = re.compile(
    r"""[{}]$ | ^[{}] | ^[])]+$ | ==|!=|=>|->|\+=|:=|&&|\w\(\)  # if (a == b) {
      | ^[\w.\[\]$]+(?::\ \S+)?\ ?=\ ?\S                # total = 0
      | \b[a-z]\w*\((?!e?s\))[^()]*[)(]                 # print(total), but not Poly(vinyl) or book(s)
      | \$[({]|\$[A-Z]{3}|\w:\w+:\w+:                  # $(PYTHON), $HOME, root:x:0:0
      | [a-z]_[a-z]                                     # read_file
      | ^(?:\#include|\#define|\#!|\#+\ |//|/\*|<\?|@\w|\"\"\")
      | ^[a-z-]+:\ \S                                  # margin-top: 0
      | ^"\w+":                                         # "title": "Tea"
      | ^(?:def|elif|const|var|func)\ | ^(?:else|try|except|fi|esac|return|pass)(?:$|:)
      | ^(?:if|for|while|except|with)\ .*[:)]$
      | ^(?:import\ (?:\w{2,4}|\w+\.[\w.]+)$|from\ [\w.]+\ import\ |class\ [A-Z])
      | ^(?:SELECT|INSERT\ INTO|CREATE\ TABLE|DELETE\ FROM|FROM|WHERE|ORDER\ BY|GROUP\ BY)\ .*[a-z*]""",
    re.VERBOSE,
)
_LINK = re.compile(r"[\w.]@[\w-]+\.[a-z]{2}|\b(?:https?|ftp)://|^www\.\w")
_FILE_NAME = re.compile(
    r"""^(?:[A-Za-z]:\\|\\\\|[.~]{0,2}/\w.*/)  # C:\Scans, /home/scans
      | \w\.(?i:csv|docx?|gif|html?|jpe?g|json|mp[34]|mrc|pdf|png|pptx?|tiff?|txt|wav|xlsx?|xml|zip)$""",
    re.VERBOSE,
)
_POSTAL_CODE = re.compile(
    r"""\b[A-Z]{2},?\ \d{5}(?:-\d{4})?\b        # MI 48104
      | \b[A-Z]{1,2}\d[A-Z\d]?\ \d[A-Z]{2}\b    # SW1A 2AA
      | \b[A-Z]\d[A-Z]\ \d[A-Z]\d\b             # K1A 0B1
      | \d,\ \d{4,5}\ [A-Z][a-z]                # Hauptstrasse 5, 10115 Berlin
      | ^\d+,?\ .+,\ \d{5}\ [A-Z][a-z]          # 5 rue Neuve, 75001 Paris
      | \bP\.?\ ?O\.?\ Box\ \d""",
    re.VERBOSE,
)
_HOUSE_NUMBER = re.compile(r"\d{1,5}[A-Za-z]? ([^(),]+)(?:,[^()]*)?")  # 12 High Street, Leeds
_DATE_OR_NUMBER = re.compile(
    rf"""^[^\w]*\d[\d\W]*$                      # 12.50, 28/07/2020, (555) 010-0199
      | \b\d{{4}}-\d\d-\d\d(?!\d) | \b\d\d?/\d\d?/\d{{4}}\b  # Exported on 2020-07-28
      | ^(?:\w+day,?\ )?(?:{_MONTH}\ \d\d?,?|\d\d?[ -]{_MONTH})[ -]\d{{2,4}}$  # July 28, 2020
      | ^\d\d?:\d\d | ^[0-9a-f-]{{20,}}$ | ^10\.\d{{4,}}/  # a time, a checksum, a DOI
      | ^(?:ISBN|ISSN)\W+\d | ^\(?[A-Za-z]{{0,5}}[-:)]?\d{{6,}}[\dXx-]*$  # ocm00012345""",
    re.VERBOSE,
)
_SPAN_OF_YEARS = re.compile(r"\d{3,4}-(?:\d{3,4})?")
_QUALIFIER = re.compile(r"\([^()]*\)")
_EXCLAMATION = re.compile(r"\D[?!]$")  # but not an uncertain year: 1312?
_EASTERN_SENTENCE = re.compile(r"\w{8}.*[。！？।]|\w{6}，\w{6}")

_SHORTEST_SENTENCE = 4  # words
_SHORTEST_WITH_ONE_SIGN = 7
_LONGEST_PHRASE = 11  # words without a capital, in one level of a heading
_SYLLABLE = 4  # letters; romanized Chinese makes a word of each


def identify_stray_text(text: str) -> str:
    """What the text seems to be, such as "a log". It is empty for text that may be a heading."""
    return next((kind for kind, fits in _KINDS.items() if fits(text)), "")


def _is_postal_address(text: str) -> bool:
    """A heading for a building has its town in a qualifier: 10 Downing Street (London, England)."""
    if house := _HOUSE_NUMBER.fullmatch(text):
        *name, last = match_key(house[1]).split()
        if name and last in words_of_kind("street"):
            return True
    return not text.endswith(")") and bool(_POSTAL_CODE.search(text))


def _is_date_or_number(text: str) -> bool:
    return bool(_DATE_OR_NUMBER.search(text)) and not _SPAN_OF_YEARS.fullmatch(text)


def _is_placeholder(text: str) -> bool:
    return match_key(text) in words_of_kind("placeholder")


def _is_note(text: str) -> bool:
    return f"{match_key(text)} ".startswith(_note_openings())


@cache
def _note_openings() -> tuple[str, ...]:
    return tuple(f"{words} " for words in words_of_kind("note"))


def _is_prose(text: str) -> bool:
    return any(map(_is_sentence, levels(_QUALIFIER.sub("", text)))) or bool(_EASTERN_SENTENCE.search(text))


def _is_sentence(text: str) -> bool:
    words = (text.lower() if text.isupper() else text).split()
    if len(words) < _SHORTEST_SENTENCE:
        return False
    # A name may be a sentence, but then it has capitals: Mothers Who Care.
    plain = [match_key(word) for word in words[1:] if word == word.lower()]
    if len(plain) * 2 < len(words) - 1:
        return False
    signs = len(words_of_kind("sentence").intersection([match_key(words[0]), *plain]))
    signs += bool(_EXCLAMATION.search(text)) or words[-1] in words_of_kind("unfinished")
    return signs >= (1 if len(words) >= _SHORTEST_WITH_ONE_SIGN else 2) or _runs_on(words[0], plain)


def _runs_on(first: str, plain: list[str]) -> bool:
    """Whether it is too long for a phrase, in any language, or is a line from the middle of a sentence."""
    if len(plain) > _LONGEST_PHRASE and len("".join(plain)) > _SYLLABLE * len(plain):
        return True
    joins = words_of_kind("joining").intersection(plain)
    return first.islower() and len(plain) >= _SHORTEST_WITH_ONE_SIGN and len(joins) > 1


# In this order, for a line of a log has a date and may have a sentence too.
_KINDS: dict[str, Callable[[str], object]] = {
    "a log": _LOG_LINE.search,
    MARC_LINES: _MARC_LINE.search,
    "web or e-mail addresses": _LINK.search,
    "file names": _FILE_NAME.search,
    "source code": _CODE.search,
    "postal addresses": _is_postal_address,
    NUMBERS: _is_date_or_number,
    PLACEHOLDER: _is_placeholder,
    "a note": _is_note,
    PROSE: _is_prose,
}
