"""Takes the last change back, by publishing the earlier content as a new release."""

from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.model.history import Occasion
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.progress import Progress, silent
from fast_ld.publishing.publication import Publication, publication
from fast_ld.publishing.report import BuildReport
from fast_ld.settings import KEEP_RELEASES
from fast_ld.sparql.salvage import salvage_index_uris
from fast_ld.store import layout
from fast_ld.store.damage import is_sound, salvage_restored_number, salvage_uris
from fast_ld.store.history import past_releases
from fast_ld.store.release import Release


def roll_back(store: Path, progress: Progress = silent) -> tuple[int, BuildReport]:
    """Returns the number of the release whose content is back, and what was published."""
    layout.require_current_number(store)  # so that a mistyped store is not created
    with publication(store, Problems(), None, progress) as new:
        current = layout.require_current_number(store)
        progress("Checking", 0, None)
        if is_sound(layout.release_folder(store, current)):
            previous = new.open_previous()
            number, uris = _earlier(previous, store), previous.uris
        else:
            number, uris = _stand_in_for_damaged(new, current)
        draft = new.start_from(new.open_release(number))
        if uris.base != draft.uris.base:
            new.notices.append(
                f"The base URI stays {uris.base}. `fast-ld rebase {draft.uris.base}` would move it back."
            )
        draft.set_uris(uris.remembering(draft.uris))
        new.link()
        return number, new.publish(Occasion("rollback", restores=number))


def _earlier(current: Release, store: Path) -> int:
    """The release before the one whose content is current, so that rollbacks go further and further back."""
    releases = past_releases(current)
    number = current.number
    while restored := releases[number].restores:
        number = restored
    before = [earlier for earlier in releases if earlier < number and earlier not in current.passed_over]
    if not before:
        raise StoreError("the store has the content of its first release, so there is nothing to roll back")
    number = before[-1]
    is_kept = number in layout.release_numbers(store)
    if not (is_kept and is_sound(layout.release_folder(store, number))):
        fate = "is damaged" if is_kept else f"has been pruned ({KEEP_RELEASES.variable})"
        raise StoreError(
            f"release {number} {fate}, so it cannot be restored."
            f" `fast-ld diff {current.number} {number}` writes a supplement that brings its headings back"
        )
    return number


def _stand_in_for_damaged(new: Publication, damaged: int) -> tuple[int, Uris]:
    """Make the nearest sound release the previous one. Returns the release to restore, and its URIs to be."""
    folder = layout.release_folder(new.store, damaged)
    previous = new.open_previous(_nearest_sound(new.store, damaged))
    number = previous.number
    restored = salvage_restored_number(folder)  # if it was a rollback, its very content is still there
    if restored and is_sound(layout.release_folder(new.store, restored)):
        number = restored
        new.notices.append(f"Release {damaged} is damaged. It had the content of release {number}.")
    else:
        new.notices.append(
            f"Release {damaged} is damaged or missing. Edits and history that release {number} lacks"
            " could not be recovered: repeat any update or build that came after it."
        )
    uris = salvage_uris(folder) or salvage_index_uris(folder, previous.uris.oclc) or previous.uris
    return number, uris.remembering(previous.uris)


def _nearest_sound(store: Path, damaged: int) -> int:
    """The newest before the damaged one or, if the pointer names a pruned release, the newest of all."""
    for number in sorted(layout.release_numbers(store), key=lambda number: (number > damaged, -number)):
        if number != damaged and is_sound(layout.release_folder(store, number)):
            return number
    raise StoreError(
        f"release {damaged} is damaged, and {store} has no sound release to go back to. Restore a copy, or"
        " build with --fresh and the same --base-uri: the same inputs and supplements give the same URIs"
    )
