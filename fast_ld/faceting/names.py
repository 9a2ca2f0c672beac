"""People, bodies, meetings and titles."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.titles import find_part_or_whole, modernise_scripture
from fast_ld.lcsh.name_coding import code_name
from fast_ld.lcsh.words import key_of, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful
from fast_ld.model.heading import Heading

Subfields = Sequence[tuple[str, str]]

# The subfields that FAST keeps, and the other facets in which it may have the name.
_KEPT = {Facet.PERSONAL: "abcdq", Facet.CORPORATE: "ab", Facet.MEETING: "ae", Facet.TITLE: "adnp"}
_FACETS = {
    Facet.PERSONAL: (Facet.PERSONAL, Facet.TOPICAL),
    Facet.CORPORATE: (Facet.CORPORATE, Facet.GEOGRAPHIC, Facet.MEETING, Facet.TOPICAL, Facet.EVENT),
    Facet.MEETING: (Facet.MEETING, Facet.EVENT, Facet.CORPORATE),
    Facet.TITLE: (Facet.TITLE, Facet.TOPICAL),
}
# The list of FAST's labels leaves these subfields out.
_NOT_IN_LABELS = {Facet.PERSONAL: "q", Facet.TITLE: "n"}
_RULES = {
    Facet.PERSONAL: "personal name",
    Facet.CORPORATE: "corporate name",
    Facet.MEETING: "meeting name",
    Facet.TITLE: "title",
}
# RDA's wording and AACR2's, for FAST has names in both.
_WORDINGS = (
    ("approximately ", "ca. "),
    ("active ", "fl. "),
    (" century", " cent."),
    (" -", " d. "),
    ("Department", "Dept."),
)
_PERSONAL_ORDER = "abcqd"
# "Congress (87th : 1961-1962)", "Congress (87th, 1st session : 1961)", where no subfield marks it off.
_SESSION = re.compile(r" \(\d+(?:st|nd|rd|th|d)\b[^()]* : \d{4}[^()]*\)")
# "Twain, Mark, 1835-1910"
_ENDS_IN_LIFE = re.compile(r", \d{3,4}-\d{0,4}$")
# "Aesop, 6th cent"
_CENTURY = re.compile(r", (\d\d?\w\w) cent(?:ury)?\b")
# "Smith, Ann, b. 1950" and "Smith, Ann, 1950-"
_LIVING = re.compile(r"(.*), (?:b\. (\d{4})|(\d{4})-)")
# "Smith, Ann, 1950-2020"
_LIFE = re.compile(r"(.*, \d{4}-)\d{4}")
# An open date is searched for a year of death only within a long life, and since FAST's sources began.
_LONGEST_LIFE = 105
_DEATH_YEARS = range(1990, 2036)


def facet_name(facet: Facet, main: Subfields, indicator: str, matcher: Matcher) -> list[Faceted]:
    """The name in a main heading, without its title if it has one."""
    if facet is Facet.MEETING and len(main) == 1 and " : " in main[0][1]:
        main = code_name(facet, main[0][1]).subfields
    heading = make_heading(facet, _kept_subfields(facet, main), indicator)
    found = (
        _find_name(facet, heading, main, matcher)
        or _find_miscoded(facet, heading, matcher)
        or _find_near_name(facet, heading, matcher)
    )
    return found or [Faceted(facet, heading.label, None, _RULES[facet], heading)]


def _find_name(facet: Facet, heading: Heading, main: Subfields, matcher: Matcher) -> list[Faceted]:
    if matcher.vocabulary is None:
        return []
    given = {code for code, _ in main}
    for spelling in _spellings(facet, heading, main):
        # One meeting of a series, or one translation of a work, is less than FAST's heading.
        lost = given.difference(spelling.codes, "q" if "d" in given else "")
        if found := matcher.match(_wordings(spelling.label), _FACETS[facet], _RULES[facet]):
            if lost:  # without its fuller form or dates, a person's name may be another's
                found = as_doubtful(found) if facet is Facet.PERSONAL else as_broader(found)
            return [lend_coding(faceted, spelling) for faceted in found]
    return []


def _find_miscoded(facet: Facet, heading: Heading, matcher: Matcher) -> list[Faceted]:
    """A person whose subfields are run together or out of order, or who has the tag of a body."""
    if facet is Facet.PERSONAL:
        in_order = sorted(heading.subfields, key=lambda subfield: _PERSONAL_ORDER.index(subfield[0]))
        text = " ".join(text for _, text in in_order)
    elif facet is Facet.CORPORATE and _ENDS_IN_LIFE.search(heading.label):
        text = heading.label
    else:
        return []
    if facet is Facet.PERSONAL and text == heading.label and "(" not in heading.subfields[0][1]:
        return []
    person = code_name(Facet.PERSONAL, trim(text))
    recoded = make_heading(Facet.PERSONAL, person.subfields, person.indicator)
    return _find_name(Facet.PERSONAL, recoded, person.subfields, matcher)


def _find_near_name(facet: Facet, heading: Heading, matcher: Matcher) -> list[Faceted]:
    if facet is Facet.PERSONAL:
        return _find_with_other_dates(_without(heading, "q").label, matcher)
    if facet is Facet.CORPORATE and _SESSION.search(heading.label):
        return as_broader(matcher.match(_wordings(_SESSION.sub("", heading.label)), (facet,), _RULES[facet]))
    return find_part_or_whole(heading, matcher) if facet is Facet.TITLE and matcher.fall_back else []


def _kept_subfields(facet: Facet, main: Subfields) -> Subfields:
    own = takewhile(lambda subfield: subfield[0] != "k", main)  # what follows $k describes a protocol
    kept = [(code, text) for code, text in own if code in _KEPT[facet]] or [("a", main[0][1])]
    if facet is Facet.TITLE and key_of(kept[0][1]) in ("bible", "koran"):
        return modernise_scripture(kept)
    if facet is Facet.PERSONAL or facet is Facet.TITLE:
        return kept
    # A meeting's number, date and place open a parenthesis that may begin in the name.
    return [(code, text.removesuffix(" (")) for code, text in kept]


def make_heading(facet: Facet, subfields: Subfields, indicator: str) -> Heading:
    *before, (code, text) = subfields
    return Heading(facet.tag("1"), (*before, (code, trim(text))), indicator)


def _without(heading: Heading, codes: str) -> Heading:
    kept = [(code, text) for code, text in heading.subfields if code not in codes]
    *before, (code, text) = kept or heading.subfields
    return heading._replace(subfields=(*before, (code, trim(text))))


def _spellings(facet: Facet, heading: Heading, main: Subfields) -> Iterator[Heading]:
    """The forms in which FAST may have the name, the fullest first."""
    if facet in (Facet.CORPORATE, Facet.MEETING) and len(main) > len(heading.subfields):
        yield make_heading(facet, main, heading.indicator)
    yield heading
    if facet is Facet.TITLE and "p" in heading.codes:
        # FAST has some parts of the Bible only in their old form.
        as_given = [(code, text) for code, text in main if code in _KEPT[facet]]
        yield make_heading(facet, as_given, heading.indicator)
    if (unlisted := _NOT_IN_LABELS.get(facet)) and unlisted in heading.codes:
        yield _without(heading, unlisted)


def _wordings(label: str) -> Iterator[str]:
    yield label
    older = newer = label
    for new, old in _WORDINGS:
        older, newer = older.replace(new, old), newer.replace(old, new)
    yield _CENTURY.sub(r", active \1 century", newer)
    yield older
    if living := _LIVING.fullmatch(label):
        yield f"{living[1]}, {living[2]}-" if living[2] else f"{living[1]}, b. {living[3]}"


def _find_with_other_dates(label: str, matcher: Matcher) -> list[Faceted]:
    """The same person, with a year of death that only one of the two headings has."""
    labels: Iterable[str] = ()
    if life := _LIFE.fullmatch(label):
        labels = _wordings(life[1])
    elif living := _LIVING.fullmatch(label):
        born = int(living[2] or living[3])
        labels = (f"{living[1]}, {born}-{year}" for year in _DEATH_YEARS if 0 < year - born < _LONGEST_LIFE)
    return matcher.match_any(labels, (Facet.PERSONAL,), "personal name with other dates")


def lend_coding(faceted: Faceted, heading: Heading) -> Faceted:
    """Lend the heading's subfields to an established label that came without any, word for word."""
    words = faceted.label.split(" ")
    if (
        faceted.heading
        or heading.tag != faceted.facet.tag("1")
        or len(words) != len(heading.label.split(" "))
    ):
        return faceted
    subfields = []
    for code, text in heading.subfields:
        length = text.count(" ") + 1
        subfields.append((code, " ".join(words[:length])))
        words = words[length:]
    return faceted._replace(heading=heading._replace(subfields=tuple(subfields)))
