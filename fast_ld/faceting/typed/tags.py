"""Tells from its text, and from a vocabulary, what a main heading without a tag is."""

import re

from fast_ld.faceting.events import parse_event
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.places import find_place, find_place_with_comma
from fast_ld.faceting.typed.names import guess_name
from fast_ld.lcsh.name_coding import code_name
from fast_ld.lcsh.place_names import first_level, parse_place
from fast_ld.lcsh.subdivisions import is_form
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier, trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.period import parse_span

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
    Facet.CHRONOLOGICAL,
)
_NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.TITLE, Facet.MEETING)
# The end of a qualifier that marks a place: "Troy (Extinct city)".
_PLACE_TYPES = re.compile(
    r"\b(?:Extinct city|Kingdom|Province|Region|Planet|Satellite|Duchy|Princely State)\)$"
)


def tag_heading(heading: Heading, matcher: Matcher) -> Heading:
    """The heading with a 6XX tag, and with a name's subfields where it was typed as one string."""
    (_, text), *rest = heading.subfields
    if tag := _tag_of_codes(heading.codes):
        return heading._replace(tag=tag)
    if name := join_name_with_dashes(heading, matcher):
        return name
    main = _main_heading(trim(text), matcher)
    return main._replace(subfields=(*main.subfields, *rest))


def join_name_with_dashes(heading: Heading, matcher: Matcher) -> Heading | None:
    """The heading under the longest established name that it starts with, if that has dashes of its own."""
    for length in range(len(heading.subfields), 1, -1):
        name = heading._replace(subfields=heading.subfields[:length])
        if facet := _name_with_dashes(name, matcher):
            return Heading(facet.tag("6"), (("a", name.label), *heading.subfields[length:]))
    return None


def _tag_of_codes(codes: str) -> str:
    """The tag that a name's subfields give away."""
    if not codes.strip("avxyz" + UNCODED):
        return ""
    name = codes.partition("t")[0]
    if "q" in name or name.startswith(("abc", "abd", "ac")):
        return "600"
    if "b" in name:
        return "610"
    if name.startswith(("an", "adc")):
        return "611"
    if "d" in name:
        return "600"
    return "610" if "t" in codes else "630"


def _name_with_dashes(heading: Heading, matcher: Matcher) -> Facet | None:
    """A body or title such as University of Nebraska--Lincoln."""
    code, last = heading.subfields[-1]
    # A name may end like a topic or a place (Texas A & M University--Commerce), but seldom like a form.
    is_tagged_as_name = Facet.of_tag(heading.tag) in (Facet.CORPORATE, Facet.TITLE)
    if code != UNCODED or (is_form(last) and not is_tagged_as_name):
        return None
    found = matcher.match([heading.label], (Facet.CORPORATE, Facet.TITLE, Facet.PERSONAL), "")
    return found[0].facet if found and found[0].label == heading.label else None


def _main_heading(text: str, matcher: Matcher) -> Heading:
    facet = _known_facet(text, matcher)
    if facet in _NAMES:
        return code_name(facet, text)
    if facet is None:
        if is_place(text, matcher) or find_place_with_comma(text, matcher):
            facet = Facet.GEOGRAPHIC
        elif name := guess_name(text, matcher):
            return name
        elif parse_place([text]).first_levels or (is_feature(text) and "(" not in text):
            facet = Facet.GEOGRAPHIC
    return Heading((facet or Facet.TOPICAL).tag("6"), (("a", text),))


def _known_facet(text: str, matcher: Matcher) -> Facet | None:
    if first_level(text):
        return Facet.GEOGRAPHIC
    if parse_span(text):
        return Facet.CHRONOLOGICAL
    facet = matcher.facet_of(text, _LIKELIEST)
    if facet in (Facet.CORPORATE, Facet.TITLE, Facet.MEETING):
        # Nubia is the region before it is the firm.
        return Facet.GEOGRAPHIC if "(" not in text and find_place([text], matcher) else facet
    return facet or (Facet.TOPICAL if _is_lcsh_event(text) else None)


def _is_lcsh_event(text: str) -> bool:
    """LCSH enters an event as a topic. One with a colon in its qualifier is likelier a meeting."""
    event = parse_event(text)
    return event is not None and (has_word(text, "event") or (event.has_known_place and " : " not in text))


def is_place(text: str, matcher: Matcher) -> bool:
    """Whether its qualifier says so, or the vocabulary has it as a place."""
    if _PLACE_TYPES.search(text):
        return True
    name, qualifier = split_qualifier(text)
    may_be = (
        bool(parse_place([text]).first_levels)
        if qualifier
        else is_proper_name(name) or has_word(name, "feature")
    )
    return may_be and not text.endswith(" family") and bool(find_place([text], matcher))


def is_feature(text: str) -> bool:
    """Whether it reads like the name of a river or a region."""
    return " " in text and has_word(text, "feature") and is_proper_name(text.removesuffix(" countries"))
