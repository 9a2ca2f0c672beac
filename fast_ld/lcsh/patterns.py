"""Subdivisions as the tables write them: plain text, or text with a slot such as [language]."""

import re
from typing import Generic, TypeVar

from fast_ld.lcsh.words import key_of
from fast_ld.model.text import match_key

T = TypeVar("T")

_SLOT = re.compile(r"\[(\w+)\]")
_START = 3  # letters by which patterns are filed, so that few are tried
# What may fill each slot. A date is such as "1990", "1990-91" or "June, 1990 (Preliminary)".
_FILLERS = {
    "language": r"\D+",
    "name": r"\D+",
    "date": r"(?:\w+, )?\d{3,4}(?:-\d{2,4})?(?: \(.+\))?",
    "century": r"(?:1[6-9]th|20th|21st) century",
    "any": r".+",
}


class Patterns(Generic[T]):
    """Maps subdivisions to values. Plain text goes before a pattern that also fits it."""

    def __init__(self) -> None:
        self._plain: dict[str, T] = {}
        self._slotted: dict[str, dict[re.Pattern[str], T]] = {}  # by their first letters, if they have any
        self._open: dict[str, T] = {}

    def setdefault(self, text: str, value: T) -> T:
        if text in ("[language]", "[name]", "[any]"):
            return self._open.setdefault(text[1:-1], value)
        if _SLOT.search(text):
            start = "" if text.startswith("[") else text[:_START].lower()
            return self._slotted.setdefault(start, {}).setdefault(_compile(text), value)
        return self._plain.setdefault(match_key(text), value)

    def get(self, text: str) -> T | None:
        """The value for a subdivision. A slot that is a whole subdivision is not tried."""
        if (plain := self._plain.get(key_of(text))) is not None:
            return plain
        for start in (text[:_START].lower(), ""):
            if start in self._slotted:
                for pattern, value in self._slotted[start].items():
                    if pattern.fullmatch(text):
                        return value
        return None

    def get_open(self, text: str, *, listed: bool) -> T | None:
        """The value of a slot that is a whole subdivision. What is `listed` is no language and no name."""
        for slot, value in self._open.items():
            if slot == "any" or (not listed and re.fullmatch(_FILLERS[slot], text)):
                return value
        return None


def _compile(text: str) -> re.Pattern[str]:
    pieces = _SLOT.split(text)
    pieces[::2] = (re.escape(piece).replace(",", ",?") for piece in pieces[::2])
    pieces[1::2] = (_FILLERS[slot] for slot in pieces[1::2])
    return re.compile("".join(pieces) + r"\.?", re.IGNORECASE)
