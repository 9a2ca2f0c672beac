"""Finding the LC authorities that a release keeps. Every `key` is a `match_key`."""

from fast_ld.model.lc import LcAuthority
from fast_ld.store.details import decode_lc
from fast_ld.store.release import Release


def has_lc_headings(release: Release) -> bool:
    return release.db.execute("SELECT 1 FROM lc LIMIT 1").fetchone() is not None


def find_by_heading(release: Release, key: str) -> list[LcAuthority]:
    return _select(release, "key = ?", key)


def find_by_variant(release: Release, key: str) -> list[LcAuthority]:
    return _select(release, "id IN (SELECT lc FROM lc_variant WHERE key = ?)", key)


def find_by_first_words(release: Release, key: str) -> list[LcAuthority]:
    """Those whose key is this one and more words."""
    return _select(release, "key >= ? AND key < ?", key + " ", key + "!")  # "!" sorts next after a space


def _select(release: Release, condition: str, *values: str) -> list[LcAuthority]:
    rows = release.db.execute(f"SELECT uri, label, retired, details FROM lc WHERE {condition}", values)
    return [decode_lc(*row) for row in rows]
