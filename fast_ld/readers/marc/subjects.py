"""The headings in MARC fields, and the subjects of a bibliographic record."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fast_ld.errors import InputError
from fast_ld.model.assignment import Assignment
from fast_ld.model.heading import SUBDIVISION_CODES, Heading
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import linked_id
from fast_ld.model.marc import DELIMITER, Field, MarcRecord
from fast_ld.model.punctuation import without_final_stop
from fast_ld.model.text import clean
from fast_ld.problems import Problems
from fast_ld.readers.marc.subject_text import (
    INVISIBLE_MARKS,
    find_fast_number,
    has_nonfiling_marks,
    split_fast_mark,
    without_article,
    without_markup,
)
from fast_ld.readers.marc.uncoded_subdivisions import with_uncoded_subdivisions
from fast_ld.readers.sources.damaged_utf8 import BAD_BYTE

SUBJECT_TAGS = frozenset(("600", "610", "611", "630", "647", "648", "650", "651", "655"))

_NAMES_AND_TITLES = ("00", "10", "11", "30")  # how their tags end
# Relator terms, affiliations and control subfields. In a meeting's name, $e is a subordinate unit.
_LEFT_OUT = "eiuw"
_LEFT_OUT_OF_MEETINGS = "jiuw"
_UNTIDY_CHARACTER = re.compile(f"[&<¬—–$‡ǂ|\x88\x98{INVISIBLE_MARKS}]")
# Nearly every topic, place and genre: plain words in $a and in coded subdivisions, and then any links.
_WORDS = r"[A-Za-z0-9(][A-Za-z0-9(),']*+(?:[ -][A-Za-z0-9(),']++)*+"
_PLAIN_SUBJECT = re.compile(
    rf"..\x1f(a{_WORDS}(?:(?<!,)\x1f[vxyz]{_WORDS})*+(?<!,)\.?)(?:\x1f[0-9][^\x1f]*+)*"
)
# "fast", or with the number run into it: "fast (OCoLC)fst00829774"
_FAST_SOURCE = re.compile(r"fast(?![a-z])|\(ocolc\) ?fst")


def read_authority_heading(field: Field) -> Heading:
    """The heading in a field, with its punctuation as it stands. It has no subfields if there is no text."""
    ending = field.tag[1:]
    left_out = _LEFT_OUT_OF_MEETINGS if ending == "11" else _LEFT_OUT
    subfields = []
    for code, text in field.subfields:
        if code.isalpha() and (code := code.lower()) not in left_out:
            text = clean(text if text.isascii() else BAD_BYTE.sub("\ufffd", text))
            if text:
                subfields.append((code, text))
    return Heading(
        field.tag, tuple(subfields), _read_indicator(field) if ending in _NAMES_AND_TITLES else " "
    )


def _read_indicator(field: Field) -> str:
    """A name's type, or a title's nonfiling characters, which an authority has in second place."""
    if field.tag[1:] != "30" or field.tag == "630":
        return field.indicators[0]
    return " " if field.tag == "730" else field.indicators[1]  # in 730 it is the thesaurus


def read_subject_heading(field: Field) -> Heading:
    """The heading in a 6XX field, without its closing punctuation. It has no subfields if it has no text."""
    if heading := _read_plain_subject(field):
        return heading
    tag, subfields, indicator = (
        tidy_heading(field) if _may_be_untidy(field) else read_authority_heading(field)
    )
    return Heading(tag, strip_punctuation(tag, subfields), indicator)


# A catalogue uses the same subjects again and again.
heading_of = lru_cache(maxsize=20_000)(read_subject_heading)


def _read_plain_subject(field: Field) -> Heading | None:
    """A short cut for a field in which only the final stop needs attention."""
    plain = field.tag in ("650", "651", "655") and _PLAIN_SUBJECT.fullmatch(field.data)
    if not plain or _mentions_fast(plain[1]):
        return None
    *leading, last = plain[1].split(DELIMITER)
    subfields = [(subfield[0], subfield[1:]) for subfield in leading]
    return Heading(field.tag, (*subfields, (last[0], without_final_stop(last[1:]))))


def _may_be_untidy(field: Field) -> bool:
    data = field.data
    has_title = field.tag[1:] == "30" or DELIMITER + "t" in data
    has_dash = "--" in data or " - " in data
    if has_title or has_dash or data.count(DELIMITER + "a") > 1:
        return True
    return _mentions_fast(data) or bool(_UNTIDY_CHARACTER.search(data))


def _mentions_fast(text: str) -> bool:
    return "fst" in text or "fast" in text or "FAST" in text


def tidy_heading(field: Field) -> Heading:
    """The heading that a subject field means, whatever typists and exports have done to it."""
    tag, subfields, indicator = read_authority_heading(Field(field.tag, without_markup(field.data)))
    is_title = tag[1:] == "30"
    is_marked = has_nonfiling_marks(field.data) or (is_title and indicator not in " 0")
    tidied = []
    for code, text in subfields:
        text = split_fast_mark(text).text
        if code == "t" or (code == "a" and is_title):
            text = without_article(text, is_marked=is_marked)
        tidied.append((code, text))
    if is_title and tidied[:1] != list(subfields[:1]):
        indicator = "0"  # its nonfiling characters have gone
    heading = Heading(tag, tuple(tidied), indicator)
    # FAST has its own codes for the levels of a label.
    return heading if is_fast(field) else with_uncoded_subdivisions(heading)


def strip_punctuation(tag: str, subfields: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    """Drop the stop or comma that closes a heading, or that was left before a subdivision."""
    kept = []
    for position, (code, text) in enumerate(subfields, 1):
        if text[-1] in ".," and (position == len(subfields) or subfields[position][0] in SUBDIVISION_CODES):
            text = without_final_stop(text.rstrip(", "), name=tag[1:] == "00" and code in "ac")
        if text:
            kept.append((code, text))
    return tuple(kept)


def is_lcsh(field: Field) -> bool:
    """Whether a subject field is LCSH, or a genre from LCGFT."""
    thesaurus = field.indicators[1]
    if thesaurus != "7":
        return thesaurus == "0"
    source = _read_thesaurus(field)
    return source == "lcsh" or (source == "lcgft" and field.tag == "655")


def is_fast(field: Field) -> bool:
    """By its $2 or, where that has been lost, by FAST's number or name elsewhere in the field."""
    if source := _read_thesaurus(field):
        return bool(_FAST_SOURCE.match(source))
    if field.data[1:2] != "7":
        return False
    return bool(find_fast_number(field.data)) or any(
        split_fast_mark(text).is_fast for _, text in field.subfields
    )


def fast_id(field: Field) -> str | None:
    """The first id in $0 that is FAST's, or else one that has run into another subfield."""
    return next(filter(None, map(linked_id, field.values("0"))), None) or find_fast_number(field.data)


def read_area_codes(fields: Iterable[Field]) -> tuple[str, ...]:
    """The unpadded codes in 043 fields."""
    codes = (code.lower().rstrip("-. ") for field in fields for code in field.values("a"))
    return tuple(dict.fromkeys(filter(None, codes)))


def read_checked_heading(
    field: Field, where: str, limits: HeadingLimits, problems: Problems
) -> Heading | None:
    """A subject field's heading. One that is empty or over a limit is reported instead."""
    heading = heading_of(field)
    try:
        if not heading.subfields:
            raise InputError("it has no heading")
        limits.check(heading.label)
    except InputError as error:
        problems.skipped("unreadable heading", f"{where}, field {field.tag}", str(error))
        return None
    return heading


def assignment_of(record: MarcRecord, limits: HeadingLimits, problems: Problems) -> Assignment:
    if record.is_deleted:
        problems.warning(
            "deleted record", record.where, "it is marked as deleted, so its subjects do not count"
        )
        return Assignment(record.where, record.id, ())
    headings = []
    fast = []
    for field in record.among(SUBJECT_TAGS):
        already_fast = is_fast(field)
        if (already_fast or is_lcsh(field)) and (
            heading := read_checked_heading(field, record.where, limits, problems)
        ):
            if already_fast:
                fast.append((heading, fast_id(field)))
            else:
                headings.append(heading)
    return Assignment(
        record.where, record.id, tuple(headings), tuple(fast), read_area_codes(record.get("043"))
    )


def _read_thesaurus(field: Field) -> str:
    """The code in $2, without a full stop or a language."""
    return field.first("2").lower().partition("/")[0].rstrip(". ")
