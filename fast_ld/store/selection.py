"""The numbers of the concepts in a facet or an area."""

from collections.abc import Iterator

from fast_ld.model.facet import Facet
from fast_ld.store.release import Release


def numbers_in(
    release: Release, facet: Facet | None, codes: set[str] | None, most: int
) -> Iterator[list[int]]:
    """In order, `most` at a time or fewer. Given area `codes`, a concept must have one of them."""
    rows = release.db.execute(
        "SELECT n, iif(:area, coalesce((SELECT codes FROM place WHERE place.n = heading.n),"
        " (SELECT group_concat(value, ' ') FROM json_each(details, '$.areas'))), '') AS codes"
        " FROM heading WHERE (:facet IS NULL OR facet = :facet) AND codes NOT NULL ORDER BY n",
        {"facet": facet, "area": codes is not None},
    )
    while batch := rows.fetchmany(most):
        yield [n for n, own in batch if codes is None or not codes.isdisjoint(own.split())]
