"""How many of FAST's places get an area code by their names alone.

python benchmarks/places.py subjects_fast_geographic.jsonl
"""

import json
import sys
from pathlib import Path

from fast_ld.areas.placement import placement
from fast_ld.model.text import clean


def main(path: Path) -> None:
    with path.open(encoding="utf-8") as lines:
        labels = [clean(json.loads(line)["subject"]) for line in lines]
    coded = sum(1 for label in labels if placement(label).codes)
    places = set(labels)
    minted = set()
    for label in places:
        while (label := placement(label).parent) and label not in places:
            minted.add(label)
    print(f"{coded:,} of {len(labels):,} places have a code ({coded / len(labels):.1%})")
    print(f"{len(minted):,} parents are minted")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
