"""Keeps the URIs of the releases that a new one is not made from. A published URI never dies.

They are the releases that a rollback takes back, damaged ones, and those that are later than the current one
because the pointer was set back by hand, or because their writer was killed before it moved the pointer.
"""

from collections.abc import Iterable
from pathlib import Path

from fast_ld.model.concept import Authority
from fast_ld.model.ids import to_number
from fast_ld.sparql.salvage import salvage_index
from fast_ld.store import layout
from fast_ld.store.damage import Remains, heading_numbers, salvage_database
from fast_ld.store.draft import Draft


def keep_uris(draft: Draft, store: Path, numbers: Iterable[int]) -> list[str]:
    """Give the draft, as retired, what only these releases have. Returns what the user must be told."""
    notices = []
    known = heading_numbers(draft)
    looked_up = set(draft.changed_keys)
    for number in sorted(numbers, reverse=True):  # the newest label wins
        folder = layout.release_folder(store, number)
        if _keep(draft, salvage_database(folder, known), known):
            continue
        if _keep(draft, salvage_index(folder, known), known):
            notices.append(f"The URIs of release {number} were recovered from its SPARQL index.")
        else:
            notices.append(
                f"Not every URI of release {number} could be recovered: neither its database nor its SPARQL"
                " index can be read whole. Headings that it added may be missing until their files are"
                " applied again, which gives them the same URIs."
            )
    # None of them may take the place of a minted ancestor, or of a match, that has its label.
    draft.changed_keys &= looked_up
    return notices


def _keep(draft: Draft, remains: Remains, known: set[int]) -> bool:
    """Returns whether that was all that the release had."""
    for heading in remains.headings:
        draft.put(_retired(heading), "absent")
        known.add(to_number(heading.id))
    if remains.uris:
        draft.set_uris(draft.uris.remembering(remains.uris))
    return remains.is_complete and remains.uris is not None


def _retired(later: Authority) -> Authority:
    """It keeps its successors, but no link that shapes the rest."""
    successors = tuple(relation for relation in later.relations if relation.kind == "replaced-by")
    return Authority(later.id, later.facet, later.label, later.heading, relations=successors, retired=True)
