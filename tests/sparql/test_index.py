from pyoxigraph import Store

from fast_ld.sparql import index


def triple(n):
    return f'<urn:s{n}> <urn:p> "a text that is too long to be kept inline, number {n}" .\n'


def tables(folder):
    return {path.name for path in folder.glob("*.sst")}


def load(folder, parts):
    with index.IndexLoader(folder) as loader:
        for part in range(parts):
            path = folder.parent / f"{part}.nt"
            path.write_text("".join(map(triple, range(part, 20_000, parts))))
            loader.add(path)
        loader.finish()
    return folder


def test_an_index_loaded_in_parts_is_as_compact_as_one_loaded_at_once(tmp_path):
    assert len(tables(load(tmp_path / "parts", 8))) == len(tables(load(tmp_path / "whole", 1)))


def test_a_small_update_shares_the_files_and_a_large_one_compacts_them(tmp_path):
    first, second, third = load(tmp_path / "1", 2), tmp_path / "2", tmp_path / "3"
    index.patch_index(first, second, [triple(0)], [triple(-1)])
    assert tables(first) < tables(second)
    index.patch_index(second, third, [], map(triple, range(20_000, 25_000)))
    assert len(tables(third)) == len(tables(first))
    assert (index.is_intact(third), len(Store.read_only(str(third)))) == (True, 25_000)
