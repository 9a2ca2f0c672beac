"""LC's headings as linking reads them, and the FAST concepts that each one converts to."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.store.concepts import among
from fast_ld.store.details import decode_lc
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

# What a concept is to an LC heading. same: it has the very label. whole: it is all that the heading gives.
# close: it is one of those, but in doubt. split: it is one of several parts.
Role = Literal["same", "whole", "close", "split"]


class Conversion(NamedTuple):
    lc: int  # the LC heading's row
    probes: bytes  # checksums of the look-ups that converting it made
    roles: dict[int, Role]  # by the concept's number


def lc_probes(release: Release) -> Iterator[tuple[int, bytes | None]]:
    """Every LC heading's row and probes, which are None until it has been converted."""
    return release.db.execute("SELECT id, probes FROM lc")


def read_lc_rows(release: Release, rows: Collection[int]) -> Iterator[tuple[int, LcAuthority]]:
    test, parameters = among(rows)
    query = f"SELECT id, uri, label, retired, details FROM lc WHERE id {test}"
    return ((lc, decode_lc(*columns)) for lc, *columns in release.db.execute(query, parameters))


def save_conversions(draft: Draft, conversions: Sequence[Conversion]) -> None:
    db = draft.db
    if not draft.whole:
        for lc, _, roles in conversions:
            former = db.execute("SELECT n, role FROM conversion WHERE lc = ?", (lc,)).fetchall()
            draft.changed.update(n for n, _ in roles.items() ^ former)
        db.executemany("DELETE FROM conversion WHERE lc = ?", ((lc,) for lc, _, _ in conversions))
    db.executemany("UPDATE lc SET probes = ? WHERE id = ?", ((probes, lc) for lc, probes, _ in conversions))
    rows = ((lc, n, role) for lc, _, roles in conversions for n, role in roles.items())
    db.executemany("INSERT INTO conversion VALUES (?, ?, ?)", rows)


def unsplit_conversions(release: Release) -> Iterator[tuple[int, str, str, Role]]:
    """Each concept that is a whole LC heading, with that heading's URI and label, and its role."""
    return release.db.execute(
        "SELECT n, uri, label, role FROM conversion CROSS JOIN lc ON lc.id = lc WHERE role != 'split'"
    )


def count_lc_strings(release: Release, n: int) -> int:
    """The LC headings that have this concept as one of their parts."""
    query = "SELECT count(*) FROM conversion WHERE role = 'split' AND n = ?"
    return int(release.db.execute(query, (n,)).fetchone()[0])


def contested_concepts(release: Release) -> set[int]:
    """The concepts whose conversions may have rivals: a stated link, or another conversion."""
    rows = release.db.execute(
        """SELECT n FROM claim UNION ALL
        SELECT n FROM conversion WHERE role != 'split' GROUP BY n HAVING count(*) > 1 UNION ALL
        SELECT n FROM conversion WHERE lc IN (
            SELECT lc FROM conversion WHERE role IN ('same', 'whole') GROUP BY lc HAVING count(*) > 1
        )"""
    )
    return {n for (n,) in rows}


def lc_uris_labelled(release: Release, label: str) -> list[str]:
    query = "SELECT uri FROM lc WHERE key = ? AND label = ? AND NOT retired"
    return [uri for (uri,) in release.db.execute(query, (match_key(label), label))]


def lc_relations(release: Release) -> Iterator[tuple[str, str, str]]:
    """The URI, the kind and the target of each broader, narrower and related link of a live LC heading."""
    return release.db.execute(
        "SELECT uri, kind, target FROM lc_relation CROSS JOIN lc ON lc.id = lc"
        " WHERE kind IN ('broader', 'narrower', 'related') AND NOT retired"
    )


def retired_lc_uris(release: Release) -> list[str]:
    return [uri for (uri,) in release.db.execute("SELECT uri FROM lc WHERE retired")]


def lc_replacements(release: Release) -> Iterable[tuple[str, str]]:
    """Each URI that LC has retired or merged away, with one that replaces it."""
    rows = release.db.execute(
        "SELECT uri, kind, target FROM lc_relation CROSS JOIN lc ON lc.id = lc"
        " WHERE kind = 'replaced-by' AND retired OR kind = 'merged'"
        " AND NOT EXISTS (SELECT 1 FROM lc other WHERE other.uri = target AND NOT other.retired)"
    )
    return [(target, uri) if kind == "merged" else (uri, target) for uri, kind, target in rows]
