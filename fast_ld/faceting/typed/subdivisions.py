"""Gives a typed heading the tag and subfield codes that it was typed without."""

import re
from collections.abc import Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.other_place_names import places_called
from fast_ld.faceting.periods import parse_period, year_in_subdivision
from fast_ld.faceting.places import find_place, find_place_with_comma
from fast_ld.faceting.prominence import well_known
from fast_ld.faceting.typed.tags import is_feature, is_place, join_name_with_dashes, tag_heading
from fast_ld.faceting.whole_topics import is_foreign_countries
from fast_ld.lcsh.forms import recode_forms
from fast_ld.lcsh.place_names import first_level
from fast_ld.lcsh.subdivisions import is_form, is_topical
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier, trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.text import SEPARATOR
from fast_ld.model.vocabulary import Vocabulary

_MOST_PLACE_LEVELS = 3
# A noun that is no town: "Education", "Statistics", "Ownership".
_ABSTRACT = re.compile(r"\w+(?:tions?|ments?|ics|ogy|ism|ities|ity|ship)")


def code_heading(heading: Heading, vocabulary: Vocabulary | None = None) -> Heading:
    """The heading with a tag, and with a code for each subdivision. What it already has is kept."""
    is_coded = UNCODED not in heading.codes
    if not heading.subfields or (heading.tag and is_coded):
        return heading
    matcher = Matcher(vocabulary, fall_back=False)
    if not heading.tag:
        heading = tag_heading(heading, matcher)
    elif heading.codes.startswith("a" + UNCODED):
        heading = join_name_with_dashes(heading, matcher) or heading
    if is_coded or len(heading.subfields) == 1:
        return heading
    return _code_established_place(heading, matcher) or _code_subdivisions(heading, matcher)


def _code_subdivisions(heading: Heading, matcher: Matcher) -> Heading:
    subfields: list[tuple[str, str]] = []
    for code, text in heading.subfields:
        if code == UNCODED and _is_occasion_of_a_name(trim(text), heading):
            code = "x"
        elif code == UNCODED:
            code = _code_by_wording(trim(text)) or _code_by_context(
                trim(text), subfields, heading.tag, matcher
            )
        subfields.append((code, text))
    # Only what was typed without a code is open to the form algorithm.
    recoded = recode_forms(heading._replace(subfields=tuple(subfields))).subfields
    pairs = zip(heading.subfields, recoded, strict=True)
    return heading._replace(subfields=tuple(new if old[0] == UNCODED else old for old, new in pairs))


def mend_codes(heading: Heading, vocabulary: Vocabulary | None = None) -> Heading:
    """The heading with a place, a period or a topic that was plainly miscoded set right."""
    mended = list(heading.subfields)
    for position, (code, text) in enumerate(heading.subfields):
        if not _may_be_miscoded(code, text) or _is_occasion_of_a_name(trim(text), heading):
            continue
        before, text = mended[:position], trim(text)
        if parse_period(text) and not year_in_subdivision(text):
            mended[position] = "y", text
        elif first_level(text) and _may_take_place(before, text, Matcher(vocabulary)):
            mended[position] = "z", text
        elif code == "v" and is_topical(text):
            mended[position] = "x", text
    return heading._replace(subfields=tuple(mended))


def _is_occasion_of_a_name(text: str, heading: Heading) -> bool:
    """Under a person or a body, Ascension and Reunion are not the islands. With its accent, Réunion is."""
    is_of_a_name = Facet.of_tag(heading.tag) in (Facet.PERSONAL, Facet.CORPORATE)
    return is_of_a_name and text.isalpha() and text.isascii() and has_word(text, "occasion")


def _may_be_miscoded(code: str, text: str) -> bool:
    return code in "xv" and not is_form(text) and not (code == "x" and is_topical(text))


def _may_take_place(before: Sequence[tuple[str, str]], text: str, matcher: Matcher) -> bool:
    """An area is a topic after Readers or Characters, and in FAST's Armed Forces--Developing countries."""
    if not before or trim(before[-1][1]) in ("Readers", "Characters"):
        return False
    topic = SEPARATOR.join([*(trim(text) for code, text in before if code in "ax"), text])
    return not matcher.facet_of(topic, (Facet.TOPICAL,))


def _code_established_place(heading: Heading, matcher: Matcher) -> Heading | None:
    """A FAST place keeps its levels, even one that reads like a period or a topic."""
    if Facet.of_tag(heading.tag) is not Facet.GEOGRAPHIC or set(heading.codes[1:]) != {UNCODED}:
        return None
    last = heading.subfields[-1][1]
    if is_topical(last) or is_form(last) or not matcher.facet_of(heading.label, (Facet.GEOGRAPHIC,)):
        return None
    return heading._replace(
        subfields=(heading.subfields[0], *(("z", text) for _, text in heading.subfields[1:]))
    )


def _code_by_wording(text: str) -> str | None:
    """The code of a subdivision that the tables know. A form is $x until the form algorithm has seen it."""
    if is_form(text) or year_in_subdivision(text):
        return "x"
    if parse_period(text):
        return "y"
    if is_foreign_countries(text):
        return "z"
    if is_topical(text) or text.startswith("In "):
        return "x"
    return "z" if first_level(text) else None


def _code_by_context(text: str, before: Sequence[tuple[str, str]], tag: str, matcher: Matcher) -> str:
    """Any other subdivision is a topic or a place."""
    topic = [earlier for code, earlier in before if code in "ax"]
    if matcher.facet_of(SEPARATOR.join([*topic, text]), (Facet.TOPICAL,)):
        return "x"
    place = _open_place(before, tag)
    if place and find_place([*place, text], matcher):
        return "z"
    return "z" if _may_lie_in(place, text, matcher) or _stands_as_place(text, matcher) else "x"


def _stands_as_place(text: str, matcher: Matcher) -> bool:
    name = split_qualifier(text)[0]
    if is_feature(name):
        return True
    return is_proper_name(name) and (is_place(text, matcher) or _is_well_known_town(text, matcher))


def _is_well_known_town(text: str, matcher: Matcher) -> bool:
    """As in Art--Paris, where the country is left out."""
    vocabulary = matcher.vocabulary
    if vocabulary is None or matcher.facet_of(text, (Facet.TOPICAL,)):
        return False
    return bool(
        find_place_with_comma(text, matcher) or well_known(places_called(text, vocabulary), vocabulary)
    )


def _may_lie_in(place: Sequence[str], text: str, matcher: Matcher) -> bool:
    """A proper name after a place is a smaller place, unless it is known as a topic."""
    name = split_qualifier(text)[0]
    has_room = 0 < len(place) < _MOST_PLACE_LEVELS
    is_name = has_room and is_proper_name(name) and not _ABSTRACT.fullmatch(name)
    return is_name and not matcher.facet_of(text, (Facet.TOPICAL,))


def _open_place(before: Sequence[tuple[str, str]], tag: str) -> list[str]:
    """The place that the subfields end in, if a smaller one may follow it."""
    place: list[str] = []
    for code, text in before:
        is_place = code == "z" or (code == "a" and Facet.of_tag(tag) is Facet.GEOGRAPHIC)
        place = [*place, trim(text)] if is_place else []
    return place if place and first_level(place[0]) else []
