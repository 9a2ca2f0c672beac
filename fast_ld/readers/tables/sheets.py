"""Tells a workbook's sheets of data from its notes."""

import re
from enum import IntEnum, auto
from typing import NamedTuple

# "Read me", "Notes (2020)" or "About this file"
_TITLE_OF_NOTES = re.compile(
    r"\W*(?:read\W?me|notes?|about|info(?:rmation)?|instructions?|help|legend|key|cover|contents|credits"
    r"|licen[cs]e|documentation|data dictionary|change\W?log)"
    r"(?:\W+(?:this|the|on|to|for|first)\b.*|[\W0-9]*)",
    re.IGNORECASE,
)


class Promise(IntEnum):
    """How much a sheet looks like data."""

    NOTES = auto()
    NO_HEADER = auto()
    ONE_COLUMN = auto()  # a title over a few remarks looks the same
    TABLE = auto()


class Sheet(NamedTuple):
    title: str
    promise: Promise
    rows: int  # among those sampled


def is_titled_as_notes(title: str) -> bool:
    return bool(_TITLE_OF_NOTES.fullmatch(title))


def choose_sheets(sheets: list[Sheet]) -> set[str]:
    """The titles of those that look most like data. Where none has a header, only the longest counts."""
    if not sheets:
        return set()
    best = max(sheets, key=lambda sheet: (sheet.promise, sheet.rows))
    if best.promise <= Promise.NO_HEADER:
        return {best.title}
    return {sheet.title for sheet in sheets if sheet.promise is best.promise}
