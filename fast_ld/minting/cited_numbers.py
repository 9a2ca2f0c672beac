"""OCLC's numbers as the records themselves cite them. Records are noisy, so the majority decides."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fast_ld.faceting.matching import Matcher
from fast_ld.minting.harvest import FastField
from fast_ld.minting.malformations import find_malformation
from fast_ld.minting.tally import Given
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import parse_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import levels, match_key
from fast_ld.model.vocabulary import Vocabulary

# A text that lost its number to another is an earlier or later form of the heading, or a single mistake.
_RECORDS_FOR_A_VARIANT = 2

# A heading's facet, and the match key of each level.
Text = tuple[Facet, tuple[str, ...]]


def text_of(facet: Facet, label: str) -> Text:
    return facet, tuple(map(match_key, levels(label)))


def facet_of(heading: Heading) -> Facet:
    return Facet.of_tag(heading.tag) or Facet.TOPICAL


class _Pair(NamedTuple):
    """A number and a text that some record puts together."""

    number: str
    text: Text


class _Votes:
    def __init__(self) -> None:
        self.records: Counter[_Pair] = Counter()
        self._spellings: dict[_Pair, tuple[int, Heading]] = {}

    def add(self, number: str, heading: Heading, records: int) -> None:
        pair = _Pair(number, text_of(facet_of(heading), heading.label))
        self.records[pair] += records
        spelling = -records, heading
        self._spellings[pair] = min(self._spellings.get(pair, spelling), spelling)

    def commonest_spelling(self, pair: _Pair) -> Heading:
        return self._spellings[pair][1]

    def rank(self, published: Vocabulary | None) -> list[_Pair]:
        """A pair that is already published goes first, then that in most records, then the lowest number."""

        def order(pair: _Pair) -> tuple[object, ...]:
            entry = published.entry(pair.number) if published else None
            is_published = entry is not None and text_of(entry.facet, entry.label) == pair.text
            # Events were coded as meetings until they had a tag of their own.
            return not is_published, pair.text[0] is not Facet.EVENT, -self.records[pair], pair

        return sorted(self.records, key=order)


def elect_cited_authorities(
    given: Iterable[tuple[Given, int]], known: Vocabulary, published: Vocabulary | None
) -> list[Authority]:
    """A heading for each cited number that `known` lacks. A number gets one text, and a text one number."""
    votes = _count_votes(given, known)
    ranked = votes.rank(published)
    taken: set[Text] = set()
    authorities: dict[str, Authority] = {}
    for pair in ranked:
        if pair.number not in authorities and pair.text not in taken:
            taken.add(pair.text)
            facet = pair.text[0]
            heading = votes.commonest_spelling(pair)._replace(tag=facet.tag("1"))
            authorities[pair.number] = Authority(pair.number, facet, heading.label, heading)
    for pair in ranked:
        if pair.text not in taken and votes.records[pair] >= _RECORDS_FOR_A_VARIANT:
            taken.add(pair.text)
            authority, label = authorities[pair.number], votes.commonest_spelling(pair).label
            if label != authority.label:  # an event that is also coded as a meeting
                authority.variants += (label,)
    return list(authorities.values())


def _count_votes(given: Iterable[tuple[Given, int]], known: Vocabulary) -> _Votes:
    votes = _Votes()
    matcher = Matcher(known)
    for source, records in given:
        for heading, number in _find_citations(source):
            is_known = known.entry(number) or matcher.facet_of(heading.label, [facet_of(heading)])
            if not is_known and not find_malformation(heading.label):
                votes.add(number, heading, records)
    return votes


def _find_citations(source: Given) -> Iterator[tuple[Heading, str]]:
    if isinstance(source, FastField):
        if number := source.number_to_cite:
            yield source.heading, number
    elif isinstance(source, LcAuthority) and not source.retired:
        for kind, uri, label in source.matches:
            is_same = kind in ("exact", "close") and match_key(label) == match_key(source.heading.label)
            if is_same and (number := parse_id(uri)):
                yield source.heading, number
