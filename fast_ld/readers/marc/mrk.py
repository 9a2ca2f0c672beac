"""MARC as MarcEdit and MARCMaker spell it in text (.mrk)."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from fast_ld.errors import InputError
from fast_ld.model.marc import DELIMITER, Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.marc8 import decode_marc8, resolve_references, weigh_marc8_evidence
from fast_ld.readers.sources.lines import as_bytes, read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.resources import vocab_table
from fast_ld.settings import MAX_RECORD_BYTES

# =650  \0$aTea
_FIELD = re.compile(r"=([0-9A-Za-z]{3})(?: {1,2}|$)(.*)", re.DOTALL)
# {acute}, {E2} or {U+00E9}
_MNEMONIC = re.compile(r"\{(\w{2,10}|U\+[0-9A-Fa-f]{4,5})\}")
_BYTE = re.compile(r"[0-9A-F]{2}")
_MARC8_RUN = re.compile("[\x00-\x7f\udc80-\udcff]+")
_STRUCTURE = re.compile("[\x1d\x1e\x1f]")


def read_mrk(source: Source, reading: Reading) -> Iterator[MarcRecord]:
    limit = MAX_RECORD_BYTES.value
    for number, (first, lines, size) in enumerate(_cut_blocks(source, reading, limit), 1):
        where = f"{source.name}, record {number} (line {first})"
        try:
            if size > limit:
                raise MAX_RECORD_BYTES.exceeded("the record")
            record = _read_record(_decode(lines, where, reading.problems), where)
        except InputError as error:
            reading.skip(where, error, as_bytes("\n".join(lines) + "\n" * (1 if size > limit else 2)))
        else:
            yield record


def expand_mnemonics(text: str) -> str:
    """{acute}e is é, and {dollar} a dollar sign that is not a delimiter."""
    if "{" not in text:
        return text
    expanded = _MNEMONIC.sub(_spell_out, text)
    if expanded.isascii() and "\x1b" not in expanded:
        return expanded
    decoded = _MARC8_RUN.sub(lambda run: decode_marc8(as_bytes(run[0])), expanded)
    return decoded if decoded == expanded else unicodedata.normalize("NFC", decoded)


def _cut_blocks(source: Source, reading: Reading, limit: int) -> Iterator[tuple[int, list[str], int]]:
    """Each record's first line number, lines and size. One over the limit is handed over only that far."""
    lines: list[str] = []
    first = size = 0
    after_blank = False
    for number, line in enumerate(read_lines(source, reading, guess=False), 1):
        line = line.rstrip("\r\n\x1a").lstrip("\ufeff")
        if not line.strip():
            after_blank = True
            continue
        if _starts_record(line, after_blank):
            if lines:
                yield first, lines, size
            lines, size = [], 0
        after_blank = False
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


def _starts_record(line: str, after_blank: bool) -> bool:
    """A blank line before a data field is a slip; it does not start a record."""
    return line.startswith(("=LDR", "=000")) or (after_blank and not "=010" <= line[:4] <= "=999")


def _read_record(lines: list[str], where: str) -> MarcRecord:
    leader = ""
    fields = []
    for tag, text in _join_wrapped_lines(lines):
        text = _STRUCTURE.sub(" ", text)
        if tag in ("LDR", "000"):
            leader = text.replace("\\", " ")
        else:
            fields.append(_read_field(tag, text))
    if not fields:
        raise InputError("the record has no fields")
    return MarcRecord(MarcRecord.whole_leader(leader), fields, where)


def _join_wrapped_lines(lines: list[str]) -> list[tuple[str, str]]:
    """Each field's tag and text."""
    entries: list[tuple[str, str]] = []
    for line in lines:
        if field := _FIELD.fullmatch(line):
            entries.append((field[1], field[2]))
        elif entries and not line.startswith("="):
            tag, start = entries.pop()
            entries.append((tag, f"{start} {line.strip()}"))
        else:
            raise InputError(f"{line[:40]!r} is not a field")
    return entries


def _read_field(tag: str, text: str) -> Field:
    is_control = tag < "010" or not (tag.isdigit() or "$" in text)
    if is_control:
        return Field(tag, expand_mnemonics(text.replace("\\", " ")))
    indicators, delimiter, subfields = text.partition("$")
    if len(indicators.rstrip()) > 2:
        raise InputError(f"field {tag} has text before its first subfield")
    data = expand_mnemonics((delimiter + subfields).replace("$", DELIMITER))
    return Field(tag, indicators.replace("\\", " ")[:2].ljust(2) + data)


def _decode(lines: list[str], where: str, problems: Problems) -> list[str]:
    data = as_bytes("\n".join(lines))
    try:
        return data.decode().split("\n")
    except UnicodeDecodeError:
        if not data.decode(errors="ignore").isascii():
            problems.warning("bad bytes", where, "some of its bytes are not UTF-8")
            return data.decode(errors="replace").split("\n")
    # MARC-8 is usually spelled with mnemonics here, so its raw bytes need evidence.
    is_marc8 = weigh_marc8_evidence(data) > 0
    guess = "MARC-8" if is_marc8 else "Windows-1252"
    cause = f"it is not UTF-8, so it was read as {guess}; if that is wrong, save the file as UTF-8"
    problems.warning("encoding guessed", where, cause)
    if is_marc8:
        return [decode_marc8(line) for line in data.split(b"\n")]
    return data.decode("cp1252", "replace").split("\n")


def _spell_out(mnemonic: re.Match[str]) -> str:
    """What a mnemonic stands for. MARC-8 bytes above ASCII are given as surrogate escapes."""
    name = mnemonic[1]
    if name.startswith("U+"):
        return resolve_references(f"&#x{name[2:]};")
    spelling = _load_mnemonics().get(name) or (name if _BYTE.fullmatch(name) else "")
    if not spelling or spelling in ("1D", "1E", "1F"):
        return mnemonic[0]
    return bytes.fromhex(spelling).decode("ascii", "surrogateescape")


@cache
def _load_mnemonics() -> dict[str, str]:
    table = {row["mnemonic"]: row["marc8"] for row in vocab_table("marc-mnemonics.tsv")}
    # Letters with an accent have names of their own, such as eacute.
    for accent in ("acute", "grave", "circ", "tilde", "uml", "ring", "cedil", "caron", "breve", "ogon"):
        for letter in "acdegilnorstuyzACDEGILNORSTUYZ":
            table.setdefault(letter + accent, f"{table[accent]}{ord(letter):02X}")
    return table
