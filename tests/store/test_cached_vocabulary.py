import pytest

from fast_ld.store import cached_vocabulary
from fast_ld.store.cached_vocabulary import RememberedRelease
from fast_ld.store.release import Release
from tests.stores import authority, place


@pytest.mark.parametrize("room", [1, 100])
def test_expected_keys_get_the_answers_of_the_release(make_store, monkeypatch, room):
    monkeypatch.setattr(cached_vocabulary, "_ANSWERS", room)
    keys = ["turkey", "bees", "nothing", 'a "quoted" 猫']
    with Release.current(
        make_store(place(1, "Turkey"), authority(2, "Turkey"), authority(3, "Bees"))
    ) as release:
        remembered = RememberedRelease(release)
        remembered.expect(keys)
        assert [len(remembered.entries(key)) for key in keys] == [2, 1, 0, 0]
        for key in ["unexpected", *keys]:
            assert remembered.entries(key) == release.entries(key)
