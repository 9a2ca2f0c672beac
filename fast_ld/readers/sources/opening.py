"""Opens files, folders, pipes and archives as a series of named streams whose format is known."""

import bz2
import gzip
import lzma
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import IO, Any, cast

from fast_ld.errors import InputError
from fast_ld.readers.sources.housekeeping import Treatment, is_named_like_housekeeping, judge_by_content
from fast_ld.readers.sources.sniffing import Format, sniff
from fast_ld.readers.sources.streams import as_utf8, chunks_of, peek, stream_of
from fast_ld.settings import MAX_UNPACK_RATIO

_GZIP = b"\x1f\x8b"
_COMPRESSIONS: dict[str, tuple[re.Pattern[bytes], Callable[[IO[bytes]], Any]]] = {
    "gzip": (re.compile(_GZIP), gzip.open),
    "bzip2": (re.compile(rb"BZh[1-9]1AY"), bz2.open),
    "xz": (re.compile(rb"\xfd7zXZ"), lzma.open),
}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
# What the unpackers raise. Zip's RuntimeError is for a password, or a method that Python lacks.
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_MAX_LAYERS = 4
_HARMLESS_SIZE = 1 << 20  # small files may pack as well as they like


@dataclass(slots=True)
class Source:
    name: str  # the path, and then the member's name for what is in an archive
    format: Format
    description: str  # what it is, to follow "is" in a message
    stream: IO[bytes]  # unpacked, without a byte-order mark; it lasts until the next source is opened
    head: bytes = b""  # the start of the stream
    unicode: bool = False  # it told its encoding, and the stream is UTF-8
    member: bool = False  # it was found in a folder or an archive, not named by the user
    lines_before: int = 0  # where it is only a piece of a file


# Is told the name of a file that may hold data and is not read, and why.
Mention = Callable[[str, str], object]


def open_sources(path: Path, mention: Mention = lambda _name, _cause: None) -> Iterator[Source]:
    """Every file at or under `path`, in order of name, but for the housekeeping of folders and archives."""
    if not path.is_dir():
        yield from _open_file(path, mention, member=False)
        return
    for file in filter(Path.is_file, sorted(path.rglob("*"))):
        sources = _open_file(file, mention, member=True)
        yield from _drop_housekeeping(sources, str(file), file.relative_to(path).as_posix(), mention)


def _drop_housekeeping(
    sources: Iterator[Source], full_name: str, name: str, mention: Mention
) -> Iterator[Source]:
    """The sources in one member of a folder or archive. There are several if it is an archive itself."""
    if not is_named_like_housekeeping(name):
        yield from sources
        return
    cause = "by its name it is not data, so it was not read; if it is, rename it or give it by itself"
    try:
        for source in sources:
            treatment = judge_by_content(name, source.format, source.head)
            if treatment is Treatment.READ:
                yield source
            elif treatment is Treatment.MENTION:
                mention(source.name, cause)
    except InputError as error:
        mention(full_name, str(error))


def _open_file(path: Path, mention: Mention, *, member: bool) -> Iterator[Source]:
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from error
    with stream:
        unpacker = _Unpacker(str(path), path.stat().st_size if path.is_file() else 0, mention)
        if stream.seekable() and stream.peek(4).startswith(_ZIP):
            yield from unpacker.open_zip(str(path), stream, member, 1)
        else:
            if path.is_file() and stream.peek(2).startswith(_GZIP):
                unpacker.weigh_gzip(stream)
            yield from unpacker.open(str(path), unpacker.measure(chunks_of(stream)), member, 0)


class _Unpacker:
    """Unpacks one file, through any layers, within one allowance."""

    def __init__(self, name: str, size: int, mention: Mention) -> None:
        self._mention = mention
        self._name = name
        self._size = size
        self._read = 0  # a pipe has no size
        self._unpacked = [0] * (_MAX_LAYERS + 2)
        self._ratio = MAX_UNPACK_RATIO.value

    def measure(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._read += len(chunk)
            yield chunk

    def weigh_gzip(self, stream: IO[bytes]) -> None:
        """Refuse a file before any of it is parsed, if its last bytes rightly say that it is too large."""
        stream.seek(max(self._size - 4, 0))
        claimed = int.from_bytes(stream.read(4), "little")
        stream.seek(0)
        if claimed > self._ratio * self._size:
            with gzip.open(stream) as unpacked:
                for chunk in _report_damage(self._name, "gzip", chunks_of(cast(IO[bytes], unpacked))):
                    self._count(len(chunk), 0)
            stream.seek(0)

    def open(self, name: str, chunks: Iterable[bytes], member: bool, layer: int) -> Iterator[Source]:
        if layer > _MAX_LAYERS:
            raise InputError(f"{name} is an archive inside {_MAX_LAYERS} others; unpack it first")
        head, rest = peek(chunks)
        for kind, (signature, opener) in _COMPRESSIONS.items():
            if signature.match(head):
                with opener(stream_of(chain([head], rest))) as unpacked:
                    inner = self._count_chunks(_report_damage(name, kind, chunks_of(unpacked)), layer + 1)
                    yield from self.open(name, inner, member, layer + 1)
                return
        if head.startswith(_ZIP):
            with tempfile.TemporaryFile() as copy:  # a zip file is read from its end
                copy.writelines(chain([head], rest))
                yield from self.open_zip(name, copy, member, layer + 1)
        elif head[257:262] == b"ustar":
            yield Source(name, "other", "a tar archive (unpack it first)", stream_of([]), member=member)
        else:
            head, rest, unicode = as_utf8(name, head, rest)
            yield Source(name, *sniff(head), stream_of(chain([head], rest)), head, unicode, member)

    def open_zip(self, name: str, stream: IO[bytes], member: bool, layer: int) -> Iterator[Source]:
        try:
            archive = zipfile.ZipFile(stream)
        except _DAMAGE as error:
            raise _broken_archive_error(name, "zip", "it is cut off or damaged") from error
        with archive:
            # zipfile never gives more than the size that is declared.
            self._count(sum(entry.file_size for entry in archive.infolist()), layer)
            names = archive.namelist()
            if "xl/workbook.xml" in names:
                yield Source(name, "xlsx", "an Excel workbook", stream, member=member)
            elif "[Content_Types].xml" in names or "mimetype" in names:
                description = "an office document (save it as text, CSV or xlsx)"
                yield Source(name, "other", description, stream, member=member)
            else:
                yield from self._open_members(name, archive, layer)

    def _open_members(self, name: str, archive: zipfile.ZipFile, layer: int) -> Iterator[Source]:
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if not entry.filename.endswith("/"):
                full_name = f"{name}/{entry.filename}"
                chunks = _report_damage(name, "zip", _read_member(archive, entry))
                sources = self.open(full_name, chunks, True, layer)
                yield from _drop_housekeeping(sources, full_name, entry.filename, self._mention)

    def _count_chunks(self, chunks: Iterable[bytes], layer: int) -> Iterator[bytes]:
        for chunk in chunks:
            self._count(len(chunk), layer)
            yield chunk

    def _count(self, size: int, layer: int) -> None:
        self._unpacked[layer] += size
        if self._unpacked[layer] > max(_HARMLESS_SIZE, self._ratio * max(self._size, self._read)):
            raise MAX_UNPACK_RATIO.exceeded(f"{self._name}: what it unpacks to")


def _read_member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    if entry.flag_bits & 1:
        raise RuntimeError("it needs a password; unpack it first")
    with archive.open(entry) as stream:
        yield from chunks_of(stream)


def _report_damage(name: str, kind: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
    try:
        yield from chunks
    except _DAMAGE as error:
        raise _broken_archive_error(
            name, kind, "it is cut off" if isinstance(error, EOFError) else str(error)
        ) from error


def _broken_archive_error(name: str, kind: str, cause: str) -> InputError:
    return InputError(f"{name} is a broken {kind} archive: {cause}")
