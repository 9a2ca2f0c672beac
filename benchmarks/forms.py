"""The test of O'Neill and others (2001): turn $v into $x, recode, and compare with the cataloguer.

python benchmarks/forms.py CATALOGUE...
"""

import random
import sys
from pathlib import Path

from fast_ld.lcsh.forms import recode_forms
from fast_ld.model.heading import Heading
from fast_ld.problems import Problems
from fast_ld.readers.headings import read_headings

SAMPLE = 60


def replayed(heading: Heading) -> Heading:
    subfields = tuple(("x" if code == "v" else code, text) for code, text in heading.subfields)
    return recode_forms(heading._replace(subfields=subfields))


def main(paths: list[Path]) -> None:
    fields = {given.heading for given in read_headings(paths, Problems())}
    headings = sorted(each for each in fields if each.tag in ("650", "651") and "v" in each.codes)
    differing = [heading for heading in headings if replayed(heading) != heading]
    agreed = len(headings) - len(differing)
    print(f"{agreed:,} of {len(headings):,} distinct fields agree ({agreed / len(headings):.2%})")
    print("A sample of the rest, each with the algorithm's codes:")
    for heading in random.Random(0).sample(differing, min(SAMPLE, len(differing))):
        print(f"{replayed(heading).codes:10}{heading}")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
