"""The work of a name-title heading, which FAST qualifies by its author: Hamlet (Shakespeare, William)."""

import re
from collections.abc import Iterator, Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.names import Subfields, lend_coding, make_heading
from fast_ld.faceting.titles import names_itself
from fast_ld.lcsh.words import key_of, split_qualifier, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader
from fast_ld.model.heading import Heading

_RULE = "work qualified by its author"
# A musical work's medium, number and key, where they were typed into its title: "Symphonies, no. 9".
_MUSICAL_DETAILS = re.compile(
    r", (?:(?:no|op|BWV|K|D|H)\.? ?\d|[A-G][b#♭♯]? m(?:aj|in)or|piano|violin|cello|strings|orchestra|organ)"
)


def facet_work(facet: Facet, name: Subfields, title: Subfields, matcher: Matcher) -> list[Faceted]:
    """The title that FAST has for the work or its part, or else the nearest wider one."""
    authors = list(dict.fromkeys(_authors(facet, name)))
    for labels, is_whole in _readings(title, authors):
        if found := matcher.match(labels, (Facet.TITLE,), _RULE):
            coded = [lend_coding(faceted, _code_title(faceted.label)) for faceted in found]
            return coded if is_whole else as_broader(coded)
    work = _split_year(trim(title[0][1]))[0]
    label = next(iter(_dated_labels(title, authors[0])), f"{work} ({authors[0]})")
    return [Faceted(Facet.TITLE, label, None, _RULE, _code_title(label))]


def _readings(title: Subfields, authors: Sequence[str]) -> Iterator[tuple[list[str], bool]]:
    """Labels for the title, from the narrowest to the widest, and whether each says all that it does."""

    def by_each_author(text: str) -> list[str]:
        return [f"{text} ({author})" for author in authors]

    work, year = _split_year(trim(title[0][1]))
    yield _dated_labels(title, authors[0]), set("tgd").issuperset(code for code, _ in title)
    if year:
        yield by_each_author(f"{work} ({year})"), len(title) == 1
    for position, (code, part) in reversed(list(enumerate(title, 1))):
        if code == "p":
            alone = by_each_author(trim(part)) if names_itself(part) else []
            yield by_each_author(f"{work}. {trim(part)}") + alone, position == len(title)
    yield by_each_author(work), len(title) == 1 and not year
    if _MUSICAL_DETAILS.search(work):
        yield by_each_author(work.partition(", ")[0]), False


def _dated_labels(title: Subfields, author: str) -> list[str]:
    work, year = _split_year(trim(title[0][1]))
    return [f"{work} ({author} : {year})"] if year else _treaty_labels(work, author, title)


def _split_year(title: str) -> tuple[str, str]:
    """A title, and the year that qualifies it if one does: Constitution (1787)."""
    work, qualifier = split_qualifier(title)
    return (work, qualifier) if qualifier[:1].isdigit() else (title, "")


def _treaty_labels(work: str, party: str, title: Subfields) -> list[str]:
    """A treaty is qualified by both parties and its date, or else its year."""
    other = next((trim(text) for code, text in title if code == "g"), "")
    date = next((trim(text) for code, text in title if code == "d"), "")
    if not date or key_of(work) != "treaties etc":
        return []
    parties = f"{party} and {other}" if other else party
    return [f"{work} ({parties} : {when})" for when in (date, date.partition(" ")[0])]


def _authors(facet: Facet, name: Subfields) -> Iterator[str]:
    """The forms of the name that may qualify a title. None drops a numeral: Henry is not Henry VIII."""
    for codes in ("abc", "abcq", "ab") if facet is Facet.PERSONAL else ("abe", "abcden"):
        if subfields := [(code, text) for code, text in name if code in codes]:
            yield make_heading(facet, subfields, " ").label
    if not any(code == "a" for code, _ in name):
        yield trim(name[0][1])


def _code_title(label: str) -> Heading:
    return Heading("130", (("a", label),), "0")
