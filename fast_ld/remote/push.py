"""Loads a release into a named graph of another triple store."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from pyoxigraph import NamedNode

from fast_ld.errors import InputError
from fast_ld.exporting.difference import triple_difference, triple_lines
from fast_ld.exporting.release_triples import release_triples
from fast_ld.model.uris import Uris
from fast_ld.progress import Progress, silent
from fast_ld.remote.http import RemoteError
from fast_ld.remote.staging import Holding, Staging, pushed_graphs
from fast_ld.remote.triple_store import TripleStore, Urls
from fast_ld.remote.upload import Upload
from fast_ld.store import layout
from fast_ld.store.dataset import recorded_dataset
from fast_ld.store.release import Release
from fast_ld.writers.dataset import vocabulary_triples

_CONCEPTS_AT_ONCE = 2000


@dataclass(frozen=True)
class PushReport:
    graph: str
    release: int
    triples: int  # in the graph now
    since: int | None = None  # the release that the graph held, if only the difference was sent
    added: int = 0
    removed: int = 0
    reason: str = ""  # why everything was sent to a graph that was not empty
    left_behind: tuple[str, ...] = ()  # graphs that hold the vocabulary under an earlier base URI


def push(
    store: Path, urls: Urls, graph: str | None = None, *, full: bool = False, progress: Progress = silent
) -> PushReport:
    """Make `graph`, by default the scheme's URI, hold the store's current release and nothing else."""
    with Release.current(store) as release:
        remote = TripleStore(urls)
        job = _Push(release, remote, _graph_name(graph or release.uris.scheme), progress)
        report = job.send_all() if full else job.send_least(store)
        former = {Uris(base).scheme for base in release.uris.former_bases} - {report.graph}
        left_behind = former.intersection(pushed_graphs(remote)) if former else set()
        return replace(report, left_behind=tuple(sorted(filter(remote.count, left_behind))))


class _Push:
    def __init__(self, release: Release, remote: TripleStore, graph: str, progress: Progress) -> None:
        self._release, self._remote, self._graph, self._progress = release, remote, graph, progress
        self._checksum = _checksum(release.folder)

    def send_least(self, store: Path) -> PushReport:
        """Send only the difference, where it is known what the graph holds."""
        self._progress("Comparing", 0, None)
        staging = Staging(self._remote, self._graph)
        held, count = staging.holding(), self._remote.count(self._graph)
        if count == 0:
            return self.send_all()
        if held is None:
            return self.send_all(f"the graph held {count:,} triples of unknown origin")
        drifted = f"the graph had been changed since release {held.release} was pushed"
        if count != held.triples:
            return self.send_all(drifted)
        if held.checksum == self._checksum:
            staging.clear_earlier()
            return PushReport(self._graph, self._release.number, count, since=self._release.number)
        old = _open_held(store, held)
        if old is None:
            return self.send_all(f"the release that the graph held ({held.release}) is not in this store")
        with old:
            return self._send_difference(old, held) or self.send_all(drifted)

    def send_all(self, reason: str = "") -> PushReport:
        release = self._release
        with self._staging() as staging:
            upload = Upload(self._remote, staging.added)
            upload.extend(triple_lines(vocabulary_triples(recorded_dataset(release))))
            total = release.size
            for done, span in enumerate(release.spans(_CONCEPTS_AT_ONCE)):
                self._progress("Sending", done * _CONCEPTS_AT_ONCE, total)
                upload.extend(sorted(triple_lines(release_triples(release, span))))
            holding = Holding(release.number, upload.finish(), self._checksum)
            self._progress("Replacing", 0, None)
            staging.replace(holding)
            count = self._count_after(staging, holding)
        if count != holding.triples:
            raise RemoteError(
                f"<{self._graph}> has {count:,} triples where there should be {holding.triples:,};"
                " the store may limit the size of an update, or something else writes to the graph"
            )
        return PushReport(self._graph, release.number, count, added=count, reason=reason)

    def _send_difference(self, old: Release, held: Holding) -> PushReport | None:
        """None if the graph turns out not to have held `old` after all."""
        with self._staging() as staging:
            additions, removals = (Upload(self._remote, graph) for graph in (staging.added, staging.removed))
            for difference in triple_difference(old, self._release):
                self._progress("Sending changes", additions.count + removals.count, None)
                additions.extend(difference.added)
                removals.extend(difference.removed)
            added, removed = additions.finish(), removals.finish()
            holding = Holding(self._release.number, held.triples + added - removed, self._checksum)
            self._progress("Applying", 0, None)
            staging.patch(holding)
            if self._count_after(staging, holding) != holding.triples:
                return None
        return PushReport(self._graph, holding.release, holding.triples, held.release, added, removed)

    @contextmanager
    def _staging(self) -> Iterator[Staging]:
        staging = Staging(self._remote, self._graph)
        staging.claim()
        try:
            if not staging.is_claimed():
                raise RemoteError(
                    f"an update that was accepted does not show at {self._remote.name};"
                    " check that --update-url is the update service of the same dataset"
                )
            staging.check_arrival()
            yield staging
        finally:
            with suppress(RemoteError):  # the next push clears up what this one cannot
                staging.clear()

    def _count_after(self, staging: Staging, holding: Holding) -> int:
        if staging.holding() != holding:
            raise RemoteError(f"another push to <{self._graph}> has overtaken this one")
        return self._remote.count(self._graph)


def _graph_name(uri: str) -> str:
    try:
        return NamedNode(uri).value
    except ValueError as error:
        raise InputError(f"--graph {uri!r} is not an absolute URI: {error}") from None


def _checksum(folder: Path) -> str:
    with (folder / layout.DATABASE).open("rb") as database:
        return hashlib.file_digest(database, "sha256").hexdigest()


def _open_held(store: Path, held: Holding) -> Release | None:
    folder = layout.release_folder(store, held.release)
    is_kept = held.release in layout.release_numbers(store) and _checksum(folder) == held.checksum
    return Release(folder) if is_kept else None
