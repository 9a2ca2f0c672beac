"""A vocabulary that remembers its answers, for a catalogue asks about the same few terms again and again."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.store.release import Release

_ANSWERS = 1 << 17
_PAGE_CACHE_KIB = 16_000  # SQLite's usual 2,000 do not hold even the upper levels of the index of names


class Remembered:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._entries: dict[str, Sequence[Entry]] = {}
        self._entry = lru_cache(_ANSWERS)(vocabulary.entry)

    def entries(self, key: str) -> Sequence[Entry]:
        entries = self._entries.get(key)
        if entries is None:
            self._forget_if_full()
            entries = self._entries[key] = self._vocabulary.entries(key)
        return entries

    def entries_starting(self, keys: Sequence[str]) -> Sequence[Entry]:
        return self._vocabulary.entries_starting(keys)

    def count_mentions(self, concept_ids: Sequence[str]) -> Sequence[int]:
        return self._vocabulary.count_mentions(concept_ids)

    def entry(self, concept_id: str) -> Entry | None:
        return self._entry(concept_id)

    def successors(self, concept_id: str) -> Sequence[Entry]:
        return self._vocabulary.successors(concept_id)

    def linked_to(self, uri: str) -> Sequence[Entry]:
        return self._vocabulary.linked_to(uri)

    def _forget_if_full(self) -> None:
        if len(self._entries) >= _ANSWERS:
            self._entries.clear()


class RememberedRelease(Remembered):
    """A release of which one thread will ask a great many questions."""

    def __init__(self, release: Release) -> None:
        super().__init__(release)
        self._release = release
        release.db.execute(f"PRAGMA cache_size = -{_PAGE_CACHE_KIB}")

    def expect(self, keys: Iterable[str]) -> None:
        """Look up keys that will soon be asked for. Together they take less than half the time."""
        self._forget_if_full()
        self._entries.update(self._release.entries_by_key({key for key in keys if key not in self._entries}))
