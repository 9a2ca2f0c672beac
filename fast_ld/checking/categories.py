"""The categories that a main heading, or a string, belongs to."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fast_ld.checking.evidence import Evidence, Keys, is_area
from fast_ld.lcsh.membership import by_words, members_named
from fast_ld.lcsh.sheets import sheets
from fast_ld.model.heading import Heading

_PERSONS = "H 1110"
_FAMILIES = "H 1120"
_WORKS_BY_AUTHOR = "H 1155.6"
# The sheet of a body, a meeting, a title or a place, where its words do not tell a narrower one.
_BY_TAG = {"610": "H 1105", "611": "H 1105", "630": "H 1155.8", "651": "H 1140"}
# "Twain, Mark, 1835-1910"
_PERSONAL_NAME = re.compile(r"[^,\d]+, [^,\d]+, (?:\D+, )?(?:\d{3,4}-\d{0,4}|-\d{3,4})")
# The qualifier of "Ann Arbor (Mich.)", but not that of "Geological Survey (U.S.)".
_IN_A_STATE = re.compile(r" \((?!U\.S\.)(?:[A-Z][a-z]{0,4}\. ?){1,2}\)$")
# Of the subdivisions established under a heading: the weight that places it in a category, the share of the
# heaviest category's weight that another needs, and the weight beyond doubt.
_ENOUGH, _SHARE, _BEYOND_DOUBT = 1, 0.4, 5


class Categories(NamedTuple):
    sheets: frozenset[str] = frozenset()
    certain: bool = False  # a subdivision of another category would be an error

    @classmethod
    def of(cls, numbers: Iterable[str], *, certain: bool) -> "Categories":
        found = set(numbers)
        found.update([sheets()[number].within for number in found if sheets()[number].within])
        return cls(frozenset(found), certain and bool(found))

    def __or__(self, other: "Categories") -> "Categories":
        return Categories(self.sheets | other.sheets, self.certain or other.certain)

    def might_include(self, number: str) -> bool:
        """A body might be a legislature, and a chemical a material, though nothing here shows it."""
        if sheets()[number].within in self.sheets:
            return True
        return any(sheets()[own].overlaps == number for own in self.sheets)


def tag_of(heading: Heading, main: str) -> str:
    """The heading's tag as a subject. One that was typed without gets that of a name that it plainly is."""
    if heading.tag:
        return "6" + heading.tag[1:]
    if not members_named(main) and (is_area(main) or _IN_A_STATE.search(main)):
        return "651"
    tags = {tag for number in by_words(main) for tag in sheets()[number].tags}
    if not tags and _PERSONAL_NAME.fullmatch(main):
        return "600"
    return tags.pop() if len(tags) == 1 else ""


def of_main_heading(heading: Heading, main: str, tag: str, keys: Keys, evidence: Evidence) -> Categories:
    named = {number for number in by_words(main) if _fits(number, tag)}
    if tag == "600":
        return _of_person(heading, named)
    if tag in _BY_TAG:
        return _of_other_name(heading, main, tag, named)
    ancestral = (number for number in evidence.by_broader_terms(keys) if _fits(number, tag))
    own = Categories.of(named, certain=True) if named else _by_subdivisions(keys, tag, evidence)
    return own | Categories.of(ancestral, certain=False)


def _of_person(heading: Heading, named: set[str]) -> Categories:
    if "t" in heading.codes:
        return Categories.of([_WORKS_BY_AUTHOR], certain=False)
    is_family = heading.indicator == "3" or _FAMILIES in named
    return Categories.of([_FAMILIES if is_family else _PERSONS], certain=True)


def _of_other_name(heading: Heading, main: str, tag: str, named: set[str]) -> Categories:
    is_body = tag == "610" and "t" not in heading.codes
    certain = is_area(main) if tag == "651" else is_body or bool(named)
    return Categories.of(named or [_BY_TAG[tag]], certain=certain)


def of_string(last: str, keys: Keys, evidence: Evidence) -> Categories:
    """The categories of an established string, from its last subdivision and from those that follow it."""
    inferred = _by_subdivisions(keys, "650", evidence)._replace(certain=False)
    return Categories.of(by_words(last, "subdivision"), certain=False) | inferred


def _by_subdivisions(keys: Keys, tag: str, evidence: Evidence) -> Categories:
    weights = {
        number: weight for number, weight in evidence.by_subdivisions(keys).items() if _fits(number, tag)
    }
    heaviest = max(weights.values(), default=0)
    least = max(_ENOUGH, _SHARE * heaviest)
    numbers = (number for number, weight in weights.items() if weight >= least)
    return Categories.of(numbers, certain=heaviest >= _BEYOND_DOUBT)


def _fits(number: str, tag: str) -> bool:
    return not tag or tag in sheets()[number].tags
