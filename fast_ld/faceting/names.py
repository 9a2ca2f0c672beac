"""People, bodies, meetings, titles and the works of name-title headings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from fast_ld.faceting.matching import Matcher
from fast_ld.lcsh.name_coding import code_name
from fast_ld.lcsh.words import key_of, split_qualifier, trim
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
# "O.T.", "N.T. Matthew", "Old Testament. Psalms"
_TESTAMENT = re.compile(r"(?:([ON])\. ?T|(Old|New) Testament)\.?(?: (.+))?")
# "Symphonies, no. 9", "Masses, BWV 232"
_NUMBERED = re.compile(r", (?:no|op|BWV|K|D|H)\.? ?\d")
# "Aesop, 6th cent"
_CENTURY = re.compile(r", (\d\d?\w\w) cent(?:ury)?\b")
# "Smith, Ann, b. 1950" and "Smith, Ann, 1950-"
_LIVING = re.compile(r"(.*), (?:b\. (\d{4})|(\d{4})-)")
# "Smith, Ann, 1950-2020"
_LIFE = re.compile(r"(.*, \d{4}-)\d{4}")
# Where a part's name begins: "Iliad. Book 1", "Bible. Psalms XXIII", "Geneva Conventions (1949 August 12)".
_BEFORE_PART = re.compile(r"[.,] | (?=[IVXLC]+\b)| (?=\(\d)")
# An open date is searched for a year of death only within a long life, and since FAST's sources began.
_LONGEST_LIFE = 105
_DEATH_YEARS = range(1990, 2036)


def facet_name(facet: Facet, main: Subfields, indicator: str, matcher: Matcher) -> list[Faceted]:
    """The name in a main heading, without its title if it has one."""
    if facet is Facet.MEETING and len(main) == 1 and " : " in main[0][1]:
        main = code_name(facet, main[0][1]).subfields
    heading = _make_heading(facet, _kept_subfields(facet, main), indicator)
    found = _find_name(facet, heading, main, matcher) or _find_near_name(facet, heading, matcher)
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
            return [_lend_coding(faceted, spelling) for faceted in found]
    return []


def _find_near_name(facet: Facet, heading: Heading, matcher: Matcher) -> list[Faceted]:
    if facet is Facet.PERSONAL:
        return _find_with_other_dates(_without(heading, "q").label, matcher)
    return _find_whole_work(heading, matcher) if facet is Facet.TITLE and matcher.fall_back else []


def facet_work(facet: Facet, name: Subfields, title: Subfields, matcher: Matcher) -> list[Faceted]:
    """A name-title as FAST's title, qualified by its author: Hamlet (Shakespeare, William)."""
    rule = "work qualified by its author"
    work, year = _split_year(trim(title[0][1]))
    authors = list(dict.fromkeys(_authors(facet, name)))
    dated = [f"{work} ({authors[0]} : {year})"] if year else _treaty_labels(work, authors[0], title)
    labels = [*dated, *_undated_labels(work, title, authors)]
    if found := matcher.match(labels, (Facet.TITLE,), rule):
        found = found if len(title) == 1 else as_broader(found)
        return [_lend_coding(faceted, _code_title(faceted.label)) for faceted in found]
    # A musical work's medium, number and key, where they were typed into its title.
    general = (f"{work.partition(', ')[0]} ({author})" for author in authors if _NUMBERED.search(work))
    if found := matcher.match(general, (Facet.TITLE,), rule):
        return as_broader(found)
    label = dated[0] if dated else f"{work} ({authors[0]})"
    return [Faceted(Facet.TITLE, label, None, rule, _code_title(label))]


def _split_year(title: str) -> tuple[str, str]:
    """A title, and the year that qualifies it if one does: Constitution (1787)."""
    work, qualifier = split_qualifier(title)
    return (work, qualifier) if qualifier[:1].isdigit() else (title, "")


def _undated_labels(work: str, title: Subfields, authors: Sequence[str]) -> list[str]:
    """The work with its first part, and then alone, under each form of its author's name."""
    parts = [f"{work}. {trim(text)}" for code, text in title if code == "p"]
    return [f"{text} ({author})" for text in (*parts[:1], work) for author in authors]


def _treaty_labels(work: str, party: str, title: Subfields) -> list[str]:
    """A treaty is qualified by both parties and its date, or else its year."""
    other = next((trim(text) for code, text in title if code == "g"), "")
    date = next((trim(text) for code, text in title if code == "d"), "")
    if not date or key_of(work) != "treaties etc":
        return []
    parties = f"{party} and {other}" if other else party
    return [f"{work} ({parties} : {when})" for when in (date, date.partition(" ")[0])]


def _kept_subfields(facet: Facet, main: Subfields) -> Subfields:
    own = takewhile(lambda subfield: subfield[0] != "k", main)  # what follows $k describes a protocol
    kept = [(code, text) for code, text in own if code in _KEPT[facet]] or [("a", main[0][1])]
    if facet is Facet.TITLE and key_of(kept[0][1]) in ("bible", "koran"):
        return _modernise_scripture(kept)
    if facet is Facet.PERSONAL or facet is Facet.TITLE:
        return kept
    # A meeting's number, date and place open a parenthesis that may begin in the name.
    return [(code, text.removesuffix(" (")) for code, text in kept]


def _modernise_scripture(subfields: Subfields) -> Subfields:
    """Today's form of a sacred work: its books stand directly under Bible."""
    (_, work), *parts = subfields
    if key_of(work) == "koran":
        work = "Qurʼan." if parts else "Qurʼan"
    if parts and (testament := _TESTAMENT.fullmatch(parts[0][1])):
        inner = [("p", testament[3])] if testament[3] else []
        is_old = (testament[1] or testament[2]).startswith("O")
        parts = [*inner, *parts[1:]] or [("p", "Old Testament" if is_old else "New Testament")]
    return [("a", work), *parts]


def _make_heading(facet: Facet, subfields: Subfields, indicator: str) -> Heading:
    *before, (code, text) = subfields
    return Heading(facet.tag("1"), (*before, (code, trim(text))), indicator)


def _without(heading: Heading, codes: str) -> Heading:
    kept = [(code, text) for code, text in heading.subfields if code not in codes]
    *before, (code, text) = kept or heading.subfields
    return heading._replace(subfields=(*before, (code, trim(text))))


def _spellings(facet: Facet, heading: Heading, main: Subfields) -> Iterator[Heading]:
    """The forms in which FAST may have the name, the fullest first."""
    if facet in (Facet.CORPORATE, Facet.MEETING) and len(main) > len(heading.subfields):
        yield _make_heading(facet, main, heading.indicator)
    yield heading
    if facet is Facet.TITLE and "p" in heading.codes:
        # FAST has some parts of the Bible only in their old form.
        as_given = [(code, text) for code, text in main if code in _KEPT[facet]]
        yield _make_heading(facet, as_given, heading.indicator)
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


def _find_whole_work(heading: Heading, matcher: Matcher) -> list[Faceted]:
    """The book for a chapter that is not established, and the work for a part."""
    label = heading.label
    cuts = [cut.start() for cut in _BEFORE_PART.finditer(label)]
    shortest = len(trim(heading.subfields[0][1]))
    labels = [label[:cut] for cut in reversed(cuts) if cut >= shortest]
    return as_broader(matcher.match(labels, (Facet.TITLE,), "established part of a title"))


def _authors(facet: Facet, name: Subfields) -> Iterator[str]:
    for codes in ("abc", "abcq", "ab", "a") if facet is Facet.PERSONAL else ("abe", "abcden"):
        if subfields := [(code, text) for code, text in name if code in codes]:
            yield _make_heading(facet, subfields, " ").label
    if not any(code == "a" for code, _ in name):
        yield trim(name[0][1])


def _code_title(label: str) -> Heading:
    return Heading("130", (("a", label),), "0")


def _lend_coding(faceted: Faceted, heading: Heading) -> Faceted:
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
