"""Titles without an author, the books of the Bible among them."""

import re
from collections.abc import Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.lcsh.words import has_word, key_of, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful
from fast_ld.model.heading import Heading

_TITLES = (Facet.TITLE,)
# "O.T.", "N.T. Matthew", "Old Testament. Psalms"
_TESTAMENT = re.compile(r"(?:([ON])\. ?T|(Old|New) Testament)\.?(?: (.+))?")
# "1 Kings", "II Samuel", "2nd Peter", "First Corinthians"
_NUMBER_FIRST = re.compile(r"(1|2|3|1st|2nd|3rd|I|II|III|First|Second|Third) ([A-Z][a-z]+)(.*)")
_ORDINALS = {
    number: numbers[0]
    for numbers in (("1st", "1", "I", "First"), ("2nd", "2", "II", "Second"), ("3rd", "3", "III", "Third"))
    for number in numbers
}
_EPISTLE_OF_JOHN = re.compile(r"John,? (1st|2nd|3rd)")
# Where a part's name begins: "Iliad. Book 1", "Bible. Psalms XXIII", "Geneva Conventions (1949 August 12)".
# An ordinal is no part, but tells one work from another: "John, 1st".
_BEFORE_PART = re.compile(r"[.,] (?!\d(?:st|nd|rd|th)(?:$|,))| (?=[IVXLC]+\b)| (?=\(\d)")


def modernise_scripture(subfields: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    """Today's form of a sacred work: its books stand directly under Bible."""
    (_, work), *parts = subfields
    if key_of(work) == "koran":
        return [("a", "Qurʼan." if parts else "Qurʼan"), *parts]
    parts = _without_testament(parts) if parts else []
    if len(parts) > 1 and key_of(parts[0][1]) == "apocrypha":
        parts = parts[1:]
    return [("a", work), *((code, _name_book(text)) for code, text in parts)]


def _without_testament(parts: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """A testament is named only where it is itself the subject."""
    testament = _TESTAMENT.fullmatch(parts[0][1])
    if testament is None:
        return parts
    inner = [("p", testament[3])] if testament[3] else []
    is_old = (testament[1] or testament[2]).startswith("O")
    return [*inner, *parts[1:]] or [("p", "Old Testament" if is_old else "New Testament")]


def _name_book(book: str) -> str:
    if numbered := _NUMBER_FIRST.fullmatch(book):
        book = f"{numbered[2]}, {_ORDINALS[numbered[1]]}{numbered[3]}"
    epistle = _EPISTLE_OF_JOHN.match(book)
    return f"Epistle of John, {book[epistle.start(1) :]}" if epistle else book


def names_itself(part: str) -> bool:
    """Whether a part has a name of its own, unlike Selections, Book 1 or English."""
    first_word = part.partition(" ")[0]
    return part[:1].isalpha() and not has_word(first_word, "part") and not has_word(first_word, "language")


def find_part_or_whole(heading: Heading, matcher: Matcher) -> list[Faceted]:
    """For a part that is not established: the book for a chapter, or the work for its part."""
    label = heading.label
    cuts = [cut.start() for cut in _BEFORE_PART.finditer(label)]
    work, (code, last) = trim(heading.subfields[0][1]), heading.subfields[-1]
    labels = [label[:cut] for cut in reversed(cuts) if cut >= len(work)]
    whole = as_broader(matcher.match(labels, _TITLES, "established part of a title"))
    if code != "p" or not names_itself(last) or has_word(work, "scripture"):
        return whole
    # With no author to qualify it, a title of that name may be another work altogether.
    return as_doubtful(matcher.match([last], _TITLES, "part under its own title"), whole) or whole
