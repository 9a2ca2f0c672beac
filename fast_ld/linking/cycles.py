"""Breaks the cycles of a hierarchy, always at the same place."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TypeVar

Node = TypeVar("Node")

# For each heading its broader ones, each with a rank: the higher, the weaker the evidence for the link.
Hierarchy = dict[int, dict[int, int]]


def break_cycles(broader: Hierarchy) -> list[tuple[int, int]]:
    """Remove, from each cycle, the weakest link, and of those the one from the lowest number."""
    tangled = _tangled(broader)
    links = [(rank, -n, target) for n in tangled for target, rank in broader[n].items() if target in tangled]
    kept: dict[int, list[int]] = defaultdict(list)
    removed = []
    for _, negated, target in sorted(links):
        n = -negated
        if n == target or n in ancestors(kept, target):
            del broader[n][target]
            removed.append((n, target))
        else:
            kept[n].append(target)
    return removed


def ancestors(broader: Mapping[Node, Iterable[Node]], n: Node) -> set[Node]:
    found: set[Node] = set()
    pending = [n]
    while pending:
        for target in broader.get(pending.pop(), ()):
            if target not in found:
                found.add(target)
                pending.append(target)
    return found


def _tangled(broader: Hierarchy) -> set[int]:
    """What is left when leaves are stripped again and again: the cycles, and what lies above them."""
    children = Counter(chain.from_iterable(broader.values()))
    leaves = [n for n in broader if n not in children]
    while leaves:
        for target in broader.get(leaves.pop(), ()):
            children[target] -= 1
            if not children[target]:
                leaves.append(target)
    return {n for n, count in children.items() if count and n in broader}
