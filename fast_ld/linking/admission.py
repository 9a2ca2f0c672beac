"""Tells whether one more link would contradict those that are settled."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from fast_ld.linking.bridges import Node
from fast_ld.linking.cycles import ancestors


class SettledLinks:
    """A hierarchy without cycles, in which nothing is related to its ancestor (SKOS S27), and stays so."""

    def __init__(self, above: Mapping[Node, Iterable[Node]], related: Iterable[tuple[Node, Node]]) -> None:
        self._above = dict(above)
        # What may never come to be above a node: all that it, or anything below it, is related to.
        self._barred: dict[Node, set[Node]] = defaultdict(set)
        for first, second in related:
            self._bar({second}, self._with_ancestors(first))
            self._bar({first}, self._with_ancestors(second))

    def admit_broader(self, n: Node, target: Node) -> bool:
        """Take the link in if it contradicts nothing, and say whether it was."""
        upper = self._with_ancestors(target)
        barred = self._barred.get(n, set())
        if n in upper or not barred.isdisjoint(upper):
            return False
        self._above[n] = [*self._above.get(n, ()), target]
        if barred:
            self._bar(barred, upper)
        return True

    def may_be_related(self, n: Node, other: Node) -> bool:
        return other not in self._with_ancestors(n) and n not in self._with_ancestors(other)

    def _with_ancestors(self, n: Node) -> set[Node]:
        return {n, *ancestors(self._above, n)}

    def _bar(self, barred: set[Node], nodes: Iterable[Node]) -> None:
        for node in nodes:
            self._barred[node] |= barred
