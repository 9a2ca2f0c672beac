"""Validation by pySHACL, for platforms that the native engine has no wheel for."""

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import pyshacl
from pyparsing import ParseBaseException
from pyshacl.errors import ReportableRuntimeError
from rdflib import SH, Graph, URIRef
from rdflib.term import Node

from fast_ld.validation.results import ShapeResult


def pyshacl_results(data: str | Path, turtle: str) -> Iterator[ShapeResult]:
    """Raises ValueError for shapes that cannot be run, as the native engine does."""
    graph = (
        Graph().parse(data, format="nt") if isinstance(data, Path) else Graph().parse(data=data, format="nt")
    )
    try:
        _, report, _ = pyshacl.validate(graph, shacl_graph=_shapes(turtle), do_owl_imports=False)
    except (ReportableRuntimeError, ParseBaseException, RecursionError, re.error) as error:
        raise ValueError(str(error)) from error
    if not isinstance(report, Graph):
        raise ValueError(str(report))
    for found in report.objects(None, SH.result):
        focus, path = report.value(found, SH.focusNode), report.value(found, SH.resultPath)
        yield ShapeResult(
            focus=str(focus) if isinstance(focus, URIRef) else _spelled(focus),
            severity=str(report.value(found, SH.resultSeverity)).rpartition("#")[2],
            message=min(map(str, report.objects(found, SH.resultMessage)), default=""),
            value=_spelled(report.value(found, SH.value)),
            path=str(path) if isinstance(path, URIRef) else "",
            component=str(report.value(found, SH.sourceConstraintComponent)),
        )


@lru_cache(maxsize=8)
def _shapes(turtle: str) -> Graph:
    return Graph().parse(data=turtle, format="turtle")


def _spelled(term: Node | None) -> str:
    return "" if term is None else term.n3()
