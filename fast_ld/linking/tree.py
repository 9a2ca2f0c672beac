"""Joins every place to the one tree, and mints the ancestors that the input lacks."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from fast_ld.areas.codes import former_names
from fast_ld.areas.placement import known_id, placement
from fast_ld.linking.hierarchy import Evidence
from fast_ld.linking.place_qualifiers import area_in_heading
from fast_ld.linking.succession import fill_successors, supersede
from fast_ld.linking.targets import established, labelled
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, local_id, to_number
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft
from fast_ld.store.edits import is_edited
from fast_ld.store.scans import minted_ancestors, stated_places

_PLACES = [Facet.GEOGRAPHIC]


class TreeNode(NamedTuple):
    codes: tuple[str, ...]
    parent: int | None
    area: str  # the code of the area that the place is, if any
    label: str


def place_tree(draft: Draft, problems: Problems) -> dict[int, TreeNode]:
    """Every live place by number."""
    for n, label in minted_ancestors(draft):
        if match_key(label) in draft.changed_keys:  # a stated heading may now take its place
            _withdraw(draft, n)
    tree = _Tree(draft)
    for former in former_names():
        if draft.entry(local_id(Facet.GEOGRAPHIC, former)):
            tree.rename(former)
    for n, label, codes in stated_places(draft):
        if not tree.add(n, label, codes).codes:
            cause = "neither an 043 nor its first level gives an area"
            problems.warning("place without an area", f"{label} ({from_number(n)})", cause)
    for n, _ in minted_ancestors(draft):
        if n not in tree.places:
            _withdraw(draft, n)
    return tree.places


def _withdraw(draft: Draft, n: int) -> None:
    """Retire a minted ancestor. It comes back when a place needs it."""
    unneeded = draft.authority(from_number(n))
    assert unneeded
    draft.put(replace(unneeded, retired=True), "minted")


def place_rows(
    places: Mapping[int, TreeNode], broader: Mapping[int, Mapping[int, int]]
) -> Iterator[tuple[object, ...]]:
    """The rows of `place`. Where the link to a parent was cancelled, a stated one takes over."""
    parents = {}
    for n, place in places.items():
        above = broader.get(n, {})
        parents[n] = place.parent if place.parent in above else _stated_parent(places, above)
    sizes: Counter[int] = Counter()
    for parent, children in Counter(parents.values()).items():
        while parent:
            sizes[parent] += children
            parent = parents[parent]
    for n, place in places.items():
        yield n, " ".join(place.codes), parents[n], place.area, sizes[n]


def _stated_parent(places: Container[int], above: Mapping[int, int]) -> int:
    """Never a region or a county that a rule gave, or Europe would stand under Eurasia."""
    return min((n for n, evidence in above.items() if n in places and evidence < Evidence.DERIVED), default=0)


def _codes_from_qualifier(label: str, codes: tuple[str, ...]) -> tuple[str, ...]:
    """Serbia's for "Serbia and Montenegro--Čačak (Serbia)", unless an 043 says more than the first level."""
    inner = area_in_heading(label)
    if inner is None or inner.code in codes or codes != placement(label).codes:
        return ()
    return (inner.code,)


class _Tree:
    def __init__(self, draft: Draft) -> None:
        self.places: dict[int, TreeNode] = {}
        self._draft = draft
        self._ancestors: dict[str, int | None] = {}

    def add(self, n: int, label: str, codes: tuple[str, ...]) -> TreeNode:
        placed = placement(label, codes)
        parent = self._ancestor(placed.parent) if placed.parent else None
        if parent == n and placed.parent:  # its own variant, or the heading that it replaced
            parent = self._above(placed.parent)
        # Of several headings with an area's name, one is the area.
        is_area = placed.area and self._ancestor(label) == n
        area = placed.area.code if placed.area and is_area else ""
        all_codes = placed.codes + _codes_from_qualifier(label, placed.codes)
        self.places[n] = place = TreeNode(all_codes, parent, area, label)
        return place

    def rename(self, former: str) -> int | None:
        """Today's heading for a former name, whose local id is retired so as to lead there."""
        draft, label = self._draft, former_names().get(former)
        successor = label and (self._find(label) or self._mint(label))
        if not successor:
            return None
        former_id = local_id(Facet.GEOGRAPHIC, former)
        if not draft.successors(former_id):
            published = draft.authority(former_id)
            origin = draft.origin(former_id) if published else "minted"
            old = published or Authority(former_id, Facet.GEOGRAPHIC, former)
            supersede(draft, old, from_number(successor), origin)
            fill_successors(draft, Problems())  # the others' faults have been reported
        return successor

    def _ancestor(self, label: str) -> int | None:
        if label not in self._ancestors:
            self._ancestors[label] = None  # ends the search if a variant leads back here
            self._ancestors[label] = (
                self._find(label) or self.rename(label) or self._mint(label) or self._above(label)
            )
        return self._ancestors[label]

    def _above(self, label: str) -> int | None:
        parent = placement(label).parent
        return self._ancestor(parent) if parent else None

    def _find(self, label: str) -> int | None:
        """The live place with this label. Of namesakes, it is the one whose number the area tables give."""
        number = known_id(label)
        namesakes = labelled(self._draft, label, _PLACES)
        found = next((entry for entry in namesakes if entry.id == number and not entry.retired), None)
        found = found or established(self._draft, label, _PLACES)
        if found is None:
            return None
        if self._draft.origin(found.id) == "minted":
            self._add_minted(to_number(found.id), found.label)
        return to_number(found.id)

    def _mint(self, label: str) -> int | None:
        concept_id = self._id_to_mint(label)
        if concept_id is None:
            return None
        # A place that has left the input and comes back as an ancestor still has its edits.
        edited = self._draft.authority(concept_id) if is_edited(self._draft, concept_id) else None
        place = replace(edited, retired=False) if edited else Authority(concept_id, Facet.GEOGRAPHIC, label)
        self._draft.put(place, "minted")
        self._add_minted(to_number(concept_id), label)
        return to_number(concept_id)

    def _id_to_mint(self, label: str) -> str | None:
        draft = self._draft
        retired = [entry for entry in labelled(draft, label, _PLACES) if entry.via == "label"]
        if retired:
            # A heading that its source retired stays retired. One that was only left out comes back.
            is_final = any(draft.origin(entry.id) == "stated" for entry in retired)
            return None if is_final else retired[0].id
        candidates = filter(None, (known_id(label), local_id(Facet.GEOGRAPHIC, label)))
        return next((candidate for candidate in candidates if not draft.entry(candidate)), None)

    def _add_minted(self, n: int, label: str) -> None:
        self._ancestors[label] = n
        if n not in self.places:
            self.add(n, label, ())
