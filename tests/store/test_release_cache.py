import gc
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache


@pytest.fixture
def release(sample_store):
    with Release.current(sample_store) as release:
        yield release


def made(cache, release, words):
    """The words that the cache had to make, when asked for each in turn."""
    calls = []
    for word in words:
        assert cache.get(release, word, lambda word=word: calls.append(word) or word) == word
    return calls


def test_the_longest_unused_makes_room(release):
    words = ["ale", "tea", "ale", "gin", "ale", "tea"]
    assert made(ReleaseCache(6, len), release, words) == ["ale", "tea", "gin", "tea"]


def test_what_is_too_small_or_too_large_is_not_kept(release):
    words = ["tea", "a", "lemonade"]
    assert made(ReleaseCache(6, len, smallest=2), release, words * 2) == [*words, "a", "lemonade"]


def test_each_release_has_its_own_values_and_takes_them_away(release, sample_store):
    cache = ReleaseCache(1)
    assert cache.get(release, None, lambda: "first") == "first"
    with Release.current(sample_store) as other:
        value = weakref.ref(cache.get(other, None, set))
    assert value() == set()
    del other
    gc.collect()
    assert value() is None


def test_threads_get_the_right_values_while_others_are_dropped(release):
    cache, keys = ReleaseCache(3), [n % 7 for n in range(2000)]
    with ThreadPoolExecutor(8) as pool:
        values = list(pool.map(lambda key: cache.get(release, key, lambda: -key), keys))
    assert values == [-key for key in keys]
