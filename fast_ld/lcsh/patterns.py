"""Subdivisions as the tables write them: plain text, or text with a slot such as [language]."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Generic, TypeVar

from fast_ld.model.text import match_key

T = TypeVar("T")

_SLOT = re.compile(r"\[(\w+)\]")
_FILLERS = {
    "language": r"\D+",
    "name": r"\D+",
    "date": r"(?:\w+ )?\d{3,4}(?: \w+){0,2}",
    "century": r"\d\d?(?:st|nd|rd|th) century",
    "any": r".+",
}

key_of: Callable[[str], str] = lru_cache(maxsize=1 << 16)(match_key)


class Patterns(Generic[T]):
    """Maps subdivisions to values. Plain text goes before a pattern that also fits it."""

    def __init__(self) -> None:
        self.plain: dict[str, T] = {}
        self._slotted: dict[str, tuple[re.Pattern[str], T]] = {}
        self._open: dict[str, T] = {}

    def setdefault(self, text: str, value: T) -> T:
        if _SLOT.fullmatch(text):
            return self._open.setdefault(text[1:-1], value)
        if _SLOT.search(text):
            return self._slotted.setdefault(text, (_compile(text), value))[1]
        return self.plain.setdefault(match_key(text), value)

    def get(self, key: str) -> T | None:
        """The value for a subdivision's `match_key`. A slot that is a whole subdivision is not tried."""
        if key in self.plain:
            return self.plain[key]
        for pattern, value in self._slotted.values():
            if pattern.fullmatch(key):
                return value
        return None

    def get_open(self, key: str) -> T | None:
        """The value of a slot that is a whole subdivision, as in Dictionaries--[language]."""
        for slot, value in self._open.items():
            if re.fullmatch(_FILLERS[slot], key):
                return value
        return None


def _compile(text: str) -> re.Pattern[str]:
    pieces = _SLOT.split(text)
    expressions = []
    for position, piece in enumerate(pieces):
        if position % 2:
            expressions.append(_FILLERS[piece])
        elif any(character.isalnum() for character in piece):
            expressions.append(re.escape(match_key(piece)))
    return re.compile(" ".join(expressions))
