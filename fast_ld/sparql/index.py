"""The SPARQL index of a release. It is derived from the database, so it can always be made again."""

import json
import os
import shutil
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Self

import pyoxigraph
from pyoxigraph import RdfFormat

from fast_ld.errors import StoreError
from fast_ld.exporting.release_triples import release_triples
from fast_ld.store import layout
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.release import Release
from fast_ld.writers.dataset import vocabulary_triples

_MANIFEST = "fast-ld-manifest.json"
_COMPACTED = "fast-ld-compacted.json"  # the table files that the last compaction left
# An update adds small table files, which RocksDB merges among themselves. Compacting the whole index takes
# many seconds and ends the sharing of files between releases, so it waits until they slow queries.
_MOST_LOOSE_FILES = 16
_LARGEST_LOOSE_SHARE = 0.02
_PART_SIZE = 50_000
# Each load holds its whole file in memory.
_MOST_LOADS_AT_ONCE = 4


class IndexLoader:
    """Loads files of N-Triples into a new index in the background, and deletes them.

    RocksDB merges its files again after each load, so a large index is best made in few loads. Files are
    joined until they have `bytes_a_load`.
    """

    def __init__(self, folder: Path, threads: int = 1, bytes_a_load: int = 0) -> None:
        self._bytes_a_load = bytes_a_load
        self._waiting: Path | None = None
        self._folder = folder
        self._store: pyoxigraph.Store | None = pyoxigraph.Store(folder)
        self._threads = ThreadPoolExecutor(min(threads, _MOST_LOADS_AT_ONCE))
        self.loads: list[Future[None]] = []

    def add(self, path: Path) -> None:
        if self._waiting:
            with self._waiting.open("ab") as joined:
                joined.write(path.read_bytes())
            path.unlink()
        self._waiting = self._waiting or path
        if self._waiting.stat().st_size >= self._bytes_a_load:
            self.load_waiting()

    def load_waiting(self) -> None:
        if self._waiting:
            self.loads.append(self._threads.submit(self._load, self._waiting))
            self._waiting = None

    def finish(self, withdrawn: Iterable[str] = ()) -> None:
        """Take some lines out again, and compact, so that no look-up searches the files of every load."""
        self.load_waiting()
        for load in self.loads:
            load.result()
        assert self._store is not None
        self._store.update(f"DELETE DATA {{\n{''.join(withdrawn)}}}")
        self._store.optimize()
        self._store = None  # Oxigraph closes a store when the last reference goes
        _note_compacted(self._folder)
        _write_manifest(self._folder)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        self._store = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _load(self, path: Path) -> None:
        assert self._store is not None
        self._store.bulk_load(path=path, format=RdfFormat.N_TRIPLES, lenient=True)
        path.unlink()


def patch_index(previous: Path, folder: Path, removed: Iterable[str], added: Iterable[str]) -> None:
    """Make an index that differs from the previous one by some lines of N-Triples."""
    shutil.copytree(previous, folder, copy_function=_share)
    store = pyoxigraph.Store(folder)
    store.update(f"DELETE DATA {{\n{''.join(removed)}}} ; INSERT DATA {{\n{''.join(added)}}}")
    store.flush()
    must_compact = _is_fragmented(folder)
    if must_compact:
        store.optimize()
    del store
    if must_compact:
        _note_compacted(folder)
    _write_manifest(folder)


def is_intact(folder: Path) -> bool:
    try:
        sizes = json.loads((folder / _MANIFEST).read_bytes())
        return all((folder / name).stat().st_size == size for name, size in sizes.items())
    except (OSError, ValueError, AttributeError):
        return False


def ensure_index(release: Release, *, damaged: bool = False) -> Path:
    """The index's folder, rebuilt first if files are missing or cut, or if the caller found it `damaged`."""
    from filelock import FileLock

    folder = release.folder / layout.INDEX
    if damaged:
        (folder / _MANIFEST).unlink(missing_ok=True)
    if is_intact(folder):
        return folder
    try:
        with FileLock(release.folder / layout.INDEX_LOCK):
            if not is_intact(folder):
                _rebuild(release, folder)
    except OSError as error:
        raise StoreError(
            f"the SPARQL index {folder} is damaged or missing, and cannot be rebuilt: {error}"
        ) from error
    return folder


def _rebuild(release: Release, folder: Path) -> None:
    # The manifest comes last, so a rebuild that is cut short is simply done again.
    shutil.rmtree(folder, ignore_errors=True)
    with IndexLoader(folder, os.cpu_count() or 1) as loader:
        pieces = (release_triples(release, span) for span in release.spans(_PART_SIZE))
        (folder / "schemes.nt").write_bytes(vocabulary_triples(recorded_dataset(release)).encode())
        loader.add(folder / "schemes.nt")
        for number, piece in enumerate(pieces):
            (folder / f"{number}.nt").write_bytes(piece.encode())
            loader.add(folder / f"{number}.nt")
        loader.finish()


def _is_fragmented(folder: Path) -> bool:
    try:
        compacted = set(json.loads((folder / _COMPACTED).read_bytes()))
    except (OSError, ValueError):
        return True
    sizes = _table_sizes(folder)
    loose = [size for name, size in sizes.items() if name not in compacted]
    return len(loose) > _MOST_LOOSE_FILES or sum(loose) > _LARGEST_LOOSE_SHARE * sum(sizes.values())


def _note_compacted(folder: Path) -> None:
    (folder / _COMPACTED).write_text(json.dumps(sorted(_table_sizes(folder))))


def _table_sizes(folder: Path) -> dict[str, int]:
    sizes = {}
    for path in folder.glob("*.sst"):
        with suppress(FileNotFoundError):  # RocksDB has just merged it into another
            sizes[path.name] = path.stat().st_size
    return sizes


def _share(source: str, target: str) -> None:
    """RocksDB never changes a table file, so releases can share them."""
    if source.endswith(".sst"):
        try:
            return os.link(source, target)
        except OSError:
            pass
    shutil.copyfile(source, target)
    return None


def _write_manifest(folder: Path) -> None:
    files = (path for path in folder.iterdir() if path.name != _MANIFEST and not path.name.startswith("LO"))
    (folder / _MANIFEST).write_text(json.dumps({path.name: path.stat().st_size for path in sorted(files)}))
