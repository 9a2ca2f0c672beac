"""How the places of a store hang together: their codes, regions and qualifiers.

    python benchmarks/places.py STORE [SEED]

With a seed, it also prints a random 100 of the links that qualifiers gave, to be judged.
"""

import random
import sys
from collections import defaultdict
from pathlib import Path

from fast_ld.areas.regions import region_members
from fast_ld.linking.cycles import ancestors
from fast_ld.model.derivation import Rule
from fast_ld.store.release import Release

SHOWN = ["Europe", "Scandinavia", "New England", "Middle East", "Southeast Asia", "Latin America", "Oceania"]
COUNTIES = (" County", " Parish", " Borough")


def report_codes(release: Release) -> None:
    query = "SELECT count(*), sum(codes != '') FROM place JOIN heading USING (n) WHERE origin = 'stated'"
    places, coded = release.db.execute(query).fetchone()
    print(f"{coded:,} of {places:,} places have a code ({coded / places:.1%})")


def report_regions(release: Release, labels: dict[int, str]) -> None:
    narrower = defaultdict(list)
    for n, target in release.db.execute("SELECT n, target FROM broader JOIN place USING (n)"):
        narrower[target].append(n)
    within = {
        label: [labels[below] for below in ancestors(narrower, n)]
        for n, label in labels.items()
        if label in region_members()
    }
    present = set(labels.values())
    for region, places in within.items():
        if missing := (region_members()[region] & present).difference(places):
            print(f"{region} lacks {'; '.join(sorted(missing))}")
    print(f"{len(within)} of the table's {len(region_members())} headings are in the store")
    for region in SHOWN:
        print(f"{len(within.get(region, ())):>8,} places in {region}")


def report_qualifiers(release: Release, labels: dict[int, str], seed: str | None) -> None:
    query = "SELECT n, target FROM derivation WHERE rule = ? ORDER BY 1, 2"
    links = release.db.execute(query, (Rule.QUALIFIER,)).fetchall()
    placed = {n for n, _ in links}
    in_counties = {n for n, target in links if labels[target].endswith(COUNTIES)}
    print(f"{len(placed):,} places have a parent from their qualifier, {len(in_counties):,} a county")
    if seed:
        for n, target in random.Random(seed).sample(links, min(100, len(links))):
            print(labels[n], labels[target], sep="\t")


def main(store: str, seed: str | None = None) -> None:
    with Release.current(Path(store)) as release:
        labels = dict(release.db.execute("SELECT n, label FROM place JOIN heading USING (n)"))
        report_codes(release)
        report_regions(release, labels)
        report_qualifiers(release, labels, seed)


if __name__ == "__main__":
    main(*sys.argv[1:])
