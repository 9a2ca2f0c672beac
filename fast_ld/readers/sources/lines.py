"""The lines of a text file, whatever its encoding and line ends."""

import io
import re
from collections.abc import Iterator
from typing import IO

from fast_ld.errors import InputError
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE, as_bytes, has_utf8, mend_utf8
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of, is_text_encoding, recode, stream_of
from fast_ld.settings import MAX_RECORD_BYTES

# Unassigned bytes, whole words of accented letters, or symbols inside a word, as Mac and DOS text shows.
_NOT_WESTERN = re.compile(
    rb"[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|[a-z][\x82-\x84\x86-\x89\x8e\x9f\xa2-\xa5\xb3\xb9][a-z]"
)
_FEW_BYTES = 2
_GUESSED = "it is not UTF-8, so it was read as Windows-1252; if that is wrong, give --encoding"


def read_lines(source: Source, reading: Reading, *, guess: bool = True) -> Iterator[str]:
    """Lines with their ends. One that is too long is reported and left blank, so that the count holds.

    A line that is not UTF-8 is read as Windows-1252 or, without `guess`, keeps its bytes as escapes.
    """
    limit = MAX_RECORD_BYTES.value
    text = _open_text(source, reading.encoding)
    number = 0
    warned = False
    while line := text.readline(limit + 1):
        number += 1
        if len(line) > limit:
            _skip_long_line(line, text, f"{source.name}, line {number}", reading)
            line = "\n"
        elif guess and not line.isascii() and BAD_BYTE.search(line):
            data, where = as_bytes(line), f"{source.name}, line {number}"
            if _is_damaged_utf8(data):
                line = BAD_BYTE.sub("\ufffd", mend_utf8(data))
                reading.problems.warning("bad bytes", where, "some of its bytes are not UTF-8")
            else:
                line = _decode_western(data, where)
                if not warned:
                    reading.problems.warning("encoding guessed", where, _GUESSED)
                warned = True
        yield line


def _open_text(source: Source, encoding: str | None) -> IO[str]:
    stream = source.stream
    if encoding and not source.unicode:
        if not is_text_encoding(encoding):
            raise InputError(f"--encoding {encoding} is not known; try utf-8, cp1252 or mac-roman")
        stream = stream_of(recode(source.name, chunks_of(stream), encoding))
    return io.TextIOWrapper(stream, "utf-8", "surrogateescape", newline="")


def _skip_long_line(start: str, text: IO[str], where: str, reading: Reading) -> None:
    reading.skip(where, MAX_RECORD_BYTES.exceeded("the line"), as_bytes(start))
    part = start
    while part and part[-1] not in "\r\n":
        part = text.readline(MAX_RECORD_BYTES.value)
        reading.reject(as_bytes(part))


def _is_damaged_utf8(data: bytes) -> bool:
    """Text in an East Asian or Cyrillic code page has some UTF-8 by chance, but more that is not."""
    text = mend_utf8(data)
    bad = len(BAD_BYTE.findall(text))
    good = sum(not character.isascii() for character in text) - bad
    return has_utf8(data) and bad <= min(good, _FEW_BYTES)


def _decode_western(data: bytes, where: str) -> str:
    if _NOT_WESTERN.search(data) or has_utf8(data):
        raise InputError(
            f"{where}: the text is neither UTF-8 nor Windows-1252; "
            "name its encoding with --encoding (such as mac-roman, cp850, cp1250 or cp1251)"
        )
    return data.decode("cp1252")
