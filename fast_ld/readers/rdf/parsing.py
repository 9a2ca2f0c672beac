"""The triples of an RDF file. Nothing that a file refers to is ever fetched."""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from pyoxigraph import Quad, RdfFormat, parse

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from fast_ld.readers.rdf.json_ld import read_json_ld
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError
from fast_ld.readers.sources.streams import chunks_of, stream_of
from fast_ld.settings import MAX_NESTING, MAX_RECORD_BYTES

BASE = "file:///"  # for a file with relative IRIs and no base of its own

_ENDED_EARLY = expat.errors.codes[expat.errors.XML_ERROR_NO_ELEMENTS]
_ENTITY = re.compile(rb"<!ENTITY")
# Ontology editors abbreviate namespaces like this. Anything more could read a file or swell without end.
_ABBREVIATION = re.compile(rb"""<!ENTITY\s+[\w.-]+\s+(["'])[^"'&%<>]{0,200}\1\s*>""")
# "Parser error at line 1 column 5: ", which would repeat or contradict the place that we give.
_POSITION = re.compile(r"^Parser error (?:at|between) .*?(?:columns? \d+(?: and \d+)?): (?=\D)")
# A string, an escape, a comment or an IRI, in which brackets do not count; or else a bracket that opens
# (group 1) or closes (group 2).
_TURTLE_TOKEN = re.compile(
    rb'''"""(?:[^"\\]++|\\.|"(?!""))*+(?:"""|\\?\Z)|\'\'\'(?:[^'\\]++|\\.|'(?!''))*+(?:\'\'\'|\\?\Z)'''
    rb"""|"(?:[^"\\\n]++|\\.)*+"?|'(?:[^'\\\n]++|\\.)*+'?|\\.|#[^\r\n]*+"""
    rb"|(<<|[\[({])|(>>|[\])}])|<[^<>\s]*+>?",
    re.DOTALL,
)


def read_triples(source: Source, reading: Reading | None = None, *, lenient: bool = False) -> Iterator[Quad]:
    """Stream the triples. A syntax error is an InputError, unless `reading` can skip just its line.

    With `lenient`, IRIs and language tags are not checked.
    """
    reading = reading or Reading(Problems(strict=True))
    if source.format == "jsonld":
        return read_json_ld(source, reading, BASE, lenient)
    if source.format == "ntriples":
        return _parse_lines(source, reading, lenient)
    if source.format == "rdfxml":
        return _parse_stream(source, _guard_xml(source), RdfFormat.RDF_XML, lenient)
    if source.format == "turtle":
        return _parse_stream(source, _guard_turtle(source), RdfFormat.TRIG, lenient)
    raise WrongFormatError(f"{source.name} is {source.description}, not RDF")


def _parse_stream(
    source: Source, chunks: Iterable[bytes], syntax: RdfFormat, lenient: bool
) -> Iterator[Quad]:
    try:
        yield from parse(stream_of(chunks), syntax, base_iri=BASE, lenient=lenient)
    except (SyntaxError, MemoryError) as error:
        line = f", line {error.lineno}" if isinstance(error, SyntaxError) and error.lineno else ""
        raise InputError(f"{source.name}{line}: not valid {source.description}: {_explain(error)}") from error


def _parse_lines(source: Source, reading: Reading, lenient: bool) -> Iterator[Quad]:
    number = 0
    for block in _cut_at_lines(source):
        lines = block.splitlines()
        try:
            if b"<<" in block:
                _measure_nesting(block, 0, source)
            quads = list(parse(block, RdfFormat.N_QUADS, lenient=lenient))
        except (SyntaxError, MemoryError):
            quads = []
            for offset, line in enumerate(lines, 1):
                try:
                    quads += list(parse(line, RdfFormat.N_QUADS, lenient=lenient))
                except (SyntaxError, MemoryError) as error:
                    where = f"{source.name}, line {number + offset}"
                    reading.skip(where, f"not valid N-Triples: {_explain(error)}", kind="unreadable triple")
        number += len(lines)
        yield from quads


def _cut_at_lines(source: Source) -> Iterator[bytes]:
    limit = MAX_RECORD_BYTES.value
    rest = b""
    for chunk in chunks_of(source.stream):
        data = rest + chunk
        end = (data.rfind(b"\n") + 1) or (data.rfind(b"\r", 0, -1) + 1)
        if (data.find(b"\n") if b"\n" in data else len(data) - end) > limit:
            raise MAX_RECORD_BYTES.exceeded(f"{source.name}: a line")
        yield data[:end]
        rest = data[end:]
    yield rest


def _guard_turtle(source: Source) -> Iterator[bytes]:
    """Blocks of whole lines, once their nesting has been measured."""
    limit = MAX_RECORD_BYTES.value
    depth = 0
    pending = b""
    for block in _cut_at_lines(source):
        depth, pending = _measure_nesting(pending + block, depth, source)
        if len(pending) > limit:
            raise MAX_RECORD_BYTES.exceeded(f"{source.name}: a string")
        yield block


def _measure_nesting(text: bytes, depth: int, source: Source) -> tuple[int, bytes]:
    """The depth of brackets at the end of some Turtle, and any long string that is still open there."""
    limit = MAX_NESTING.value
    pending = b""
    for token in _TURTLE_TOKEN.finditer(text):
        if token.lastindex:
            depth = depth + 1 if token.lastindex == 1 else max(depth - 1, 0)
            if depth > limit:
                raise MAX_NESTING.exceeded(f"{source.name}: the nesting of its brackets")
        elif token.end() == len(text):
            pending = token[0]
    return depth, pending


def _guard_xml(source: Source) -> Iterator[bytes]:
    """Each chunk, once expat has found it well-formed and within the limits."""
    size_limit, nesting_limit = MAX_RECORD_BYTES.value, MAX_NESTING.value
    parser = expat.ParserCreate("utf-8")
    depth = last_tag = size = 0

    def step(change: int) -> None:
        nonlocal depth, last_tag
        depth += change
        last_tag = size
        if depth > nesting_limit:
            raise MAX_NESTING.exceeded(f"{source.name}, line {parser.CurrentLineNumber}: the XML's nesting")

    parser.StartElementHandler = lambda _name, _attributes: step(1)
    parser.EndElementHandler = lambda _name: step(-1)
    tail = b""
    try:
        for chunk in chunks_of(source.stream):
            chunk = chunk if size else chunk.lstrip()
            _refuse_entities(tail + chunk, source.name)
            size, tail = size + len(chunk), chunk[-7:]
            parser.Parse(chunk)
            if size - last_tag > size_limit:
                raise MAX_RECORD_BYTES.exceeded(f"{source.name}, line {parser.CurrentLineNumber}: an element")
            yield chunk
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = "it is cut off" if error.code == _ENDED_EARLY else expat.ErrorString(error.code)
        raise InputError(f"{source.name}, line {error.lineno}: not well-formed XML: {cause}") from error


def _refuse_entities(text: bytes, name: str) -> None:
    for entity in _ENTITY.finditer(text):
        if not _ABBREVIATION.match(text, entity.start()):
            raise InputError(f"{name} declares an external, nested or long XML entity; these are never read")


def _explain(error: SyntaxError | MemoryError) -> str:
    return _POSITION.sub("", error.msg if isinstance(error, SyntaxError) else str(error))[:300]
