"""Decides which links to other vocabularies are published, and which of them may be exact."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import NamedTuple

import orjson

from fast_ld.linking.targets import Statement, describe
from fast_ld.linking.tree import TreeNode
from fast_ld.model.ids import from_number, oclc_uri
from fast_ld.model.uris import LC_AREAS
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft

_OUTSIDE_KINDS = {"broader": "broad", "narrower": "narrow", "related": "related", "replaced-by": "successor"}


class _Claim(NamedTuple):
    n: int
    label: str
    rank: int


# Strongest first: a live record, the very same label or an area's code, a conversion, a retired record.
_RECORD, _SAME, _WHOLE, _RETIRED = range(4)

# The concepts whose conversions may have rivals.
_CONTESTED = """
    SELECT n FROM claim UNION ALL
    SELECT n FROM conversion WHERE role != 'split' GROUP BY n HAVING count(*) > 1 UNION ALL
    SELECT n FROM conversion WHERE lc IN (
        SELECT lc FROM conversion WHERE role IN ('same', 'whole') GROUP BY lc HAVING count(*) > 1
    )"""


def link_matches(
    draft: Draft, places: Mapping[int, TreeNode], outside: Iterable[Statement], problems: Problems
) -> None:
    matches = _Matches(draft, problems)
    matches.add_outside(outside)
    matches.add_areas(places)
    matches.add_stated()
    matches.add_converted()
    draft.replace_rows("match", matches.rows())


class _Matches:
    def __init__(self, draft: Draft, problems: Problems) -> None:
        self._draft = draft
        self._problems = problems
        self._decided: dict[tuple[int, str], tuple[str, str]] = {}
        self._claims: dict[str, list[_Claim]] = defaultdict(list)  # for an exact match, by URI
        self._stated: dict[tuple[int, str], str] = {}
        self._uncontested: list[tuple[int, str, str, str]] = []  # nearly all, which need no weighing

    def add_outside(self, outside: Iterable[Statement]) -> None:
        for n, kind, target, label, _ in sorted(outside):
            if uri := oclc_uri(from_number(target)):
                self._decided.setdefault((n, uri), (_OUTSIDE_KINDS[kind], label))
            else:
                cause = f"its {kind} heading {label or from_number(target)} is not in the input"
                self._problems.warning("relation without a target", describe(self._draft, n), cause)

    def add_areas(self, places: Mapping[int, TreeNode]) -> None:
        for n, place in places.items():
            if place.area:
                self._claims[LC_AREAS + place.area].append(_Claim(n, "", _SAME))

    def add_stated(self) -> None:
        """Only the records' links that something else bears on. All others stand as they are."""
        moved = _moved(self._draft)
        named = [*self._claims, *moved, *(uri for successors in moved.values() for uri in successors)]
        rows = self._draft.db.execute(
            "SELECT n, uri, kind, retired FROM claim CROSS JOIN heading USING (n) WHERE uri IN ("
            " SELECT uri FROM claim GROUP BY uri HAVING count(*) > 1 UNION SELECT value FROM json_each(?)"
            " UNION SELECT uri FROM claim WHERE uri IN (SELECT uri FROM lc))",
            (orjson.dumps(named).decode(),),
        ).fetchall()
        self._stated = {(n, uri): kind for n, uri, kind, _ in rows}
        for n, uri, kind, retired in rows:
            if uri in moved and kind != "cancelled":
                self._decided[n, uri] = ("dropped", "")
                successors = [later for later in moved[uri] if (n, later) not in self._stated]
                kind = "close" if kind == "exact" and len(moved[uri]) > 1 else kind
                self._decided.update({(n, later): (kind, "") for later in successors})
            else:
                successors = [uri]
            if kind == "exact":
                for claimed in successors:
                    self._claims[claimed].append(_Claim(n, "", _RETIRED if retired else _RECORD))

    def add_converted(self) -> None:
        """Two LC headings of one file differ, so at most one of them is exactly a concept."""
        db = self._draft.db
        contested = {n for (n,) in db.execute(_CONTESTED)}
        rows = db.execute(
            "SELECT n, uri, label, role FROM conversion CROSS JOIN lc ON lc.id = lc WHERE role != 'split'"
        )
        rivals = defaultdict(list)
        for n, uri, label, role in rows:
            if n not in contested and uri not in self._claims and role != "close":
                self._uncontested.append((n, uri, "exact", label))
            elif (n, uri) not in self._stated and (n, uri) not in self._decided:
                if role == "close":
                    self._decided[n, uri] = ("close", label)
                else:
                    rivals[n, _lc_file(uri)].append((_SAME if role == "same" else _WHOLE, uri, label))
        stated = self._draft.db.execute(
            "SELECT claim.n, uri FROM claim WHERE kind = 'exact' AND n IN (SELECT n FROM conversion)"
        )
        taken = {(n, _lc_file(uri)) for n, uri in stated if (n, uri) not in self._decided}
        taken.update((n, _lc_file(uri)) for (n, uri), (kind, _) in self._decided.items() if kind == "exact")
        for (n, lc_file), candidates in rivals.items():
            candidates.sort()
            clear = (n, lc_file) not in taken and (
                len(candidates) == 1 or candidates[0][0] < candidates[1][0]
            )
            if clear:
                rank, uri, label = candidates.pop(0)
                self._claims[uri].append(_Claim(n, label, rank))
            for _, uri, label in candidates:
                self._decided[n, uri] = ("close", label)

    def rows(self) -> Iterator[tuple[int, str, str, str]]:
        for uri, claims in self._claims.items():
            winner = claims[0].n if len(claims) == 1 else self._strongest(uri, claims)
            for n, label, _ in claims:
                if n != winner:
                    self._decided[n, uri] = ("close", label)
                elif (n, uri) not in self._stated:
                    self._decided[n, uri] = ("exact", label)
        return chain(self._uncontested, ((*link, *decision) for link, decision in self._decided.items()))

    def _strongest(self, uri: str, claims: list[_Claim]) -> int | None:
        best = min(claim.rank for claim in claims)
        strongest = sorted({claim.n for claim in claims if claim.rank == best})
        if len(strongest) == 1:
            return strongest[0]
        names = " and ".join(describe(self._draft, n) for n in strongest)
        self._problems.repaired(
            "exact match claimed twice", uri, f"{names} claim it, so each is only a close match"
        )
        return None


def _lc_file(uri: str) -> str:
    return uri[: uri.rfind("/")]


def _moved(draft: Draft) -> dict[str, list[str]]:
    """LC's retired and merged numbers, each with the live ones that it leads to."""
    db = draft.db
    later: dict[str, list[str]] = {uri: [] for (uri,) in db.execute("SELECT uri FROM lc WHERE retired")}
    rows = db.execute(
        "SELECT uri, kind, target FROM lc_relation CROSS JOIN lc ON lc.id = lc"
        " WHERE kind = 'replaced-by' AND retired OR kind = 'merged'"
        " AND NOT EXISTS (SELECT 1 FROM lc other WHERE other.uri = target AND NOT other.retired)"
    )
    for uri, kind, target in rows:
        old, new = (target, uri) if kind == "merged" else (uri, target)
        later.setdefault(old, []).append(new)

    def live(uri: str, seen: frozenset[str]) -> set[str]:
        if uri not in later:
            return {uri}
        return {found for step in later[uri] if step not in seen for found in live(step, seen | {step})}

    return {uri: sorted(live(uri, frozenset([uri]))) for uri in later}
