"""Aleph sequential: on each line a record's number, a tag, indicators, a script code and the field.

000000012 LDR   L ^^^^^nam^a22^^^^^^a^4500
000000012 650 0 L $$aBees$$zOhio.
"""

import re

from fast_ld.errors import InputError
from fast_ld.model.marc import DELIMITER, Field, MarcRecord, as_deleted
from fast_ld.readers.marc.text_records import TextFormat

_LINE = re.compile(
    r"(?P<number>[0-9]{9}) (?P<tag>\w{3})(?P<indicators>..) [A-Z ](?: (?P<text>.*))?", re.ASCII
)
# Aleph cuts a long field into several. The rest starts with $$9^, or with $$9^^$$a if it cut within $a.
_CONTINUATION = re.compile(r"\$\$9\^(?:\^\$\$.|(?=\$\$))")
_DELIMITER = re.compile(r"\$\$(?!\$)")  # of three dollar signs, the first is text: "$$cUS$$$qpaper"
_BLANK = "^"
_DELETION_MARKS = (("DEL", "Y"), ("STA", "DELETED"))


def _starts_record(line: str, before: str) -> bool:
    """A line that is no field stays with its record, which is then reported whole."""
    is_field, follows_field = line[:9].isdigit(), before[:9].isdigit()
    return is_field and (line[:9] != before[:9] if follows_field else line[10:13] in ("FMT", "LDR"))


def _parse(lines: list[str]) -> tuple[str, list[Field]]:
    number = lines[0][:9]
    leader = ""
    fields = []
    for tag, indicators, text in _join_long_fields(lines, number):
        if tag == "LDR":
            leader = text.replace(_BLANK, " ").replace("-", " ")
        else:
            fields.append(_read_field(tag, indicators, text))
    if any((field.tag, field.first("a").upper()) in _DELETION_MARKS for field in fields):
        leader = as_deleted(MarcRecord.whole_leader(leader))
    return leader, _with_system_number(fields, number)


def _join_long_fields(lines: list[str], number: str) -> list[tuple[str, str, str]]:
    """Each field's tag, indicators and text."""
    entries: list[tuple[str, str, str]] = []
    for line in lines:
        field = _LINE.fullmatch(line)
        if not field or field["number"] != number:
            raise InputError(f"{line[:40]!r} is not a field of record {number}")
        tag, text = field["tag"], field["text"] or ""
        if entries and entries[-1][0] == tag and (mark := _CONTINUATION.match(text)):
            text = entries.pop()[2] + text[mark.end() :]
        entries.append((tag, field["indicators"], text))
    return entries


def _read_field(tag: str, indicators: str, text: str) -> Field:
    if tag < "010" or not (tag.isdigit() or text.startswith("$$")):
        return Field(tag, text.rstrip().replace(_BLANK, " "))
    if not text.startswith("$$"):
        raise InputError(f"field {tag} has text before its first subfield")
    return Field(tag, indicators + _DELIMITER.sub(DELIMITER, text))


def _with_system_number(fields: list[Field], number: str) -> list[Field]:
    """Only that number leads back to the record in Aleph. It goes in 001, or in SYS if 001 has another."""
    numbers = [field.data for field in fields if field.tag in ("001", "SYS")]
    if not numbers:
        return [Field("001", number), *fields]
    return fields if number in numbers else [*fields, Field("SYS", number)]


ALEPH = TextFormat(_starts_record, _parse)
