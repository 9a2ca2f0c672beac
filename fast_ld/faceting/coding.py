"""Gives a typed heading the tag and subfield codes that it was typed without."""

import re
from collections.abc import Sequence

from fast_ld.faceting.events import parse_event
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import parse_period
from fast_ld.faceting.place_names import first_level, parse_place
from fast_ld.faceting.places import find_place
from fast_ld.faceting.typed_names import code_name, guess_name
from fast_ld.faceting.words import has_word, is_proper_name, split_qualifier, trim
from fast_ld.lcsh.forms import recode_forms
from fast_ld.lcsh.subdivisions import is_form, is_topical
from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.text import SEPARATOR
from fast_ld.model.vocabulary import Vocabulary

# Where a label is established in several facets, the one that LCSH is likeliest to mean.
_LIKELIEST = (
    Facet.TOPICAL,
    Facet.GEOGRAPHIC,
    Facet.PERSONAL,
    Facet.EVENT,
    Facet.FORM,
    Facet.CORPORATE,
    Facet.TITLE,
    Facet.MEETING,
)
_NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.TITLE, Facet.MEETING)
_DATED_TOPIC = re.compile(r"(?:Appropriations and expenditures|Census|Elections), ")
_ABSTRACT = re.compile(r"\w+(?:tions?|ments?|ics|ogy|ism|ities|ity|ship)")
_PLACE_TYPES = re.compile(
    r"\b(?:Extinct city|Kingdom|Province|Region|Planet|Satellite|Duchy|Princely State)\)$"
)


def code_heading(heading: Heading, vocabulary: Vocabulary | None = None) -> Heading:
    """The heading with a tag, and with a code for each subdivision. What it already has is kept."""
    if not heading.subfields or (heading.tag and UNCODED not in heading.codes):
        return heading
    matcher = Matcher(vocabulary, fall_back=False)
    if not heading.tag:
        heading = _tagged(heading, matcher)
    if UNCODED not in heading.codes:
        return heading
    if whole := _as_established(heading, matcher):
        return whole
    subfields: list[tuple[str, str]] = []
    for code, text in heading.subfields:
        subfields.append(
            (_code(trim(text), subfields, heading.tag, matcher) if code == UNCODED else code, text)
        )
    # Only what was typed without a code is open to the form algorithm.
    recoded = recode_forms(heading._replace(subfields=tuple(subfields))).subfields
    pairs = zip(heading.subfields, recoded, strict=True)
    return heading._replace(subfields=tuple(new if old[0] == UNCODED else old for old, new in pairs))


def mend_codes(heading: Heading, vocabulary: Vocabulary | None = None) -> Heading:
    """The heading with a place, a period or a topic that was plainly miscoded set right."""
    mended = list(heading.subfields)
    for position, (code, text) in enumerate(heading.subfields):
        if code not in "xv" or is_form(text) or (code == "x" and is_topical(text)):
            continue
        before, text = mended[:position], trim(text)
        if parse_period(text) and not _DATED_TOPIC.match(text):
            mended[position] = "y", text
        elif first_level(text) and _may_take_place(before, text, Matcher(vocabulary)):
            mended[position] = "z", text
        elif code == "v" and is_topical(text):
            mended[position] = "x", text
    return heading._replace(subfields=tuple(mended))


def _may_take_place(before: Sequence[tuple[str, str]], text: str, matcher: Matcher) -> bool:
    """An area is a topic after Readers or Characters, and in FAST's Armed Forces--Developing countries."""
    if not before or trim(before[-1][1]) in ("Readers", "Characters"):
        return False
    topic = SEPARATOR.join([*(trim(text) for code, text in before if code in "ax"), text])
    return not matcher.facet_of(topic, (Facet.TOPICAL,))


def _tagged(heading: Heading, matcher: Matcher) -> Heading:
    (_, text), *rest = heading.subfields
    codes = heading.codes
    if codes.strip("avxyz" + UNCODED):
        is_person = "q" in codes or (
            "d" in codes and "n" not in codes and "c" not in codes[codes.index("d") :]
        )
        tag = "600" if is_person else "610" if "b" in codes or "t" in codes else "630" if "p" in codes else ""
        return heading._replace(tag=tag or ("611" if "n" in codes or "d" in codes else "600"))
    if rest and (facet := _name_with_dashes(heading, matcher)):
        return Heading(facet.tag("6"), (("a", heading.label),))
    main = _main_heading(trim(text), matcher)
    return main._replace(subfields=(*main.subfields, *rest))


def _name_with_dashes(heading: Heading, matcher: Matcher) -> Facet | None:
    """A body or title such as University of Nebraska--Lincoln."""
    if set(heading.codes[1:]) != {UNCODED} or is_form(heading.subfields[-1][1]):
        return None
    found = matcher.match([heading.label], (Facet.CORPORATE, Facet.TITLE, Facet.PERSONAL), "")
    return found[0].facet if found and found[0].label == heading.label else None


def _main_heading(text: str, matcher: Matcher) -> Heading:
    facet = _known_facet(text, matcher)
    if facet in _NAMES:
        return code_name(facet, text)
    if facet is None:
        if _is_place(text, matcher):
            facet = Facet.GEOGRAPHIC
        elif name := guess_name(text, matcher):
            return name
        elif parse_place([text]).first_levels or (_is_feature(text) and "(" not in text):
            facet = Facet.GEOGRAPHIC
    return Heading((facet or Facet.TOPICAL).tag("6"), (("a", text),))


def _known_facet(text: str, matcher: Matcher) -> Facet | None:
    if first_level(text):
        return Facet.GEOGRAPHIC
    period = parse_period(text)
    if period and period.span and not period.name:
        return Facet.CHRONOLOGICAL
    facet = matcher.facet_of(text, _LIKELIEST)
    if facet in (Facet.CORPORATE, Facet.TITLE, Facet.MEETING):
        if "(" not in text and find_place([text], matcher):  # Jerusalem is the city before it is the novel
            return Facet.GEOGRAPHIC
        if not matcher.match([text], (facet,), "")[:1] or (text.islower() and " " not in text):
            return None
    if facet is None and parse_event(text) and has_word(text, "event"):
        return Facet.TOPICAL
    return facet


def _is_place(text: str, matcher: Matcher) -> bool:
    if _PLACE_TYPES.search(text):
        return True
    name, qualifier = split_qualifier(text)
    may_be = (
        bool(parse_place([text]).first_levels) if qualifier else is_proper_name(name) or _is_feature(name)
    )
    return may_be and not text.endswith(" family") and bool(find_place([text], matcher))


def _is_feature(text: str) -> bool:
    """Whether it reads like the name of a river or a region."""
    return " " in text and has_word(text, "feature") and is_proper_name(text.removesuffix(" countries"))


def _as_established(heading: Heading, matcher: Matcher) -> Heading | None:
    """A FAST place keeps its levels, even one that reads like a period or a topic."""
    if Facet.of_tag(heading.tag) is not Facet.GEOGRAPHIC or set(heading.codes[1:]) != {UNCODED}:
        return None
    last = heading.subfields[-1][1]
    if is_topical(last) or is_form(last) or not matcher.facet_of(heading.label, (Facet.GEOGRAPHIC,)):
        return None
    return heading._replace(
        subfields=(heading.subfields[0], *(("z", text) for _, text in heading.subfields[1:]))
    )


def _code(text: str, before: Sequence[tuple[str, str]], tag: str, matcher: Matcher) -> str:
    if is_form(text) or _DATED_TOPIC.match(text):
        return "x"
    if parse_period(text):
        return "y"
    if is_topical(text):
        return "x"
    place = _open_place(before, tag)
    if first_level(text):
        return "z"
    topic = [text for code, text in before if code in "ax"]
    if matcher.facet_of(SEPARATOR.join([*topic, text]), (Facet.TOPICAL,)):
        return "x"
    if place and find_place([*place, text], matcher):
        return "z"
    name = split_qualifier(text)[0]
    if _is_feature(name) or (is_proper_name(name) and _is_place(text, matcher)):
        return "z"
    is_local = bool(place) and len(place) < 3 and is_proper_name(name) and not _ABSTRACT.fullmatch(name)
    return "z" if is_local and not matcher.facet_of(text, (Facet.TOPICAL,)) else "x"


def _open_place(before: Sequence[tuple[str, str]], tag: str) -> list[str]:
    """The place that the subfields end in, if a smaller one may follow it."""
    place: list[str] = []
    for code, text in before:
        is_place = code == "z" or (code == "a" and Facet.of_tag(tag) is Facet.GEOGRAPHIC)
        place = [*place, trim(text)] if is_place else []
    return place if place and first_level(place[0]) else []
