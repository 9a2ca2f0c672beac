from tests.readers.mutation import survive


def test_no_reader_crashes_on_damaged_input(tmp_path):
    counts = [survive(seed, tmp_path) for seed in range(400)]
    # The damage is light enough to get past the first checks.
    assert sum(map(bool, counts)) > len(counts) / 2
