"""The lines of a text file, whatever its encoding and line ends."""

import io
import re
from collections.abc import Iterator

from fast_ld.errors import InputError
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of, is_text_encoding, recoded, stream_of
from fast_ld.settings import MAX_RECORD_BYTES

_BAD_BYTE = re.compile("[\udc80-\udcff]")
# Unassigned bytes, whole words of accented letters, or symbols inside a word, as Mac and DOS text shows.
_NOT_WESTERN = re.compile(
    rb"[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|[a-z][\x82-\x84\x86-\x89\x8e\x9f\xa2-\xa5\xb3\xb9][a-z]"
)


def read_lines(source: Source, reading: Reading, *, guess: bool = True) -> Iterator[str]:
    """Lines with their ends. One that is too long is reported and left blank, so that the count holds.

    A line that is not UTF-8 is read as Windows-1252 or, without `guess`, keeps its bytes as escapes.
    """
    stream = source.stream
    if reading.encoding and not source.unicode:
        if not is_text_encoding(reading.encoding):
            raise InputError(f"--encoding {reading.encoding} is not known; try utf-8, cp1252 or mac-roman")
        stream = stream_of(recoded(source.name, chunks_of(stream), reading.encoding))
    limit = MAX_RECORD_BYTES.value
    text = io.TextIOWrapper(stream, "utf-8", "surrogateescape", newline="")
    number = 0
    warned = False
    while line := text.readline(limit + 1):
        number += 1
        if len(line) > limit:
            cause = str(MAX_RECORD_BYTES.exceeded("the line"))
            reading.skip(f"{source.name}, line {number}", cause, as_bytes(line))
            while line and line[-1] not in "\r\n":
                line = text.readline(limit)
                reading.reject(as_bytes(line))
            line = "\n"
        elif guess and not line.isascii() and _BAD_BYTE.search(line):
            where = f"{source.name}, line {number}"
            line = _as_western(as_bytes(line), where)
            if not warned:
                cause = "it is not UTF-8, so it was read as Windows-1252; if that is wrong, give --encoding"
                reading.problems.warning("encoding guessed", where, cause)
                warned = True
        yield line


def as_bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _as_western(data: bytes, where: str) -> str:
    if _NOT_WESTERN.search(data) or not data.decode(errors="ignore").isascii():
        raise InputError(
            f"{where}: the text is neither UTF-8 nor Windows-1252; "
            "name its encoding with --encoding (such as mac-roman, cp850, cp1250 or cp1251)"
        )
    return data.decode("cp1252")
