"""The lines of a text file, whatever its encoding and line ends."""

import io
import re
from collections.abc import Iterator
from typing import IO

from fast_ld.errors import InputError
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of, is_text_encoding, recode, stream_of
from fast_ld.settings import MAX_RECORD_BYTES

# How text keeps a byte that was not UTF-8.
BAD_BYTE = re.compile("[\udc80-\udcff]")
# Unassigned bytes, whole words of accented letters, or symbols inside a word, as Mac and DOS text shows.
_NOT_WESTERN = re.compile(
    rb"[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|[a-z][\x82-\x84\x86-\x89\x8e\x9f\xa2-\xa5\xb3\xb9][a-z]"
)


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
            where = f"{source.name}, line {number}"
            line = _decode_western(as_bytes(line), where)
            if not warned:
                cause = "it is not UTF-8, so it was read as Windows-1252; if that is wrong, give --encoding"
                reading.problems.warning("encoding guessed", where, cause)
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


def as_bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _decode_western(data: bytes, where: str) -> str:
    if _NOT_WESTERN.search(data) or not data.decode(errors="ignore").isascii():
        raise InputError(
            f"{where}: the text is neither UTF-8 nor Windows-1252; "
            "name its encoding with --encoding (such as mac-roman, cp850, cp1250 or cp1251)"
        )
    return data.decode("cp1252")
