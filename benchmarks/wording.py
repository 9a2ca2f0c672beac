"""How many links, places and years each rule of wording gave a store, with a random sample to judge.

python benchmarks/wording.py STORE [SAMPLE_SIZE [SEED]]
"""

import sys
from pathlib import Path
from random import Random

from fast_ld.model.derivation import Rule
from fast_ld.store.release import Release

_BOTH_LABELS = (
    "SELECT own.label, other.label FROM {} l"
    " JOIN heading own USING (n) JOIN heading other ON other.n = l.target"
)
_YEARS = "SELECT label, ifnull(first, '') || '..' || ifnull(last, '') FROM years JOIN heading USING (n)"
QUERIES = {
    **{
        rule.value: _BOTH_LABELS.format("derivation")
        + f" WHERE rule = '{rule}' AND (kind = 'broader' OR l.n < target)"
        for rule in Rule
        if not rule.is_geographic
    },
    "place of a body": _BOTH_LABELS.format("spatial") + " WHERE own.facet = 'corporate'",
    "place of an event": _BOTH_LABELS.format("spatial") + " WHERE own.facet IN ('event', 'meeting')",
    "place of a structure": _BOTH_LABELS.format("spatial") + " WHERE own.facet = 'topical'",
    "years of a person": f"{_YEARS} WHERE facet = 'personal'",
    "years of an event": f"{_YEARS} WHERE facet != 'personal'",
}


def main(store: Path, sample_size: int = 100, seed: int = 1) -> None:
    with Release.current(store) as release:
        for name, query in QUERIES.items():
            found = sorted(release.db.execute(query))
            print(f"# {name}: {len(found):,}")
            for heading, derived in Random(seed).sample(found, min(sample_size, len(found))):
                print(f"{heading}\t{derived}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
