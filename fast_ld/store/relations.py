"""The relations between headings: as records state them, and as linking has settled them."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.store.concepts import FACETS, among
from fast_ld.store.release import Release


class StatedRelation(NamedTuple):
    n: int
    kind: str
    target: int | None  # None where the record gives only a label
    label: str
    facet: Facet  # the target's, or where that is not given, the heading's own
    loaded: bool  # whether the release has the target


def stated_relations(release: Release, kinds: Sequence[str]) -> Iterator[StatedRelation]:
    """In order of heading, and then as its record has them."""
    rows = release.db.execute(
        "SELECT r.n, kind, target, r.label, ifnull(r.facet, own.facet), other.n NOT NULL FROM relation r"
        " JOIN heading own ON own.n = r.n LEFT JOIN heading other ON other.n = target"
        f" WHERE kind IN ({', '.join('?' * len(kinds))}) ORDER BY r.n, r.rowid",
        kinds,
    )
    for n, kind, target, label, facet, loaded in rows:
        yield StatedRelation(n, kind, target, label, FACETS[facet], bool(loaded))


def mergers(release: Release) -> list[tuple[int, int]]:
    """Each surviving number, with one that its record says was merged into it."""
    return release.db.execute("SELECT n, target FROM relation WHERE kind = 'merged' ORDER BY 1, 2").fetchall()


def links_above(release: Release, numbers: Collection[int]) -> Iterator[tuple[int, int]]:
    """The broader links of all the ancestors of these concepts, but for the concepts' own."""
    test, parameters = among(numbers)
    return release.db.execute(
        f"WITH RECURSIVE above (n) AS (SELECT target FROM broader WHERE n {test}"
        " UNION SELECT target FROM broader JOIN above USING (n))"
        f" SELECT n, target FROM above JOIN broader USING (n) WHERE NOT n {test}",
        parameters * 2,
    )


def related_at_or_below(release: Release, numbers: Collection[int]) -> list[int]:
    """Those of the concepts and their descendants that have a related link or a related match."""
    test, parameters = among(numbers)
    rows = release.db.execute(
        f"WITH RECURSIVE below (n) AS (SELECT n FROM heading WHERE n {test}"
        " UNION SELECT broader.n FROM broader JOIN below ON target = below.n)"
        " SELECT n FROM below WHERE n IN (SELECT n FROM related UNION"
        " SELECT n FROM match WHERE kind = 'related' UNION SELECT n FROM claim WHERE kind = 'related')",
        parameters,
    )
    return [n for (n,) in rows]


def with_dangling_links(release: Release, kind: Literal["broader", "related"]) -> list[int]:
    """The concepts that have such a link to a heading that is retired or missing."""
    rows = release.db.execute(
        f"SELECT n FROM {kind} WHERE target IN (SELECT DISTINCT target FROM {kind}"
        " WHERE NOT EXISTS (SELECT 1 FROM heading WHERE n = target AND NOT retired))"
    )
    return [n for (n,) in rows]


def with_dangling_places(release: Release) -> list[int]:
    """The concepts whose `spatial` is not a live place."""
    rows = release.db.execute(
        "SELECT n FROM spatial WHERE target IN (SELECT DISTINCT target FROM spatial WHERE NOT EXISTS"
        " (SELECT 1 FROM heading WHERE n = target AND facet = 'geographic' AND NOT retired))"
    )
    return [n for (n,) in rows]
