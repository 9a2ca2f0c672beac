"""Library filing order, after LC's rules for subject headings."""

import re
from collections.abc import Iterable

from fast_ld.model.concept import Reference
from fast_ld.model.facet import Facet
from fast_ld.model.period import period_years
from fast_ld.model.text import SEPARATOR, levels, match_key

# What may follow a word, in filing order. All of them sort before any word's own characters.
_PERIOD, _SUBDIVISION, _COMMA, _QUALIFIER = "\x01", "\x02", "\x03", "\x04"

_BREAK = re.compile(r"(, | \()")  # "Art, Greek" and "Art (Play)"
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3}(?![0-9]))")  # the comma of "1,001 nights"
_NUMBER = re.compile(r"0*([0-9]+)")
_ALL_TIME = 10**14  # years; more than any period reaches either way


def filing_key(label: str, facet: Facet = Facet.TOPICAL, nonfiling: int = 0) -> str:
    """Word by word, blind to case and accents, with numbers by value and periods in order of time.

    So: Art, Art--1900-1999, Art--History, "Art, Greek", Art (Play), Art and state, Artists.
    """
    main, *subdivisions = levels(label[nonfiling:])
    key = (_in_time(main) if facet is Facet.CHRONOLOGICAL else None) or _SUBDIVISION + _words(main)
    return key + "".join(map(_subdivision_key, subdivisions))


def filing_key_under(heading: str, label: str, facet: Facet = Facet.TOPICAL) -> str:
    """For a list under a heading. Under Heart, Heart--Diseases files at D, between Aorta and Myocardium."""
    if label.startswith(heading + SEPARATOR):
        return "".join(map(_subdivision_key, levels(label.removeprefix(heading + SEPARATOR))))
    return filing_key(label, facet)


def in_filing_order(references: Iterable[Reference]) -> tuple[Reference, ...]:
    return tuple(sorted(references, key=lambda other: filing_key(other.label, other.facet)))


def _subdivision_key(subdivision: str) -> str:
    return _in_time(subdivision) or _SUBDIVISION + _words(subdivision)


def _words(text: str) -> str:
    first, *rest = _BREAK.split(_THOUSANDS.sub("", text))
    key = match_key(first)
    for mark, part in zip(rest[::2], rest[1::2], strict=True):
        key += (_COMMA if mark == ", " else _QUALIFIER) + match_key(part)
    return _NUMBER.sub(_by_value, key)


def _by_value(number: re.Match[str]) -> str:
    """The count of digits comes first, so that 2 (012) files before 10 (0210)."""
    return f"{len(number[1]):02d}{number[1]}"


def _in_time(text: str) -> str | None:
    """By first year, and then the shorter first. A period that is open at its start comes before all."""
    start, end = period_years(text)
    if start is None and end is None:
        return None
    first = 0 if start is None else _ALL_TIME + start
    last = 2 * _ALL_TIME if end is None else _ALL_TIME + end
    return f"{_PERIOD}{first:015d}{last:015d}{_words(text)}"
