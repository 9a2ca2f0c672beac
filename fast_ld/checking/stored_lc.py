"""LC's headings as a release keeps them, read as they are asked for."""

from collections.abc import Iterable

from fast_ld.checking.lc_index import Established, SeeFrom, established_by, is_assignable, references_of
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.store.details import decode_lc
from fast_ld.store.release import Release


class StoredLcHeadings:
    def __init__(self, release: Release) -> None:
        self._release = release

    def __bool__(self) -> bool:
        return self._release.db.execute("SELECT 1 FROM lc LIMIT 1").fetchone() is not None

    def established(self, key: str) -> Iterable[Established]:
        return [established_by(lc) for lc in self._authorities("key = ?", key)]

    def see_from(self, key: str) -> Iterable[SeeFrom]:
        authorities = self._authorities("id IN (SELECT lc FROM lc_variant WHERE key = ?)", key)
        references = (reference for lc in authorities for reference in references_of(lc))
        return [reference for reference in references if match_key(reference.label) == key]

    def label_of(self, uri: str) -> str | None:
        return next((lc.heading.label for lc in self._authorities("uri = ?", uri)), None)

    def labels_after(self, key: str) -> Iterable[str]:
        return [lc.heading.label for lc in self._authorities("key >= ? AND key < ?", key + " ", key + "!")]

    def _authorities(self, condition: str, *values: str) -> list[LcAuthority]:
        query = f"SELECT uri, label, retired, details FROM lc WHERE {condition}"
        authorities = (decode_lc(*row) for row in self._release.db.execute(query, values))
        return [lc for lc in authorities if is_assignable(lc)]
