"""What validation finds."""

from collections.abc import Iterable
from typing import NamedTuple


class ShapeResult(NamedTuple):
    focus: str  # an IRI; a blank node or literal as in N-Triples
    severity: str  # violation, warning or info
    message: str
    value: str = ""  # the offending value, as in N-Triples
    path: str = ""  # the IRI of the property, where the rule is about just one
    component: str = ""  # the IRI of the kind of SHACL constraint

    def __str__(self) -> str:
        return f"{self.focus}: {self.message}" + (f" ({self.value})" if self.value else "")


def conforms(results: Iterable[ShapeResult]) -> bool:
    """Warnings and information do not count against the data."""
    return all(result.severity != "violation" for result in results)
