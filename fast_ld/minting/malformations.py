"""Damage in a heading's text: lost characters, markup, and pieces of the record around it."""

import re

from fast_ld.model.text import levels

_MARKUP = re.compile(
    r"""&\#?\w+;                                # Kenp&#x14D;
      | </\w+>|<[a-zA-Z]+(?:\s[^<>]*=[^<>]*|\s?/)>  # </i>, <a href="x">, <br/>
      | <(?i:[abipu]|br|div|em|li|span|strong|su[bp]|td)>|<!
      | \{\w+\}|\{\{|\{\\|\\[a-z]+\{            # {dollar}, {{subject}}, \emph{Tea}
      | \[\[|\*\*\w.*\*\*|\]\(\S+\)$            # [[Tea]], **Tea**, [Tea](tea.html)
      | \\u[0-9a-fA-F]{4}|\\x[0-9a-f]{2}|\w%20\w  # Qu\u00e9bec, Green%20tea""",
    re.VERBOSE,
)
_FAULTS = {
    # The last is a question mark in the place of a letter: Il?ich.
    "it has a character that could not be read": re.compile("\ufffd|Ã[\u0080-\u00bf]|â€|[^\\W\\d]\\?+[a-z]"),
    "it has a subfield code in its text": re.compile(r"[‡ǂ]|[$|] ?[a-z](?:[ A-Z0-9]|$)"),
    "it has a link or a control number in its text": re.compile(r"https?:/|\((?:OCoLC|DLC|uri)\)"),
    "it has markup in its text": _MARKUP,
    "it is a pattern for headings": re.compile(r"\[[^]]*etc\.?\]"),
    # As in "Orchids.9" and "Methodology. PJ6035".
    "it has a stray number after its full stop": re.compile(r"[a-z]{4}\.(?: ?[A-Z]{1,3}\d{3})?\d+$"),
    "it has a doubled mark of punctuation": re.compile(r",,|;;|(?<!\.)\.\.(?!\.)"),
}
_PARENTHESES = re.compile(r"\([^()]*\)|\[[^][]*\]")
_BRACKET = re.compile(r"[][()]")
_STRAY_START = tuple(",;:)")


def find_malformation(label: str) -> str:
    """Why a text cannot be a heading. It is empty for one that can."""
    for reason, pattern in _FAULTS.items():
        if pattern.search(label):
            return reason
    bare, removed = label, 1
    while removed:
        bare, removed = _PARENTHESES.subn("", bare)
    if _BRACKET.search(bare):
        return "its brackets do not pair"
    return _find_faulty_level(levels(label))


def _find_faulty_level(parts: list[str]) -> str:
    for level in parts:
        if not any(map(str.isalnum, level)):
            return "it has a part without a letter or a digit"
        if level.startswith(_STRAY_START):
            return "it has a part that starts with punctuation"
    return ""


def has_markup(text: str) -> bool:
    return bool(_MARKUP.search(text))
