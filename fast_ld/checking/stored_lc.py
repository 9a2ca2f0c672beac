"""LC's headings as a release keeps them, read as they are asked for."""

from collections.abc import Iterable

from fast_ld.checking.lc_index import Established, SeeFrom, established_by, is_assignable, references_of
from fast_ld.model.text import match_key
from fast_ld.store import lc_headings
from fast_ld.store.release import Release


class StoredLcHeadings:
    def __init__(self, release: Release) -> None:
        self._release = release

    def __bool__(self) -> bool:
        return lc_headings.has_lc_headings(self._release)

    def established(self, key: str) -> Iterable[Established]:
        found = lc_headings.find_by_heading(self._release, key)
        return [established_by(lc) for lc in found if is_assignable(lc)]

    def see_from(self, key: str) -> Iterable[SeeFrom]:
        found = lc_headings.find_by_variant(self._release, key)
        references = (reference for lc in found if is_assignable(lc) for reference in references_of(lc))
        return [reference for reference in references if match_key(reference.label) == key]

    def label_of(self, uri: str) -> str | None:
        lc = self._release.lc_authority(uri)
        return lc.heading.label if lc and is_assignable(lc) else None

    def labels_after(self, key: str) -> Iterable[str]:
        found = lc_headings.find_by_first_words(self._release, key)
        return [lc.heading.label for lc in found if is_assignable(lc)]
