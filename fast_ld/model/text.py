"""The forms of a heading's text: as published, and as compared."""

import re
import unicodedata

SEPARATOR = "--"

# "Modern Chinese, 1919---Dialects" divides after the open date's own hyphen.
_DIVISION = re.compile(r"--(?!-)")
# Control characters are not allowed in XML, and the others are invisible.
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|"  # a terminal's colour codes
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u200b\ud800-\udfff\ufeff\ufffe\uffff]"
)
_DROPPED = "'`’‘ʻʼʹʺʾʿ[]"
_SIGNIFICANT = "+#&♭♯"
_LETTERS = {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "ł": "l", "ı": "i", "ħ": "h"}


def clean(text: str) -> str:
    """Text as it is published: NFC, on one line, with single spaces."""
    if not text.isprintable():
        text = _INVISIBLE.sub("", text)
    text = " ".join(text.split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def levels(label: str) -> list[str]:
    """A label's main heading and subdivisions."""
    return _DIVISION.split(label) if "---" in label else label.split(SEPARATOR)


def match_key(text: str) -> str:
    """Text without case, accents or punctuation. Like NACO's rules, it keeps C++ apart from C."""
    if text.isascii():
        folded = text.encode().translate(_ASCII_FOLDING, _ASCII_DROPPED).decode()
    else:
        folded = text.translate(_FOLDING)
    return " ".join(folded.split()) or text.strip()


class _Folding(dict[int, str]):
    def __missing__(self, point: int) -> str:
        letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", chr(point)).casefold())
        self[point] = folded = "".join(map(self._fold, letters))
        return folded

    @staticmethod
    def _fold(character: str) -> str:
        if character in _DROPPED or unicodedata.category(character) in ("Mn", "Mc", "Me", "Cf"):
            return ""
        if character.isalnum() or character in _SIGNIFICANT:
            return _LETTERS.get(character, character)
        return " "


_FOLDING = _Folding()
_ASCII_FOLDING = bytes(ord(_FOLDING[point] or " ") if point < 128 else point for point in range(256))
_ASCII_DROPPED = _DROPPED.encode("ascii", "ignore")
