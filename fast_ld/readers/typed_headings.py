"""A heading as someone has typed or pasted it."""

import re
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.model.heading import SUBDIVISION_CODES, UNCODED, Heading
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import DELIMITER, Field
from fast_ld.model.punctuation import plain_dashes, plain_quotes
from fast_ld.model.text import SEPARATOR, clean, levels
from fast_ld.readers.marc.mrk import expand_mnemonics
from fast_ld.readers.marc.subject_text import (
    find_fast_number,
    split_fast_mark,
    without_markup,
    without_source_code,
)
from fast_ld.readers.marc.subjects import read_authority_heading, strip_punctuation, tidy_heading
from fast_ld.settings import MAX_RECORD_BYTES

_TAG = r"=?([14567](?:00|1[01]|30|4[78]|5[015]))"
_INDICATOR = r"[0-9_#\\␣]"
# Before a delimiter, anything that looks like a tag is one. Before text it needs its indicators, so that
# "100 mile races" and "6502 (Microprocessor)" stay headings.
_TAG_BEFORE_DELIMITER = re.compile(
    rf"{_TAG}[:.]?((?: ?{_INDICATOR}){{0,2}}) ?(?=[$‡ǂ|][a-z0-9])"
)  # 650 $aTea
# "650 _0 Tea" or "600 10 Marx, Karl"
_TAG_BEFORE_TEXT = re.compile(rf"{_TAG}(?::? |(?=[0-9]?[_#\\]))({_INDICATOR} ?{_INDICATOR}|[0-7]) (?=\S)")
# "650 Tea--History"
_BARE_TAG = re.compile(r"=?(6(?:00|1[01]|30|4[78]|5[015])) ()(?=[^\W\d][^.])")
# "Heart|xDiseases" or "Bees|2fast", but not "Cats|dogs", "Tea|x-rays" or "Ohio|20th century".
_BAR_DELIMITER = re.compile(r"^\|a|\|[a-df-hk-z](?: |[^\Wa-zß-ÿ]|[(\[])|\|2 ?[a-z]{3}|\|0 ?(?:\(|http)")
# A dollar sign is also just a character: "Ke$ha", "$64,000 question", "Energy $mart (Program)".
_OTHER_DELIMITER = re.compile(r"[‡ǂ][a-z0-9]|^\$[a-z](?![a-z])|\$[a-z] ?[^a-z ]|(?<!\S)\$[a-z] |\$2 ?[a-z]")
_SURE_DELIMITER = re.compile(f"{_BAR_DELIMITER.pattern}|{_OTHER_DELIMITER.pattern}")


class TypedSubject(NamedTuple):
    heading: Heading
    fast_id: str | None  # where it was copied from a FAST field, with the number


def parse_heading(text: str, limits: HeadingLimits | None = None) -> Heading:
    """Read `Heart--Diseases`, `Heart $x Diseases`, `650 _0 $a Heart $x Diseases.` and the like.

    What follows a dash is UNCODED, and the tag is empty unless one was typed.
    """
    return parse_subject(text, limits).heading


def parse_subject(text: str, limits: HeadingLimits | None = None) -> TypedSubject:
    limits = limits or HeadingLimits()
    if len(text) > 1000:
        if len(text) > MAX_RECORD_BYTES.value:
            raise MAX_RECORD_BYTES.exceeded("the heading")
        limits.check(text[: len(text) // 2])  # before any pattern is run over it; markup is at most half
    tag, indicators, rest = _split_tag(clean(without_markup(text.replace(DELIMITER, "‡"))))
    field = Field.of(tag, indicators, _split_subfields(plain_quotes(rest), tagged=bool(tag)))
    coded = tidy_heading(field) if tag else _split_at_dashes(read_authority_heading(field))
    subfields = strip_punctuation(tag, coded.subfields)
    if not subfields:
        raise InputError(f"there is no heading in {text[:60]!r}")
    if subfields[0][0] == UNCODED:
        subfields = (("a", subfields[0][1]), *subfields[1:])
    heading = Heading(tag, subfields, coded.indicator)
    limits.check(heading.label)
    return TypedSubject(heading, find_fast_number(rest))


def _split_at_dashes(heading: Heading) -> Heading:
    """Without a tag any dash divides. Faceting tries the whole text first, in case it is a name."""
    has_codes = len(heading.subfields) > 1
    subfields: list[tuple[str, str]] = []
    for code, text in heading.subfields:
        text = without_source_code(split_fast_mark(text).text)
        if has_codes and code not in "avxyz":  # a dash in a name or title is part of it
            subfields.append((code, text.replace("–", "-")))
        else:
            first, *later = levels(plain_dashes(text, hyphens=not has_codes))
            is_repeated = code == "a" and bool(subfields)
            subfields += [(UNCODED if is_repeated else code, first), *((UNCODED, level) for level in later)]
    return heading._replace(
        subfields=tuple((code, text.strip()) for code, text in subfields if text.strip("- "))
    )


def has_bars_as_delimiters(text: str) -> bool:
    return bool(_BAR_DELIMITER.search(text) or _TAG_BEFORE_DELIMITER.match(text))


def is_coded(text: str) -> bool:
    """Whether the text has a MARC tag or subfields."""
    text = clean(text[:1000])
    return bool(_split_tag(text)[0] or _SURE_DELIMITER.search(text))


def _split_tag(text: str) -> tuple[str, str, str]:
    if text[:1] not in "=14567":
        return "", "  ", text
    start = _TAG_BEFORE_DELIMITER.match(text) or _TAG_BEFORE_TEXT.match(text)
    if not start and (_SURE_DELIMITER.search(text) or SEPARATOR in text):
        start = _BARE_TAG.match(text)
    if not start:
        return "", "  ", text
    indicators = re.sub(r"[^0-9]", " ", start[2].replace(" ", ""))
    has_first = start[1][1:] in ("00", "10", "11") or start[1] == "630"
    return start[1], indicators.ljust(2) if has_first else indicators.rjust(2), text[start.end() :]


def _split_subfields(text: str, tagged: bool) -> list[tuple[str, str]]:
    if not (_SURE_DELIMITER.search(text) or (tagged and re.match(r"\$|.*\|[a-z0-9]", text))):
        return [("a", expand_mnemonics(text))]
    marks = next((mark for mark in ("‡", "ǂ", "|") if re.search(rf"[{mark}][a-z0-9]", text)), "$")
    first, *rest = re.split(rf"[{marks}](?=[a-z]|[0-9](?![0-9,.]))", text)
    parts = [("a", first), *((part[0], part[1:]) for part in rest)]
    return [(code, clean(expand_mnemonics(_drop_dash(code, part)))) for code, part in parts]


def _drop_dash(code: str, text: str) -> str:
    """Some displays show a dash as well as the code."""
    text = text.strip().removesuffix(SEPARATOR)
    return text.removeprefix(SEPARATOR) if code in SUBDIVISION_CODES else text
