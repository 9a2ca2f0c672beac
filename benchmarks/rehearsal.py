"""Rehearses OCLC's and LC's dumps on generated data: builds, serves, queries and updates a store.

    python benchmarks/rehearsal.py FAST_WHEEL LCSH_WHEEL RELATIONS [--share 0.05] [--inputs DIR] [--work DIR]

RELATIONS is a gzipped TSV file with the columns heading, relation (variant, broader or related) and target.
The exit status is 1 if an answer differs from what was generated, or if a step takes over 4 GB.
"""

import argparse
import io
import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import orjson
import psutil
import pymarc
from measuring import FAST_LD, measure
from rehearsal_fast import FIXED_FIELD, FastDump, Record, S
from rehearsal_lc import SUBJECTS, write_lc_dump
from rehearsal_sources import Sources, Subdivisions, compose
from serving import serving

import fast_ld
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.uris import DEFAULT_BASE
from fast_ld.store import layout
from fast_ld.writers.marc import marc_output

MOST_GIGABYTES = 4
FAST_DUMP, LC_DUMP, CHANGES = "FASTAll.marcxml.zip", "subjects.madsrdf.jsonld.gz", "changes.mrc"
GENERATED = "generated.json"  # what the inputs hold; it is written last

_FIRST_NEW = 9_000_000  # above every real number, and every merged one
_MOST_CHANGES = 1000
_PREFIXES = """
PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX dct: <http://purl.org/dc/terms/>
PREFIX geo: <http://www.w3.org/2003/01/geo/wgs84_pos#>
"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name in ("fast_wheel", "lcsh_wheel", "relations"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--share", type=float, default=1.0, help="of the headings, from 0 to 1")
    parser.add_argument(
        "--inputs", type=Path, help="a folder in which to keep the inputs, and find them again"
    )
    parser.add_argument("--work", type=Path, help="a folder in which to keep the store, and go on with it")
    arguments = parser.parse_args()
    if arguments.work:
        arguments.work.mkdir(parents=True, exist_ok=True)
    with nullcontext(arguments.work) if arguments.work else TemporaryDirectory() as work:
        inputs = (arguments.inputs or Path(work)) / f"share-{arguments.share:g}"
        if not (inputs / GENERATED).exists():
            generate(inputs, arguments)
        faults = Rehearsal(inputs, Path(work, "store")).run()
    print(*faults[:30], f"{len(faults):,} faults" if faults else "The rehearsal passed.", sep="\n")
    return int(bool(faults))


def generate(inputs: Path, arguments: argparse.Namespace) -> None:
    started = time.process_time()
    inputs.mkdir(parents=True, exist_ok=True)
    sources = Sources(arguments.fast_wheel, arguments.lcsh_wheel, arguments.relations, arguments.share)
    subdivisions = Subdivisions()
    fast = FastDump(sources, subdivisions)
    fast.write(inputs / FAST_DUMP)
    fast.counts["LC records"] = write_lc_dump(inputs / LC_DUMP, sources, subdivisions)
    changed = list(make_changes(fast.sample))
    with marc_output(inputs / CHANGES) as writer:
        for record in changed:
            control = [("001", f"fst{record.number:08}"), ("005", "20260101000000.0"), ("008", FIXED_FIELD)]
            fields = [Field(*field) for field in control + record.fields]
            writer.write(MarcRecord(f"00000{record.status}z  a2200037n  4500", fields))
    generated = {"counts": fast.counts, "sample": fast.sample, "changed": changed}
    (inputs / GENERATED).write_bytes(orjson.dumps(generated))
    print(f"generate: {time.process_time() - started:.0f} s of CPU", flush=True)


def make_changes(sample: list[Record]) -> Iterator[Record]:
    """In turn: a new topic, a heading with a further variant, and a heading that the new topic replaces."""
    live = [record for record in sample if not record.successors]
    new = Record(0, "")
    for turn, old in enumerate(live[:: len(live) // _MOST_CHANGES + 1]):
        if turn % 3 == 0:
            label, component = f"Rehearsals--Part {turn}", f"sh2098{turn:06}"
            fields = [("150", f"  {S}aRehearsals{S}xPart {turn}")]
            fields.append(("780", f" 0{S}xPart {turn}{S}0(DLC){component}{S}wnnd"))
            yield (new := Record(_FIRST_NEW + turn, label, "n", fields, components=[component]))
        elif turn % 3 == 1:
            yield replace(old, fields=[*old.fields, ("411", f"2 {S}aAdded {turn}{S}wnne")])
        else:
            fields = [field for field in old.fields if field[0][0] == "1"]
            fields.append(
                ("750", f" 7{S}aRehearsals{S}xPart {turn - 2}{S}2fast{S}0(OCoLC)fst{new.number:08}")
            )
            yield Record(old.number, old.label, "x", fields, successors=[new.number])


class Rehearsal:
    def __init__(self, inputs: Path, store: Path) -> None:
        self._inputs = inputs
        self._store = store
        self._faults: list[str] = []
        self._port = 0
        self._opener = build_opener(ProxyHandler({}))  # the server is on loopback

    def run(self) -> list[str]:
        """Returns the faults."""
        inputs, store = self._inputs, self._store
        generated = orjson.loads((inputs / GENERATED).read_bytes())
        sample, changed = ([Record(**each) for each in generated[name]] for name in ("sample", "changed"))
        print(", ".join(f"{count:,} {name}" for name, count in generated["counts"].items()), flush=True)

        if len(layout.release_numbers(store)) == 1:  # built, and not yet updated
            print(f"build: passed over, for {store} is built already")
        else:
            dumps = (inputs / FAST_DUMP, "--lcsh", inputs / LC_DUMP)
            with self._step("build"):
                measure(*FAST_LD, "build", *dumps, "--store", store, "--fresh")
        self._describe_release()
        with self._step("serve and query"), serving(store) as self._port:
            self._check_totals(generated["counts"])
            for record in sample:
                self._check_record(record)
        with self._step(f"update of {len(changed):,} records"):
            measure(*FAST_LD, "update", inputs / CHANGES, "--store", store)
        with self._step("serve and query again"), serving(store) as self._port:
            for record in changed:
                self._check_record(record)
        return self._faults

    @contextmanager
    def _step(self, name: str) -> Iterator[None]:
        """Times a step, and watches the memory of all the processes that it starts."""
        peak, done = 0.0, threading.Event()

        def watch() -> None:
            nonlocal peak
            while not done.wait(0.2):
                with suppress(psutil.Error):
                    family = psutil.Process().children(recursive=True)
                    peak = max(peak, sum(member.memory_info().rss for member in family) / 1e9)

        threading.Thread(target=watch, daemon=True).start()
        started, cpu_before = time.perf_counter(), os.times().children_user
        try:
            yield
        finally:
            done.set()
        seconds, cpu = time.perf_counter() - started, os.times().children_user - cpu_before
        print(f"{name}: {seconds:.1f} s ({cpu:.1f} s of CPU), {peak:.2f} GB", flush=True)
        if peak > MOST_GIGABYTES:
            self._faults.append(f"{name} took {peak:.2f} GB")

    def _describe_release(self) -> None:
        folder = layout.release_folder(self._store, layout.release_numbers(self._store)[-1])
        rows = (folder / layout.PROBLEMS).read_text(encoding="utf-8").splitlines()[1:]
        kinds = Counter(row.split("\t")[1] for row in rows)
        print(
            f"  database: {(folder / layout.DATABASE).stat().st_size / 1e6:,.0f} MB; problems: {dict(kinds)}"
        )

    def _check_totals(self, counts: dict[str, int]) -> None:
        to_subdivision = f'FILTER STRSTARTS(STR(?o), "{SUBJECTS}/sh2099")'
        expected = {
            "?s skos:altLabel ?o": counts["variants"],
            "?s geo:lat ?o": counts["located"],
            "?s skos:relatedMatch ?o": counts["components"],
            "?s dct:isReplacedBy ?o": counts["successors"] + counts["merged"],
            f"?s skos:exactMatch|skos:closeMatch ?o {to_subdivision}": 0,
        }
        for pattern, total in expected.items():
            # These read the whole vocabulary, which is more than the public endpoint allows.
            with fast_ld.open_store(self._store) as store:
                [row] = store.query(f"SELECT (COUNT(*) AS ?total) {{ {pattern} }}", limits=False).rows
            self._compare(pattern, int(row["total"]), total)

    def _check_record(self, record: Record) -> None:
        """What SPARQL and the MARC record say of a heading, against what was generated."""
        [exported] = pymarc.parse_xml_to_array(io.BytesIO(self._fetch(f"/fast/{record.number}.marcxml")))
        written = {
            _show(field.tag, *field.subfields) for field in exported.get_fields() if field.tag[0] in "1457"
        }
        generated = {
            _show(tag, *((part[0], part[1:]) for part in data.split(S)[1:]))
            for tag, data in record.fields
            if tag[0] in "147"  # a 5XX may be left out, or follow its target
        }
        self._compare(f"{record.label}: fields that are not exported", generated - written, set())
        expected = {
            "skos:prefLabel": [record.label],
            "skos:relatedMatch": [f"{SUBJECTS}/{number}" for number in record.components],
            "dct:isReplacedBy": list(map(_uri, record.successors)),
            "geo:lat": [f"{record.coordinates[0]:g}"] if record.coordinates else [],
        }
        for name, values in expected.items():
            found = self._select(f"SELECT ?value {{ <{_uri(record.number)}> {name} ?value }}")
            self._compare(f"{record.label}: {name}", sorted(found), sorted(values))

    def _compare(self, what: str, found: Any, expected: Any) -> None:
        if found != expected:
            self._faults.append(f"{what}: {found}, not {expected}")

    def _select(self, query: str) -> list[str]:
        path = "/sparql?" + urlencode({"query": _PREFIXES + query})
        answer = orjson.loads(self._fetch(path, "application/sparql-results+json"))
        return [row["value"]["value"] for row in answer["results"]["bindings"]]

    def _fetch(self, path: str, accept: str = "*/*") -> bytes:
        request = Request(f"http://127.0.0.1:{self._port}{path}", headers={"Accept": accept})
        with self._opener.open(request) as response:
            return response.read()


def _uri(number: int) -> str:
    return f"{DEFAULT_BASE}fast/{number}"


def _show(tag: str, *subfields: tuple[str, str]) -> str:
    return tag + "".join(f" ${code}{compose(text)}" for code, text in subfields)


if __name__ == "__main__":
    sys.exit(main())
