"""Faults of the input that do not stop a run: each is reported with its place and cause."""

from collections import Counter
from collections.abc import Callable
from typing import Literal, NamedTuple

from fast_ld.errors import InputError

# skipped: input was left out. repaired: it was kept in a mended form. warning: it was kept as it is.
Severity = Literal["skipped", "repaired", "warning"]


class Problem(NamedTuple):
    severity: Severity
    kind: str  # a few fixed words to count by, such as "unreadable record"
    where: str  # the file and position, or the heading's id
    cause: str

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}"


class Problems:
    """Counts problems and hands each to `sink`. When `strict`, input that is skipped is an error."""

    EXAMPLES = 20

    def __init__(self, sink: Callable[[Problem], object] | None = None, *, strict: bool = False) -> None:
        self.strict = strict
        self.counts: Counter[tuple[Severity, str]] = Counter()
        self.examples: dict[tuple[Severity, str], list[Problem]] = {}
        self._sinks = [sink] if sink else []

    def also_to(self, sink: Callable[[Problem], object]) -> None:
        self._sinks.append(sink)

    def add(self, problem: Problem) -> None:
        if self.strict and problem.severity == "skipped":
            raise InputError(str(problem))
        group = (problem.severity, problem.kind)
        self.counts[group] += 1
        if self.counts[group] <= self.EXAMPLES:
            self.examples.setdefault(group, []).append(problem)
        for sink in self._sinks:
            sink(problem)

    def skipped(self, kind: str, where: str, cause: str) -> None:
        self.add(Problem("skipped", kind, where, cause))

    def repaired(self, kind: str, where: str, cause: str) -> None:
        self.add(Problem("repaired", kind, where, cause))

    def warning(self, kind: str, where: str, cause: str) -> None:
        self.add(Problem("warning", kind, where, cause))
