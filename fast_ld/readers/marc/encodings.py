"""Finds the encoding of a MARC record from its bytes, whatever its leader claims."""

import re
from typing import NamedTuple

from fast_ld.problems import Problems
from fast_ld.readers.marc.marc8 import ESCAPE, UNREADABLE, decode_marc8, weigh_marc8_evidence
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE, has_utf8, mend_utf8

# What is left of a character when a subfield is cut to a length: the first two bytes of a dash's three.
_CUT_CHARACTER = re.compile(rb"[\xe0-\xf4][\x80-\xbf]{1,2}(?:[\x1f$]|\Z)")


class Decoded(NamedTuple):
    texts: list[str]
    was_marc8: bool = False


def decode_binary_fields(contents: list[bytes], claims_utf8: bool, where: str, problems: Problems) -> Decoded:
    """The fields of a binary record that is not plain UTF-8."""
    if _is_damaged_utf8(contents):
        return Decoded(_mend_fields(contents, where, problems))
    evidence = weigh_marc8_evidence(b"\x1e".join(contents))
    if evidence < 0:
        problems.repaired("wrong encoding", where, "it is neither UTF-8 nor MARC-8; read as Windows-1252")
        return Decoded(list(map(_decode_western, contents)))
    if not evidence:
        claim = "its leader says UTF-8, which it is not" if claims_utf8 else "its accents fit two encodings"
        problems.warning(
            "encoding guessed", where, f"{claim}; read as MARC-8, though it could be Windows-1252"
        )
    texts = list(map(decode_marc8, contents))
    if bad := sum(text.count(UNREADABLE) for text in texts):
        problems.warning("bad bytes", where, f"{bad} of its characters are not MARC-8")
    return Decoded(texts, was_marc8=True)


def decode_text_lines(lines: list[bytes], where: str, problems: Problems) -> Decoded:
    """The lines of a record in a text format that is not plain UTF-8."""
    if _is_damaged_utf8(lines):
        return Decoded(_mend_fields(lines, where, problems))
    # Text is seldom in raw MARC-8, so that needs evidence.
    is_marc8 = weigh_marc8_evidence(b"\n".join(lines)) > 0
    guess = "MARC-8" if is_marc8 else "Windows-1252"
    cause = f"it is not UTF-8, so it was read as {guess}; if that is wrong, save the file as UTF-8"
    problems.warning("encoding guessed", where, cause)
    return Decoded(list(map(decode_marc8 if is_marc8 else _decode_western, lines)), is_marc8)


def _is_damaged_utf8(contents: list[bytes]) -> bool:
    """After an escape, MARC-8's other scripts may look like anything."""
    return any(has_utf8(content) for content in contents if ESCAPE not in content)


def _mend_fields(contents: list[bytes], where: str, problems: Problems) -> list[str]:
    bad = len(BAD_BYTE.findall(b"\n".join(contents).decode("utf-8", "surrogateescape")))
    problems.warning("bad bytes", where, f"{bad} of its bytes are not UTF-8")
    return [_mend_field(content, where, problems) for content in contents]


def _mend_field(content: bytes, where: str, problems: Problems) -> str:
    """A field with no UTF-8 in it may have been pasted in from a record in another encoding."""
    text = mend_utf8(content)
    if not BAD_BYTE.search(text) or has_utf8(content) or _CUT_CHARACTER.search(content):
        return text
    evidence = weigh_marc8_evidence(content)
    if not evidence:
        return text
    text = decode_marc8(content) if evidence > 0 else _decode_western(content)
    guess = "MARC-8" if evidence > 0 else "Windows-1252"
    shown = text[:60].replace("\x1f", "$").strip()
    problems.warning("encoding guessed", where, f"the field {shown!r} was read as {guess}")
    return text


def _decode_western(content: bytes) -> str:
    return content.decode("cp1252", "replace")
