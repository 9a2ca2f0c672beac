"""The line format of yaz-marcdump, and the like displays of MARC::Record and of catalogues.

00366nam a2200169 a 4500
001 b12
650  0 $a Bees $z Ohio.
"""

import re

from fast_ld.errors import InputError
from fast_ld.model.marc import Field
from fast_ld.readers.marc.text_records import TextFormat

# "00366nam a2200169 a 4500", or anything after LDR, LEADER or 000
_LEADER = re.compile(r"(?:LDR|LEADER|000)[ \t](.*)|([0-9]{5}[a-z ]{2}.{13,17})\s*")
_FIELD = re.compile(r"([0-9A-Z]{3})(?:[ \t](.*))?")
# The indicators, and the first delimiter: "10 $a"
_DATA_START = re.compile(r"([^$‡ǂ|]{2})?[ \t]*(?=([$‡ǂ|_*])\w)")
_BLANKS = str.maketrans("#_\\^", "    ")


def _starts_record(line: str, before: str) -> bool:
    """Without a leader, a record starts after a blank line, unless that is a slip before a data field."""
    return bool(_LEADER.fullmatch(line)) or (not before and line.startswith("00"))


def _parse(lines: list[str]) -> tuple[str, list[Field]]:
    leader = ""
    fields = []
    for line in _join_wrapped_lines(lines):
        if found := _LEADER.fullmatch(line):
            leader = (found[1] or found[2] or "")[-24:].translate(_BLANKS)
        elif field := _FIELD.fullmatch(line):
            fields.append(_read_field(field[1], field[2] or ""))
        else:
            raise InputError(f"{line[:40]!r} is not a field")
    return leader, fields


def _join_wrapped_lines(lines: list[str]) -> list[str]:
    joined: list[str] = []
    for line in lines:
        if joined and line.startswith(("    ", "\t")):
            joined[-1] += " " + line.lstrip()
        elif not line.startswith("("):  # yaz's remark on a fault
            joined.append(line)
    return joined


def _read_field(tag: str, text: str) -> Field:
    start = _DATA_START.match(text)
    if tag < "010" or not (start or tag.isdigit()):
        return Field(tag, text)
    if start:
        indicators, subfields = start[1] or "  ", _split_subfields(text[start.end() :], start[2])
    elif text[2:3] == " ":  # many displays leave out the first $a
        mark = next((mark for mark in "‡ǂ|" if mark in text), "$")
        indicators, subfields = text[:2], _split_subfields(f"{mark}a {text[3:]}", mark)
    else:
        raise InputError(f"field {tag} has no indicators or subfields")
    return Field.of(tag, indicators.translate(_BLANKS), subfields)


def _split_subfields(text: str, mark: str) -> list[tuple[str, str]]:
    """Where spaces set off the delimiters, a mark without them is text, as in "$c $15.00" or a URL's _."""
    if mark == "$" and text[2:3] == " ":
        delimiter = r"(?:^| )\$(\w)(?: (?!\$\w )|(?= )|$)"
    elif mark in "_*":
        delimiter = rf"(?:^| )[{mark}](\w) ?"
    else:
        delimiter = rf" ?[{mark}](\w) ?"
    _, *parts = re.split(delimiter, text)
    return list(zip(parts[::2], parts[1::2], strict=True))


LINE_FORMAT = TextFormat(_starts_record, _parse)
