"""Writes one release to standard output, for the site's downloads.

Its arguments are the release's folder, a format and perhaps a facet. `fast-ld export` would follow the
store's pointer, which may name another release than the site is serving.
"""

import sys
from pathlib import Path

from fast_ld.errors import FastLdError
from fast_ld.exporting.export import export
from fast_ld.model.facet import Facet
from fast_ld.problems import Problems
from fast_ld.store.release import Release


def dump(folder: str, format: str, facet: str = "") -> None:
    problems = Problems(lambda problem: print(f"Warning: {problem}", file=sys.stderr))
    with Release(Path(folder)) as release:
        export(release, sys.stdout.buffer, format, facet=Facet(facet) if facet else None, problems=problems)


if __name__ == "__main__":
    try:
        dump(*sys.argv[1:])
    except FastLdError as error:
        sys.exit(str(error))
