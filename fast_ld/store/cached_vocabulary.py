"""A vocabulary that remembers its answers, for a catalogue asks about the same few terms again and again."""

from collections.abc import Sequence
from functools import lru_cache

from fast_ld.model.vocabulary import Entry, Vocabulary

_ANSWERS = 1 << 16


class Remembered:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._entries = lru_cache(_ANSWERS)(vocabulary.entries)
        self._entry = lru_cache(_ANSWERS)(vocabulary.entry)

    def entries(self, key: str) -> Sequence[Entry]:
        return self._entries(key)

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
