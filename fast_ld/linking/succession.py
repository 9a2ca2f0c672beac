"""Retired headings and their successors."""

from dataclasses import replace

from fast_ld.linking.targets import Statement, describe, labelled, statements
from fast_ld.model.concept import Authority, Relation
from fast_ld.model.ids import from_number, local_id
from fast_ld.problems import Problems
from fast_ld.store.draft import Draft, Origin
from fast_ld.store.relations import mergers
from fast_ld.store.scans import unreplaced_local_headings


def link_successors(draft: Draft, problems: Problems) -> list[Statement]:
    """Retire what has been merged or numbered, and fill `successor`. Returns the successors not loaded."""
    _retire_merged(draft, problems)
    _retire_numbered(draft)
    return fill_successors(draft, problems)


def fill_successors(draft: Draft, problems: Problems) -> list[Statement]:
    stated = [s for s in statements(draft, ["replaced-by"], problems) if s.n != s.target]
    draft.replace_rows("successor", ((s.n, s.target) for s in stated if s.loaded), concept_columns=2)
    return [s for s in stated if not s.loaded]


def _retire_merged(draft: Draft, problems: Problems) -> None:
    """A number that was merged away was once in use, so it resolves even if it has no record."""
    for n, merged in mergers(draft):
        survivor, old = draft.authority(from_number(n)), draft.authority(from_number(merged))
        assert survivor
        if old and not old.retired:
            if survivor.retired and _outlives(old, survivor):
                continue
            cause = f"it is retired, for it was merged into {describe(draft, n)}"
            problems.repaired("merged heading", describe(draft, merged), cause)
        supersede(draft, old or Authority(from_number(merged), survivor.facet, survivor.label), survivor.id)


def _outlives(merged: Authority, survivor: Authority) -> bool:
    """Whether a live record has the last word against a retired one that claims its number."""
    return _is_replaced_by(survivor, merged.id) or merged.modified >= survivor.modified


def _retire_numbered(draft: Draft) -> None:
    """A local heading gives way once one of OCLC's has its facet and text."""
    for n, facet, label in unreplaced_local_headings(draft):
        text_id = local_id(facet, label)
        numbered = [
            entry
            for entry in labelled(draft, label, [facet], numbered_only=True)
            if not entry.retired and local_id(facet, entry.text) == text_id
        ]
        if len(numbered) == 1:
            local = draft.authority(from_number(n))
            assert local
            supersede(draft, local, numbered[0].id)


def supersede(draft: Draft, old: Authority, successor: str, origin: Origin = "stated") -> None:
    relations = old.relations
    if not _is_replaced_by(old, successor):
        relations += (Relation("replaced-by", successor),)
    draft.put(replace(old, retired=True, relations=relations), origin)


def _is_replaced_by(old: Authority, successor: str) -> bool:
    return any(relation.kind == "replaced-by" and relation.id == successor for relation in old.relations)
