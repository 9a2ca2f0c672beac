"""MARCXML, with any prefix and in any wrapper.

Each record is cut out and parsed alone. So a damaged one costs only itself, and since no parser ever sees
a DTD, no entity is ever expanded or fetched.
"""

import re
from collections.abc import Iterator

from lxml import etree

from fast_ld.errors import InputError
from fast_ld.model.marc import DELIMITER, Field, MarcRecord
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of
from fast_ld.settings import MAX_NESTING, MAX_RECORD_BYTES

_BOUNDARY = re.compile(rb"<(?:(/?)(?:[\w.-]{1,40}:)?record(?:\s[^<>]*)?>|!--|!\[CDATA\[)")
_SECTION_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_MARC_ELEMENT = re.compile(rb"<((?:[\w.-]{1,40}:)?)(?:leader|controlfield|datafield)[\s>]")
_TAG = re.compile(rb"<(/?)[A-Za-z_][^<>]*>")
_SECTION = re.compile(rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)
_FORBIDDEN = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*1?[0-9a-fA-F]|0*[12]?[0-9]|0*3[01]);")
_PREFIX = re.compile(rb"(</?)[\w.-]{1,40}:|\s[\w.-]{1,40}:[\w.-]{1,40}=\"[^\"<>]*\"(?=[^<>]{0,500}>)")
# SRU's recordPacking=string sends each record as text.
_PACKED = re.compile(
    rb"<(?:[\w.-]{1,40}:)?recordData(?:\s[^<>]*)?>\s*+(&[^<]*+|<!\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL
)
_PARSER = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
_POSITION = re.compile(r", line \d+, column \d+.*", re.DOTALL)


def parse_xml(where: str, raw: bytes, reading: Reading) -> MarcRecord | None:
    content = raw[raw.index(b">") + 1 : raw.rindex(b"<")]
    element = _MARC_ELEMENT.search(content)
    assert element
    try:
        return _record(_parse(content, element[1], where, reading), where)
    except InputError as error:
        reading.skip(where, error, raw + b"\n")
        return None


def cut_xml_records(source: Source, reading: Reading) -> Iterator[tuple[str, bytes]]:
    """Each record's position and bytes. This is quick, and `parse_xml` can run in another process."""
    size_limit, nesting_limit = MAX_RECORD_BYTES.value, MAX_NESTING.value
    line, number, depth = 1, 0, 0
    overlong = False
    for opening, content, closing in _segments(source, size_limit):
        raw = opening + content + closing
        if opening and b"recordData" in content:
            content = _unpacked(content)
        element = _MARC_ELEMENT.search(content if opening else _SECTION.sub(b"", content))
        if overlong and not opening:
            reading.reject(raw)
            overlong = not closing
        elif element or (opening and len(content) > size_limit):
            number += 1
            where = f"{source.name}, record {number} (line {line})"
            try:
                if len(content) > size_limit or not element:
                    overlong = not closing
                    raise MAX_RECORD_BYTES.exceeded("the record")
                if not (opening and closing):
                    raise InputError("the record is cut off" if opening else "the record has no start tag")
            except InputError as error:
                reading.skip(where, error, raw + b"\n")
                depth = 0 if opening and not closing else depth  # it has been said that the file may be cut
            else:
                yield where, opening + content + closing
        elif b"<" in raw:
            depth = _depth_after(raw, depth, nesting_limit, f"{source.name}, line {line}: the XML's nesting")
        line += raw.count(b"\n")
    if depth > 0:
        reading.skip(f"{source.name}, line {line}", "the file is cut off", kind="file cut off")


def _segments(source: Source, limit: int) -> Iterator[tuple[bytes, bytes, bytes]]:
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


def _unpacked(content: bytes) -> bytes:
    """What is in the record that SRU has escaped. Any other content is returned as it is."""
    if not (packed := _PACKED.search(content)):
        return content
    try:
        markup = (etree.fromstring(b"<text>%b</text>" % packed[1], _PARSER).text or "").encode()
    except etree.XMLSyntaxError:
        markup = packed[1].replace(b"&lt;", b"<").replace(b"&gt;", b">").replace(b"&amp;", b"&")
    tags = [tag for tag in _BOUNDARY.finditer(markup) if tag[1] is not None]
    return markup[tags[0].end() : tags[-1].start()] if len(tags) > 1 else markup


def _depth_after(markup: bytes, depth: int, limit: int, what: str) -> int:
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
        _depth_after(content, 1, MAX_NESTING.value, "the record's nesting")
    content = _PREFIX.sub(rb"\1", content)  # the declarations were left behind in the wrapper
    is_western = content.decode(errors="ignore").isascii()  # none of it is UTF-8
    mended = _FORBIDDEN.sub(b" ", content).decode("cp1252" if is_western else "utf-8", "replace").encode()
    try:
        root = etree.fromstring(b"<record>%b</record>" % mended, _PARSER)
    except etree.XMLSyntaxError as error:
        cause = _POSITION.sub("", error.msg or "")
        if cause.startswith("Entity"):
            cause += " (entities are never expanded)"
        raise InputError(f"it is not well-formed XML: {cause}") from error
    if mended != content:
        if _FORBIDDEN.search(content):
            cause = "it has control characters, which XML forbids; they became spaces"
        else:
            cause = "it is not UTF-8; " + (
                "read as Windows-1252" if is_western else "the bad bytes were marked"
            )
        reading.problems.repaired("bad bytes", where, cause)
    return root


def _record(root: etree._Element, where: str) -> MarcRecord:
    leader = ""
    fields = []
    for element in root:
        name, tag = str(element.tag), element.get("tag", "")
        if name.endswith("datafield"):
            data = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
            for subfield in element:
                text = _inner_text(subfield) if len(subfield) else subfield.text or ""
                data += DELIMITER + (subfield.get("code") or " ")[0] + text
        elif name.endswith("controlfield"):
            data = _inner_text(element) if len(element) else element.text or ""
        else:
            text = _inner_text(element)
            leader = text if name.endswith("leader") else leader
            continue
        if len(tag) != 3 or not (tag.isascii() and tag.isprintable()):
            raise InputError(f"a field's tag is {tag[:20]!r}, not three characters")
        fields.append(Field(tag, data))
    if not fields:
        raise InputError("the record has no fields")
    return MarcRecord(MarcRecord.whole_leader(leader), fields, where)


def _inner_text(element: etree._Element) -> str:
    if len(element):
        _depth_after(etree.tostring(element), 2, MAX_NESTING.value, "the record's nesting")
    return "".join(element.itertext())
