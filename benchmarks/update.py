"""Times an update of 1,000 mixed changes, and compares its triples with a rebuild from the changed source.

    python benchmarks/update.py FAST... [--lcsh FILE]... [--store DIR] [--work DIR] [--changes N]

FAST is what `fast-ld build` takes. `--store` names a store that was built from the same files: it is copied,
and saves the first build. Both builds and the update run as commands, so their times include starting up.
"""

import argparse
import random
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import pyoxigraph

from fast_ld.exporting.difference import triple_difference
from fast_ld.model.concept import Authority, Concept, Note, Reference
from fast_ld.model.ids import FIRST_LOCAL_NUMBER, from_number, oclc_id
from fast_ld.problems import Problems
from fast_ld.store import layout
from fast_ld.store.release import Release
from fast_ld.writers.marc_authority import write_authorities

SEED = 1973
DATE = "2099-01-01T00:00:00"  # later than any record's


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("fast", nargs="+", type=Path)
    parser.add_argument("--lcsh", action="append", default=[], type=Path)
    parser.add_argument("--store", type=Path)
    parser.add_argument("--work", type=Path, help="a folder with room for three releases")
    parser.add_argument("--changes", type=int, default=1000)
    parser.add_argument("--no-rebuild", action="store_true", help="only time the update")
    arguments = parser.parse_args()
    build = ["build", *arguments.fast, *(part for path in arguments.lcsh for part in ("--lcsh", path))]

    with TemporaryDirectory(dir=arguments.work) as work:
        updated, rebuilt, changes = (Path(work, name) for name in ("updated", "rebuilt", "changes.mrc"))
        if arguments.store:
            copy_current(arguments.store, updated)
        else:
            timed(*build, "--store", updated)
        with Release.current(updated) as base, changes.open("wb") as stream:
            write_authorities(changed_records(base, arguments.changes), stream, "marc", base.uris, Problems())

        update_time = timed("update", changes, "--store", updated)
        print(f"update of {arguments.changes:,} changes: {update_time:.1f} s", flush=True)
        if arguments.no_rebuild:
            return 0
        build_time = timed(*build, changes, "--store", rebuilt)  # a later record replaces an earlier
        print(f"rebuild: {build_time:.1f} s, of which the update took {update_time / build_time:.1%}")
        return compare(updated, rebuilt)


def timed(*arguments: object) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "fast_ld", *map(str, arguments)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def copy_current(store: Path, copy: Path) -> None:
    with Release.current(store) as release:
        shutil.copytree(release.folder, layout.release_folder(copy, release.number))


def changed_records(release: Release, total: int) -> Iterator[Concept]:
    """Three in ten are new, three changed and two renamed; the rest are deleted, replaced or split."""
    chance = random.Random(SEED)
    query = "SELECT n FROM heading WHERE origin = 'stated' AND NOT retired AND n < ?"
    numbers = [n for (n,) in release.db.execute(query, (FIRST_LOCAL_NUMBER,))]
    picked = (release.authority(from_number(n)) for n in chance.sample(numbers, 3 * total))
    headings = (heading for heading in picked if heading)
    new_ids = (oclc_id(n) for n in count(max(numbers) + 1) if not release.entry(oclc_id(n)))
    for turn in range(total):
        old, others = next(headings), [reference(next(headings)) for _ in range(2)]
        record = Concept(old.id, old.facet, old.label, old.heading, old.variants, old.matches, modified=DATE)
        if turn % 10 < 3:
            yield Concept(next(new_ids), old.facet, f"{old.label}--Part {turn}", modified=DATE)
        elif turn % 10 < 6:
            yield replace(record, notes=(Note("scope", f"Note {turn}."),), related=(others[0],))
        elif turn % 10 < 8:
            label, variants = f"{old.label} ({turn})", (*old.variants, old.label)
            yield replace(record, label=label, heading=None, variants=variants)
        else:
            broader = (relation for relation in old.relations if relation.kind == "broader")
            kept = tuple(Reference(r.id, r.facet, r.label) for r in broader if r.id and r.facet)
            yield replace(record, retired=True, broader=kept, replaced_by=tuple(others[: turn // 10 % 3]))


def reference(heading: Authority) -> Reference:
    return Reference(heading.id, heading.facet, heading.label)


def compare(updated: Path, rebuilt: Path) -> int:
    """A rebuild into an empty store cannot know the ancestors that were minted once and are now retired."""
    with Release.current(updated) as update, Release.current(rebuilt) as rebuild:
        rows = update.db.execute("SELECT n FROM heading WHERE retired")
        ids = (from_number(n) for (n,) in rows)
        history = [f"<{update.uris.concept(one)}>" for one in ids if not rebuild.entry(one)]
        lines = [line for part in triple_difference(rebuild, update) for line in (*part.removed, *part.added)]
        unexplained = [line for line in lines if not any(uri in line for uri in history)]
        sizes = [len(pyoxigraph.Store.read_only(str(r.folder / layout.INDEX))) for r in (update, rebuild)]
    print(f"triples that differ: {len(unexplained):,}, and {len(lines) - len(unexplained):,} of history")
    print(f"triples in the SPARQL index: {sizes[0]:,} after the update, {sizes[1]:,} after the rebuild")
    sys.stdout.writelines(unexplained[:20])
    return int(bool(unexplained) or sizes[0] - sizes[1] != len(lines))


if __name__ == "__main__":
    sys.exit(main())
