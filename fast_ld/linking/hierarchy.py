"""Broader and related links: from the tree of places, prefixes, the records, and LC's relations."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from fast_ld.linking.bridges import Node, bridges
from fast_ld.linking.cycles import Hierarchy, ancestors, break_cycles
from fast_ld.linking.targets import Statement, describe, established, statements
from fast_ld.linking.tree import TreeNode
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft

# The evidence for a link, strongest first.
_LABEL, _RECORD, _LC = range(3)
_KINDS = ("broader", "narrower", "related")
# OCLC moved events out of the meeting facet, and left their subdivided headings behind.
_PREFIX_FACETS = {Facet.MEETING: [Facet.MEETING, Facet.EVENT]}


class Links:
    """Collects the links between live concepts."""

    def __init__(self, draft: Draft, places: Mapping[int, TreeNode], problems: Problems) -> None:
        self.broader: Hierarchy = defaultdict(dict)
        self._related: set[tuple[int, int]] = set()
        self._draft = draft
        self._places = places
        self._problems = problems
        self._retired = {n for (n,) in draft.db.execute("SELECT n FROM heading WHERE retired")}
        self._retired_prefixes: dict[int, list[int]] = {}

    def add_from_labels(self) -> None:
        for n, place in self._places.items():
            if place.parent and place.parent != n:
                self.broader[n][place.parent] = _LABEL

        db = self._draft.db
        # Nearly every prefix is the label of just one live topic, and one scan finds those.
        topics: dict[str, int | None] = {}
        for label, n in db.execute("SELECT label, n FROM heading WHERE facet = 'topical' AND NOT retired"):
            topics[label] = None if label in topics else n

        @cache
        def prefix_number(facet: Facet, prefix: str) -> int | None:
            entry = established(self._draft, prefix, _PREFIX_FACETS.get(facet) or [Facet(facet)])
            return to_number(entry.id) if entry else None

        rows = db.execute(
            "SELECT n, facet, label, retired FROM heading"
            " WHERE instr(label, '--') AND (facet != 'geographic' OR retired)"
        )
        for n, facet, prefix, retired in rows:
            while SEPARATOR in prefix:
                prefix, _, last = prefix.rpartition(SEPARATOR)
                # In "Stop the world-- I want to get off" the dash is only punctuation.
                if not last or last[0] == " " or not prefix or prefix[-1] == " ":
                    continue
                target = (facet == "topical" and topics.get(prefix)) or prefix_number(facet, prefix)
                if target and target != n:
                    if retired:
                        self._retired_prefixes[n] = [target]
                    else:
                        self.broader[n][target] = _LABEL
                    break

    def add_from_records(self) -> list[Statement]:
        """Returns the relations whose target is not loaded."""
        stated = list(statements(self._draft, _KINDS, self._problems))
        above_retired = defaultdict(list)
        for n, kind, target, _, loaded in stated:
            if loaded and kind != "related":
                lower, upper = (n, target) if kind == "broader" else (target, n)
                if lower in self._retired:
                    above_retired[lower].append(upper)
        above = self._retired_prefixes | above_retired
        for n, kind, target, _, loaded in stated:
            if not loaded:
                continue
            if n == target:
                self._problems.repaired(
                    "link to itself", describe(self._draft, n), f"the {kind} link is left out"
                )
                continue
            lower, upper = (target, n) if kind == "narrower" else (n, target)
            if lower not in self._retired:
                for standing_in in self._live(upper, {} if kind == "related" else above, set()):
                    self._add(lower, "related" if kind == "related" else "broader", standing_in, _RECORD)
        return [s for s in stated if not s.loaded and s.n not in self._retired]

    def add_from_lc(self) -> None:
        """Carry LC's relations across exact matches. Places keep to their own tree."""
        db = self._draft.db

        @cache
        def exact(target: str) -> int | None:
            if not target.startswith(LC_AUTHORITIES):
                query = "SELECT uri FROM lc WHERE key = ? AND label = ? AND NOT retired"
                uris = db.execute(query, (match_key(target), target)).fetchall()
                return exact(uris[0][0]) if len(uris) == 1 else None
            live = [entry for entry in self._draft.linked_to(target) if not entry.retired]
            return to_number(live[0].id) if len(live) == 1 else None

        rows = db.execute(
            "SELECT uri, kind, target FROM lc_relation CROSS JOIN lc ON lc.id = lc"
            " WHERE kind IN (?, ?, ?) AND NOT retired",
            _KINDS,
        )
        for uri, kind, target in rows:
            if (n := exact(uri)) and (other := exact(target)):
                if kind == "narrower":
                    n, kind, other = other, "broader", n
                if kind == "related" or n not in self._places:
                    self._add(n, kind, other, _LC)

    def settle(self) -> None:
        """Drop the links that were cancelled or that SKOS forbids, and write the rest."""
        draft = self._draft
        self._drop_cancelled()
        draft.broken = break_cycles(self.broader)
        for n, target in draft.broken:
            cause = f"its broader link to {describe(draft, target)} closes a cycle and is left out"
            self._problems.repaired("cycle in the hierarchy", describe(draft, n), cause)
        above, related_matches = bridges(draft, self.broader)
        related = [pair for pair in sorted(self._related) if self._may_be_related(above, *pair)]
        for n, uri in related_matches:
            if not self._may_be_related(above, n, uri):
                draft.db.execute("REPLACE INTO match VALUES (?, ?, 'dropped', '')", (n, uri))
                draft.changed.add(n)
        links = ((n, target) for n, targets in self.broader.items() for target in targets)
        draft.replace_rows("broader", links, concept_columns=2)
        draft.replace_rows("related", [*related, *((second, first) for first, second in related)])

    def _drop_cancelled(self) -> None:
        suppressed = self._draft.suppressed = set()
        for n, kind, target, *_ in statements(self._draft, ["not broader", "not related"], self._problems):
            if kind == "not broader" and self.broader[n].pop(target, None) is not None:
                suppressed.add((n, "broader", target))
            elif kind == "not related" and (pair := (min(n, target), max(n, target))) in self._related:
                self._related.remove(pair)
                suppressed.update([(n, "related", target), (target, "related", n)])

    def _add(self, n: int, kind: str, target: int, evidence: int) -> None:
        if n == target:
            return
        if kind == "broader":
            self.broader[n].setdefault(target, evidence)
        else:
            self._related.add((min(n, target), max(n, target)))

    def _live(self, n: int, above: Mapping[int, Iterable[int]], seen: set[int]) -> list[int]:
        """What stands in for a retired heading: its one successor, what was above it, or all successors."""
        if n not in self._retired:
            return [n]
        if n in seen:
            return []
        seen.add(n)
        successors = [to_number(entry.id) for entry in self._draft.successors(from_number(n))]
        if len(successors) == 1:
            return successors
        return [live for upper in above.get(n, ()) for live in self._live(upper, above, seen)] or successors

    def _may_be_related(self, above: Mapping[Node, Iterable[Node]], first: Node, second: Node) -> bool:
        for lower, upper in ((first, second), (second, first)):
            if upper in ancestors(above, lower):
                cause = f"{self._name(upper)} is above it, so the related link is left out"
                self._problems.repaired("related link to an ancestor", self._name(lower), cause)
                return False
        return True

    def _name(self, node: Node) -> str:
        return describe(self._draft, node) if isinstance(node, int) else node
