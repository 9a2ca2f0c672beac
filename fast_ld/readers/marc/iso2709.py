"""Binary MARC (ISO 2709). It trusts the terminators, for the lengths are what is most often wrong."""

import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from fast_ld.errors import InputError
from fast_ld.model.marc import MarcRecord, make_fields
from fast_ld.problems import Problems
from fast_ld.readers.marc.encodings import decode_binary_fields
from fast_ld.readers.marc.marc8 import ESCAPE, UNREADABLE, resolve_references, without_character_set_codes
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of
from fast_ld.settings import MAX_RECORD_BYTES

_FIELD_END, _RECORD_END = b"\x1e", b"\x1d"
_FILLER = b"\x00\x1a\x1d\x1e\r\n\t \xef\xbb\xbf"  # between records: line ends, padding, byte-order marks
# Just before a leader and its first directory entry: "00714cam a2200205 a 4500001001300000".
_LEADER = re.compile(rb"(?=[0-9]{5}[a-z ][A-Za-z].{5}[0-9]{5}.{7}[0-9A-Za-z]{3}[0-9]{9})", re.DOTALL)
# Entries of a tag, a length and a start: "650002100345".
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z ]{3}[0-9]{9})++")
_decode_tag = lru_cache(maxsize=2000)(bytes.decode)  # one string for each tag is quicker to look up
_LAST_OFFSET = 99_999  # that five digits hold
_SHORTEST = 24  # anything less is stray bytes, not what is left of a record


def cut_binary_records(source: Source, reading: Reading) -> Iterator[tuple[str, bytes]]:
    """Each record's position and bytes. This is quick, and `parse_binary` can run in another process."""
    limit = MAX_RECORD_BYTES.value
    number = 0
    for offset, data in _split_at_terminators(source, reading, limit):
        if len(data) < _SHORTEST and not data[:5].isdigit():
            reading.problems.repaired("stray bytes", f"{source.name}, byte {offset}", "they were ignored")
            continue
        number += 1
        where = f"{source.name}, record {number} (byte {offset})"
        if len(data) > limit:
            reading.skip(where, MAX_RECORD_BYTES.exceeded("the record"), data)
        else:
            yield where, data


def parse_binary(where: str, data: bytes, reading: Reading) -> MarcRecord | None:
    try:
        leader, tags, contents = _take_apart(data)
    except InputError as error:
        reading.skip(where, error, data)
        return None
    if data[:5] != b"%05d" % len(data):
        cause = f"its leader says {leader[:5]!r} bytes and it has {len(data)}"
        reading.problems.repaired("wrong record length", where, cause)
    texts, was_marc8 = _decode(contents, leader[9] == "a", where, reading.problems)
    fields = make_fields(tags, texts)
    return MarcRecord(leader, without_character_set_codes(fields) if was_marc8 else fields, where, data)


def _split_at_terminators(source: Source, reading: Reading, limit: int) -> Iterator[tuple[int, bytes]]:
    """What lies between record terminators, with its offset."""
    offset, rest = 0, b""
    overlong = False
    for chunk in chunks_of(source.stream):
        *whole, rest = (rest + chunk).split(_RECORD_END)
        for piece in whole:
            if overlong:
                reading.reject(piece + _RECORD_END)
                overlong = False
            else:
                yield from _separate(offset, piece + _RECORD_END)
            offset += len(piece) + 1
        if len(rest) > limit:
            if overlong:
                reading.reject(rest)
            elif rest.strip(_FILLER):
                yield offset, rest
                overlong = True
            offset, rest = offset + len(rest), b""
    if overlong:
        reading.reject(rest)
    else:
        yield from _separate(offset, rest.rstrip(b"\x00\x1a\r\n"))


def _separate(offset: int, piece: bytes) -> Iterator[tuple[int, bytes]]:
    """A record that has lost its end runs into the next one: part them at each leader."""
    if piece[:5] == b"%05d" % len(piece):
        yield offset, piece
        return
    starts = [0]
    for leader in _LEADER.finditer(piece, 1):
        start = leader.start()
        base = int(piece[start + 12 : start + 17])
        if piece.find(_FIELD_END, start) == start + base - 1 and base % 12 == 1:
            starts.append(start)
    for start, end in zip(starts, [*starts[1:], len(piece)], strict=True):
        data = piece[start:end].lstrip(_FILLER)
        if data[:1].isalpha() and piece[start:end].endswith(b"     " + data):
            data = b"     " + data  # a length that was left blank
        if data:
            yield offset + end - len(data), data


def _take_apart(data: bytes) -> tuple[str, list[str], list[bytes]]:
    """The leader, the tags and the fields' bytes."""
    if not data[:5].strip().isdigit() and data[:5] != b"     ":
        raise InputError("it does not start with a MARC leader")
    leader = data[:24].decode("ascii", "replace").replace(UNREADABLE, " ")
    base = data.find(_FIELD_END, 24) + 1
    directory, body = data[24 : max(base - 1, 0)], data[base:]
    if len(body) > _LAST_OFFSET:
        directory = _narrow_directory(directory, body)
    if not _DIRECTORY.fullmatch(directory):
        raise InputError(
            "its directory is damaged" if data.endswith(_RECORD_END) else "the record is cut off"
        )
    columns = _directory_layout(len(directory) // 12).unpack(directory)
    tags, starts = columns[::2], list(columns[1::2])
    return leader, list(map(_decode_tag, tags)), _split_fields(body, directory, starts)


@lru_cache(maxsize=256)
def _directory_layout(entries: int) -> struct.Struct:
    """Each entry's tag and start, without the length that lies between them."""
    return struct.Struct("3s4x5s" * entries)


def _narrow_directory(directory: bytes, body: bytes) -> bytes:
    """Some programs let an oversize record's numbers grow a digit. Others let them wrap, as they do here."""
    entries = []
    position = start = 0
    for content in body.split(_FIELD_END)[:-1]:
        length = len(content) + 1
        numbers = b"%04d%05d" % (length, start)
        if not directory.startswith(numbers, position + 3):
            return directory
        entries.append(directory[position : position + 3] + b"%04d%05d" % (length % 10**4, start % 10**5))
        position += 3 + len(numbers)
        start += length
    return b"".join(entries) + directory[position:]


def _split_fields(body: bytes, directory: bytes, starts: list[bytes]) -> list[bytes]:
    """By their terminators, and by the directory only where the two disagree."""
    contents = body.removesuffix(_RECORD_END).split(_FIELD_END)
    if not body.endswith(_RECORD_END) and (contents[-1] or len(contents) <= len(starts)):
        raise InputError("the record is cut off")
    if not contents[-1]:
        contents.pop()
    offsets_fit = len(body) <= _LAST_OFFSET  # else they have wrapped, and point at earlier fields
    if offsets_fit and (len(contents) != len(starts) or starts != sorted(starts)):
        contents = _split_by_directory(body, directory) or contents
    if len(contents) != len(starts):
        raise InputError(f"its directory lists {len(starts)} fields and it has {len(contents)}")
    return contents


def _split_by_directory(body: bytes, directory: bytes) -> list[bytes]:
    """Fields may be stored in any order. Nothing is returned unless every entry points at a whole field."""
    contents = []
    total = 0
    for entry in range(0, len(directory), 12):
        length, start = int(directory[entry + 3 : entry + 7]), int(directory[entry + 7 : entry + 12])
        total += length
        if total > len(body) or not length or body.find(_FIELD_END, start) != start + length - 1:
            return []
        contents.append(body[start : start + length - 1])
    return contents


def _decode(
    contents: list[bytes], claims_utf8: bool, where: str, problems: Problems
) -> tuple[list[str], bool]:
    """The fields' texts, and whether they were MARC-8."""
    data = _FIELD_END.join(contents)
    if not data.isascii():
        with suppress(UnicodeDecodeError):
            return data.decode().split("\x1e"), False
    elif ESCAPE not in data:
        text = data.decode() if claims_utf8 else resolve_references(data.decode())
        return text.split("\x1e"), not claims_utf8
    return decode_binary_fields(contents, claims_utf8, where, problems)
