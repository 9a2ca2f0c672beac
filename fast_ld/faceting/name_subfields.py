"""Finds the subfields of a name that was typed as one string."""

import re

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.place_names import first_level, parse_place
from fast_ld.faceting.words import has_word, is_proper_name, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading

_YEAR = r"(?:(?:approximately|ca\.|active|fl\.|[bd]\.) )*\d{1,4}\??(?: or \d{1,4})?(?: B\.C\.| A\.D\.)?"
_DATES = (
    rf"(?:{_YEAR}-(?:{_YEAR})?|-{_YEAR}|(?=[a-z]){_YEAR}|(?:active )?\d\d?\w\w cent(?:ury|\.)(?: B\.C\.)?)"
)
_PERSON = re.compile(
    rf"(?P<a>[^()\d]+?)(?: (?P<q>\([^()]+\),?))?(?<=[,.]) (?P<d>{_DATES}\.?)(?: (?P<t>[^\d(].*))?"
)
_MEETING = re.compile(
    r"(?P<a>.+) (?=\(\d)(?:(?P<n>\(\d+[a-z]+ :) )?(?P<d>\(?\d{4}[^:()]*[:)])(?: (?P<c>.+\)))?"
)
_AUTHOR = re.compile(r"[A-Z][^\s,]+, [A-Z][^\s,]+(?: [A-Z][^\s,]+)*")
_FAMILY = re.compile(r"[^a-z(].* (?:family|clan)(?: \(.*\))?|.*, House of|.* [Dd]ynasty(?:, .*\d.*)?")
# A full stop ends a unit unless it ends an initial or a common abbreviation.
_UNIT = re.compile(r"(?<=[\w)]\.)(?<!\b\w\.)(?<!\b(?:St|Mt|Co|Dr|Mr|Jr|Ft|No)\.)(?<!Dept\.) (?![^()]*\))")
_WORK = re.compile(r"\b(?:Act|Charter|Code|Constitution|Declaration|Treaties)\b")
_TITLE_KINDS = re.compile(r"\((?:Motion picture|Television program|Radio program|Choreographic work)\b")


def code_name(facet: Facet, text: str) -> Heading:
    """A name of a known facet, in subfields."""
    tag = facet.tag("6")
    if facet is Facet.PERSONAL:
        person = _PERSON.fullmatch(text)
        parts = person.groupdict().items() if person and not person["t"] else [("a", text)]
        indicator = "3" if _FAMILY.fullmatch(text) else "1" if ", " in text else "0"
        return Heading(tag, tuple((code, part) for code, part in parts if part), indicator)
    if facet is Facet.MEETING and (meeting := _MEETING.fullmatch(text)):
        return Heading(tag, tuple((code, part) for code, part in meeting.groupdict().items() if part), "2")
    first, *units = _UNIT.split(text)
    if facet is Facet.CORPORATE:
        indicator = "1" if units and _is_jurisdiction(first[:-1]) else "2"
        return Heading(tag, (("a", first), *(("b", unit) for unit in units)), indicator)
    if facet is Facet.TITLE and has_word(first, "scripture"):
        sections = (("l" if has_word(unit, "language") else "p", unit) for unit in units)
        return Heading(tag, (("a", first), *sections), "0")
    return Heading(tag, (("a", text),), "0" if facet is Facet.TITLE else "2")


def guess_name(text: str, matcher: Matcher) -> Heading | None:
    """A name that the vocabulary does not have as it was typed, if the text has the shape of one."""
    if person := _PERSON.fullmatch(text):
        if not is_proper_name(person["a"].partition(",")[0]) and not text[0].islower():
            return None
        if person["t"]:
            return _with_title(code_name(Facet.PERSONAL, text[: person.end("d")]), person["t"])
        has_forename = ", " in person["a"] or " " not in person["a"]
        return code_name(Facet.PERSONAL, text) if has_forename else None
    if _FAMILY.fullmatch(text) and is_proper_name(text.rpartition(" ")[0]):
        return code_name(Facet.PERSONAL, text)
    first, *units = _UNIT.split(text)
    if _TITLE_KINDS.search(text) or (has_word(first, "scripture") and " " not in first):
        return code_name(Facet.TITLE, text)
    if units:
        return _guess_with_units(text, first[:-1], units[-1], matcher)
    name, qualifier = split_qualifier(text)
    if _AUTHOR.fullmatch(qualifier) and not parse_place([text]).first_levels:
        return code_name(Facet.TITLE, text)
    if _MEETING.fullmatch(text) and (" : " in text or matcher.facet_of(name, (Facet.MEETING,))):
        return code_name(Facet.MEETING, text)
    if (
        " " not in name
        or "(" in name
        or not is_proper_name(name.replace(" for ", " "))
        or has_word(name, "feature")
    ):
        return None
    if has_word(name, "meeting") and not has_word(name, "body") and "of Congress" not in name:
        return code_name(Facet.MEETING, text)
    return code_name(Facet.CORPORATE, text) if has_word(text, "body") else None


def _guess_with_units(text: str, first: str, last: str, matcher: Matcher) -> Heading | None:
    owner = text.removesuffix(last).rstrip()
    facet = matcher.facet_of(owner[:-1], (Facet.PERSONAL, Facet.CORPORATE, Facet.TITLE))
    if facet is Facet.PERSONAL:
        return _with_title(code_name(facet, owner), last)
    if facet is Facet.TITLE and not _is_jurisdiction(first):
        return Heading("630", (("a", owner), ("p", last)), "0")
    if not (facet or _is_jurisdiction(first) or has_word(text, "body") or _WORK.search(last)):
        return None
    if _WORK.search(last) or matcher.facet_of(f"{last} ({owner[:-1]})", (Facet.TITLE,)):
        return _with_title(code_name(Facet.CORPORATE, owner), last)
    return code_name(Facet.CORPORATE, text)


def _with_title(name: Heading, title: str) -> Heading:
    work, *parts = _UNIT.split(title)
    return name._replace(subfields=(*name.subfields, ("t", work), *(("p", part) for part in parts)))


def _is_jurisdiction(name: str) -> bool:
    return bool(first_level(name) or parse_place([name]).first_levels)
