"""OCLC's numbers as the records themselves cite them. Records are noisy, so the majority decides."""

from collections import Counter
from collections.abc import Iterable, Iterator

from fast_ld.faceting.matching import Matcher
from fast_ld.minting.harvest import FastField
from fast_ld.minting.review import malformed
from fast_ld.minting.tally import Given
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import is_local, parse_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import levels, match_key
from fast_ld.model.vocabulary import Vocabulary

# A text that lost its number to another is an earlier or later form of the heading, or a single mistake.
_RECORDS_FOR_A_VARIANT = 2

Text = tuple[Facet, tuple[str, ...]]


def text_of(facet: Facet, label: str) -> Text:
    return facet, tuple(map(match_key, levels(label)))


def facet_of(heading: Heading) -> Facet:
    return Facet.of_tag(heading.tag) or Facet.TOPICAL


def cited_authorities(
    given: Iterable[tuple[Given, int]], known: Vocabulary, published: Vocabulary | None
) -> list[Authority]:
    """A heading for each cited number that `known` lacks. A number gets one text, and a text one number.

    A pair that is already published goes first, then the pair in most records, then the lowest number.
    """
    votes: Counter[tuple[str, Text]] = Counter()
    spellings: dict[tuple[str, Text], tuple[int, Heading]] = {}
    matcher = Matcher(known)
    for source, records in given:
        for heading, number in _citations(source):
            facet = facet_of(heading)
            if known.entry(number) or matcher.facet_of(heading.label, [facet]) or malformed(heading.label):
                continue
            pair = number, text_of(facet, heading.label)
            votes[pair] += records
            spellings[pair] = min(spellings.get(pair, (-records, heading)), (-records, heading))

    def rank(pair: tuple[str, Text]) -> tuple[object, ...]:
        number, text = pair
        entry = published.entry(number) if published else None
        is_published = entry is not None and text_of(entry.facet, entry.label) == text
        # Events were coded as meetings until they had a tag of their own.
        return not is_published, text[0] is not Facet.EVENT, -votes[pair], pair

    ranked = sorted(votes, key=rank)
    taken: set[Text] = set()
    authorities: dict[str, Authority] = {}
    for number, text in ranked:
        if number not in authorities and text not in taken:
            taken.add(text)
            heading = spellings[number, text][1]._replace(tag=text[0].tag("1"))
            authorities[number] = Authority(number, text[0], heading.label, heading)
    for number, text in ranked:
        if text not in taken and votes[number, text] >= _RECORDS_FOR_A_VARIANT:
            taken.add(text)
            authority, label = authorities[number], spellings[number, text][1].label
            if label != authority.label:  # an event that is also coded as a meeting
                authority.variants += (label,)
    return list(authorities.values())


def _citations(source: Given) -> Iterator[tuple[Heading, str]]:
    if isinstance(source, FastField):
        if source.id and not is_local(source.id):
            yield source.heading, source.id
    elif isinstance(source, LcAuthority) and not source.retired:
        for kind, uri, label in source.matches:
            is_same = kind in ("exact", "close") and match_key(label) == match_key(source.heading.label)
            if is_same and (number := parse_id(uri)):
                yield source.heading, number
