"""Finds the headings that a query may mean, and says when one of them is sure."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from fast_ld import settings
from fast_ld.areas.codes import area_named, current_codes
from fast_ld.errors import InputError
from fast_ld.faceting.converter import Converter
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.readers.typed_headings import parse_heading
from fast_ld.reconciling.queries import ReconcileQuery
from fast_ld.reconciling.resemblance import resembling
from fast_ld.search.finder import Finder
from fast_ld.search.hits import NAMED_AFTER_PLACES, Hit
from fast_ld.search.query import identified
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

    def admitted(found: Iterable[Contender]) -> list[Contender]:
        return [candidate for candidate in found if finder.admits(candidate.hit)]

    found = admitted(_by_identifier(release, query))
    if query.text:
        found += [Contender(hit, _exact_score(hit, query.text)) for hit in finder.exact(query.text)]
        if not any(candidate.score >= _LABEL for candidate in found):
            found += admitted(_converted(release, query))
        named = any(candidate.score >= _OWN_NAME for candidate in found)
        for hit, likeness in resembling(release, finder, query.text, query.limit, loosely=not named):
            found.append(Contender(hit, round(_RESEMBLANCE * likeness, 1)))
    if broader := query.properties.get("broader"):
        found = _under(release, broader, found)

    best: dict[str, Contender] = {}
    for candidate in sorted(found, key=lambda candidate: -candidate.score):
        best.setdefault(candidate.hit.id, candidate)
    ranked = list(best.values())
    if ranked and _is_sure(ranked, narrowed=bool(areas or broader)):
        ranked[0] = ranked[0]._replace(sure=True)
    return ranked[: query.limit]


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
    if not heading.tag and query.facets in ({Facet.CHRONOLOGICAL}, {Facet.FORM}):
        heading = heading._replace(
            tag=min(query.facets).tag("6")
        )  # on its own, either would pass for a topic
    parts = Converter(release).convert(heading)
    # An event brings its years along as a period.
    undivided = SEPARATOR not in heading.label and all(p.facet is Facet.CHRONOLOGICAL for p in parts[1:])
    for position, part in enumerate(parts):
        if part.id:
            entire = part.whole and position == 0 and (len(parts) == 1 or undivided)
            hit = Hit(part.id, part.facet, part.label, part.label, "label", 0)
            yield Contender(hit, _OTHER_NAME if entire else _PART if part.whole else _REMNANT)
        else:  # a period, or a label that namesakes share
            namesakes = Finder(release, [part.facet]).exact(part.label)
            yield from (Contender(hit, _PART) for hit in namesakes if hit.via == "label")


def _area_codes(release: Release, value: str) -> Iterable[str]:
    """An area may be given by its code, its name or its heading's id."""
    if codes := current_codes(value):
        return codes
    names = [value, *(hit.label for hit in islice(identified(release, value), 1))]
    return [area.code for name in names if (area := area_named(name))]


def _under(release: Release, broader: list[str], found: list[Contender]) -> list[Contender]:
    above = {to_number(concept_id) for value in broader for concept_id in look_up(release, value)}
    query = (
        "WITH RECURSIVE above (n) AS (SELECT target FROM broader WHERE n = ?"
        " UNION SELECT target FROM broader JOIN above USING (n)) SELECT n FROM above"
    )
    return [
        candidate
        for candidate in found
        if any(n in above for (n,) in release.db.execute(query, (to_number(candidate.hit.id),)))
    ]
