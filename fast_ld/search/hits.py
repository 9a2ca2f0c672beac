"""What a search finds, and the order of the hits that are the very text of the query."""

from operator import itemgetter
from typing import Literal, NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, match_key
from fast_ld.search.tokens import own_names, solid

# A former label is that of a retired heading, which this one replaces.
Via = Literal["label", "variant", "former"]

# A meeting or a novel that is called Paris has no better claim to that name than the city has.
NAMED_AFTER_PLACES = frozenset([Facet.PERSONAL, Facet.CORPORATE, Facet.MEETING, Facet.EVENT, Facet.TITLE])

_LABEL, _FOLDED_LABEL, _RESPACED_LABEL, _OTHER_NAME, _QUALIFIED_PLACE = range(5)


class Hit(NamedTuple):
    id: str
    facet: Facet
    label: str
    text: str  # what fitted the query
    via: Via
    uses: int
    exact: bool = False  # the query is the whole text, a place's own name, or an id


def exact_in_order(ranked: list[Hit], text: str, key: str) -> list[Hit]:
    """Of hits in order of rank, those that are `text`, whose match key is `key`. The closest come first."""
    found, outranked = [], False
    for hit in ranked:
        distance = _distance(hit, text, key)
        if distance is None:
            continue
        if outranked and hit.facet in NAMED_AFTER_PLACES:
            distance = _OTHER_NAME
        outranked |= hit.facet is Facet.GEOGRAPHIC and distance == _OTHER_NAME
        found.append((distance, hit))
    return [hit for _, hit in sorted(found, key=itemgetter(0))]


def _distance(hit: Hit, text: str, key: str) -> int | None:
    wanted, own_key = solid(key), match_key(hit.text)
    if solid(own_key) == wanted:
        if hit.via != "label":
            return _OTHER_NAME
        if hit.text.casefold() == text.casefold():
            return _LABEL
        return _FOLDED_LABEL if own_key == key else _RESPACED_LABEL
    if hit.facet is Facet.GEOGRAPHIC:
        for qualifier_dropped, name in enumerate(own_names(hit.text)):
            if solid(match_key(name)) == wanted:
                # Ann Arbor comes before Ann Arbor (Township), but New York (State) is no lesser namesake.
                return _QUALIFIED_PLACE if qualifier_dropped and SEPARATOR in hit.text else _OTHER_NAME
    return None
