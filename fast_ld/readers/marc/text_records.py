"""What the formats with a field on each line share: cutting records, decoding them, and reporting faults."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.encodings import Decoded, decode_text_lines
from fast_ld.readers.marc.marc8 import decode_marc8, without_character_set_codes
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE, as_bytes
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.settings import MAX_RECORD_BYTES

_STRUCTURE = re.compile("[\x1d\x1e\x1f]")


class TextFormat(NamedTuple):
    # Is given a line, and the one before it, which is empty if it was blank.
    starts_record: Callable[[str, str], bool]
    # Gives the leader, which may be empty, and the fields.
    parse: Callable[[list[str]], tuple[str, list[Field]]]


def read_text_records(source: Source, reading: Reading, format: TextFormat) -> Iterator[MarcRecord]:
    limit = MAX_RECORD_BYTES.value
    for number, (first, lines, size) in enumerate(_cut_blocks(source, reading, format, limit), 1):
        where = f"{source.name}, record {number} (line {first})"
        try:
            if size > limit:
                raise MAX_RECORD_BYTES.exceeded("the record")
            record = _read_record(lines, format, where, reading.problems)
        except InputError as error:
            reading.skip(where, error, as_bytes("\n".join(lines) + "\n" * (1 if size > limit else 2)))
        else:
            yield record


def _cut_blocks(
    source: Source, reading: Reading, format: TextFormat, limit: int
) -> Iterator[tuple[int, list[str], int]]:
    """Each record's first line number, lines and size. One over the limit is handed over only that far."""
    lines: list[str] = []
    first = size = 0
    before = ""
    for number, line in enumerate(read_lines(source, reading, guess=False), 1):
        line = line.rstrip("\r\n\x1a").lstrip("\ufeff")
        if not line.strip():
            before = ""
            continue
        if format.starts_record(line, before):
            if lines:
                yield first, lines, size
            lines, size = [], 0
        before = line
        if size > limit:
            reading.reject(as_bytes(line + "\n"))
            continue
        first = first if lines else number
        lines.append(line)
        size += len(line) + 1
        if size > limit:
            yield first, lines, size
            lines = []
    if lines:
        yield first, lines, size


def _read_record(lines: list[str], format: TextFormat, where: str, problems: Problems) -> MarcRecord:
    texts, was_marc8 = _decode(lines, where, problems)
    leader, fields = format.parse([_STRUCTURE.sub(" ", text) for text in texts])
    if not fields:
        raise InputError("the record has no fields")
    leader = MarcRecord.whole_leader(leader)
    # MARC-8 may be all ASCII, with mnemonics for the rest.
    if was_marc8 or (leader[9] == " " and all(map(str.isascii, lines))):
        fields = without_character_set_codes(fields)
    return MarcRecord(leader, fields, where)


def _decode(lines: list[str], where: str, problems: Problems) -> Decoded:
    whole = "".join(lines)
    if whole.isascii() and "\x1b" in whole:
        return Decoded([decode_marc8(line.encode()) for line in lines], was_marc8=True)
    if BAD_BYTE.search(whole):
        return decode_text_lines(list(map(as_bytes, lines)), where, problems)
    return Decoded(lines)
