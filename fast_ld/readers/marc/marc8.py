"""MARC-8, on pymarc's code tables. Its own converter turns what it cannot read into spaces, unreported."""

import re
import unicodedata
from functools import cache

from fast_ld.model.marc import Field

UNREADABLE = "\ufffd"
ESCAPE = b"\x1b"

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE_SEQUENCE = re.compile(
    rb"""\x1b(?: (?P<short>[gbps])                # ESC p for superscripts, ESC s for ASCII again
              | \$?[)-]!?(?P<high>.)             # ESC ) ! E puts ANSEL in the upper half
              | (?:\$[(,]?|[(,])!?(?P<low>.))    # ESC ( N puts Cyrillic in the lower half""",
    re.DOTALL | re.VERBOSE,
)
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_LATER_ADDITIONS = {0xC7: (0xDF, 0), 0xC8: (0x20AC, 0)}
# Accents that Windows-1252 uses for common letters, and that in MARC-8 nearly always compose.
_ACCENT = re.compile(rb"[\xe0-\xea\xf0\xf1](?=[\xe0-\xfe]{0,3}(.?))", re.DOTALL)
# What only MARC-8 has: a tie over two letters, ʻ or ʼ or a dot below before one, ł or ø within a word.
_ANSEL_ONLY = re.compile(rb"\xeb.\xec|\xfa.\xfb|[\xa7\xae\xb0\xf2][A-Za-z]|[A-Za-z][\xb1-\xb6\xb8-\xba][a-z]")
# Bytes that read as well in either encoding.
_EITHER = re.compile(
    rb"""[\xe0-\xea][b-df-hj-np-tv-xz]                   # an accent on a consonant is rare
       | \xe7[aeou\xe2\xe3\xf5] | \xf1[aeiou\xed]        # francais, nacao, Espana
       | \xe9[aeiou] | \xe3(?:o|es)\b | \xe4[iu]         # Montreal, Sao, Gebaude
       | \xe0[iouy] | \xea[au] | \xe1(?:o|enz|ez)        # Tay, Area, Saenz""",
    re.VERBOSE,
)
# A linkage with the code of a MARC-8 character set, and perhaps a direction: $6245-01/(3/r
_LINKAGE = re.compile(r"(\x1f6[0-9]{3}-[0-9]+)/[$()][$()!]?[0-9A-Z](/r)?")


def decode_marc8(field: bytes) -> str:
    """A field's text, in NFC. Each subfield starts again in the default character sets."""
    return "\x1f".join(map(_decode, field.split(b"\x1f")))


def resolve_references(text: str) -> str:
    """MARC-8 spells the characters that it lacks as &#x2014;."""
    return _REFERENCE.sub(_resolve_reference, text) if "&#x" in text else text


def without_character_set_codes(fields: list[Field]) -> list[Field]:
    """MARC 21 allows no 066 in Unicode, and drops the script's code from $6. The direction stays."""
    return [
        Field(field.tag, _LINKAGE.sub(_drop_script, field.data)) if "\x1f6" in field.data else field
        for field in fields
        if field.tag != "066"
    ]


def weigh_marc8_evidence(data: bytes) -> int:
    """Above 0 if the bytes make more sense as MARC-8, below if as Windows-1252, and 0 if they do not tell."""
    if ESCAPE in data:
        return 1
    ansel = _load_character_sets()[_ANSEL]
    score = len(_ANSEL_ONLY.findall(data)) - sum(byte > 0x7F and byte not in ansel for byte in data)
    for accent in _ACCENT.finditer(data):
        letter = (accent[1] or b" ")[0]
        pair = chr(ansel.get(letter, (letter,))[0]) + chr(ansel[accent[0][0]][0])
        if len(unicodedata.normalize("NFC", pair)) > 1:
            score -= 1
        elif not _EITHER.match(data, accent.start()):
            score += 1
    return score


def _decode(data: bytes) -> str:
    if data.isascii() and ESCAPE not in data:
        return resolve_references(data.decode())
    low, high = _ASCII, _ANSEL
    text: list[str] = []
    accents: list[str] = []  # MARC-8 puts them before their letter, Unicode after it
    position = 0
    while position < len(data):
        if escape := _ESCAPE_SEQUENCE.match(data, position):
            low, high = _switch_sets(escape, low, high)
            position = escape.end()
            continue
        charset = high if data[position] > 0x7F else low
        width = 3 if charset == _EAST_ASIAN and data[position] > 0x20 else 1
        character, combines = _look_up_character(charset, int.from_bytes(data[position : position + width]))
        position += width
        if combines:
            accents.append(character)
        else:
            text += [character, *accents]
            accents.clear()
    return unicodedata.normalize("NFC", resolve_references("".join(text + accents)))


def _switch_sets(escape: re.Match[bytes], low: int, high: int) -> tuple[int, int]:
    """The character sets for the lower and the upper half of the bytes, after an escape."""
    if escape["high"]:
        return low, escape["high"][0]
    if escape["short"] == b"s":
        return _ASCII, high
    return (escape["short"] or escape["low"])[0], high


def _look_up_character(charset: int, code: int) -> tuple[str, bool]:
    if code <= 0x20 and code != 0x1B:
        return chr(code), False
    table = _load_character_sets().get(charset, {})
    # A set may be called into either half of the byte's range.
    entry = table.get(code) or table.get(code ^ (0x80 if code < 0x100 else 0x808080))
    if entry is None or code == 0x1B:
        return UNREADABLE, False
    return chr(entry[0]), bool(entry[1])


def _drop_script(linkage: re.Match[str]) -> str:
    return f"{linkage[1]}//r" if linkage[2] else linkage[1]


def _resolve_reference(reference: re.Match[str]) -> str:
    character = chr(int(reference[1], 16))
    return reference[0] if unicodedata.category(character) in ("Cc", "Cs") else character


@cache
def _load_character_sets() -> dict[int, dict[int, tuple[int, int]]]:
    from pymarc.marc8_mapping import CODESETS, ODD_MAP  # large, and seldom needed

    sets = {charset: dict(table) for charset, table in CODESETS.items()}
    sets[_ANSEL].update(_LATER_ADDITIONS)
    sets[_EAST_ASIAN].update({code: (point, 0) for code, point in ODD_MAP.items()})
    return sets
