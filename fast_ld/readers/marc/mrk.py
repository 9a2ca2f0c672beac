"""MARC as MarcEdit and MARCMaker spell it in text (.mrk)."""

import re
import unicodedata
from functools import cache

from fast_ld.errors import InputError
from fast_ld.model.marc import DELIMITER, Field
from fast_ld.readers.marc.marc8 import decode_marc8, resolve_references
from fast_ld.readers.marc.text_records import TextFormat
from fast_ld.readers.sources.damaged_utf8 import as_bytes
from fast_ld.resources import vocab_table

# =650  \0$aTea
_FIELD = re.compile(r"=([0-9A-Za-z]{3})(?: {1,2}|$)(.*)", re.DOTALL)
# {acute}, {E2} or {U+00E9}
_MNEMONIC = re.compile(r"\{(\w{2,10}|U\+[0-9A-Fa-f]{4,5})\}")
_BYTE = re.compile(r"[0-9A-F]{2}")
_MARC8_RUN = re.compile("[\x00-\x7f\udc80-\udcff]+")


def expand_mnemonics(text: str) -> str:
    """{acute}e is é, and {dollar} a dollar sign that is not a delimiter."""
    if "{" not in text:
        return text
    expanded = _MNEMONIC.sub(_spell_out, text)
    if expanded.isascii() and "\x1b" not in expanded:
        return expanded
    decoded = _MARC8_RUN.sub(lambda run: decode_marc8(as_bytes(run[0])), expanded)
    return decoded if decoded == expanded else unicodedata.normalize("NFC", decoded)


def _starts_record(line: str, before: str) -> bool:
    """A blank line before a data field is a slip; it does not start a record."""
    return line.startswith(("=LDR", "=000")) or (not before and not "=010" <= line[:4] <= "=999")


def _parse(lines: list[str]) -> tuple[str, list[Field]]:
    leader = ""
    fields = []
    for tag, text in _join_wrapped_lines(lines):
        if tag in ("LDR", "000"):
            leader = text.replace("\\", " ")
        else:
            fields.append(_read_field(tag, text))
    return leader, fields


def _join_wrapped_lines(lines: list[str]) -> list[tuple[str, str]]:
    """Each field's tag and text."""
    entries: list[tuple[str, str]] = []
    for line in lines:
        if field := _FIELD.fullmatch(line):
            entries.append((field[1], field[2]))
        elif entries and not line.startswith("="):
            tag, start = entries.pop()
            entries.append((tag, f"{start} {line.strip()}"))
        else:
            raise InputError(f"{line[:40]!r} is not a field")
    return entries


def _read_field(tag: str, text: str) -> Field:
    is_control = tag < "010" or not (tag.isdigit() or "$" in text)
    if is_control:
        return Field(tag, expand_mnemonics(text.replace("\\", " ")))
    indicators, delimiter, subfields = text.partition("$")
    if len(indicators.rstrip()) > 2:
        raise InputError(f"field {tag} has text before its first subfield")
    data = expand_mnemonics((delimiter + subfields).replace("$", DELIMITER))
    return Field(tag, indicators.replace("\\", " ")[:2].ljust(2) + data)


def _spell_out(mnemonic: re.Match[str]) -> str:
    """What a mnemonic stands for. MARC-8 bytes above ASCII are given as surrogate escapes."""
    name = mnemonic[1]
    if name.startswith("U+"):
        return resolve_references(f"&#x{name[2:]};")
    spelling = _load_mnemonics().get(name) or (name if _BYTE.fullmatch(name) else "")
    if not spelling or spelling in ("1D", "1E", "1F"):
        return mnemonic[0]
    return bytes.fromhex(spelling).decode("ascii", "surrogateescape")


@cache
def _load_mnemonics() -> dict[str, str]:
    table = {row["mnemonic"]: row["marc8"] for row in vocab_table("marc-mnemonics.tsv")}
    # Letters with an accent have names of their own, such as eacute.
    for accent in ("acute", "grave", "circ", "tilde", "uml", "ring", "cedil", "caron", "breve", "ogon"):
        for letter in "acdegilnorstuyzACDEGILNORSTUYZ":
            table.setdefault(letter + accent, f"{table[accent]}{ord(letter):02X}")
    return table


MRK = TextFormat(_starts_record, _parse)
