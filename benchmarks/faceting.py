"""How far the converter agrees with the FAST that catalogue records already carry.

python benchmarks/faceting.py RECORDS STORE [--part tuning|held-out] [--no-fall-back]

STORE holds all of FAST. Headings are compared record by record: by number, and periods by text.
A quarter of the records, chosen by their ids, was held out while the rules were developed.
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from zlib import crc32

from fast_ld.faceting.converter import Converter
from fast_ld.faceting.periods import join_periods
from fast_ld.model.assignment import Assignment
from fast_ld.model.facet import Facet
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.marc.subjects import assignment_of
from fast_ld.store.release import Release

# A number, or a period's text, with its tag and label.
Headings = dict[str, tuple[str, str]]

PERIODS = Facet.CHRONOLOGICAL.tag("6")


def assignments(path: Path, part: str | None) -> Iterator[Assignment]:
    problems, limits = Problems(), HeadingLimits()
    for record in read_marc([path], problems):
        if part in (None, "tuning" if crc32(record.id.encode()) % 4 else "held-out"):
            yield assignment_of(record, limits, problems)


def keyed(headings: Iterable[tuple[str, str, str | None]]) -> Headings:
    found = {}
    for tag, label, concept_id in headings:
        if key := (match_key(label) if tag == PERIODS else concept_id):
            found[key] = tag, label
    return found


def report(pairs: Iterable[tuple[Headings, Headings]]) -> None:
    right, given, wanted, missed, extra = (Counter[str]() for _ in range(5))
    for want, got in pairs:
        for key, (tag, label) in (got | want).items():
            for row in [tag] if tag == PERIODS else [tag, "all"]:
                right[row] += key in want and key in got
                given[row] += key in got
                wanted[row] += key in want
            if (key in want) != (key in got):
                (missed if key in want else extra)[f"{tag} {label}"] += 1
    for title, counts in ("Most missed", missed), ("Most extra", extra):
        print(title, *(f"{count:6} {heading}" for heading, count in counts.most_common(15)), sep="\n")
    for row in sorted(+wanted):
        precision, recall = right[row] / max(given[row], 1), right[row] / wanted[row]
        print(f"{row}  precision {precision:.3f}  recall {recall:.3f}  of {wanted[row]:,}")
    print(f"F1 {2 * right['all'] / (given['all'] + wanted['all']):.4f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path)
    parser.add_argument("store", type=Path)
    parser.add_argument("--part", choices=["tuning", "held-out"])
    parser.add_argument("--no-fall-back", action="store_true")
    arguments = parser.parse_args()
    with Release.current(arguments.store) as release:
        convert = cache(Converter(release, fall_back=not arguments.no_fall_back).convert)

        def compare(assignment: Assignment) -> tuple[Headings, Headings]:
            given = (faceted for heading in assignment.headings for faceted in convert(heading))
            found = join_periods(faceted for faceted in given if faceted.match != "doubtful")
            want = keyed((heading.tag, heading.label, number) for heading, number in assignment.fast)
            return want, keyed((faceted.facet.tag("6"), faceted.label, faceted.id) for faceted in found)

        report(map(compare, assignments(arguments.records, arguments.part)))


if __name__ == "__main__":
    main()
