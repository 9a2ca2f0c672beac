"""How many places of a store are located, and random ones to judge.

python benchmarks/gazetteer.py STORE [SAMPLE_SIZE [SEED]]
"""

import random
import sys
from pathlib import Path

from fast_ld.store.release import Release

LOCATED = """
SELECT label, l.latitude, l.longitude, g.name, g.country, g.population
FROM location l JOIN heading USING (n) LEFT JOIN gazetteer g USING (geonames) ORDER BY n
"""
PLACED = """
SELECT place.label, parent.label FROM derivation d
JOIN heading place ON place.n = d.n JOIN heading parent ON parent.n = target
WHERE rule = 'gazetteer' ORDER BY d.n
"""


def main(store: Path, size: int = 0, seed: int = 1) -> None:
    with Release.current(store) as release:
        (places,) = release.db.execute("SELECT count(*) FROM place").fetchone()
        for gain, query in (("coordinates", LOCATED), ("a county or province from the gazetteer", PLACED)):
            rows = release.db.execute(query).fetchall()
            print(f"{len(rows):,} of {places:,} places have {gain}")
            for row in random.Random(f"{seed} {gain}").sample(rows, min(size, len(rows))):
                print("", *row, sep="\t")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
