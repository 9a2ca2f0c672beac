"""What a rebuild reads and copies from the release before it."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from fast_ld.model.ids import from_number, to_number
from fast_ld.store.draft import Draft, Origin, SqlRow
from fast_ld.store.release import Release

_EDIT_TABLES = ("unedited", "applied", "added", "overtaken")


def reworded_ids(draft: Draft, previous: Release) -> list[str]:
    """The headings that the draft has under another label, or in another facet."""
    with _attached(draft, previous) as db:
        rows = db.execute(
            "SELECT n FROM main.heading new JOIN previous.heading old USING (n)"
            " WHERE new.label != old.label OR new.facet != old.facet"
        )
        return [from_number(n) for (n,) in rows]


def latest_date(release: Release) -> str:
    """When the newest of its records was changed. Empty if none has a date."""
    query = "SELECT max(json_extract(details, '$.modified')) FROM heading WHERE details NOT NULL"
    return release.db.execute(query).fetchone()[0] or ""


def stored_row(release: Release, concept_id: str) -> SqlRow:
    return tuple(release.db.execute("SELECT * FROM heading WHERE n = ?", (to_number(concept_id),)).fetchone())


def origin_of(release: Release, concept_id: str) -> Origin:
    query = "SELECT origin FROM heading WHERE n = ?"
    origin: Origin = release.db.execute(query, (to_number(concept_id),)).fetchone()[0]
    return origin


def linking_ids(release: Release, concept_id: str) -> list[str]:
    """The headings whose records state or bar a link to this one."""
    rows = release.db.execute("SELECT DISTINCT n FROM relation WHERE target = ?", (to_number(concept_id),))
    return [from_number(n) for (n,) in rows]


def hand_on_edits(draft: Draft, previous: Release) -> None:
    for table in _EDIT_TABLES:
        rows = previous.db.execute(f"SELECT * FROM {table}")
        draft.db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows.description))})", rows)


def keep_lc(draft: Draft, previous: Release) -> int:
    """Copy the LC headings that the draft lacks, for linking to convert anew. Returns how many."""
    with _attached(draft, previous) as db:
        (shift,) = db.execute("SELECT ifnull(max(id), 0) FROM main.lc").fetchone()
        kept = db.execute(
            "INSERT OR IGNORE INTO main.lc SELECT id + ?, uri, key, label, retired, details, NULL"
            " FROM previous.lc",
            (shift,),
        ).rowcount
        for table, columns in (("lc_variant", "key, lc + ?1"), ("lc_relation", "lc + ?1, kind, target")):
            db.execute(
                f"INSERT INTO main.{table} SELECT {columns} FROM previous.{table}"
                " WHERE lc + ?1 IN (SELECT id FROM main.lc)",
                (shift,),
            )
        return kept


@contextmanager
def _attached(draft: Draft, previous: Release) -> Iterator[sqlite3.Connection]:
    draft.commit()
    draft.db.execute("ATTACH ? AS previous", (previous.database_uri,))
    yield draft.db
    draft.commit()
    draft.db.execute("DETACH previous")
