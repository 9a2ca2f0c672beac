"""A number that OCLC has given to another heading starts again, with nothing of what it meant before."""

from dataclasses import replace

from fast_ld.changes.edition import Edition
from fast_ld.changes.merging import LAPSED_EDIT
from fast_ld.changes.stated_changes import describe_changes, stated_changes
from fast_ld.model.concept import Authority, Relation
from fast_ld.store import edits

CHANGED_MEANING = "number that changed meaning"


def reassign(edition: Edition, old: Authority, edited: Authority, new: Authority) -> None:
    """`old` is what the source sent before, and `edited` what was published of it."""
    cause = (
        f"{new.id} was {old.label} ({old.facet}) and is now {new.label} ({new.facet});"
        " none of the former heading's variants, links or edits are kept"
    )
    edition.problems.warning(CHANGED_MEANING, new.where or new.id, cause)
    if lost := stated_changes(edition.base, old, edited):
        cause = f"it is no longer {old.label}, so these are dropped: {describe_changes(lost)}"
        edition.problems.warning(LAPSED_EDIT, new.id, cause)
    edits.seal_applied(edition.draft, new.id)
    edits.forget_added(edition.draft, new.id)
    edition.put_edited(new, new)


def unlink_former_meaning(edition: Edition, linking_id: str, new: Authority, *, is_restated: bool) -> None:
    """Take from a heading the links that were meant for what the number was before.

    If its source has just restated the heading, the links in that record are meant for the new one.
    """
    record, source = edition.draft.authority(linking_id), edition.unedited(linking_id)
    earlier = edition.base.authority(linking_id)
    if not (record and source and earlier):
        return
    vouched = source.relations if is_restated else ()
    outdated = _links_to_former_meaning(earlier, new).difference(vouched)
    if outdated:
        edition.put_edited(_without(record, outdated), _without(source, outdated))
        kinds = " and ".join(sorted({link.kind for link in outdated}))
        cause = f"{record.label}: its {kinds} link was meant for the former {new.id}, and is dropped"
        edition.problems.warning("link to a former meaning", linking_id, cause)


def _links_to_former_meaning(earlier: Authority, new: Authority) -> set[Relation]:
    links = (*earlier.relations, *earlier.cancelled_relations)
    return {link for link in links if link.id == new.id and link.label != new.label}


def _without(record: Authority, links: set[Relation]) -> Authority:
    return replace(
        record,
        relations=tuple(link for link in record.relations if link not in links),
        cancelled_relations=tuple(link for link in record.cancelled_relations if link not in links),
    )
