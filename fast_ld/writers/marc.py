"""Writes MARC records as binary MARC, MARCXML, MarcEdit's text or MARC-in-JSON. All of them are UTF-8."""

import gzip
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple, cast

import orjson

from fast_ld.errors import FastLdError
from fast_ld.files import write_aside
from fast_ld.model.marc import DELIMITER, Field, MarcRecord

MAX_FIELD_BYTES = 9_999
MAX_BINARY_BYTES = 99_999

_SUFFIXES = {".xml": "marcxml", ".marcxml": "marcxml", ".mrk": "mrk", ".json": "json"}
_SUFFIXES |= {".jsonl": "jsonl", ".ndjson": "jsonl"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1e\ud800-\udfff\ufffe\uffff]")  # characters that XML forbids
_BAD_BYTE = re.compile("[\ud800-\udfff]")  # how a byte that was not UTF-8 is carried
_MNEMONICS = str.maketrans(
    {
        "$": "{dollar}",
        "{": "{lcub}",
        "}": "{rcub}",
        "\\": "{bsol}",
        "\n": "{0A}",
        "\r": "{0D}",
        DELIMITER: "$",
    }
)


class RecordTooLongError(FastLdError):
    """A record does not fit the lengths of binary MARC. Nothing of it was written."""


class _Numerals(dict[int, str]):
    """Numbers with leading zeros. Looking one up is several times quicker than formatting it."""

    def __init__(self, width: int) -> None:
        self._width = width

    def __missing__(self, number: int) -> str:
        self[number] = numeral = str(number).zfill(self._width)
        return numeral


_LENGTHS, _OFFSETS = _Numerals(4), _Numerals(5)


def as_binary(record: MarcRecord) -> bytes:
    """Fields that were read as UTF-8 keep their bytes. Those that were MARC-8 become UTF-8."""
    directory: list[str] = []
    contents = []
    start = 0
    longest = 0
    for tag, data in record.fields:
        content = data.encode("utf-8", "surrogateescape")
        length = len(content) + 1
        directory += tag, _LENGTHS[length], _OFFSETS[start]
        contents.append(content)
        start += length
        if length > longest:
            longest = length
    base = 24 + 12 * len(contents) + 1
    size = base + start + 1
    if size > MAX_BINARY_BYTES or longest > MAX_FIELD_BYTES:
        if record.raw and record.raw.endswith(b"\x1d"):
            return record.raw  # it came this way, and has not been changed
        raise RecordTooLongError(
            f"the record has {size:,} bytes and its longest field {longest:,}, but binary MARC holds only "
            f"{MAX_BINARY_BYTES:,} and {MAX_FIELD_BYTES:,}; write MARCXML instead"
        )
    leader = record.leader
    head = (
        f"{_OFFSETS[size]}{leader[5:9]}a22{_OFFSETS[base]}{leader[17:20]}45{leader[22:]}{''.join(directory)}"
    )
    return b"\x1e".join([head.encode(), *contents, b"\x1d"])


def as_xml(record: MarcRecord) -> bytes:
    lines = ["<record>", f"  <leader>{_escaped(_unicode_leader(record))}</leader>"]
    for field in record.fields:
        tag = _escaped(field.tag)
        if field.is_control:
            lines.append(f'  <controlfield tag="{tag}">{_escaped(_control_text(field))}</controlfield>')
            continue
        first, second = map(_escaped, field.indicators)
        lines.append(f'  <datafield tag="{tag}" ind1="{first}" ind2="{second}">')
        for code, text in _subfields(field):
            lines.append(f'    <subfield code="{_escaped(code)}">{_escaped(text)}</subfield>')
        lines.append("  </datafield>")
    return _NOT_XML.sub("\ufffd", "\n".join([*lines, "</record>\n"])).encode()


def as_mrk(record: MarcRecord) -> bytes:
    lines = [f"=LDR  {_unicode_leader(record)}"]
    for field in record.fields:
        if field.is_control:
            text = _control_text(field).translate(_MNEMONICS).replace(" ", "\\")
        else:
            indicators = field.indicators.replace("$", " ").replace(" ", "\\")
            text = indicators + Field.of(field.tag, "", _subfields(field)).data.translate(_MNEMONICS)
        lines.append(f"={field.tag}  {text}")
    return _encodable("\n".join(lines) + "\n\n").encode()


def as_json(record: MarcRecord) -> bytes:
    fields: list[dict[str, object]] = []
    for tag, data in record.fields:
        field = Field(tag, _encodable(data))
        if field.is_control:
            fields.append({tag: _control_text(field)})
        else:
            first, second = field.indicators[0], field.indicators[1]
            subfields = [{code: text} for code, text in _subfields(field)]
            fields.append({tag: {"ind1": first, "ind2": second, "subfields": subfields}})
    return orjson.dumps({"leader": _unicode_leader(record), "fields": fields})


class _Format(NamedTuple):
    serialise: Callable[[MarcRecord], bytes]
    opening: bytes = b""
    between: bytes = b""
    closing: bytes = b""


FORMATS = {
    "marc": _Format(as_binary),
    "marcxml": _Format(
        as_xml,
        opening=b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n',
        closing=b"</collection>\n",
    ),
    "mrk": _Format(as_mrk),
    "json": _Format(as_json, b"[\n", b",\n", b"\n]\n"),
    "jsonl": _Format(as_json, b"", b"\n", b"\n"),
}


class MarcWriter:
    def __init__(self, stream: IO[bytes], format: str) -> None:
        self.format = format
        self._stream = stream
        self._format = FORMATS[format]
        self._separator = b""
        stream.write(self._format.opening)

    def write(self, record: MarcRecord) -> None:
        """Raises RecordTooLongError, after which the writer can go on."""
        self.write_serialised(self._format.serialise(record))

    def write_serialised(self, data: bytes) -> None:
        """Write what `serialise` made, which may have been in another process."""
        self._stream.write(self._separator + data)
        self._separator = self._format.between

    def finish(self) -> None:
        self._stream.write(self._format.closing)


def serialise(record: MarcRecord, format: str) -> bytes:
    return FORMATS[format].serialise(record)


def format_for(path: Path) -> str:
    """The format that a file's name asks for. Binary MARC has many endings, so it is the default."""
    return _SUFFIXES.get(Path(path.name.lower().removesuffix(".gz")).suffix, "marc")


@contextmanager
def marc_output(path: Path, format: str | None = None, inputs: Iterable[Path] = ()) -> Iterator[MarcWriter]:
    """A writer to a file that appears only when it is whole. A name that ends in .gz is compressed."""
    with ExitStack() as stack:
        stream: IO[bytes] = stack.enter_context(write_aside(path, inputs))
        if path.suffix.lower() == ".gz":
            stream = cast(IO[bytes], stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0)))
        writer = MarcWriter(stream, format or format_for(path))
        yield writer
        writer.finish()


def _control_text(field: Field) -> str:
    """A stray delimiter becomes a blank, which keeps the positions of what follows."""
    return field.data.replace(DELIMITER, " ")


def _subfields(field: Field) -> list[tuple[str, str]]:
    """Binary MARC can hold text before the first subfield. The other formats need a code for it."""
    loose = field.data.partition(DELIMITER)[0][2:]
    return [("a", loose), *field.subfields] if loose.strip() else field.subfields


def _unicode_leader(record: MarcRecord) -> str:
    return f"{record.leader[:9]}a{record.leader[10:]}"


def _encodable(text: str) -> str:
    return text if text.isascii() else _BAD_BYTE.sub("\ufffd", text)


def _escaped(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;").replace("\r", "&#13;")
