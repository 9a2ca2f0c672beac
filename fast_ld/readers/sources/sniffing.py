"""Tells a file's format from its first bytes."""

import re
from itertools import islice
from typing import Literal, get_args

from fast_ld.readers.sources.streams import CHUNK

MarcFormat = Literal["marc", "marcxml", "mrk", "aleph", "marc lines"]
RdfFormat = Literal["jsonld", "rdfxml", "ntriples", "turtle"]
Format = MarcFormat | RdfFormat | Literal["json", "text", "xlsx", "other"]
MARC_FORMATS = get_args(MarcFormat)  # MARC-in-JSON is "json", as are id-and-label lists
RDF_FORMATS = get_args(RdfFormat)

_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an old Office file (save a spreadsheet as xlsx or CSV)",
    b"{\\rtf": "an RTF document (save it as text)",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"GIF8": "an image",
    b"SQLite format 3": "an SQLite database",
    b"7z\xbc\xaf": "a 7-Zip archive (unpack it first)",
    b"Rar!": "a RAR archive (unpack it first)",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive (unpack it first)",
}
# The end of a directory, or a leader and two entries: "00714cam a2200205 a 4500001001300000003000400013".
_MARC_DIRECTORY = re.compile(rb"[0-9]{9}\x1e|^[0-9]{5}[a-z ]{3}.{16}(?:[0-9]{12}){2}")
_MRK = re.compile(rb"^=(?:LDR|000|001) ", re.MULTILINE)
# "000000012 FMT   L BK" or "000000012 24510 L $$aBees"
_ALEPH = re.compile(rb"^[0-9]{9} (?:(?:FMT|LDR|00[0-9])   L |\w{3}.. L \$\$)", re.MULTILINE)
# A leader or a control field, and a field on the next line. Subject fields alone are a list of headings.
_MARC_LINES = re.compile(
    rb"""^(?: (?:LDR|LEADER|000)[ \t].{20,30} | [0-9]{5}[a-z ]{2}.{13,17} ) \n+ (?:[0-9]{3}[ \t]|\()
       | ^00[1358][ ].*\n+ [0-9]{3}[ ]..[ ]?(?:[$|_]|\xe2\x80\xa1|\xc7\x82)[a-z0-9]""",
    re.MULTILINE | re.VERBOSE,
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_XML_ROOT = re.compile(rb"<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)[\s>/]")
_XML_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_MARC_ELEMENT = re.compile(rb"<(?:[\w.-]+:)?(?:leader|controlfield|datafield)[\s>]")
_SURELY_XML = re.compile(rb"\A<(?:\?xml|!)|</|/>")
_MARC_ROOTS = (b"collection", b"record", b"records", b"oai-pmh", b"searchretrieveresponse")
_HTML_ROOTS = (b"html", b"head", b"body", b"title", b"h1", b"div", b"p", b"meta", b"script", b"br")
_HTML_TITLE = re.compile(rb"<(?:title|h1)[^>]{0,80}>([^<]{1,80})<", re.IGNORECASE)
# The start of an object, of an array of objects or of strings, or an empty array: [{"   ["Tea",   []
_JSON = re.compile(rb'(?:\[\s*)*\{\s*["}]|\[\s*\]\s*\Z|\[\s*(?:\[|"[^\n]*"\s*[,\]])')
_LINE_START = re.compile(rb"^", re.MULTILINE)
# A line that starts a document: <?xml …, <html, <marc:collection>
_LATE_MARKUP = re.compile(rb"^<(?:\?xml |!doctype |html|(?:\w+:)?(?:collection|record|rdf)[ >])", re.I | re.M)
_JSON_LD = re.compile(rb'"@(?:context|graph|id)"\s*:')
_NODE = rb"(?:<[^>]*>|_:\S+)"
# <http://…/sh85133055> <http://…#prefLabel> "Tea"@en .
_TRIPLE = re.compile(_NODE + rb"\s*<[^>]*>\s*(?:" + _NODE + rb'|".*"\S*)\s*\.\s*(?:#.*)?')
# What N-Triples lacks: a prefix, a line that ends in ; or , the verb `a`, or a relative IRI.
_TURTLE_ONLY = re.compile(rb"^(?i:@?prefix|@?base)\s|[;,]$|^<[^>]*>\s+a\s|^<[^:>]*>")
# How Turtle or N-Triples starts: @prefix, PREFIX skos: <…>, <http://…>, _:b1 <…>
_TURTLE = re.compile(rb"@(?:prefix|base)\s|(?i:prefix\s+\S*:|base)\s*<|<(?:https?|urn):[^\s>]*>|_:\w+\s+<")


Sniffed = tuple[Format, str]  # the format, and what the file is in words


def sniff(head: bytes) -> Sniffed:
    """The format of a file that starts with `head`. Text is already UTF-8."""
    text = head.lstrip()
    if not text.strip(b"\x00\x1a \r\n") and len(head) < CHUNK:
        return "other", "empty"
    for signature, description in _SIGNATURES.items():
        if head.startswith(signature):
            return "other", description
    for sniffer in (_sniff_leading_xml, _sniff_marc, _sniff_binary, _sniff_json, _sniff_late_xml):
        if found := sniffer(text):
            return found
    return _sniff_lines(text)


def _sniff_leading_xml(text: bytes) -> Sniffed | None:
    return _sniff_xml(text) if text.startswith(b"<") and not _TURTLE.match(text) else None


def _sniff_marc(text: bytes) -> Sniffed | None:
    if _MARC_DIRECTORY.search(text):
        return "marc", "binary MARC"
    start = text[:4096].replace(b"\r", b"\n")
    if _MRK.search(start):
        return "mrk", "MARC in MarcEdit's text form"
    if _ALEPH.search(start):
        return "aleph", "MARC in Aleph's sequential form"
    if _MARC_LINES.search(start):
        return "marc lines", "MARC with a field on each line"
    return None


def _sniff_binary(text: bytes) -> Sniffed | None:
    is_binary = len(_CONTROL.findall(text)) > 2 + len(text) // 100
    return ("other", "a binary file of an unknown kind") if is_binary else None


def _sniff_json(text: bytes) -> Sniffed | None:
    if any(_JSON.match(text, line.start()) for line in islice(_LINE_START.finditer(text), 3)):
        return ("jsonld", "JSON-LD") if _JSON_LD.search(text) else ("json", "JSON")
    return None


def _sniff_late_xml(text: bytes) -> Sniffed | None:
    """Markup after a few lines of something else, such as a server's warning, is still not a list."""
    markup = _LATE_MARKUP.search(text, 0, 4096)
    return _sniff_xml(text[markup.start() :]) if markup else None


def _sniff_xml(text: bytes) -> Sniffed | None:
    text = _XML_COMMENT.sub(b"", text)
    root = _XML_ROOT.search(text)
    name = root[1] if root else b""
    if name == b"RDF":
        return "rdfxml", "RDF/XML"
    if _MARC_ELEMENT.search(text) or name.lower() in _MARC_ROOTS:
        return "marcxml", "XML"
    if name.lower() in _HTML_ROOTS or text[:14].lower() == b"<!doctype html":
        return "other", _describe_html(text)
    if b"http://www.w3.org/1999/02/22-rdf-syntax-ns#" in text:
        return "rdfxml", "RDF/XML"
    if _SURELY_XML.search(text):
        element = f" (it starts with <{name[:40].decode()}>)" if name else ""
        return "other", f"XML that is neither MARCXML nor RDF{element}"
    return None


def _describe_html(text: bytes) -> str:
    title = _HTML_TITLE.search(text)
    named = f" titled {' '.join(title[1].decode(errors='replace').split())!r}" if title else ""
    return f"an HTML page{named}, not data (a download may have failed)"


def _sniff_lines(text: bytes) -> Sniffed:
    lines = [line for line in map(bytes.strip, text.splitlines()[:200]) if line and line[:1] != b"#"]
    if not any(map(_TURTLE.match, lines[:2])):
        return "text", "text"
    return ("ntriples", "N-Triples") if _are_plain_triples(lines) else ("turtle", "Turtle")


def _are_plain_triples(lines: list[bytes]) -> bool:
    triples = sum(1 for line in lines if _TRIPLE.fullmatch(line[:8192]))
    abbreviated = any(map(_TURTLE_ONLY.search, lines[:-1]))  # the last may be cut short
    return triples * 2 >= len(lines) and not abbreviated
