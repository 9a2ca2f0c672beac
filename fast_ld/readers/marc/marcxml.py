"""MARCXML, with any prefix and in any wrapper.

Each record is cut out and parsed alone. So a damaged one costs only itself, and since no parser ever sees
a DTD, no entity is ever expanded or fetched.
"""

import re
from collections.abc import Iterator

from lxml import etree

from fast_ld.errors import InputError
from fast_ld.model.marc import DELIMITER, Field, MarcRecord, check_tag
from fast_ld.readers.marc.plain_xml import read_plain_record
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE, has_utf8, mend_utf8
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of
from fast_ld.settings import MAX_NESTING, MAX_RECORD_BYTES

# <record>, </marc:record>, or the start of a comment or of CDATA, in which such tags do not count.
_BOUNDARY = re.compile(rb"<(?:(/?)(?:[\w.-]{1,40}+:)?record(?:\s[^<>]*)?>|!--|!\[CDATA\[)")
_SECTION_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
# <leader> or <marc:datafield …>. The group is the prefix.
_MARC_ELEMENT = re.compile(rb"<((?:[\w.-]{1,40}:)?)(?:leader|controlfield|datafield)[\s>]")
_TAG = re.compile(rb"<(/?)[A-Za-z_][^<>]*>")
# A whole comment or CDATA section.
_SECTION = re.compile(rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)
# A control character, as it is or as a reference such as &#27; or &#x1B;.
_FORBIDDEN = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*1?[0-9a-fA-F]|0*[12]?[0-9]|0*3[01]);")
# The prefix of a tag (<marc:), or a prefixed attribute (xsi:schemaLocation="…").
_PREFIX = re.compile(rb"(</?)[\w.-]{1,40}:|\s[\w.-]{1,40}:[\w.-]{1,40}=\"[^\"<>]*\"(?=[^<>]{0,500}>)")
# SRU's recordPacking=string sends each record as text.
_PACKED = re.compile(
    rb"<(?:[\w.-]{1,40}:)?recordData(?:\s[^<>]*)?>\s*+(&[^<]*+|<!\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL
)
# OAI-PMH's word that a record is deleted. Some servers still send the record after it.
_DELETED_HEADER = re.compile(rb"""<(?:[\w.-]{1,40}:)?header\s[^<>]*status=["']deleted["']""")
# The first five characters of a leader, and its status.
_STATUS = re.compile(rb"(<(?:[\w.-]{1,40}:)?leader(?:\s[^<>]*)?>(?:\s*\n\s*)?[^<]{5})[^<]")
_PARSER = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
_POSITION = re.compile(r", line \d+, column \d+.*", re.DOTALL)


def parse_xml(where: str, raw: bytes, reading: Reading) -> MarcRecord | None:
    content = raw[raw.index(b">") + 1 : raw.rindex(b"<")]
    element = _MARC_ELEMENT.search(content)
    assert element
    if record := read_plain_record(content, element[1], where):
        return record
    try:
        return _read_record(_parse(content, element[1], where, reading), where)
    except InputError as error:
        reading.skip(where, error, raw + b"\n")
        return None


def cut_xml_records(source: Source, reading: Reading) -> Iterator[tuple[str, bytes]]:
    """Each record's position and bytes. This is quick, and `parse_xml` can run in another process."""
    return _RecordCutter(source, reading).cut()


class _RecordCutter:
    """Goes through a file's segments, and tells the records from their wrapper and from damage."""

    def __init__(self, source: Source, reading: Reading) -> None:
        self._source = source
        self._reading = reading
        self._size_limit = MAX_RECORD_BYTES.value
        self._nesting_limit = MAX_NESTING.value
        self._depth = 0  # of the wrapper's elements
        self._in_overlong = False  # a record was refused, and more of it is to come

    def cut(self) -> Iterator[tuple[str, bytes]]:
        name = self._source.name
        line, number = 1, 0
        before = b""  # the wrapper's markup, if it is still open
        for opening, content, closing in _cut_segments(self._source, self._size_limit):
            raw = opening + content + closing
            content = _unpack(content) if opening else content
            if self._in_overlong and not opening:
                self._reading.reject(raw)
                self._in_overlong = not closing
            elif self._is_record(opening, content):
                number += 1
                where = f"{name}, record {number} (line {line})"
                if fault := self._note_fault(opening, content, closing):
                    self._reading.skip(where, fault, raw + b"\n")
                else:
                    yield where, opening + _mark_if_deleted(content, before) + closing
            elif b"<" in raw:
                what = f"{name}, line {line}: the XML's nesting"
                self._depth = _measure_depth(raw, self._depth, self._nesting_limit, what)
            line += raw.count(b"\n")
            before = b"" if closing else content
        if self._depth > 0:
            self._reading.skip(f"{name}, line {line}", "the file is cut off", kind="file cut off")

    def _is_record(self, opening: bytes, content: bytes) -> bool:
        """OAI-PMH and SRU have an element `record` too, so it takes MARC's own elements to tell."""
        if opening:
            return len(content) > self._size_limit or bool(_MARC_ELEMENT.search(content))
        return b"<" in content and bool(_MARC_ELEMENT.search(_SECTION.sub(b"", content)))

    def _note_fault(self, opening: bytes, content: bytes, closing: bytes) -> str:
        """Why a record cannot be parsed, if it cannot."""
        if opening and not closing:
            self._depth = 0  # the fault says that the file may be cut off, and once is enough
        if len(content) > self._size_limit:
            self._in_overlong = not closing
            return str(MAX_RECORD_BYTES.exceeded("the record"))
        if not opening:
            return "the record has no start tag"
        return "" if closing else "the record is cut off"


def _cut_segments(source: Source, limit: int) -> Iterator[tuple[bytes, bytes, bytes]]:
    """The whole file, parted at record tags: any start tag, what follows it, and any end tag."""
    buffer = opening = b""
    position = 0
    for chunk in chunks_of(source.stream):
        buffer += chunk
        start = 0
        while boundary := _BOUNDARY.search(buffer, position):
            position = boundary.end()
            if boundary[1] is None:
                end = buffer.find(_SECTION_ENDS[boundary[0]], position)
                if end < 0:
                    position = boundary.start()
                    break
                position = end
            elif not boundary[0].endswith(b"/>"):
                yield opening, buffer[start : boundary.start()], boundary[0] if boundary[1] else b""
                opening, start = b"" if boundary[1] else boundary[0], position
        else:
            position = max(position, buffer.rfind(b"<"))
        buffer, position = buffer[start:], position - start
        if len(buffer) > limit + 1000:
            yield opening, buffer[:-1000], b""
            buffer, opening, position = buffer[-1000:], b"", 0
    yield opening, buffer, b""


def _mark_if_deleted(content: bytes, wrapper: bytes) -> bytes:
    return _STATUS.sub(rb"\1d", content, 1) if _DELETED_HEADER.search(wrapper) else content


def _unpack(content: bytes) -> bytes:
    """What is in the record that SRU has escaped. Any other content is returned as it is."""
    if b"recordData" not in content or not (packed := _PACKED.search(content)):
        return content
    try:
        markup = (etree.fromstring(b"<text>%b</text>" % packed[1], _PARSER).text or "").encode()
    except etree.XMLSyntaxError:
        markup = packed[1].replace(b"&lt;", b"<").replace(b"&gt;", b">").replace(b"&amp;", b"&")
    tags = [tag for tag in _BOUNDARY.finditer(markup) if tag[1] is not None]
    return markup[tags[0].end() : tags[-1].start()] if len(tags) > 1 else markup


def _measure_depth(markup: bytes, depth: int, limit: int, what: str) -> int:
    for tag in _TAG.finditer(_SECTION.sub(b"", markup)):
        if not tag[0].endswith(b"/>"):
            depth += -1 if tag[1] else 1
            if depth > limit:
                raise MAX_NESTING.exceeded(what)
    return depth


def _parse(content: bytes, prefix: bytes, where: str, reading: Reading) -> etree._Element:
    if prefix:
        content = content.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
    try:
        return etree.fromstring(b"<record>%b</record>" % content, _PARSER)
    except etree.XMLSyntaxError:
        _measure_depth(content, 1, MAX_NESTING.value, "the record's nesting")
    content = _PREFIX.sub(rb"\1", content)  # the declarations were left behind in the wrapper
    is_western = not has_utf8(content) and bool(BAD_BYTE.search(content.decode(errors="surrogateescape")))
    allowed = _FORBIDDEN.sub(b" ", content)
    text = allowed.decode("cp1252", "replace") if is_western else BAD_BYTE.sub("\ufffd", mend_utf8(allowed))
    mended = text.encode()
    try:
        root = etree.fromstring(b"<record>%b</record>" % mended, _PARSER)
    except etree.XMLSyntaxError as error:
        cause = _POSITION.sub("", error.msg or "")
        if error.code == etree.ErrorTypes.ERR_UNDECLARED_ENTITY:
            cause += " (entities are never expanded)"
        raise InputError(f"it is not well-formed XML: {cause}") from error
    if mended != content:
        reading.problems.repaired("bad bytes", where, _explain_mending(content, is_western))
    return root


def _explain_mending(content: bytes, is_western: bool) -> str:
    if _FORBIDDEN.search(content):
        return "it has control characters, which XML forbids; they became spaces"
    return "it is not UTF-8; read as Windows-1252" if is_western else "some of its bytes are not UTF-8"


def _read_record(root: etree._Element, where: str) -> MarcRecord:
    leader = ""
    fields = []
    for element in root:
        name = str(element.tag)
        if name.endswith("datafield"):
            data = _read_data(element)
        elif name.endswith("controlfield"):
            data = _read_text(element)
        else:
            text = _read_text(element)  # any element may be nested too deeply
            leader = text if name.endswith("leader") else leader
            continue
        fields.append(Field(check_tag(element.get("tag", "")), data))
    if not fields:
        raise InputError("the record has no fields")
    return MarcRecord(MarcRecord.whole_leader(leader), fields, where)


def _read_data(field: etree._Element) -> str:
    data = (field.get("ind1") or " ")[0] + (field.get("ind2") or " ")[0]
    for subfield in field:
        text = _read_text(subfield) if len(subfield) else subfield.text or ""  # this saves a call on most
        data += DELIMITER + (subfield.get("code") or " ")[0] + text
    return data


def _read_text(element: etree._Element) -> str:
    """With that of any markup inside it."""
    if not len(element):
        return element.text or ""
    _measure_depth(etree.tostring(element), 2, MAX_NESTING.value, "the record's nesting")
    return "".join(element.itertext())
