"""What a release remembers of the supplements applied to it, so that the next change respects them."""

from collections.abc import Iterable

from fast_ld.model.concept import Authority
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.uris import LC_AREAS
from fast_ld.store.details import AUTHORITY, decode_authority
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

NO_HEADING = 0  # a digest that is noted under this number is never forgotten
# Before the digest of a supplement: it has been applied at some time; it must not be applied again.
ONCE, SEALED = "once ", "sealed "


def unedited_record(release: Release, concept_id: str) -> Authority | None:
    """The source's own record of a heading, if the heading has been edited."""
    query = "SELECT n, facet, label, retired, details FROM unedited WHERE n = ?"
    row = release.db.execute(query, (to_number(concept_id),)).fetchone()
    return decode_authority(*row) if row else None


def keep_unedited(draft: Draft, record: Authority) -> None:
    row = (to_number(record.id), record.facet.value, record.label, record.retired, AUTHORITY.encode(record))
    draft.db.execute("REPLACE INTO unedited VALUES (?, ?, ?, ?, ?)", row)


def forget_unedited(draft: Draft, concept_id: str) -> None:
    draft.db.execute("DELETE FROM unedited WHERE n = ?", (to_number(concept_id),))


def is_applied(release: Release, digest: str) -> bool:
    return bool(release.db.execute("SELECT 1 FROM applied WHERE digest = ?", (digest,)).fetchone())


def note_applied(draft: Draft, digest: str, numbers: Iterable[int]) -> None:
    """The digest is forgotten when one of these headings next changes."""
    draft.db.executemany("REPLACE INTO applied VALUES (?, ?)", ((digest, n) for n in numbers))


def forget_applied(draft: Draft, concept_id: str) -> None:
    """Forget each digest that was noted for this heading."""
    query = "DELETE FROM applied WHERE digest IN (SELECT digest FROM applied WHERE n = ?)"
    draft.db.execute(query, (to_number(concept_id),))


def cancelled_links(release: Release) -> list[tuple[int, str, int]]:
    """The links that editors have barred: a heading's number, "broader" or "related", and the other's."""
    query = "SELECT n, kind, target FROM relation WHERE kind IN ('not broader', 'not related')"
    return [(n, kind.removeprefix("not "), target) for n, kind, target in release.db.execute(query)]


def is_derived_match(release: Release, concept_id: str, uri: str) -> bool:
    """Whether linking gives the heading this LC heading or area, even if the match is barred."""
    rows = release.db.execute(
        "SELECT 1 FROM lc CROSS JOIN conversion ON lc.id = lc WHERE uri = :uri AND n = :n"
        " UNION SELECT 1 FROM place WHERE n = :n AND :areas || area = :uri",
        {"n": to_number(concept_id), "uri": uri, "areas": LC_AREAS},
    )
    return bool(rows.fetchone())


def seal_applied(draft: Draft, concept_id: str) -> None:
    """The supplements that have the last word on this heading must never be applied again."""
    query = "INSERT OR IGNORE INTO applied SELECT ? || digest, ? FROM applied WHERE n = ?"
    draft.db.execute(query, (SEALED, NO_HEADING, to_number(concept_id)))


def edited_ids(release: Release) -> set[str]:
    """The headings that differ from their source's record, if only by a former label."""
    return {from_number(n) for (n,) in release.db.execute("SELECT n FROM unedited")}


def is_edited(release: Release, concept_id: str) -> bool:
    return bool(release.db.execute("SELECT 1 FROM unedited WHERE n = ?", (to_number(concept_id),)).fetchone())


def added_ids(release: Release) -> set[str]:
    """The headings that a supplement made or took over, and that need no input to stay."""
    return {from_number(n) for (n,) in release.db.execute("SELECT n FROM added")}


def note_added(draft: Draft, concept_id: str) -> None:
    draft.db.execute("REPLACE INTO added VALUES (?)", (to_number(concept_id),))


def forget_added(draft: Draft, concept_id: str) -> None:
    draft.db.execute("DELETE FROM added WHERE n = ?", (to_number(concept_id),))


def overtaken_records(release: Release) -> dict[str, str | None]:
    """The headings that change files have touched, each with a digest of what the last build was given."""
    return {from_number(n): digest for n, digest in release.db.execute("SELECT n, digest FROM overtaken")}


def note_overtaken(draft: Draft, concept_id: str, digest: str) -> None:
    """Only the first note counts, for a later change file overtakes another, and not the build's input."""
    draft.db.execute("INSERT OR IGNORE INTO overtaken VALUES (?, ?)", (to_number(concept_id), digest))


def forget_overtaken(draft: Draft, concept_id: str) -> None:
    draft.db.execute("DELETE FROM overtaken WHERE n = ?", (to_number(concept_id),))
