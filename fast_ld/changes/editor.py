"""Adds and cancels single elements. The edited headings are held aside until a whole supplement is sound."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

from fast_ld.changes.stated_changes import target_of
from fast_ld.errors import InputError
from fast_ld.model.change import MATCH_KINDS, match_value, note_of
from fast_ld.model.concept import Authority, Match, Relation, RelationKind
from fast_ld.model.facet import Facet
from fast_ld.model.ids import oclc_uri
from fast_ld.model.links import link_uri, match_kind
from fast_ld.store.release import Release

RelationsField = Literal["relations", "cancelled_relations"]
ListField = RelationsField | Literal["variants", "classes", "notes", "matches", "cancelled_matches", "merged"]

_LINK_KINDS: dict[str, RelationKind] = {
    "broader": "broader",
    "related": "related",
    "replaced-by": "replaced-by",
}
_INVERSES: dict[str, RelationKind] = {"broader": "narrower", "related": "related"}


class Editor:
    def __init__(self, release: Release) -> None:
        self.edited: dict[str, Authority] = {}
        self._release = release

    def __getitem__(self, concept_id: str) -> Authority:
        authority = self.get(concept_id)
        assert authority
        return authority

    def get(self, concept_id: str) -> Authority | None:
        return self.edited.get(concept_id) or self._release.authority(concept_id)

    def set(self, concept_id: str, **values: Any) -> None:
        old = self[concept_id]
        if any(getattr(old, name) != value for name, value in values.items()):
            self.edited[concept_id] = replace(old, **values)

    def rename(self, concept_id: str, label: str) -> None:
        old = self[concept_id]
        if label != old.label:
            variants = tuple(dict.fromkeys(text for text in (*old.variants, old.label) if text != label))
            self.set(concept_id, label=label, variants=variants, heading=None)
            if old.facet is Facet.CHRONOLOGICAL:  # the years follow from the new label
                self.set(concept_id, start=None, end=None)

    def reinstate(self, concept_id: str) -> None:
        for successor in self.successors(concept_id):
            self._cancel_successor(concept_id, successor)
        self._keep(concept_id, "relations", lambda relation: relation.kind != "replaced-by")
        # A heading that was merged into this one and outlived it must not be retired by its return.
        self._keep(concept_id, "merged", lambda merged: self[merged].retired)
        self.set(concept_id, retired=False)

    def successors(self, concept_id: str) -> list[str]:
        authority = self.get(concept_id)
        if authority is None:
            return []
        stated = (self._target(authority, link) for link in authority.relations if link.kind == "replaced-by")
        uris = (match.uri for match in authority.matches if match.kind == "successor")
        outside = map(self._release.uris.concept_id, uris)
        return list(filter(None, (*stated, *outside)))

    def add(self, concept_id: str, element: str, value: str) -> None:
        if element == "variant":
            if value == self[concept_id].label:
                raise InputError(f"{value!r} is the heading's label, and so cannot be its variant")
            self._append(concept_id, "variants", value)
        elif element == "class":
            self._append(concept_id, "classes", value)
        elif element == "note":
            self._append(concept_id, "notes", note_of(value))
        elif element == "match":
            self._add_match(concept_id, match_of(value, self[concept_id].facet))
        else:
            self._add_link(concept_id, _LINK_KINDS[element], value)

    def cancel(self, concept_id: str, element: str, value: str) -> bool:
        """Whether it was stated. A link or a match may be derived as well, so it is also barred."""
        if element == "variant":
            return self._keep(concept_id, "variants", lambda variant: variant != value)
        if element == "class":
            return self._keep(concept_id, "classes", lambda number: number != value)
        if element == "note":
            exact = self._keep(concept_id, "notes", lambda note: note != note_of(value))
            return exact or self._keep(concept_id, "notes", lambda note: note.text != value)
        if element == "match":
            uri = match_of(value, self[concept_id].facet).uri
            self._append(concept_id, "cancelled_matches", uri)
            return self._keep(concept_id, "matches", lambda match: match.uri != uri)
        if element == "replaced-by":
            return self._cancel_successor(concept_id, value)
        return self._cancel_link(concept_id, _LINK_KINDS[element], value)

    def _add_match(self, concept_id: str, match: Match) -> None:
        self._keep(concept_id, "cancelled_matches", lambda uri: uri != match.uri)
        if match_value(match) not in map(match_value, self[concept_id].matches):
            self._keep(concept_id, "matches", lambda other: other.uri != match.uri)
            self._append(concept_id, "matches", match)

    def _add_link(self, concept_id: str, kind: RelationKind, target: str) -> None:
        ends = self._ends(concept_id, kind, target)
        for own, own_kind, other in ends:
            self._unlink(own, "cancelled_relations", own_kind, other)
        if not self._is_at_either_end(ends, "relations"):
            self._append(concept_id, "relations", Relation(kind, target))

    def _cancel_link(self, concept_id: str, kind: RelationKind, target: str) -> bool:
        ends = self._ends(concept_id, kind, target)
        stated = self._is_at_either_end(ends, "relations")
        # A retired heading keeps its way up, barred, for its children climb by it.
        if not (kind == "broader" and self[concept_id].retired):
            for own, own_kind, other in ends:
                self._unlink(own, "relations", own_kind, other)
        if not self._is_at_either_end(ends, "cancelled_relations"):
            self._append(concept_id, "cancelled_relations", Relation(kind, target))
        return stated

    def _cancel_successor(self, concept_id: str, successor: str) -> bool:
        stated = successor in self.successors(concept_id)
        self._unlink(concept_id, "relations", "replaced-by", successor)
        self._keep(
            concept_id, "matches", lambda match: (match.kind, match.uri) != ("successor", oclc_uri(successor))
        )
        if self.get(successor):
            self._keep(successor, "merged", lambda merged: merged != concept_id)
        return stated

    def _ends(self, concept_id: str, kind: str, target: str) -> list[tuple[str, str, str]]:
        """A link may be stated in the record at either of its ends."""
        ends = [(concept_id, kind, target)]
        if kind in _INVERSES and self.get(target):
            ends.append((target, _INVERSES[kind], concept_id))
        return ends

    def _is_at_either_end(self, ends: list[tuple[str, str, str]], field: RelationsField) -> bool:
        return any(self._stated(own, field, kind, other) for own, kind, other in ends)

    def _stated(self, concept_id: str, field: RelationsField, kind: str, target: str) -> list[Relation]:
        authority = self[concept_id]
        relations = (relation for relation in getattr(authority, field) if relation.kind == kind)
        return [relation for relation in relations if self._target(authority, relation) == target]

    def _unlink(self, concept_id: str, field: RelationsField, kind: str, target: str) -> None:
        stated = self._stated(concept_id, field, kind, target)
        self._keep(concept_id, field, lambda relation: relation not in stated)

    def _target(self, authority: Authority, relation: Relation) -> str | None:
        return target_of(self._release, authority, relation)

    def _append(self, concept_id: str, field: ListField, item: object) -> None:
        items = getattr(self[concept_id], field)
        if item not in items:
            self.set(concept_id, **{field: (*items, item)})

    def _keep(self, concept_id: str, field: ListField, test: Callable[[Any], bool]) -> bool:
        """Keep the items that pass the test. Returns whether any went."""
        items = getattr(self[concept_id], field)
        kept = tuple(filter(test, items))
        self.set(concept_id, **{field: kept})
        return len(kept) < len(items)


def match_of(value: str, facet: Facet) -> Match:
    """A URI or an LC number, perhaps after the kind of match: "close sh85059656"."""
    word, _, rest = value.partition(" ")
    stated = next((kind for kind in MATCH_KINDS if kind == word.lower().removesuffix(":")), None)
    uri = link_uri(rest if stated else value)
    if not uri:
        raise InputError(f"{value[:80]!r} is neither a URI nor an LC number")
    return Match(stated or match_kind(uri, facet, None), uri)
