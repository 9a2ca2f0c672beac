"""The verdicts on the distinct 650 fields of records that the Library of Congress catalogued.

python benchmarks/check.py LCSH CATALOGUE...
"""

import sys
from collections import Counter
from pathlib import Path

from fast_ld.checking.checker import Checker
from fast_ld.checking.lc_index import LcshIndex
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_lc
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import heading_of, is_lcsh


def main(lcsh: Path, catalogues: list[Path]) -> None:
    checker = Checker(LcshIndex(read_lc([lcsh], Problems())))
    headings = {
        heading_of(field)
        for record in read_marc(catalogues, Problems())
        if any(source.first("a") == "DLC" for source in record.get("040"))
        for field in record.get("650")
        if is_lcsh(field)
    }
    verdicts = {heading: checker.check(heading) for heading in sorted(headings)}
    print(f"{len(verdicts):,} distinct fields")
    causes = Counter(f"{each.verdict}: {each.cause}" for each in verdicts.values())
    for name, count in sorted((Counter(each.verdict for each in verdicts.values()) + causes).items()):
        print(f"{count:7,} {count / len(verdicts):7.2%}  {name}")
    print("Those called invalid:")
    for heading, verdict in verdicts.items():
        if verdict.verdict == "invalid":
            print(f"{verdict.cause:16}{heading}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
