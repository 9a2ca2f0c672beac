"""Takes the last change back, by publishing the earlier content as a new release."""

from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.model.concept import Authority
from fast_ld.model.history import Occasion
from fast_ld.model.ids import from_number, to_number
from fast_ld.problems import Problems
from fast_ld.progress import Progress, silent
from fast_ld.publishing.publication import publication
from fast_ld.publishing.report import BuildReport
from fast_ld.settings import KEEP_RELEASES
from fast_ld.store import layout
from fast_ld.store.draft import Draft
from fast_ld.store.history import past_releases, revisions_after
from fast_ld.store.release import Release


def roll_back(store: Path, progress: Progress = silent) -> tuple[int, BuildReport]:
    """Returns the number of the release whose content is back, and what was published."""
    Release.current(store).close()  # so that a mistyped store is not created
    with publication(store, Problems(), None, progress) as new:
        current = new.open_previous()
        number = _earlier(current)
        if number not in layout.release_numbers(store):
            raise StoreError(
                f"release {number} has been pruned ({KEEP_RELEASES.variable}), so it cannot be restored."
                f" `fast-ld diff {current.number} {number}` writes a supplement that brings its headings back"
            )
        with Release(layout.release_folder(store, number)) as earlier:
            _keep_minted(new.start_from(earlier), current, number)
            new.link()
            return number, new.publish(Occasion("rollback", restores=number))


def _earlier(current: Release) -> int:
    """The release before the one whose content is current, so that rollbacks go further and further back."""
    releases = past_releases(current)
    number = current.number
    while restored := releases[number].restores:
        number = restored
    before = [earlier for earlier in releases if earlier < number]
    if not before:
        raise StoreError("the store has the content of its first release, so there is nothing to roll back")
    return before[-1]


def _keep_minted(draft: Draft, current: Release, since: int) -> None:
    """A published URI never dies. Such a heading keeps its successors, but no link that shapes the rest."""
    revised = {to_number(revision.id) for _, revision in revisions_after(current, since, current.number)}
    for concept_id in map(from_number, sorted(revised)):
        if not draft.entry(concept_id) and (later := current.authority(concept_id)):
            successors = tuple(relation for relation in later.relations if relation.kind == "replaced-by")
            bare = Authority(
                concept_id, later.facet, later.label, later.heading, relations=successors, retired=True
            )
            draft.put(bare, "absent")
    # Nor may one take the place of a minted ancestor, or of a match, that has its label.
    draft.changed_keys.clear()
