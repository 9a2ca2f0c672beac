"""Reads the files that a user names as the gazetteer."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from fast_ld.errors import InputError
from fast_ld.model.gazetteer import Feature, Level
from fast_ld.problems import Problems
from fast_ld.readers.gazetteer.geonames import read_geonames
from fast_ld.readers.gazetteer.localis import Localis, is_in_localis
from fast_ld.readers.sources.opening import open_sources
from fast_ld.readers.sources.reading import FILE_NOT_USED, Reading

_LISTS_OF_NAMES = {Level.PROVINCE: "admin1CodesASCII.txt", Level.COUNTY: "admin2Codes.txt"}


def read_gazetteer(paths: Sequence[Path], problems: Problems) -> Iterator[Feature]:
    """The towns, provinces and counties in all the files. One feature may come more than once."""
    named: set[tuple[str, ...]] = set()
    inhabited: set[tuple[str, ...]] = set()
    for path in paths:
        for feature in _read_path(path, problems):
            (inhabited if feature.level is Level.TOWN else named).add(feature.codes)
            yield feature
    where = ", ".join(map(str, paths))
    if not inhabited:
        raise InputError(f"{where}: the gazetteer has no town; add a table of places, such as cities500.zip")
    _warn_of_missing_names(inhabited, named, where, problems)


def _read_path(path: Path, problems: Problems) -> Iterator[Feature]:
    def mention(name: str, cause: str) -> None:
        if not is_in_localis(name):
            problems.warning(FILE_NOT_USED, name, cause)

    reading = Reading(Problems(strict=True))  # so that a line that is too long is not skipped
    is_empty = True
    with ExitStack() as stack:
        localis = Localis(str(path), stack)
        for source in open_sources(path, mention):
            is_empty = False
            if source.member and is_in_localis(source.name):
                localis.gather(source, reading)
            else:
                yield from read_geonames(source, reading)
        yield from localis.features()
    if is_empty:
        raise InputError(f"{path} holds no file of a gazetteer")


def _warn_of_missing_names(
    inhabited: set[tuple[str, ...]], named: set[tuple[str, ...]], where: str, problems: Problems
) -> None:
    for level, file in _LISTS_OF_NAMES.items():
        needed = {codes[: level + 1] for codes in inhabited if len(codes) > level}
        missing = len(needed - named)
        if missing * 2 > len(needed):
            kind = level.name.lower()
            cause = (
                f"{missing:,} of its {len(needed):,} {kind} codes have no name, so few places can be told"
                f" from their namesakes or put under their {kind}; add GeoNames' {file} with --gazetteer"
            )
            problems.warning(f"gazetteer without {kind} names", where, cause)
