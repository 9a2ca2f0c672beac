"""Times `build` and `enrich` of many assignments on a Dask cluster on this machine's loopback.

usage: python benchmarks/cluster.py CATALOGUE... --assignments N [--fast STORE] [--workers N] [--folder DIR]

The assignments are made, not real. The catalogue's records are repeated, and in the repeats one LCSH field
in six gets another field's place, so that the number of distinct strings keeps growing.
Memory is the peak of the resident sizes, summed over the command, its children and the cluster.
"""

import argparse
import logging
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil
from distributed import LocalCluster

from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import SUBJECT_TAGS, heading_of, is_lcsh
from fast_ld.writers.marc import marc_output

VARIED = 1 / 6
LEADER = "00000nam a2200000 a 4500"

Subfields = list[tuple[str, str]]


def make_catalogue(paths: list[Path], assignments: int, output: Path) -> str:
    records = (record.among(SUBJECT_TAGS) for record in read_marc(paths, Problems()))
    subjects = [lcsh for fields in records if (lcsh := list(filter(is_lcsh, fields)))]
    places = [place for fields in subjects for field in fields if (place := place_in(field))]
    chance = random.Random(0)
    distinct = set()
    written = 0
    with marc_output(output) as writer:
        for number in count():
            fields = subjects[number % len(subjects)][: assignments - written]
            if not fields:
                break
            if number >= len(subjects):
                fields = [
                    moved(field, chance.choice(places)) if chance.random() < VARIED else field
                    for field in fields
                ]
            writer.write(MarcRecord(LEADER, [Field("001", str(number)), *fields]))
            distinct.update(map(hash, fields))
            written += len(fields)
    return f"{written:,} assignments of {len(distinct):,} distinct fields in {number:,} records"


def place_in(field: Field) -> Subfields:
    return [(code, text) for code, text in heading_of(field).subfields if code == "z"]


def moved(field: Field, place: Subfields) -> Field:
    if field.tag != "650":
        return field
    subfields = heading_of(field).subfields
    topic = [subfield for subfield in subfields if subfield[0] not in "vyz"]
    rest = [subfield for subfield in subfields if subfield[0] in "vy"]
    return Field.of(field.tag, field.indicators, [*topic, *place, *rest])


def measure(*arguments: object) -> str:
    started, peak, client_peak = time.monotonic(), 0, 0
    with subprocess.Popen([sys.executable, "-m", "fast_ld", *map(str, arguments)]) as command:
        while command.poll() is None:
            sizes = {}
            for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
                with suppress(psutil.Error):
                    sizes[process.pid] = process.memory_info().rss
            peak, client_peak = max(peak, sum(sizes.values())), max(client_peak, sizes.get(command.pid, 0))
            time.sleep(0.25)
    if command.returncode:
        sys.exit(f"{arguments[0]} failed")
    seconds = time.monotonic() - started
    memory = f"{peak / 1e6:,.0f} MB, of which the command {client_peak / 1e6:,.0f} MB"
    return f"{arguments[0]}: {seconds:.1f} s, {memory}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("catalogue", nargs="+", type=Path)
    parser.add_argument("--assignments", type=int, required=True)
    parser.add_argument(
        "--fast", type=Path, help="a store of FAST; without it, enrich uses the one just built"
    )
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--folder", type=Path, help="where the temporary files go")
    chosen = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=chosen.folder) as name:
        records, store, enriched = Path(name, "records.mrc"), Path(name, "store"), Path(name, "enriched.mrc")
        print(make_catalogue(chosen.catalogue, chosen.assignments, records), flush=True)
        with LocalCluster(
            host="127.0.0.1",
            n_workers=chosen.workers,
            threads_per_worker=1,
            dashboard_address=None,
            worker_dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            local_directory=name,
            silence_logs=logging.ERROR,
        ) as cluster:
            scheduler = ["--scheduler", cluster.scheduler_address]
            fast = ["--fast", chosen.fast] if chosen.fast else []
            print(measure("build", records, "--store", store, *fast, *scheduler), flush=True)
            print(measure("enrich", records, "-o", enriched, "--store", chosen.fast or store, *scheduler))


if __name__ == "__main__":
    main()
