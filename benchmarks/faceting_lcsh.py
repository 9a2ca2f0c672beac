"""How many of LCSH's own headings, given as bare text, find their FAST headings.

python benchmarks/faceting_lcsh.py LCSH STORE [EVERY]

LCSH is a list of its headings, and STORE holds all of FAST. With EVERY, only each so-manyth is converted.
"""

import sys
from collections import Counter
from itertools import islice
from pathlib import Path

from fast_ld.faceting.converter import Converter, Faceted
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_lc
from fast_ld.store.release import Release


def kind(heading: Heading, found: tuple[Faceted, ...]) -> str:
    if len(heading.subfields) > 1 or not found:
        return "subdivided"
    return "family" if heading.label.endswith(" family") else found[0].facet


def main(lcsh: Path, store: Path, every: int) -> None:
    total, matched, weak = (Counter[str]() for _ in range(3))
    with Release.current(store) as release:
        converter = Converter(release, fall_back=False)
        for authority in islice(read_lc([lcsh], Problems()), 0, None, every):
            found = converter.convert(authority.heading, from_lc=True)
            row = kind(authority.heading, found)
            numbered = [faceted for faceted in found if faceted.facet is not Facet.CHRONOLOGICAL]
            total[row] += 1
            if numbered and all(faceted.id for faceted in numbered):
                matched[row] += 1
                weak[row] += not all(faceted.match == "exact" for faceted in numbered)
    for row, count in total.most_common():
        print(f"{row:13} {matched[row]:7,} of {count:7,} ({matched[row] / count:.1%}), {weak[row]:,} weakly")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else 1)
