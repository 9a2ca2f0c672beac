"""Chooses the concepts of a facet or an area."""

from collections.abc import Collection, Iterator

from fast_ld.areas.codes import current_codes
from fast_ld.areas.regions import codes_within
from fast_ld.errors import FastLdError
from fast_ld.model.facet import Facet
from fast_ld.store.release import Release
from fast_ld.store.selection import numbers_in

_BATCH = 5000


def select(
    release: Release, facet: Facet | None = None, area: str | None = None
) -> Iterator[Collection[int]]:
    """Batches of concept numbers, in order. An area holds the concepts with its code or a part's."""
    if facet is None and area is None:
        return release.spans(_BATCH)
    codes = _codes_within(area) if area is not None else None
    return numbers_in(release, facet, codes, _BATCH)


def _codes_within(area: str) -> set[str]:
    chosen = current_codes(area)
    if not chosen:
        raise FastLdError(f"{area!r} is not a MARC geographic area code; Michigan's, for example, is n-us-mi")
    return codes_within(chosen)
