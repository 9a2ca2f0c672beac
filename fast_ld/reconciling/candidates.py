"""Finds the headings that a query may mean, and says when one of them is sure."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from fast_ld import settings
from fast_ld.areas.codes import current_codes
from fast_ld.areas.regions import codes_of_heading
from fast_ld.errors import InputError
from fast_ld.faceting.converter import Converter
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import to_number
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.readers.typed_headings import parse_heading
from fast_ld.reconciling.queries import ReconcileQuery
from fast_ld.reconciling.resemblance import resembling
from fast_ld.search.finder import Finder
from fast_ld.search.hits import NAMED_AFTER_PLACES, Hit
from fast_ld.search.query import identified
from fast_ld.store.ancestry import numbers_above
from fast_ld.store.lookup import look_up
from fast_ld.store.release import Release

# Scores, by how the query leads to the heading.
_ITSELF = 100  # its id, or its label to the letter
_LABEL = 98  # but for case, accents or punctuation
_OTHER_NAME = 95  # a variant, a former label, or its form in LCSH
_OWN_NAME = 90  # a place without the levels above it
_RESEMBLANCE = 85  # at most
_PART = 80  # of an LCSH string
_REMNANT = 70  # what is established of a string that is not
_NUMBER = 50  # an id that may as well be a year

_IDENTIFYING = ("id", "uri", "lcsh")
_DIGITS_OF_A_YEAR = 4


class Contender(NamedTuple):
    hit: Hit
    score: float
    sure: bool = False


def candidates(release: Release, query: ReconcileQuery) -> list[Contender]:
    """Best first. The first is sure if the query names it, and names nothing else as well."""
    if len(query.text) > settings.MAX_HEADING_LENGTH.value:
        raise settings.MAX_HEADING_LENGTH.exceeded("the query")
    areas = [code for value in query.properties.get("area", []) for code in _area_codes(release, value)]
    finder = Finder(release, query.facets, areas)
    found = _admitted(finder, _by_identifier(release, query))
    if query.text:
        found += _by_text(release, finder, query, found)
    if broader := query.properties.get("broader"):
        found = _under(release, broader, found)
    ranked = _best_for_each_heading(found)
    if ranked and _is_sure(ranked, narrowed=bool(areas or broader)):
        ranked[0] = ranked[0]._replace(sure=True)
    return ranked[: query.limit]


def _by_text(
    release: Release, finder: Finder, query: ReconcileQuery, by_id: list[Contender]
) -> list[Contender]:
    """The looser ways of reading the text are tried only if nothing so far is close."""
    found = [Contender(hit, _exact_score(hit, query.text)) for hit in finder.exact(query.text)]
    if _top_score(by_id + found) < _LABEL:
        found += _admitted(finder, _converted(release, query))
    loosely = _top_score(by_id + found) < _OWN_NAME
    alike = resembling(release, finder, query.text, query.limit, loosely=loosely)
    return found + [Contender(hit, round(_RESEMBLANCE * likeness, 1)) for hit, likeness in alike]


def _admitted(finder: Finder, found: Iterable[Contender]) -> list[Contender]:
    return [candidate for candidate in found if finder.admits(candidate.hit)]


def _top_score(found: list[Contender]) -> float:
    return max((candidate.score for candidate in found), default=0)


def _best_for_each_heading(found: list[Contender]) -> list[Contender]:
    best: dict[str, Contender] = {}
    for candidate in sorted(found, key=lambda candidate: -candidate.score):
        best.setdefault(candidate.hit.id, candidate)
    return list(best.values())


def _is_sure(ranked: list[Contender], *, narrowed: bool) -> bool:
    first, second = ranked[0].score, ranked[1].score if len(ranked) > 1 else 0
    if first >= _LABEL:
        places = (
            other for other in ranked if other.score >= _OWN_NAME and other.hit.facet is Facet.GEOGRAPHIC
        )
        return second < first and not (ranked[0].hit.facet in NAMED_AFTER_PLACES and any(places))
    # The only Springfield that FAST has need not be the one that is meant, unless the query says where.
    return first >= (_OWN_NAME if narrowed else _OTHER_NAME) and second < _OWN_NAME


def _by_identifier(release: Release, query: ReconcileQuery) -> Iterator[Contender]:
    may_be_a_year = len(query.text) <= _DIGITS_OF_A_YEAR and query.text.isdigit()
    for hit in identified(release, query.text):
        yield Contender(hit, _NUMBER if may_be_a_year else _ITSELF)
    for name in _IDENTIFYING:
        for value in query.properties.get(name, []):
            yield from (Contender(hit, _ITSELF) for hit in identified(release, value))


def _exact_score(hit: Hit, text: str) -> int:
    if match_key(hit.text) != match_key(text):
        return _OWN_NAME
    if hit.via != "label":
        return _OTHER_NAME
    return _ITSELF if hit.label in (text, text.removesuffix(".")) else _LABEL


def _converted(release: Release, query: ReconcileQuery) -> Iterator[Contender]:
    """What the text gives when it is read as an LCSH heading."""
    try:
        heading = parse_heading(query.text)
    except InputError:
        return
    parts = Converter(release).convert(_tagged(heading, query.facets))
    is_one_heading = _is_one_heading(heading, [part.facet for part in parts])
    for position, part in enumerate(parts):
        if not part.id:  # a period, or a label that namesakes share
            namesakes = Finder(release, [part.facet]).exact(part.label)
            yield from (Contender(hit, _PART) for hit in namesakes if hit.via == "label")
            continue
        hit = Hit(part.id, part.facet, part.label, part.label, "label", 0)
        if part.match != "exact":
            yield Contender(hit, _REMNANT)
        else:
            yield Contender(hit, _OTHER_NAME if is_one_heading and position == 0 else _PART)


def _tagged(heading: Heading, facets: frozenset[Facet]) -> Heading:
    """On its own, a period or a form would pass for a topic. The query's type says which it is."""
    if not heading.tag and facets in ({Facet.CHRONOLOGICAL}, {Facet.FORM}):
        (facet,) = facets
        return heading._replace(tag=facet.tag("6"))
    return heading


def _is_one_heading(heading: Heading, facets_of_parts: list[Facet]) -> bool:
    """Whether the first part stands for all of the heading. An event brings its years along as a period."""
    others = set(facets_of_parts[1:])
    return not others or (others == {Facet.CHRONOLOGICAL} and SEPARATOR not in heading.label)


def _area_codes(release: Release, value: str) -> Iterable[str]:
    """An area may be given by its code, its name or its heading's id."""
    if codes := current_codes(value):
        return codes
    names = [value, *(hit.label for hit in islice(identified(release, value), 1))]
    return [code for name in names for code in codes_of_heading(name)]


def _under(release: Release, broader: list[str], found: list[Contender]) -> list[Contender]:
    above = {to_number(concept_id) for value in broader for concept_id in look_up(release, value)}
    return [candidate for candidate in found if above & numbers_above(release, to_number(candidate.hit.id))]
