"""Library filing order, after LC's rules for subject headings."""

import re

from fast_ld.model.facet import Facet
from fast_ld.model.period import period_years
from fast_ld.model.text import levels, match_key

# What may follow a word, in filing order. All of them sort before any word's own characters.
_PERIOD, _SUBDIVISION, _COMMA, _QUALIFIER = "\x01", "\x02", "\x03", "\x04"

_BREAK = re.compile(r"(, | \()")
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3}(?![0-9]))")
_NUMBER = re.compile(r"0*([0-9]+)")
_CENTURY = re.compile(r"(?:^|, )([0-9]{1,2})(?:st|nd|rd|th) century( B\. ?C\.)?$")
_OPEN_END = re.compile(r"(?:^|, )([0-9]{3,4})-$")
_ALL_TIME = 10**14  # years; more than any period reaches either way


def filing_key(label: str, facet: Facet, nonfiling: int = 0) -> str:
    """Word by word, blind to case and accents, with numbers by value and periods in order of time.

    So: Art, Art--1900-1999, Art--History, "Art, Greek", Art (Play), Art and state, Artists.
    """
    main, *subdivisions = levels(label[nonfiling:])
    key = (_in_time(main) if facet is Facet.CHRONOLOGICAL else None) or _SUBDIVISION + _words(main)
    for subdivision in subdivisions:
        key += _in_time(subdivision) or _SUBDIVISION + _words(subdivision)
    return key


def _words(text: str) -> str:
    first, *rest = _BREAK.split(_THOUSANDS.sub("", text))
    key = match_key(first)
    for mark, part in zip(rest[::2], rest[1::2], strict=True):
        key += (_COMMA if mark == ", " else _QUALIFIER) + match_key(part)
    return _NUMBER.sub(lambda number: f"{len(number[1]):02d}{number[1]}", key)


def _in_time(text: str) -> str | None:
    """By first year, and then the shorter first. A period that is open at its start comes before all."""
    start, end = _years(text)
    if start is None and end is None:
        return None
    first = 0 if start is None else _ALL_TIME + start
    last = 2 * _ALL_TIME if end is None else _ALL_TIME + end
    return f"{_PERIOD}{first:015d}{last:015d}{_words(text)}"


def _years(text: str) -> tuple[int | None, int | None]:
    if century := _CENTURY.search(text):
        last = int(century[1]) * 100
        return (-last, 99 - last) if century[2] else (last - 100, last - 1)
    if since := _OPEN_END.search(text):
        return int(since[1]), None
    return period_years(text)
