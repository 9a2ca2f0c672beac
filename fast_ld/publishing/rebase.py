"""Moves a store to another base URI, by publishing its content there as a new release."""

from dataclasses import replace
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.model.history import Occasion
from fast_ld.problems import Problems
from fast_ld.progress import Progress, silent
from fast_ld.publishing.build import base_uri
from fast_ld.publishing.publication import publication
from fast_ld.publishing.report import BuildReport
from fast_ld.store import layout


def rebase(store: Path, base: str, progress: Progress = silent) -> tuple[str, BuildReport]:
    """Returns the base that the store had, and what was published."""
    base = base_uri(base)
    layout.require_current_number(store)  # so that a mistyped store is not created
    with publication(store, Problems(), None, progress) as new:
        former = new.open_previous().uris.base
        if base == former:
            raise StoreError(f"the store's base URI is {base} already")
        draft = new.start_from_previous()
        draft.set_uris(replace(draft.uris, base=base).remembering(draft.uris))
        new.link()
        return former, new.publish(Occasion("rebase", [former]))
