"""The tab-separated rows of a gazetteer's file, and the values in them.

A row that cannot be read stops the build. To skip it could hide a namesake, and so make a wrong match.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from fast_ld.errors import InputError
from fast_ld.model.text import clean
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE

Item = TypeVar("Item")

_MOST_DIGITS = 12


def read_rows(
    name: str, lines: Iterable[str], columns: int, read: Callable[[list[str]], Item], advice: str
) -> Iterator[Item]:
    """What `read` makes of each row's cells. It raises ValueError with the cause for one that is faulty."""
    for number, line in enumerate(lines, 1):
        if line.isspace() or line.startswith("#"):
            continue
        try:
            yield read(_split(line, columns))
        except ValueError as error:
            raise InputError(f"{name}, line {number}: {error}. {advice}") from error


def read_number(text: str, what: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        raise ValueError(f"the {what} {text[:40]!r} is not a whole number of up to {_MOST_DIGITS} digits")
    return int(text)


def read_name(text: str) -> str:
    if not (name := clean(text)):
        raise ValueError("the name is empty")
    return name


def read_point(latitude: str, longitude: str) -> tuple[float, float]:
    return _read_degrees(latitude, "latitude", 90), _read_degrees(longitude, "longitude", 180)


def _read_degrees(text: str, what: str, most: int) -> float:
    try:
        if abs(degrees := float(text)) <= most:
            return degrees
    except ValueError:
        pass
    raise ValueError(f"the {what} {text[:40]!r} is not a number from -{most} to {most}")


def _split(line: str, columns: int) -> list[str]:
    if not line.isascii() and BAD_BYTE.search(line):
        raise ValueError("the text is not UTF-8")
    cells = line.rstrip("\r\n").split("\t")
    if len(cells) != columns:
        raise ValueError(f"there should be {columns} columns, parted by tabs, and there are {len(cells)}")
    return cells
