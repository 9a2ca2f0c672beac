"""What a release remembers of the supplements applied to it, so that the next change respects them."""

from collections.abc import Iterable

from fast_ld.model.concept import Authority
from fast_ld.model.ids import to_number
from fast_ld.model.uris import LC_AREAS
from fast_ld.store.details import AUTHORITY, decode_authority
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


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
