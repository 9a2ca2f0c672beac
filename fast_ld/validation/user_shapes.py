"""Reads a user's file of shapes, and refuses one that would reach the network or check nothing."""

import re
from collections.abc import Iterator
from pathlib import Path

from pyoxigraph import Literal, NamedNode, Triple
from pyparsing import ParseBaseException, ParseResults
from rdflib import OWL, RDF, RDFS, SH
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue

from fast_ld.errors import InputError
from fast_ld.readers.rdf.documents import read_document

_QUERIES = {str(name) for name in (SH.select, SH.ask, SH.construct)}
_DECLARATIONS = {str(SH.prefix), str(SH.namespace)}
_REMOTE = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM"}
_CLASSES = {NamedNode(RDFS.Class), NamedNode(OWL.Class)}
_SHAPES = {NamedNode(SH.NodeShape), NamedNode(SH.PropertyShape)}


def read_shapes(path: Path) -> str:
    """The shapes as N-Triples."""
    triples = list(read_document(path))
    for triple in triples:
        _check(path, triple)
    if not _has_target(triples):
        raise InputError(f"{path} holds no SHACL shape with a target, so it would check nothing")
    return "".join(f"{triple} .\n" for triple in triples if triple.predicate.value != str(OWL.imports))


def _has_target(triples: list[Triple]) -> bool:
    if any(triple.predicate.value.startswith(f"{SH}target") for triple in triples):
        return True
    # A shape that is also a class targets its own instances.
    typed = [triple for triple in triples if triple.predicate.value == str(RDF.type)]
    classes = {triple.subject for triple in typed if triple.object in _CLASSES}
    return any(triple.subject in classes and triple.object in _SHAPES for triple in typed)


def _check(path: Path, triple: Triple) -> None:
    text = triple.object.value if isinstance(triple.object, Literal | NamedNode) else ""
    # Engines paste these into each query, so they must not be able to hold a part of one.
    if triple.predicate.value in _DECLARATIONS and re.search(r"[\s<>\\]", text):
        raise InputError(f"{path}: sh:declare has {text!r}, which is not a prefix or a namespace")
    if triple.predicate.value not in _QUERIES:
        return
    try:
        clauses = set(_clauses(parseQuery(text)))
    except (ParseBaseException, RecursionError, ValueError) as error:
        raise InputError(f"{path}: a constraint's SPARQL cannot be read: {error}") from error
    for clause, keyword in _REMOTE.items():
        if clause in clauses:
            raise InputError(f"{path}: a constraint's SPARQL uses {keyword}; shapes may only query the data")


def _clauses(part: object) -> Iterator[str]:
    if isinstance(part, CompValue):
        yield part.name
        part = list(part.values())
    if isinstance(part, list | ParseResults):
        for inner in part:
            yield from _clauses(inner)
