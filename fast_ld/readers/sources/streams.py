"""Binary streams made from chunks, so that they can be inspected, recoded and guarded on the way."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import IO, Any

from fast_ld.errors import InputError

CHUNK = 1 << 16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# <?xml version="1.0" encoding="ISO-8859-1"?>
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,60}encoding\s*=\s*["']([\w.:-]+)["'][^>]{0,60}>""")


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if not self._rest:
            self._rest = memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size] = self._rest[:size]
        self._rest = self._rest[size:]
        return size


def stream_of(chunks: Iterable[bytes]) -> IO[bytes]:
    return io.BufferedReader(_Chunks(chunks), CHUNK)


def chunks_of(stream: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(stream.read, CHUNK), b"")


def peek(chunks: Iterable[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The start of the data, and the chunks that follow it."""
    rest = iter(chunks)
    head = b""
    while len(head) < CHUNK and (chunk := next(rest, None)) is not None:
        head += chunk
    return head, rest


def as_utf8(name: str, head: bytes, rest: Iterator[bytes]) -> tuple[bytes, Iterator[bytes], bool]:
    """Recode text that tells its own encoding. The flag says whether it did."""
    marked = head.startswith(codecs.BOM_UTF8)
    head = head.removeprefix(codecs.BOM_UTF8)
    encoding = None if marked else _detect_wide_encoding(head) or _read_declared_encoding(head)
    if encoding:
        head, rest = peek(recode(name, chain([head], rest), encoding))
    if declaration := _XML_ENCODING.match(head):  # which may no longer be true
        head = b'<?xml version="1.0"?>' + b"\n" * declaration[0].count(b"\n") + head[declaration.end() :]
    return head, rest, marked or bool(encoding)


def recode(name: str, chunks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        reason = getattr(error, "reason", error)
        raise InputError(
            f"{name} is not valid {encoding} ({reason}): it is damaged, or in another encoding"
        ) from error


def is_text_encoding(encoding: str) -> bool:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return False
    return True


def _detect_wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) * 2 > len(zeros) and letters.count(0) * 20 < len(letters):
            return encoding
    return None


def _read_declared_encoding(head: bytes) -> str | None:
    declaration = _XML_ENCODING.match(head)
    if not declaration:
        return None
    encoding = declaration[1].decode().lower()
    if encoding.startswith(("utf", "us-ascii", "ascii")) or not is_text_encoding(encoding):
        return None
    readable = head.decode(errors="ignore")
    if not readable.isascii() and len(readable.encode()) > len(head) - 4:
        return None  # UTF-8 under a false declaration
    return encoding
