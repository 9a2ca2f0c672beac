"""A real scheduler and two worker processes, on loopback."""

import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest

from fast_ld.errors import FastLdError
from fast_ld.minting import harvest, tally
from fast_ld.parallel import cluster
from fast_ld.readers import batches as parts
from tests.records import catalogue
from tests.stores import concepts

distributed = pytest.importorskip("distributed")

SUBJECTS = [
    (f"650 _0 $aHeart$xDiseases$zMichigan$y{1900 + number}.", f"650 _0 $aTopic {number % 7}$vPeriodicals.")
    for number in range(60)
]


@contextmanager
def process(*arguments):
    with subprocess.Popen([sys.executable, "-m", *arguments], stderr=subprocess.DEVNULL) as started:
        try:
            yield started
        finally:
            started.kill()


class Cluster:
    def __init__(self, stack, folder):
        self._stack, self._folder = stack, folder
        file = folder / "scheduler.json"
        options = [
            "--host",
            "127.0.0.1",
            "--port",
            "0",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        stack.enter_context(process("distributed.cli.dask_scheduler", *options, "--scheduler-file", file))
        self.client = stack.enter_context(distributed.Client(scheduler_file=file, set_as_default=False))
        self.address = self.client.scheduler.address
        self.workers = []

    def with_two_workers(self):
        options = ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        options += ["--dashboard-address", "127.0.0.1:0", "--local-directory", self._folder]
        while len(self.workers) < 2:
            self.workers.append(
                self._stack.enter_context(process("distributed.cli.dask_worker", self.address, *options))
            )
        self.client.wait_for_workers(2, timeout=120)
        return self.address

    def kill_a_worker(self):
        worker = self.workers.pop()
        worker.kill()
        worker.wait()


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(stack, tmp_path_factory.mktemp("cluster"))


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART_RECORDS", 4)
    monkeypatch.setattr(harvest, "_PART_RECORDS", 4)
    monkeypatch.setattr(tally, "_BATCH", 8)
    (tmp_path / "in").mkdir()
    catalogue(tmp_path / "in" / "a.mrc", *SUBJECTS[:50])
    catalogue(tmp_path / "in" / "b.xml", *SUBJECTS[50:])
    return tmp_path / "in"


@pytest.fixture
def scheduler(running, monkeypatch):
    """The address of a cluster that loses one of its two workers while tasks are under way."""
    collect, results = cluster.Cluster._result, []

    def result(self, future):
        results.append(collect(self, future))
        if len(results) == 3:
            running.kill_a_worker()
        return results[-1]

    monkeypatch.setattr(cluster.Cluster, "_result", result)
    yield running.with_two_workers()
    assert len(running.workers) == 1


def test_a_scheduler_without_workers(running, cli, source, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster.Cluster, "_count_threads", lambda self: 0)
    monkeypatch.setenv("FAST_LD_CLUSTER_WAIT", "1")
    result = cli("build", source, "--store", tmp_path / "store", "--scheduler", running.address)
    assert result.exit_code == 1
    assert "dask worker" in result.stderr


def test_workers_must_see_the_store(running, tmp_path):
    pool = cluster.chosen_pool(running.with_two_workers(), None, [tmp_path / "elsewhere"])
    with pytest.raises(FastLdError, match=r"cannot see .*elsewhere"), pool:
        pass


def test_enriching_equals_the_local_run(scheduler, cli, source, fast_store, tmp_path):
    written = []
    for name, how in ("local", ["--workers", 1]), ("cluster", ["--scheduler", scheduler]):
        output, report = tmp_path / f"{name}.mrc", tmp_path / f"{name}.tsv"
        assert (
            cli("enrich", source, "-o", output, "--report", report, "--store", fast_store, *how).exit_code
            == 0
        )
        written.append((output.read_bytes(), report.read_bytes()))
    assert written[0] == written[1]


def test_building_equals_the_local_run(scheduler, cli, source, fast_store, tmp_path):
    for name, how in ("local", []), ("cluster", ["--scheduler", scheduler]):
        arguments = ["--store", tmp_path / name, "--fast", fast_store, "--workers", 1]
        assert cli("build", source, *arguments, *how).exit_code == 0
    assert concepts(tmp_path / "cluster") == concepts(tmp_path / "local")
    assert concepts(tmp_path / "cluster")[2].usage[0].uses == len(SUBJECTS)


def test_no_scheduler_at_the_address(cli, source, tmp_path, monkeypatch):
    monkeypatch.setenv("FAST_LD_CLUSTER_WAIT", "1")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        result = cli("enrich", source, "-o", tmp_path / "out.mrc", "--scheduler", address)
    assert result.exit_code == 1
    assert f"no Dask scheduler answers at {address}" in result.stderr
    assert not (tmp_path / "out.mrc").exists()


def test_without_the_extra(running, cli, source, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = cli("enrich", source, "-o", tmp_path / "out.mrc", "--scheduler", running.address)
    assert result.exit_code == 1
    assert "fast-ld[dask]" in result.stderr
