"""A whole RDF document as N-Triples, for validation."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from pyoxigraph import BlankNode, Triple

from fast_ld.problems import Problems
from fast_ld.readers.rdf.parsing import read_triples
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading


def read_document(path: Path, problems: Problems | None = None) -> Iterator[Triple]:
    """All the RDF at a path as one graph. `problems` hears of other files in a folder or archive."""
    numbers = count()

    def read(source: Source, _: Reading) -> Iterator[Triple]:
        # Two files may use one label for different blank nodes.
        renamed: dict[BlankNode, BlankNode] = defaultdict(lambda: BlankNode(f"b{next(numbers)}"))
        for quad in read_triples(source):
            subject, value = quad.subject, quad.object
            yield Triple(
                renamed[subject] if isinstance(subject, BlankNode) else subject,
                quad.predicate,
                renamed[value] if isinstance(value, BlankNode) else value,
            )

    return Reading(problems or Problems(strict=True)).each([path], read, "triples")
