"""Starts on the SPARQL index while the draft is still being linked, for linking leaves a core idle."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from threading import Event
from typing import Self

from fast_ld.parallel.workers import Workers
from fast_ld.sparql.index import IndexLoader
from fast_ld.store import layout
from fast_ld.store.draft import Draft
from fast_ld.store.identities import read_identities
from fast_ld.store.release import Release
from fast_ld.writers.triples import identity_triples

# With fewer headings, linking is over too soon for this to gain anything.
FEWEST_HEADINGS = 100_000
_HEADINGS_A_FILE = 20_000
_BYTES_A_LOAD = 70 << 20  # loading them takes about 550 MB


class HeadStart:
    """Loads the identity triples of the headings that the draft has now. `snapshot` keeps which they were."""

    def __init__(self, draft: Draft, scratch: Path, workers: Workers) -> None:
        self.snapshot = draft.snapshot(scratch / "head-start")
        self.loader = IndexLoader(draft.folder / layout.INDEX, max(workers.count // 2, 1), _BYTES_A_LOAD)
        self._abandoned = Event()
        self._thread = ThreadPoolExecutor(1)
        self._writing = self._thread.submit(self._write_all, workers)

    def wait_until_written(self) -> None:
        """The loader may still be at work afterwards."""
        self._writing.result()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._abandoned.set()
        self._thread.shutdown()
        self.loader.close()

    def _write_all(self, workers: Workers) -> None:
        with Release(self.snapshot) as release:
            spans = list(release.spans(_HEADINGS_A_FILE))
        for path in workers.map(partial(_write_identities, self.snapshot), spans):
            if self._abandoned.is_set():
                return
            self.loader.add(path)


def _write_identities(snapshot: Path, numbers: range) -> Path:
    path = snapshot / f"{numbers.start}.nt"
    with Release(snapshot) as release, path.open("w", encoding="utf-8", newline="") as stream:
        identities = read_identities(release, numbers).items()
        stream.writelines(
            identity_triples(key, facet, label, release.uris) for key, (facet, label) in identities
        )
    return path
