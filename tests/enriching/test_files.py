"""Enriching loses nothing, whatever the files and however it is run."""

import os
import subprocess
import sys
import time

import pytest

from fast_ld.model.marc import Field
from fast_ld.problems import Problems
from fast_ld.readers import batches as parts
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import is_fast
from fast_ld.writers.marc import as_binary
from tests.records import catalogue, read, record, shown, write
from tests.reference import DATA, needs_reference_data

SUBJECT = "650 _0 $aHeart."
GOOD = as_binary(record(1, SUBJECT))
CORRUPT = GOOD[:30] + b"??" + GOOD[32:]


@pytest.fixture
def enrich(cli, fast_store):
    return lambda *arguments: cli("enrich", *arguments, "--store", fast_store)


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("out.mrc", b"00"),
        ("out.xml", b"<?xml"),
        ("out.mrk", b"=LDR"),
        ("out.json", b"["),
        ("o.mrc.gz", b"\x1f"),
    ],
)
def test_the_name_gives_the_format(enrich, tmp_path, name, start):
    enrich(catalogue(tmp_path / "in.xml", SUBJECT, "245 10 $aÉté."), "-o", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [shown(each) for each in read(tmp_path / name)] == [
        [SUBJECT, "650 _7 $aHeart.$2fast$0(OCoLC)fst00000001"],
        ["245 10 $aÉté."],
    ]


def test_what_cannot_be_read_is_saved(enrich, tmp_path):
    (tmp_path / "in.mrc").write_bytes(GOOD + CORRUPT + GOOD)
    result = enrich(tmp_path / "in.mrc", "-o", tmp_path / "out.mrc")
    assert result.exit_code == 0
    assert f"record 2 (byte {len(GOOD)})" in result.stderr
    assert "out.mrc.rejects" in result.stderr
    assert len(read(tmp_path / "out.mrc")) == 2
    assert (tmp_path / "out.mrc.rejects").read_bytes() == CORRUPT


@pytest.mark.parametrize("content", [b"", CORRUPT, b"<html><body>Not found</body></html>"])
def test_a_file_without_records_leaves_the_old_output(enrich, tmp_path, content):
    (tmp_path / "in.mrc").write_bytes(content)
    (tmp_path / "out.mrc").write_bytes(GOOD)
    result = enrich(tmp_path / "in.mrc", "-o", tmp_path / "out.mrc")
    assert result.exit_code == 1
    assert "in.mrc" in result.stderr
    assert (tmp_path / "out.mrc").read_bytes() == GOOD
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.mrc", "out.mrc"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["in/a.mrc", "-o", "in/a.mrc"],
        ["in", "-o", "in/a.mrc"],
        ["in/a.mrc", "-o", "out.mrc", "--report", "in/a.mrc"],
        ["in/a.mrc", "-o", "out.mrc", "--report", "out.mrc"],
    ],
)
def test_nothing_is_written_over(enrich, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in").mkdir()
    (tmp_path / "in/a.mrc").write_bytes(GOOD)
    assert enrich(*arguments).exit_code == 1
    assert (tmp_path / "in/a.mrc").read_bytes() == GOOD
    assert not (tmp_path / "out.mrc").exists()


def test_a_record_with_no_room_comes_out_as_it_was(enrich, tmp_path):
    full = record(1, SUBJECT, *["500 __ $a" + "x" * 9000] * 11)
    full.fields.append(Field("500", "  \x1fa" + "x" * (99_990 - len(as_binary(full)) - 17)))
    source = write(tmp_path / "in.mrc", [full])
    assert "record not enriched" in enrich(source, "-o", tmp_path / "out.mrc").stderr
    assert (tmp_path / "out.mrc").read_bytes() == source.read_bytes()


def test_a_record_too_long_for_the_format_is_saved(enrich, tmp_path):
    source = catalogue(tmp_path / "in.xml", "500 __ $a" + "x" * 10_000, SUBJECT)
    assert "record too long" in enrich(source, "-o", tmp_path / "out.mrc").stderr
    assert [each.id for each in read(tmp_path / "out.mrc")] == ["r2"]
    assert [each.id for each in read(tmp_path / "out.mrc.rejects")] == ["r1"]


def test_the_worker_count_changes_nothing(enrich, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART_RECORDS", 3)
    subjects = [SUBJECT, "650 _0 $aZymurgy$zMichigan.", "650 _0 $aAged$y20th century."] * 8
    data = catalogue(tmp_path / "in.mrc", *subjects).read_bytes()
    (tmp_path / "in.mrc").write_bytes(data + CORRUPT + b"stray\x1d" + data)
    written = []
    for count in (1, 2):
        paths = [tmp_path / f"{count}{ending}" for ending in (".mrc", ".tsv", ".mrc.rejects")]
        enrich(tmp_path / "in.mrc", "-o", paths[0], "--report", paths[1], "--workers", count)
        written.append([path.read_bytes() for path in paths])
    assert written[0] == written[1]
    assert [each.id for each in read(tmp_path / "2.mrc")] == [f"r{number}" for number in range(1, 25)] * 2


@pytest.mark.skipif(os.name != "posix", reason="it needs a named pipe")
def test_a_killed_run_leaves_no_output_and_the_next_cleans_up(enrich, fast_store, tmp_path):
    os.mkfifo(tmp_path / "pipe")  # nothing is written to it, so the run cannot end
    output = tmp_path / "out.mrc"
    command = [
        sys.executable,
        "-m",
        "fast_ld",
        "enrich",
        tmp_path / "pipe",
        "-o",
        output,
        "--store",
        fast_store,
    ]
    with subprocess.Popen(command) as run:
        while run.poll() is None and not list(tmp_path.glob(".out.mrc*")):
            time.sleep(0.05)
        run.kill()
    assert list(tmp_path.glob(".out.mrc*"))
    assert not output.exists()
    enrich(catalogue(tmp_path / "in.mrc", SUBJECT), "-o", output)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.mrc", "out.mrc", "pipe"]


@needs_reference_data
def test_awkward_files_keep_every_record_and_field(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = [
        path for path in sorted((DATA / "awkward").iterdir()) if path.suffix in (".mrc", ".marc", ".dat")
    ]
    assert cli("enrich", *files, "-o", "out.mrc").exit_code == 0

    def others(paths):
        return [
            [field for field in each.fields if not is_fast(field)] for each in read_marc(paths, Problems())
        ]

    assert others([tmp_path / "out.mrc"]) == others(files)
