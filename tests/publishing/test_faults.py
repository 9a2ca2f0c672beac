"""Whatever goes wrong with a writer, the current release stays whole and the next run cleans up."""

import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

import fast_ld
from fast_ld.errors import FastLdError, StoreError
from fast_ld.files import write_aside
from fast_ld.problems import Problems
from fast_ld.publishing.publication import publication
from fast_ld.store import layout
from tests.readers.samples import book
from tests.stores import authority, concepts, publish

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and resource limits")

WRITERS = [("build", "next.csv"), ("update", "next.jsonl")]
ENRICH = ("enrich", "books.mrc", "-o", "out.mrc", "--report", "report.csv", "--workers", "1")
DAMAGED = b"?????" + book("0")[5:]

# Runs fast-ld, and kills it when it is about to touch its folder for the Nth time, for N = 1, 3, 5...
# Each run is a fork with a fresh copy of the folder, which spares a Python start-up each time.
KILL_AT_EVERY_STEP = """
import os, shutil, signal, sys
import fast_ld.enriching.files, fast_ld.publishing.build, fast_ld.publishing.update, filelock, loky
from fast_ld.cli import main

original, *arguments = sys.argv[1:]
for step in range(1, 1000, 2):
    folder = f"{original}-{step}"
    shutil.copytree(original, folder)
    if not (child := os.fork()):
        os.chdir(folder)
        left = [step]
        def count(event, values):
            writes = event == "open" and values[2] & (os.O_WRONLY | os.O_RDWR)
            if writes or event in ("os.rename", "os.mkdir", "os.link", "shutil.rmtree", "sqlite3.connect"):
                left[0] -= 1
                if not left[0]:
                    os.kill(os.getpid(), signal.SIGKILL)
        sys.addaudithook(count)
        main(arguments, standalone_mode=False)
        os._exit(0)
    if (status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])) != -signal.SIGKILL:
        sys.exit(status)
"""


@pytest.fixture
def folder(tmp_path):
    """A store with one release, and input for its next."""
    folder = tmp_path / "run"
    publish(folder / "published", authority(1, "Tea"), authority(2, "Coffee"))
    (folder / "next.csv").write_text("id,facet,label\n1,topical,Tea\n2,topical,Coffee\n3,topical,Cocoa\n")
    (folder / "next.jsonl").write_text('{"id": 3, "facet": "topical", "label": "Cocoa"}\n')
    (folder / "books.mrc").write_bytes(book("1") + DAMAGED + b"".join(book(str(n)) for n in range(2, 100)))
    (folder / "out.mrc").write_bytes(b"old")
    return folder


def indexed_labels(store):
    with fast_ld.open_store(store) as opened:
        rows = opened.query("SELECT ?label { [] a skos:Concept ; skos:prefLabel ?label }").rows
    return {row["label"] for row in rows}


def stored_labels(store):
    return {concept.label for concept in concepts(store).values()}


def killed_runs(folder, *arguments):
    command = [sys.executable, "-B", "-c", KILL_AT_EVERY_STEP, folder, *arguments]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    return sorted(folder.parent.glob(f"{folder.name}-*"))


@posix_only
@pytest.mark.parametrize("arguments", WRITERS, ids=["build", "update"])
def test_killed_writer_leaves_the_old_or_the_new_release(folder, cli, monkeypatch, arguments):
    outcomes = []
    for run in killed_runs(folder, *arguments):
        store = run / "published"
        outcomes.append(stored_labels(store))
        assert indexed_labels(store) == outcomes[-1]
        monkeypatch.chdir(run)
        assert cli(*arguments).exit_code == 0
        assert stored_labels(store) == {"Tea", "Coffee", "Cocoa"}
        assert not [*store.glob("releases/.*"), *store.glob("*partial")]
    assert len(outcomes) > 5
    assert set(map(frozenset, outcomes)) == {
        frozenset({"Tea", "Coffee"}),
        frozenset({"Tea", "Coffee", "Cocoa"}),
    }


@posix_only
def test_killed_enrich_leaves_each_output_as_it_was_or_whole(folder, cli, monkeypatch):
    runs = killed_runs(folder, *ENRICH)
    monkeypatch.chdir(folder)
    old = files_in(folder)
    status = cli(*ENRICH).exit_code
    new = files_in(folder)
    assert new["out.mrc"].count(b"fst00000001") == 99 and new["out.mrc.rejects"] == DAMAGED
    assert any(files_in(run).keys() - new.keys() for run in runs)  # some were killed while writing
    for run in runs:
        left = files_in(run)
        assert all(left.get(name) in (old.get(name), new[name]) for name in new)
        monkeypatch.chdir(run)
        assert cli(*ENRICH).exit_code == status
        assert files_in(run) == new


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def run_out_of_room(folder, arguments, room):
    import resource

    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    command = [sys.executable, "-B", "-m", "fast_ld", *arguments]
    result = subprocess.run(
        command, cwd=folder, preexec_fn=limit_file_size, capture_output=True, text=True, check=False
    )
    assert result.returncode == 1
    assert result.stderr.splitlines()[-1].startswith("Error: ") and "Traceback" not in result.stderr


@posix_only
@pytest.mark.parametrize("room", [10, 5000])
def test_full_disk_leaves_enrich_s_output_as_it_was(folder, room):
    old = files_in(folder)
    run_out_of_room(folder, ENRICH, room)
    assert files_in(folder) == old


@posix_only
@pytest.mark.parametrize("arguments", WRITERS, ids=["build", "update"])
@pytest.mark.parametrize("room", [10, 2000, 60_000])
def test_full_disk_is_a_plain_error(folder, arguments, room):
    run_out_of_room(folder, arguments, room)
    assert stored_labels(folder / "published") == {"Tea", "Coffee"}
    assert [path.name for path in (folder / "published" / "releases").iterdir()] == ["000001"]


@pytest.mark.parametrize("command, name", WRITERS)
def test_second_writer_is_refused(folder, cli, command, name):
    with publication(folder / "published", Problems()) as first:
        result = cli(command, folder / name, "--store", folder / "published")
        assert first.scratch.exists()
    assert result.exit_code == 1 and "another fast-ld is writing" in result.stderr


def test_fresh_deletes_only_what_fast_ld_wrote(folder):
    store = folder / "published"
    theirs = [store / "notes.txt", store / "releases/000001/notes.txt", store / "releases/000002/theirs.txt"]
    for path in theirs:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    publish(store, authority(3, "Cocoa"), fresh=True)
    assert [path.read_text() for path in theirs] == ["mine"] * 3
    assert layout.release_numbers(store) == [3]


@pytest.mark.parametrize("damage", ["missing", "cut"])
def test_damaged_index_is_rebuilt(folder, damage):
    index = layout.release_folder(folder / "published", 1) / layout.INDEX
    if damage == "missing":
        shutil.rmtree(index)
    else:
        next(index.glob("*.sst")).write_bytes(b"")
    assert indexed_labels(folder / "published") == {"Tea", "Coffee"}


def test_lost_pointer_loses_no_release(folder):
    (folder / "published" / layout.POINTER).unlink()
    publish(folder / "published", authority(1, "Tea"), authority(3, "Cocoa"))
    assert concepts(folder / "published")[2].retired


def test_newer_format_is_refused(folder, cli):
    with closing(sqlite3.connect(layout.release_folder(folder / "published", 1) / layout.DATABASE)) as db:
        db.execute("PRAGMA user_version = 99")
    for arguments in (["resolve", "1"], ["build", folder / "next.csv"]):
        result = cli(*arguments, "--store", folder / "published")
        assert result.exit_code == 1 and "format 99" in result.stderr and "upgrade fast-ld" in result.stderr


def test_damaged_database_is_named(folder):
    (layout.release_folder(folder / "published", 1) / layout.DATABASE).write_bytes(b"junk" * 100)
    with pytest.raises(StoreError, match=r"vocabulary\.sqlite is missing or damaged"):
        fast_ld.open_store(folder / "published")


def test_output_is_whole_or_absent_and_never_the_input(tmp_path):
    target = tmp_path / "out.mrc"
    target.write_bytes(b"old")
    with pytest.raises(ZeroDivisionError), write_aside(target) as stream:
        stream.write(b"half")
        raise ZeroDivisionError
    with (
        pytest.raises(FastLdError, match="is also an input"),
        write_aside(target, [tmp_path / "." / "out.mrc"]),
    ):
        pass
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("out.mrc", b"old")]
