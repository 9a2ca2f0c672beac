"""Links to other vocabularies, as records claim them and as linking has decided them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import orjson

from fast_ld.store.concepts import DROPPED
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


class StatedMatch(NamedTuple):
    n: int
    uri: str
    kind: str  # a MatchKind, or "cancelled"
    retired: bool  # whether the heading is


def claims_to_weigh(release: Release, uris: Iterable[str]) -> list[StatedMatch]:
    """The claims on `uris`, on LC headings that are loaded, and on any URI that is claimed twice."""
    rows = release.db.execute(
        "SELECT n, uri, kind, retired FROM claim CROSS JOIN heading USING (n) WHERE uri IN ("
        " SELECT uri FROM claim GROUP BY uri HAVING count(*) > 1 UNION SELECT value FROM json_each(?)"
        " UNION SELECT uri FROM claim WHERE uri IN (SELECT uri FROM lc))",
        (orjson.dumps(list(uris)).decode(),),
    )
    return [StatedMatch(n, uri, kind, bool(retired)) for n, uri, kind, retired in rows]


def exact_claims_of_converted(release: Release) -> Iterator[tuple[int, str]]:
    """The exact matches that records state, of the concepts that some LC heading converts to."""
    return release.db.execute(
        "SELECT n, uri FROM claim WHERE kind = 'exact' AND n IN (SELECT n FROM conversion)"
    )


def hierarchical_matches(release: Release) -> Iterator[tuple[int, str, str]]:
    """The concept, URI and kind of each broad, narrow or related match, and of each split of those URIs.

    Where a concept's record calls the link related, the split is not published.
    """
    return release.db.execute(
        """WITH mapping AS (
            SELECT n, uri, kind FROM match WHERE kind IN ('broad', 'narrow', 'related', 'split') UNION ALL
            SELECT n, uri, kind FROM claim WHERE kind IN ('broad', 'narrow', 'related', 'split')
        )
        SELECT n, uri, kind FROM mapping UNION ALL
        SELECT n, uri, role FROM lc CROSS JOIN conversion ON lc.id = lc
        WHERE role = 'split' AND uri IN (SELECT uri FROM mapping) AND NOT EXISTS (
            SELECT 1 FROM claim WHERE claim.n = conversion.n AND claim.uri = lc.uri AND kind = 'related'
        )"""
    )


def drop_match(draft: Draft, n: int, uri: str) -> None:
    draft.db.execute("REPLACE INTO match VALUES (?, ?, ?, '')", (n, uri, DROPPED))
    draft.changed.add(n)


def sharing_an_exact_match(release: Release) -> list[int]:
    """One concept for each URI that several match exactly."""
    rows = release.db.execute(
        """SELECT max(n) FROM (
            SELECT n, uri FROM match WHERE kind = 'exact' UNION ALL
            SELECT n, uri FROM claim WHERE kind = 'exact'
            AND NOT EXISTS (SELECT 1 FROM match WHERE match.n = claim.n AND match.uri = claim.uri)
        ) GROUP BY uri HAVING count(*) > 1"""
    )
    return [n for (n,) in rows]
