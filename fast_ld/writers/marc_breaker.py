"""Text with the {mnemonics} of MARCBreaker in place of its accents and special letters."""

import re
import unicodedata
from functools import cache

from fast_ld.readers.marc.mrk import expand_mnemonics
from fast_ld.resources import vocab_table

_LETTER = re.compile(".[\u0300-\u036f\ufe20-\ufe2f]*")  # with its accents


def with_mnemonics(text: str) -> str:
    """é is {acute}e. A letter that mnemonics cannot spell stays as it is."""
    return text.translate(_names()) if text.isascii() else _LETTER.sub(_spelled, text)


def _spelled(found: re.Match[str]) -> str:
    names = _names()
    letter, *accents = list(unicodedata.normalize("NFD", found[0]))
    if "\u031b" in accents:  # MARC has letters with a horn, and no horn
        accents.remove("\u031b")
        letter = unicodedata.normalize("NFC", letter + "\u031b")
    if (letter.isascii() or ord(letter[-1]) in names) and all(ord(accent) in names for accent in accents):
        return "".join([*accents, letter]).translate(names)
    return found[0]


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
