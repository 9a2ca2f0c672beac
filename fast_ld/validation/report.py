"""The verdict on a vocabulary, as text, as JSON or as a SHACL validation report."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import orjson
from pyoxigraph import Literal

from fast_ld.validation.results import ShapeResult, conforms


class Report(NamedTuple):
    concepts: int
    results: list[ShapeResult]

    @property
    def conforms(self) -> bool:
        """Nothing to check is no proof of anything, so it fails."""
        return self.concepts > 0 and conforms(self.results)

    def text(self) -> Iterator[str]:
        for result in self.results:
            yield f"{result.severity.capitalize()}: {result}"
        counts = Counter(
            "notice" if result.severity == "info" else result.severity for result in self.results
        )
        found = ", ".join(_counted(count, severity) for severity, count in sorted(counts.items()))
        verdict = "Conforms" if self.conforms else "Does not conform"
        yield f"{verdict}: {_counted(self.concepts, 'concept')} checked" + (f", {found}." if found else ".")

    def json(self) -> Iterator[str]:
        results = [
            {key: value for key, value in result._asdict().items() if value} for result in self.results
        ]
        yield orjson.dumps(
            {"conforms": self.conforms, "concepts": self.concepts, "results": results}
        ).decode()

    def turtle(self) -> Iterator[str]:
        yield "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
        yield "@prefix sh: <http://www.w3.org/ns/shacl#> .\n"
        yield "[] a sh:ValidationReport ;"
        yield f'    rdfs:comment "{_counted(self.concepts, "concept")} checked"@en ;'
        for result in self.results:
            yield "    sh:result [\n        " + " ;\n        ".join(_statements(result)) + "\n    ] ;"
        yield f"    sh:conforms {str(self.conforms).lower()} ."


def _statements(result: ShapeResult) -> Iterator[str]:
    yield "a sh:ValidationResult"
    yield "sh:focusNode " + (result.focus if result.focus.startswith(("_:", '"')) else f"<{result.focus}>")
    yield f"sh:resultSeverity sh:{result.severity.capitalize()}"
    yield f"sh:resultMessage {Literal(result.message)}"
    yield f"sh:sourceConstraintComponent <{result.component}>"
    if result.path:
        yield f"sh:resultPath <{result.path}>"
    if result.value:
        yield f"sh:value {result.value}"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")
