"""Text with the {mnemonics} of MARCBreaker in place of its accents and special letters."""

import re
import unicodedata
from functools import cache

from fast_ld.readers.marc_text import expand_mnemonics
from fast_ld.resources import vocab_table

_ACCENTED = re.compile("(.)([\u0300-\u036f\ufe20-\ufe2f]+)")


def with_mnemonics(text: str) -> str:
    """é is {acute}e. A letter that has no mnemonic stays as it is."""
    names = _names()
    if not text.isascii():
        letters = "".join(c if ord(c) in names else unicodedata.normalize("NFD", c) for c in text)
        text = _ACCENTED.sub(_accents_first, letters)
    return unicodedata.normalize("NFC", text.translate(names))


def _accents_first(accented: re.Match[str]) -> str:
    letter, accents = accented.groups()
    named = "".join(accent for accent in accents if ord(accent) in _names())
    return named + letter + "".join(accent for accent in accents if accent not in named)


@cache
def _names() -> dict[int, str]:
    names: dict[int, str] = {}
    for row in vocab_table("marc-mnemonics.tsv"):
        mnemonic = f"{{{row['mnemonic']}}}"
        # An accent needs something to stand on, and a digit does not combine with it.
        character = expand_mnemonics(mnemonic + "0").replace("0", "")
        if len(character) == 1:
            names.setdefault(ord(character), mnemonic)
    return names
