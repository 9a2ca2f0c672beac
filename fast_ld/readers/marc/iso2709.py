"""Binary MARC (ISO 2709). It trusts the terminators, for the lengths are what is most often wrong."""

import re
from collections.abc import Iterator

from fast_ld.errors import InputError
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.marc8 import UNREADABLE, decode_marc8, resolve_references, weigh_marc8_evidence
from fast_ld.readers.sources.lines import BAD_BYTE
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of
from fast_ld.settings import MAX_RECORD_BYTES

_FIELD_END, _RECORD_END = b"\x1e", b"\x1d"
_FILLER = b"\x00\x1a\x1d\x1e\r\n\t \xef\xbb\xbf"  # between records: line ends, padding, byte-order marks
# Just before a leader and its first directory entry: "00714cam a2200205 a 4500001001300000".
_LEADER = re.compile(rb"(?=[0-9]{5}[a-z ][A-Za-z].{5}[0-9]{5}.{7}[0-9A-Za-z]{3}[0-9]{9})", re.DOTALL)
# Entries of a tag, a length and a start: "650002100345".
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z ]{3}[0-9]{9})+")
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
    texts = _decode(contents, leader[9] == "a", where, reading.problems)
    return MarcRecord(leader, list(map(Field, tags, texts)), where, data)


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
    base = data.find(_FIELD_END, 24) + 1
    if not base or not _DIRECTORY.fullmatch(data, 24, base - 1):
        raise InputError(
            "its directory is damaged" if data.endswith(_RECORD_END) else "the record is cut off"
        )
    directory = data[24 : base - 1].decode()
    tags = [directory[entry : entry + 3] for entry in range(0, len(directory), 12)]
    leader = data[:24].decode("ascii", "replace").replace(UNREADABLE, " ")
    return leader, tags, _split_fields(data[base:], directory)


def _split_fields(body: bytes, directory: str) -> list[bytes]:
    """By their terminators, and by the directory only where the two disagree."""
    starts = [directory[entry + 7 : entry + 12] for entry in range(0, len(directory), 12)]
    contents = body.removesuffix(_RECORD_END).split(_FIELD_END)
    if not body.endswith(_RECORD_END) and (contents[-1] or len(contents) <= len(starts)):
        raise InputError("the record is cut off")
    if not contents[-1]:
        contents.pop()
    if len(contents) != len(starts) or starts != sorted(starts):
        contents = _split_by_directory(body, directory) or contents
    if len(contents) != len(starts):
        raise InputError(f"its directory lists {len(starts)} fields and it has {len(contents)}")
    return contents


def _split_by_directory(body: bytes, directory: str) -> list[bytes]:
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


def _decode(contents: list[bytes], claims_utf8: bool, where: str, problems: Problems) -> list[str]:
    """The bytes decide the encoding, whatever the leader claims."""
    data = _FIELD_END.join(contents)
    text = data.decode("utf-8", "surrogateescape")
    if data.isascii():
        if b"\x1b" not in data:
            return (text if claims_utf8 else resolve_references(text)).split("\x1e")
    elif not (bad := len(BAD_BYTE.findall(text))):
        return text.split("\x1e")
    elif _is_mostly_utf8(text, bad):
        problems.warning("bad bytes", where, f"{bad} of its bytes are not UTF-8")
        return text.split("\x1e")
    return _decode_legacy(contents, claims_utf8, where, problems)


def _is_mostly_utf8(text: str, bad_bytes: int) -> bool:
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii - bad_bytes >= bad_bytes


def _decode_legacy(contents: list[bytes], claims_utf8: bool, where: str, problems: Problems) -> list[str]:
    """Fields that are not UTF-8 are MARC-8 or Windows-1252."""
    data = _FIELD_END.join(contents)
    evidence = weigh_marc8_evidence(data)
    if evidence < 0:
        problems.repaired("wrong encoding", where, "it is neither UTF-8 nor MARC-8; read as Windows-1252")
        return data.decode("cp1252", "replace").split("\x1e")
    if claims_utf8 and not evidence:
        cause = "its leader says UTF-8, which it is not; read as MARC-8, though it could be Windows-1252"
        problems.warning("encoding guessed", where, cause)
    texts = [decode_marc8(content) for content in contents]
    if bad := sum(text.count(UNREADABLE) for text in texts):
        problems.warning("bad bytes", where, f"{bad} of its characters are not MARC-8")
    return texts
