"""Validates anyone's SKOS file. The engines only ever see N-Triples that our own readers have made."""

import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Triple, serialize

from fast_ld.problems import Problems
from fast_ld.readers.rdf.documents import read_document
from fast_ld.validation.engine import validate_path
from fast_ld.validation.report import Report
from fast_ld.writers.triples import PREFIXES

_TYPE = NamedNode(PREFIXES["rdf"] + "type")
_SUBCLASS_OF = NamedNode(PREFIXES["rdfs"] + "subClassOf")
_CONCEPT = NamedNode(PREFIXES["skos"] + "Concept")


def validate_document(path: Path, shapes: Sequence[str | Path], problems: Problems | None = None) -> Report:
    """A syntax error is fatal, for a verdict on part of a file would mislead."""
    census = _Census()
    with tempfile.TemporaryDirectory(prefix="fast-ld-") as folder:
        ntriples = Path(folder) / "data.nt"
        serialize(map(census.note, read_document(path, problems)), ntriples, RdfFormat.N_TRIPLES)
        concepts = census.concepts()
        del census  # the engine needs the memory
        return Report(concepts, validate_path(ntriples, shapes))


class _Census:
    """Counts the instances of skos:Concept and its subclasses, in whatever order they are stated."""

    def __init__(self) -> None:
        self._instances: dict[object, set[object]] = defaultdict(set)
        self._subclasses: dict[object, set[object]] = defaultdict(set)

    def note(self, triple: Triple) -> Triple:
        predicate = triple.predicate
        if predicate == _TYPE:
            self._instances[triple.object].add(triple.subject)
        elif predicate == _SUBCLASS_OF:
            self._subclasses[triple.object].add(triple.subject)
        return triple

    def concepts(self) -> int:
        classes: list[object] = [_CONCEPT]
        for known in classes:
            classes += self._subclasses[known].difference(classes)
        return len(set().union(*(self._instances[known] for known in classes)))
