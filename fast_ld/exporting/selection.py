"""Chooses the concepts of a facet or an area."""

from collections.abc import Collection, Iterator

from fast_ld.areas.codes import areas, current_codes, enclosing_codes
from fast_ld.errors import FastLdError
from fast_ld.model.facet import Facet
from fast_ld.store.release import Release

_BATCH = 5000


def select(
    release: Release, facet: Facet | None = None, area: str | None = None
) -> Iterator[Collection[int]]:
    """Batches of concept numbers, in order. An area holds the concepts with its code or one inside it."""
    if facet is None and area is None:
        return release.spans(_BATCH)
    codes = codes_within(area) if area is not None else None
    return _batches(release, facet, codes)


def codes_within(area: str) -> set[str]:
    chosen = set(current_codes(area))
    if not chosen:
        raise FastLdError(f"{area!r} is not a MARC geographic area code; Michigan's, for example, is n-us-mi")
    return {code for code in areas() if not chosen.isdisjoint(enclosing_codes(code))}


def _batches(release: Release, facet: Facet | None, codes: set[str] | None) -> Iterator[list[int]]:
    rows = release.db.execute(
        "SELECT n, iif(:area, coalesce((SELECT codes FROM place WHERE place.n = heading.n),"
        " (SELECT group_concat(value, ' ') FROM json_each(details, '$.areas'))), '') AS codes"
        " FROM heading WHERE (:facet IS NULL OR facet = :facet) AND codes NOT NULL ORDER BY n",
        {"facet": facet, "area": codes is not None},
    )
    while batch := rows.fetchmany(_BATCH):
        yield [n for n, own in batch if codes is None or not codes.isdisjoint(own.split())]
