"""A concept as a page shows it: its long lists come a slice at a time, in the order of the alphabet."""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.text import levels, match_key
from fast_ld.store.concepts import FACETS, among, read_concepts
from fast_ld.store.release import Release

Item = TypeVar("Item")

_WORTH_KEEPING = 100  # a shorter list is sorted anew
_NARROWER = "SELECT n, label FROM broader JOIN heading USING (n) WHERE target = ?"
_SPLITS = "SELECT lc, label FROM conversion JOIN lc ON lc.id = lc WHERE role = 'split' AND n = ?"

_orders: WeakKeyDictionary[Release, dict[tuple[str, int], Sequence[int]]] = WeakKeyDictionary()


class Slice(NamedTuple, Generic[Item]):
    rows: list[Item]
    total: int


def brief_concept(release: Release, concept_id: str) -> Concept | None:
    """The concept without its narrower headings and the LC strings that split into it."""
    for concept in read_concepts(release.db, [to_number(concept_id)]):
        return replace(concept, narrower=(), matches=tuple(m for m in concept.matches if m.kind != "split"))
    return None


def narrower(release: Release, concept_id: str, part: slice) -> Slice[Reference]:
    order = alphabetical(release, _NARROWER, to_number(concept_id))
    test, parameters = among(order[part])
    rows = release.db.execute(f"SELECT n, facet, label FROM heading WHERE n {test}", parameters)
    found = {n: Reference(from_number(n), FACETS[facet], label) for n, facet, label in rows}
    return Slice([found[n] for n in order[part]], len(order))


def splits(release: Release, concept_id: str, part: slice) -> Slice[Match]:
    """The LC strings of which the concept is one part."""
    order = alphabetical(release, _SPLITS, to_number(concept_id))
    test, parameters = among(order[part])
    rows = release.db.execute(f"SELECT id, uri, label FROM lc WHERE id {test}", parameters)
    found = {number: Match("split", uri, label) for number, uri, label in rows}
    return Slice([found[number] for number in order[part]], len(order))


def ancestors(release: Release, concept_id: str, label: str) -> list[Reference]:
    """One way up, top first: by the tree of places, else by the heading's own levels, else by usage."""
    trail: dict[int, Reference] = {}
    n = to_number(concept_id)
    while row := release.db.execute(
        "SELECT h.n, facet, label FROM broader b JOIN heading h ON h.n = b.target WHERE b.n = :n"
        " ORDER BY h.n IS (SELECT parent FROM place WHERE place.n = :n) DESC,"
        " instr(:label, label) = 1 DESC, uses DESC, h.n LIMIT 1",
        {"n": n, "label": label},
    ).fetchone():
        n, facet, label = row
        if n in trail:
            break
        trail[n] = Reference(from_number(n), FACETS[facet], label)
    return list(reversed(trail.values()))


def alphabetical(release: Release, query: str, n: int) -> Sequence[int]:
    """The numbers from a query for numbers and labels. A release never changes, so long lists are kept."""
    kept = _orders.setdefault(release, {})
    if (query, n) in kept:
        return kept[query, n]
    rows = sorted(release.db.execute(query, (n,)), key=lambda row: (filing_key(row[1]), row[0]))
    order = array("q", [number for number, _ in rows])
    if len(order) >= _WORTH_KEEPING:
        kept[query, n] = order
    return order


def filing_key(label: str) -> str:
    """Blind to case and accents. A heading's subdivisions file before longer headings."""
    return "\t".join(map(match_key, levels(label)))
