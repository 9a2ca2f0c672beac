"""N-Triples in, any RDF syntax out, as a stream."""

import io
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby
from typing import BinaryIO

import orjson
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, parse, serialize

from fast_ld.writers.triples import PREFIXES

MEDIA_TYPES = {
    "ttl": "text/turtle",
    "jsonld": "application/ld+json",
    "rdf": "application/rdf+xml",
    "nt": "application/n-triples",
}

_SERIALISED = {"ttl": RdfFormat.TURTLE, "rdf": RdfFormat.RDF_XML}
_TYPE = PREFIXES["rdf"] + "type"
_STRING = PREFIXES["xsd"] + "string"


def write_rdf(pieces: Iterable[str], stream: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
    """Write pieces of N-Triples, each of whole lines, in one of the syntaxes in MEDIA_TYPES."""
    if syntax == "nt":
        for piece in pieces:
            stream.write(piece.encode())
        return
    quads = chain.from_iterable(parse(piece, RdfFormat.N_TRIPLES, lenient=True) for piece in pieces)
    if syntax == "jsonld":
        stream.writelines(_json_ld(quads, prefixes))
    else:
        serialize(quads, stream, _SERIALISED[syntax], prefixes=dict(prefixes))


def rdf_document(ntriples: str, syntax: str, prefixes: Mapping[str, str]) -> bytes:
    """A small document, which declares only the prefixes that it uses."""
    used = {prefix: namespace for prefix, namespace in prefixes.items() if f"<{namespace}" in ntriples}
    stream = io.BytesIO()
    write_rdf([ntriples], stream, syntax, used)
    return stream.getvalue()


def _json_ld(quads: Iterable[Quad], prefixes: Mapping[str, str]) -> Iterator[bytes]:
    """Compact JSON-LD, a node a line. Oxigraph writes only full IRIs, which are hard to use as plain JSON."""
    names = _CompactNames(prefixes)
    yield b'{"@context": ' + orjson.dumps(dict(prefixes)) + b',\n"@graph": ['
    separator = b"\n"
    for subject, statements in groupby(quads, lambda quad: quad.subject):
        node: dict[str, list[object]] = {}
        for quad in statements:
            if quad.predicate.value == _TYPE and isinstance(quad.object, NamedNode):
                node.setdefault("@type", []).append(names[quad.object.value])
            else:
                node.setdefault(names[quad.predicate.value], []).append(_json_value(quad.object, names))
        values = {key: value[0] if len(value) == 1 else value for key, value in node.items()}
        yield separator + orjson.dumps(_json_reference(subject) | values)
        separator = b",\n"
    yield b"\n]}\n"


def _json_reference(term: object) -> dict[str, str]:
    return {"@id": term.value if isinstance(term, NamedNode) else str(term)}


def _json_value(term: object, names: "_CompactNames") -> str | dict[str, str]:
    if not isinstance(term, Literal):
        return _json_reference(term)
    if term.language:
        return {"@value": term.value, "@language": term.language}
    if term.datatype.value == _STRING:
        return term.value
    return {"@value": term.value, "@type": names[term.datatype.value]}


class _CompactNames(dict[str, str]):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes

    def __missing__(self, iri: str) -> str:
        self[iri] = iri
        for prefix, namespace in self._prefixes.items():
            if iri.startswith(namespace):
                self[iri] = f"{prefix}:{iri.removeprefix(namespace)}"
        return self[iri]
