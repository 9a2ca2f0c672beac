"""One FAST heading that an LCSH heading gives."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.text import levels

_SUBDIVISION_CODES = {Facet.TOPICAL: "x", Facet.GEOGRAPHIC: "z", Facet.FORM: "v"}


class Faceted(NamedTuple):
    facet: Facet
    label: str
    id: str | None  # None without a vocabulary, or where the heading is not established in it
    rule: str
    heading: Heading | None = None  # the label's MARC coding, tagged 1XX
    whole: bool = True  # False for an established part, or another match too weak to be called exact
    left_open: bool = False  # several established headings fit equally, so it has no id
    from_multiple: bool = False  # it comes from a pattern for headings, such as "Buddhism, [Islam, etc.]"


def unestablished(facet: Facet, label: str, rule: str) -> Faceted:
    return Faceted(facet, label, None, rule, code_levels(facet, label))


def as_inexact(found: Iterable[Faceted]) -> list[Faceted]:
    return [faceted._replace(whole=False) for faceted in found]


@lru_cache(maxsize=1 << 14)
def code_levels(facet: Facet, label: str) -> Heading | None:
    """The MARC coding of a topic, place or form, whose levels are its subfields."""
    code = _SUBDIVISION_CODES.get(facet)
    if code is None:
        return None
    main, *subdivisions = levels(label)
    return Heading(facet.tag("1"), (("a", main), *((code, text) for text in subdivisions)))
