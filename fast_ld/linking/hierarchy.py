"""Gathers broader and related links from every source, and keeps those that SKOS allows."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from enum import IntEnum

from fast_ld.linking.admission import SettledLinks
from fast_ld.linking.bridges import Node, find_bridges
from fast_ld.linking.cycles import Hierarchy, ancestors, break_cycles
from fast_ld.linking.targets import describe, statements
from fast_ld.model.derivation import Rule
from fast_ld.problems import Problems
from fast_ld.store.claims import drop_match
from fast_ld.store.draft import Draft


class Evidence(IntEnum):
    """Where a link comes from, strongest first. A cycle loses its weakest link."""

    LABEL = 0
    RECORD = 1
    LC = 2
    DERIVED = 3


class Links:
    """The links between live concepts."""

    def __init__(self, draft: Draft, problems: Problems) -> None:
        self.broader: Hierarchy = defaultdict(dict)
        self._related: set[tuple[int, int]] = set()
        self._rules: dict[tuple[int, int, str], Rule] = {}  # of the derived links, by their ends and kind
        self._waiting_broader: dict[tuple[int, int], Rule] = {}
        self._waiting_related: dict[tuple[int, int], Rule] = {}
        self._draft = draft
        self._problems = problems

    def add_broader(self, n: int, target: int, evidence: Evidence) -> None:
        if n != target:
            self.broader[n].setdefault(target, evidence)

    def add_related(self, n: int, target: int) -> None:
        if n != target:
            self._related.add(_pair(n, target))

    def derive_broader(self, n: int, target: int, rule: Rule) -> None:
        """Add a rule's link, once the stated ones are in. A link that is already there stays as it is.

        What lies within what is a fact, and is weighed with the stated links. A link from the wording
        waits until those are settled, and is dropped in silence if it contradicts them.
        """
        if n == target or target in self.broader.get(n, ()):
            return
        if rule.is_geographic:
            self.broader[n][target] = Evidence.DERIVED
            self._rules[n, target, "broader"] = rule
        else:
            self._waiting_broader.setdefault((n, target), rule)

    def derive_related(self, n: int, target: int, rule: Rule) -> None:
        if n != target and _pair(n, target) not in self._related:
            self._waiting_related.setdefault(_pair(n, target), rule)

    def settle(self) -> None:
        """Drop the links that were cancelled or that SKOS forbids, and write the rest."""
        draft = self._draft
        self._drop_cancelled()
        self._open_cycles()
        above, related_matches = find_bridges(draft, self.broader)
        self._related = {pair for pair in sorted(self._related) if self._may_be_related(above, *pair)}
        related: list[tuple[Node, Node]] = [*self._related]
        for n, uri in related_matches:
            if self._may_be_related(above, n, uri):
                related.append((n, uri))
            else:
                drop_match(draft, n, uri)
        self._admit_waiting(SettledLinks(above, related))
        self._write()

    def _admit_waiting(self, settled: SettledLinks) -> None:
        """In order of number, so that of two links that contradict each other the same one always loses."""
        for (n, target), rule in sorted(self._waiting_broader.items()):
            if settled.admit_broader(n, target):
                self.broader[n][target] = Evidence.DERIVED
                self._rules[n, target, "broader"] = rule
        for (n, other), rule in self._waiting_related.items():
            if settled.may_be_related(n, other):
                self._related.add((n, other))
                self._rules[n, other, "related"] = self._rules[other, n, "related"] = rule

    def _write(self) -> None:
        draft = self._draft
        broader = ((n, target) for n, targets in self.broader.items() for target in targets)
        draft.replace_rows("broader", broader, concept_columns=2)
        draft.replace_rows("related", [*self._related, *((second, first) for first, second in self._related)])
        derivations = ((*link, rule.value) for link, rule in self._rules.items() if self._has(*link))
        draft.replace_rows("derivation", derivations, concept_columns=0)

    def _has(self, n: int, target: int, kind: str) -> bool:
        return target in self.broader[n] if kind == "broader" else _pair(n, target) in self._related

    def _drop_cancelled(self) -> None:
        suppressed = self._draft.suppressed = set()
        for n, kind, target, *_ in statements(self._draft, ["not broader", "not related"], self._problems):
            if kind == "not broader" and self._remove_broader(n, target):
                suppressed.add((n, "broader", target))
            elif kind == "not related" and self._remove_related(_pair(n, target)):
                suppressed.update([(n, "related", target), (target, "related", n)])

    def _remove_broader(self, n: int, target: int) -> bool:
        """Returns whether there was such a link."""
        was_waiting = self._waiting_broader.pop((n, target), None) is not None
        return self.broader[n].pop(target, None) is not None or was_waiting

    def _remove_related(self, pair: tuple[int, int]) -> bool:
        was_there = self._waiting_related.pop(pair, None) is not None or pair in self._related
        self._related.discard(pair)
        return was_there

    def _open_cycles(self) -> None:
        draft = self._draft
        draft.broken = break_cycles(self.broader)
        for n, target in draft.broken:
            cause = f"its broader link to {describe(draft, target)} closes a cycle and is left out"
            self._problems.repaired("cycle in the hierarchy", describe(draft, n), cause)

    def _may_be_related(self, above: Mapping[Node, Iterable[Node]], first: Node, second: Node) -> bool:
        for lower, upper in ((first, second), (second, first)):
            if upper in ancestors(above, lower):
                cause = f"{self._name(upper)} is above it, so the related link is left out"
                self._problems.repaired("related link to an ancestor", self._name(lower), cause)
                return False
        return True

    def _name(self, node: Node) -> str:
        return describe(self._draft, node) if isinstance(node, int) else node


def _pair(n: int, other: int) -> tuple[int, int]:
    return min(n, other), max(n, other)
