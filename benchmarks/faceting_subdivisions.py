"""Which free-floating subdivisions find no FAST heading, under each kind of name, place or event.

python benchmarks/faceting_subdivisions.py STORE [--all]

STORE holds all of FAST. Each subdivision of an instruction sheet is put under a heading of the sheet's
category, and those that give no number are listed. With --all, every one is listed with what it gives.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from fast_ld.faceting.converter import Converter
from fast_ld.lcsh.sheets import GENERAL, rows_of, sheets, subfields_of
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted
from fast_ld.readers.typed_headings import parse_heading
from fast_ld.store.release import Release

# Under a topic, a subdivision stays in its string, so those sheets need no table and are left out.
EXAMPLES = {
    GENERAL: "610 20 $aGeneral Motors Corporation",
    "H 1105": "610 20 $aGeneral Motors Corporation",
    "H 1110": "600 10 $aTwain, Mark,$d1835-1910",
    "H 1120": "600 30 $aAdams family",
    "H 1140": "651 _0 $aFrance",
    "H 1145.5": "651 _0 $aDanube River",
    "H 1151": "610 20 $aHarvard University",
    "H 1155": "610 10 $aUnited States.$bCongress",
    "H 1155.6": "600 10 $aShakespeare, William,$d1564-1616.$tHamlet",
    "H 1155.8": "630 00 $aBeowulf",
    "H 1159": "610 10 $aUnited States.$bNavy",
    "H 1186": "610 20 $aJesuits",
    "H 1187": "610 20 $aCatholic Church",
    "H 1188": "630 00 $aBible",
    "H 1200": "650 _0 $aKorean War, 1950-1953",
}


def subdivisions(sheet: str) -> Iterator[str]:
    """Those that begin a string, but for patterns and for those that only a topic may take."""
    for row in rows_of(sheet):
        (code, text), *rest = subfields_of(row)
        if not rest and "[" not in text and row.get("under") not in ("", "places"):
            yield f"${code}{text}"


def is_settled(found: list[Faceted]) -> bool:
    return bool(found) and all(one.id or one.facet is Facet.CHRONOLOGICAL for one in found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--all", action="store_true")
    arguments = parser.parse_args()
    outcomes = []
    with Release.current(arguments.store) as release:
        converter = Converter(release)
        for sheet, example in EXAMPLES.items():
            print(f"{sheets()[sheet]}: {example}")
            of_example = converter.convert(parse_heading(example))
            for subdivision in subdivisions(sheet):
                given = converter.convert(parse_heading(example + subdivision))
                found = [faceted for faceted in given if faceted not in of_example]
                outcomes.append(is_settled(found))
                if arguments.all or not outcomes[-1]:
                    results = (f"{one.label} ({one.match or 'no match'})" for one in found)
                    print(f"  {subdivision}: {'; '.join(results)}")
    print(f"{sum(outcomes):,} of {len(outcomes):,} have a number ({sum(outcomes) / len(outcomes):.1%})")


if __name__ == "__main__":
    main()
