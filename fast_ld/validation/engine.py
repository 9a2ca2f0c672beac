"""Runs SHACL shapes: on the native `shacl` engine where it is installed, and otherwise on pySHACL."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from fast_ld.errors import InputError
from fast_ld.validation.results import ShapeResult
from fast_ld.validation.shapes import BUILT_IN, shapes_turtle

if TYPE_CHECKING:
    import shacl

_SEVERITIES = {"Warning": "warning", "Info": "info"}


def validate_text(ntriples: str, shapes: Sequence[str | Path] = BUILT_IN) -> list[ShapeResult]:
    """The results, in order, of N-Triples against built-in shapes (by name) or files of shapes (by path)."""
    return _validate(ntriples, shapes)


def validate_path(ntriples: Path, shapes: Sequence[str | Path]) -> list[ShapeResult]:
    """The same for a file named *.nt, whose text need not be held beside its graph."""
    return _validate(ntriples, shapes)


def has_native_engine() -> bool:
    return find_spec("shacl") is not None


def _validate(data: str | Path, shapes: Sequence[str | Path]) -> list[ShapeResult]:
    turtle = shapes_turtle(shapes)
    try:
        if has_native_engine():
            return _in_order(_native_results(data, turtle))
        from fast_ld.validation.fallback import pyshacl_results  # slow to load

        return _in_order(pyshacl_results(data, turtle))
    except ValueError as error:
        raise InputError(f"cannot validate against {', '.join(map(str, shapes))}: {error}") from error


@lru_cache(maxsize=8)
def _compiled(turtle: str) -> "shacl.Shapes":
    import shacl

    return shacl.Shapes.from_turtle(turtle)


def _native_results(data: str | Path, turtle: str) -> Iterator[ShapeResult]:
    shapes = _compiled(turtle)
    report = (
        shapes.validate_file(str(data)) if isinstance(data, Path) else shapes.validate_text(data, "ntriples")
    )
    for found in report.results:
        yield ShapeResult(
            focus=_iri(found.focus_node) or found.focus_node,
            severity=found.severity,
            message=min(found.messages, default=""),
            value=found.value or "",
            path=_iri(found.path or ""),
            component=found.component_iri,
        )


def _iri(term: str) -> str:
    """What is inside <...>. Empty for anything else, such as a blank node or the path <a>/<b>."""
    is_one_iri = term.startswith("<") and term.endswith(">") and term.count("<") == 1
    return term[1:-1] if is_one_iri else ""


def _in_order(results: Iterable[ShapeResult]) -> list[ShapeResult]:
    """Both engines' results in one form. A fault that breaks several constraints of a shape is one result."""
    distinct: dict[tuple[str, ...], ShapeResult] = {}
    for result in sorted(map(_plain, results)):
        distinct.setdefault(result[:-1], result)
    return list(distinct.values())


def _plain(result: ShapeResult) -> ShapeResult:
    constraint = result.component.rpartition("#")[2].removesuffix("ConstraintComponent")
    unexplained = f"Fails the {constraint} constraint" + (f" on {result.path}" if result.path else "")
    return result._replace(
        severity=_SEVERITIES.get(result.severity, "violation"),
        message=result.message or unexplained,
        value="" if result.value in (result.focus, f"<{result.focus}>") else result.value,
    )
