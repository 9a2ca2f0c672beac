"""Remembers what was worked out from a release. A release never changes, so nothing goes stale."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from threading import Lock
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from fast_ld.store.release import Release

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


@dataclass
class _Kept(Generic[Key, Value]):
    values: OrderedDict[Key, Value] = field(default_factory=OrderedDict)  # the last used comes last
    size: int = 0


class ReleaseCache(Generic[Key, Value]):
    """Keeps values up to a total size of `capacity` for each release, and lets them go with the release.

    A value below the size `smallest` is cheap to make again, and is not kept. Threads may share the cache.
    """

    def __init__(
        self, capacity: int, size_of: Callable[[Value], int] = lambda _: 1, smallest: int = 1
    ) -> None:
        self._capacity = capacity
        self._size_of = size_of
        self._smallest = smallest
        self._releases: WeakKeyDictionary[Release, _Kept[Key, Value]] = WeakKeyDictionary()
        self._lock = Lock()

    def get(self, release: Release, key: Key, make: Callable[[], Value]) -> Value:
        """The value that is kept, or else the one that `make` gives. No thread waits for another's `make`."""
        with self._lock:
            kept = self._releases.get(release)
            if kept and (value := kept.values.get(key)) is not None:
                kept.values.move_to_end(key)
                return value
        value = make()
        if self._smallest <= self._size_of(value) <= self._capacity:
            self._keep(release, key, value)
        return value

    def _keep(self, release: Release, key: Key, value: Value) -> None:
        with self._lock:
            kept = self._releases.get(release) or self._releases.setdefault(release, _Kept())
            if key not in kept.values:
                kept.values[key] = value
                kept.size += self._size_of(value)
            while kept.size > self._capacity:
                _, longest_unused = kept.values.popitem(last=False)
                kept.size -= self._size_of(longest_unused)
