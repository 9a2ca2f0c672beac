"""Recognises a name by its shape, where it was typed as one string and the vocabulary does not have it."""

import re
from collections.abc import Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.lcsh.name_coding import code_name, is_family, split_units
from fast_ld.lcsh.place_names import first_level, parse_place
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier, trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading

_YEAR = r"(?:(?:approximately|ca\.|active|fl\.|[bd]\.) )*\d{1,4}\??(?: or \d{1,4})?(?: B\.C\.| A\.D\.)?"
_CENTURY = r"(?:active )?\d\d?\w\w cent(?:ury|\.)(?: B\.C\.)?"
# "1872-1933", "1950-", "-632", "b. 1900", "active 12th century". A bare year is an event's.
_LIFE_DATES = rf"(?:{_YEAR}-(?:{_YEAR})?|-{_YEAR}|(?=[a-z]){_YEAR}|{_CENTURY})"
# "Tolkien, J. R. R. (John Ronald Reuel), 1892-1973. Hobbit"
_DATED_PERSON = re.compile(
    rf"(?P<person>(?P<name>[^()\d]+?)(?: \([^()]+\),?)?(?<=[,.]) {_LIFE_DATES}\.?)(?: (?P<title>[^\d(].*))?"
)
# "Olympic Games (23rd : 1984 : Los Angeles, Calif.)"
_DATED_MEETING = re.compile(r".+ \((?:\d+[a-z]+ : )?\d{4}[^:()]*[:)](?: .+\))?")
_INVERTED_NAME = re.compile(r"[A-Z][^\s,]+, [A-Z][^\s,]+(?: [A-Z][^\s,]+)*")  # "Austen, Jane"
_LEGAL_WORK = re.compile(r"\b(?:Act|Charter|Code|Constitution|Declaration|Treaties)\b")
_KIND_OF_WORK = re.compile(r"\((?:Motion picture|Television program|Radio program|Choreographic work)\b")


def guess_name(text: str, matcher: Matcher) -> Heading | None:
    """The text coded as a name, if it has the shape of one."""
    if person := _DATED_PERSON.fullmatch(text):
        return _guess_person(person)
    if is_family(text) and is_proper_name(text.rpartition(" ")[0]):
        return code_name(Facet.PERSONAL, text)
    units = split_units(text)
    if _KIND_OF_WORK.search(text) or _is_scripture(units[0]):
        return code_name(Facet.TITLE, text)
    if len(units) > 1:
        return _guess_with_units(units, matcher)
    facet = _facet_by_qualifier(text, matcher) or _facet_by_words(text)
    return code_name(facet, text) if facet else None


def _guess_person(found: re.Match[str]) -> Heading | None:
    """Events end in dates too: "Sino-Japanese War, 1937-1945", "Draft riots, 1863-1864"."""
    name = found["name"]
    starts_with_particle = name[0].islower()  # "al-Farabi", "de la Mare"
    if not (starts_with_particle or is_proper_name(name.partition(",")[0])):
        return None
    person = code_name(Facet.PERSONAL, found["person"])
    if found["title"]:
        return _add_title(person, found["title"])
    is_inverted, is_single_word = ", " in name, " " not in name
    return person if is_inverted or is_single_word else None


def _is_scripture(work: str) -> bool:
    return " " not in work and has_word(work, "scripture")


def _facet_by_qualifier(text: str, matcher: Matcher) -> Facet | None:
    """An author marks a work, and a date marks a meeting."""
    name, qualifier = split_qualifier(text)
    if _INVERTED_NAME.fullmatch(qualifier) and not parse_place([text]).first_levels:
        return Facet.TITLE
    if _DATED_MEETING.fullmatch(text) and (" : " in text or matcher.facet_of(name, (Facet.MEETING,))):
        return Facet.MEETING
    return None


def _facet_by_words(text: str) -> Facet | None:
    """A word such as Conference marks a meeting, and one such as Society a body."""
    name = split_qualifier(text)[0]
    is_capitalised_phrase = " " in name and "(" not in name and is_proper_name(name.replace(" for ", " "))
    if not is_capitalised_phrase or has_word(name, "feature"):
        return None
    if has_word(name, "meeting") and not has_word(name, "body") and "of Congress" not in name:
        return Facet.MEETING
    return Facet.CORPORATE if has_word(text, "body") else None


def _guess_with_units(units: Sequence[str], matcher: Matcher) -> Heading | None:
    """The units after the first are a work, its parts or subordinate bodies, by what they belong to."""
    text, facets = " ".join(units), _possible_owners(units[0][:-1])
    is_body = facets == (Facet.CORPORATE,) or has_word(text, "body")
    for length in range(len(units) - 1, 0, -1):
        owner, rest = " ".join(units[:length]), units[length:]
        facet = matcher.facet_of(owner[:-1], facets)
        if facet is Facet.TITLE:
            return Heading("630", (("a", owner), *(("p", part) for part in rest)), "0")
        if facet is Facet.PERSONAL or _is_work_of(trim(rest[0]), owner[:-1], matcher):
            return _add_title(code_name(facet or _guess_author(owner[:-1]), owner), " ".join(rest))
        is_body = is_body or facet is Facet.CORPORATE
    return code_name(Facet.CORPORATE, text) if is_body else None


def _possible_owners(first_unit: str) -> tuple[Facet, ...]:
    """A government is no person or title, whatever else has its name."""
    return (
        (Facet.CORPORATE,) if _names_a_place(first_unit) else (Facet.PERSONAL, Facet.CORPORATE, Facet.TITLE)
    )


def _guess_author(name: str) -> Facet:
    return Facet.PERSONAL if _INVERTED_NAME.fullmatch(name) else Facet.CORPORATE


def _is_work_of(unit: str, owner: str, matcher: Matcher) -> bool:
    is_legal_work = _LEGAL_WORK.search(unit) and not has_word(
        unit, "body"
    )  # not "Committee on the Constitution"
    return bool(is_legal_work or matcher.facet_of(f"{unit} ({owner})", (Facet.TITLE,)))


def _add_title(name: Heading, title: str) -> Heading:
    work, *parts = split_units(title)
    return name._replace(subfields=(*name.subfields, ("t", work), *(("p", part) for part in parts)))


def _names_a_place(name: str) -> bool:
    """Whether it is a place, or has one as its qualifier."""
    return bool(first_level(name) or parse_place([name]).first_levels)
