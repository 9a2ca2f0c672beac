"""One FAST heading that an LCSH heading gives."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.period import period_years
from fast_ld.model.text import levels

_SUBDIVISION_CODES = {Facet.TOPICAL: "x", Facet.GEOGRAPHIC: "z", Facet.FORM: "v"}


# How sure a match is: the number is the heading's own, or that of something wider, or only a possibility.
Sureness = Literal["exact", "broader", "doubtful"]


class Candidate(NamedTuple):
    """An established heading that a doubtful one may be."""

    id: str
    label: str
    facet: Facet


class Faceted(NamedTuple):
    facet: Facet
    label: str
    id: str | None  # None without a vocabulary, or where the heading is not established in it
    rule: str
    heading: Heading | None = None  # the label's MARC coding, tagged 1XX
    match: Sureness | None = None  # None where no established heading fits
    candidates: tuple[Candidate, ...] = ()  # of a doubtful match, likeliest first; `id` is that one, or None
    from_multiple: bool = False  # it comes from a pattern for headings, such as "Buddhism, [Islam, etc.]"

    @property
    def is_period(self) -> bool:
        """Whether it is a span of years, which is a FAST heading without a number."""
        return self.facet is Facet.CHRONOLOGICAL and any(period_years(self.label))

    @property
    def is_sure(self) -> bool:
        return self.match == "exact" or self.is_period


def unestablished(facet: Facet, label: str, rule: str) -> Faceted:
    return Faceted(facet, label, None, rule, code_levels(facet, label))


def as_broader(found: Iterable[Faceted]) -> list[Faceted]:
    """The matches as those of something wider. A doubtful one stays doubtful."""
    return [faceted._replace(match="broader") if faceted.match == "exact" else faceted for faceted in found]


def as_doubtful(found: Iterable[Faceted], rivals: Iterable[Faceted | Candidate] = ()) -> list[Faceted]:
    """The matches as mere possibilities, each the first of its own candidates."""
    others = list(rivals)
    return [_doubt(faceted, others) if faceted.match else faceted for faceted in found]


def _doubt(faceted: Faceted, rivals: list[Faceted | Candidate]) -> Faceted:
    possible: list[Faceted | Candidate] = [faceted, *faceted.candidates, *rivals]
    candidates = {one.id: Candidate(one.id, one.label, one.facet) for one in possible if one.id}
    return faceted._replace(match="doubtful", candidates=tuple(candidates.values()))


@lru_cache(maxsize=1 << 14)
def code_levels(facet: Facet, label: str) -> Heading | None:
    """The MARC coding of a topic, place or form, whose levels are its subfields."""
    code = _SUBDIVISION_CODES.get(facet)
    if code is None:
        return None
    main, *subdivisions = levels(label)
    return Heading(facet.tag("1"), (("a", main), *((code, text) for text in subdivisions)))
