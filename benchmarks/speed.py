"""Measures fast-ld side by side with other tools, and with itself on ten times the input.

python benchmarks/speed.py FAST LCSH [--catalogue RECORDS] [--peers VENV] [--only NAME]...

FAST and LCSH are the two data wheels. RECORDS is a gzipped file of catalogue records in binary MARC. VENV has
mc2skos and Skosify. What lacks its input is skipped.
"""

import argparse
import gzip
import sys
import tempfile
from pathlib import Path

from marcxml import write_marcxml
from measuring import FAST_LD, Measured, measure, report
from queries import compare_queries, update_ten_times
from serving import load, request_paths, serving

from fast_ld.resources import SHAPES

LOAD_AND_COMPACT = """
import sys, pyoxigraph
store = pyoxigraph.Store(sys.argv[2])
store.bulk_load(path=sys.argv[1])
store.optimize()
"""
PYMARC_COPY = """
import sys, pymarc
with open(sys.argv[1], "rb") as records, open(sys.argv[2], "wb") as copy:
    for record in pymarc.MARCReader(records):
        copy.write(record.as_marc())
"""


class Benchmarks:
    NAMES = ("full", "queries", "peers", "enrich", "serve", "scaling", "start", "updated")

    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments = arguments
        self.scratch = scratch
        self.store: Path = arguments.store
        self.plain_oxigraph: Path = arguments.oxigraph or scratch / "oxigraph"

    def full(self) -> None:
        ours = self.build_full()
        floor = self.load_plain_oxigraph()
        ratio = f"{ours.seconds / floor.seconds:.2f} times as long"
        report("build of all of FAST", ours, "Oxigraph loading and compacting it", floor, ratio)

    def queries(self) -> None:
        if not self.plain_oxigraph.exists():
            self.load_plain_oxigraph()
        compare_queries(self.store, self.plain_oxigraph, self.arguments.queries or [])

    def updated(self) -> None:
        update_ten_times(self.store, self.scratch)
        self.queries()

    def load_plain_oxigraph(self) -> Measured:
        dump = self.scratch / "all.nt"
        measure(*FAST_LD, "export", "--store", self.store, "--format", "nt", "-o", dump)
        floor = measure(sys.executable, "-c", LOAD_AND_COMPACT, dump, self.plain_oxigraph)
        dump.unlink()
        return floor

    def build_full(self) -> Measured:
        inputs = (self.arguments.fast, "--lcsh", self.arguments.lcsh)
        gazetteer = ("--gazetteer", self.arguments.gazetteer) if self.arguments.gazetteer else ()
        return measure(*FAST_LD, "build", *inputs, *gazetteer, "--store", self.store, "--fresh")

    def peers(self) -> None:
        if not self.arguments.peers:
            return print("mc2skos: skipped, for there is no --peers")
        tools, raw, mended = (
            self.arguments.peers / "bin",
            self.scratch / "raw.ttl",
            self.scratch / "mended.ttl",
        )
        records = write_marcxml(self.store, 20_000, self.scratch / "20000.xml")
        ours = measure(*FAST_LD, "build", records, "--store", self.scratch / "peers")
        uris = ("--uri", "http://localhost/fast/{control_number}", "--scheme", "http://localhost/fast/")
        convert = measure(tools / "mc2skos", *uris, "--altlabels", records, raw).seconds
        mend = measure(tools / "skosify", "--narrower", "--label", "FAST", "-o", mended, raw).seconds
        check = measure(
            sys.executable, "-m", "pyshacl", "-s", SHAPES / "skos.ttl", mended, allowed=(0, 1)
        ).seconds
        for beside, seconds in ("mc2skos", convert), ("mc2skos, Skosify and pySHACL", convert + mend + check):
            report(
                "build of 20,000", ours, beside, f"{seconds:.1f} s", f"{seconds / ours[0]:.1f} times faster"
            )
        return None

    def enrich(self) -> None:
        if not self.arguments.catalogue:
            return print("enrich: skipped, for there is no --catalogue")
        data = gzip.decompress(self.arguments.catalogue.read_bytes())
        whole, tenth, output = (self.scratch / name for name in ("whole.mrc", "tenth.mrc", "enriched.mrc"))
        whole.write_bytes(data)
        tenth.write_bytes(b"".join(record + b"\x1d" for record in data.split(b"\x1d")[:-1:10]))
        ours, small = (
            measure(*FAST_LD, "enrich", i, "-o", output, "--store", self.store) for i in (whole, tenth)
        )
        copy = measure(sys.executable, "-c", PYMARC_COPY, whole, output)
        report("enrich", ours, "pymarc's copy", copy, f"{ours[0] / copy[0]:.2f} times as long")
        return report("enrich", ours, "a tenth", small, f"{ours[0] / small[0]:.1f} times as long")

    def serve(self) -> None:
        with serving(None) as port:
            load(port, ["/"], 16, 1000)
            empty = load(port, ["/"], 16, 10_000)
        with serving(self.store) as port:
            for name, paths in request_paths(self.store, 6200).items():
                load(port, paths[:200], 16, 200)
                alone, ours = (
                    load(port, paths[200:] or paths, 1, 1000),
                    load(port, paths[1200:] or paths, 16, 5000),
                )
                report(
                    f"{name}, 16 clients",
                    ours,
                    "empty route",
                    empty,
                    f"{ours.rate / empty.rate:.2f} of its rate",
                )
                print(f"{name}, 1 client: {alone}")

    def scaling(self) -> None:
        times = {}
        for count in (20_000, 200_000):
            records, store = (
                write_marcxml(self.store, count, self.scratch / "in.xml"),
                self.scratch / str(count),
            )
            times["build", count] = measure(*FAST_LD, "build", records, "--store", store)
            times["validate --store", count] = measure(*FAST_LD, "validate", "--store", store)
            measure(*FAST_LD, "export", "--store", store, "--format", "nt", "-o", self.scratch / "dump.nt")
            times["validate FILE", count] = measure(*FAST_LD, "validate", self.scratch / "dump.nt")
        for work in ("build", "validate --store", "validate FILE"):
            large, small = times[work, 200_000], times[work, 20_000]
            report(f"{work} of 200,000", large, "20,000", small, f"{large[0] / small[0]:.1f} times as long")

    def start(self) -> None:
        for arguments in (["--help"], ["resolve", "Michigan--Ann Arbor", "--store", self.store]):
            seconds = sorted(measure(*FAST_LD, *arguments).seconds for _ in range(9))[4]
            print(f"fast-ld {arguments[0]}: {seconds:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("fast", type=Path)
    parser.add_argument("lcsh", type=Path)
    parser.add_argument("--gazetteer", type=Path)
    parser.add_argument("--queries", type=Path, nargs="+", help="files of SPARQL to time, beside our own")
    parser.add_argument("--oxigraph", type=Path, help="a folder in which to keep the plain Oxigraph store")
    parser.add_argument("--catalogue", type=Path)
    parser.add_argument("--peers", type=Path)
    parser.add_argument("--store", type=Path, default=Path("published-bench"), help="is started afresh")
    parser.add_argument("--only", action="append", choices=Benchmarks.NAMES)
    arguments = parser.parse_args()
    names = arguments.only or Benchmarks.NAMES
    with tempfile.TemporaryDirectory() as scratch:
        benchmarks = Benchmarks(arguments, Path(scratch))
        if "full" not in names and not arguments.store.exists():
            benchmarks.build_full()
        for name in names:
            getattr(benchmarks, name)()


if __name__ == "__main__":
    main()
