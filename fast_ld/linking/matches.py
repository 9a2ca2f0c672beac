"""Decides which links to other vocabularies are published, and which of them may be exact."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from itertools import chain
from typing import NamedTuple

from fast_ld.linking.targets import Statement, describe
from fast_ld.linking.tree import TreeNode
from fast_ld.model.ids import from_number, oclc_uri
from fast_ld.model.uris import LC_AREAS
from fast_ld.problems import Problems
from fast_ld.store.claims import claims_to_weigh, exact_claims_of_converted
from fast_ld.store.concepts import DROPPED
from fast_ld.store.conversions import (
    contested_concepts,
    lc_replacements,
    retired_lc_uris,
    unsplit_conversions,
)
from fast_ld.store.draft import Draft

_OUTSIDE_KINDS = {"broader": "broad", "narrower": "narrow", "related": "related", "replaced-by": "successor"}


class _Rank(IntEnum):
    """How good a claim to an exact match is, strongest first."""

    RECORD = 0  # a live record states it
    SAME = 1  # the very same label, or an area's own code
    WHOLE = 2  # the LC heading converts to the concept and nothing else
    RETIRED = 3  # a retired record states it


class _Claim(NamedTuple):
    n: int
    label: str
    rank: _Rank


class _Rival(NamedTuple):
    """One of the headings of an LC file that convert to the same concept."""

    rank: _Rank
    uri: str
    label: str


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
        self._stated: set[tuple[int, str]] = set()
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
                self._claims[LC_AREAS + place.area].append(_Claim(n, "", _Rank.SAME))

    def add_stated(self) -> None:
        """Only the records' links that something else bears on. All others stand as they are."""
        moved = _moved(self._draft)
        stated = claims_to_weigh(self._draft, chain(self._claims, moved, *moved.values()))
        self._stated = {(match.n, match.uri) for match in stated}
        for n, uri, kind, retired in stated:
            uris = [uri]
            if uri in moved and kind != "cancelled":
                kind, uris = self._move(n, uri, kind, moved[uri])
            if kind == "exact":
                for claimed in uris:
                    self._claims[claimed].append(_Claim(n, "", _Rank.RETIRED if retired else _Rank.RECORD))

    def _move(self, n: int, uri: str, kind: str, successors: list[str]) -> tuple[str, list[str]]:
        """Pass a link on from an LC heading that is gone. Returns its kind now, and where it now leads."""
        self._decided[n, uri] = (DROPPED, "")
        if kind == "exact" and len(successors) > 1:
            kind = "close"
        unstated = [successor for successor in successors if (n, successor) not in self._stated]
        self._decided.update({(n, successor): (kind, "") for successor in unstated})
        return kind, unstated

    def add_converted(self) -> None:
        """Two LC headings of one file differ, so at most one of them is exactly a concept."""
        rivals_by_file = self._gather_rivals()
        taken = self._files_matched_exactly()
        for (n, lc_file), rivals in rivals_by_file.items():
            rivals.sort()
            if (n, lc_file) not in taken and _has_clear_winner(rivals):
                winner = rivals.pop(0)
                self._claims[winner.uri].append(_Claim(n, winner.label, winner.rank))
            for rival in rivals:
                self._decided[n, rival.uri] = ("close", rival.label)

    def _gather_rivals(self) -> dict[tuple[int, str], list[_Rival]]:
        """Settles the conversions that need no weighing, and gives the others by concept and LC file."""
        contested = contested_concepts(self._draft)
        rivals = defaultdict(list)
        for n, uri, label, role in unsplit_conversions(self._draft):
            if n not in contested and uri not in self._claims and role != "close":
                self._uncontested.append((n, uri, "exact", label))
            elif (n, uri) in self._stated or (n, uri) in self._decided:
                continue
            elif role == "close":
                self._decided[n, uri] = ("close", label)
            else:
                rank = _Rank.SAME if role == "same" else _Rank.WHOLE
                rivals[n, _lc_file(uri)].append(_Rival(rank, uri, label))
        return rivals

    def _files_matched_exactly(self) -> set[tuple[int, str]]:
        """The concepts whose records give them an exact match, each with the LC file that it is in."""
        standing = (link for link in exact_claims_of_converted(self._draft) if link not in self._decided)
        moved = (link for link, (kind, _) in self._decided.items() if kind == "exact")
        return {(n, _lc_file(uri)) for n, uri in chain(standing, moved)}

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


def _has_clear_winner(ranked: list[_Rival]) -> bool:
    return len(ranked) == 1 or ranked[0].rank < ranked[1].rank


def _lc_file(uri: str) -> str:
    """Subjects, names or genres: the URI without its number."""
    return uri[: uri.rfind("/")]


def _moved(draft: Draft) -> dict[str, list[str]]:
    """LC's retired and merged numbers, each with the live ones that it leads to."""
    later: dict[str, list[str]] = {uri: [] for uri in retired_lc_uris(draft)}
    for old, new in lc_replacements(draft):
        later.setdefault(old, []).append(new)

    def live(uri: str, seen: frozenset[str]) -> set[str]:
        if uri not in later:
            return {uri}
        return {found for step in later[uri] if step not in seen for found in live(step, seen | {step})}

    return {uri: sorted(live(uri, frozenset([uri]))) for uri in later}
