"""One FAST heading that an LCSH heading gives."""

import re
from typing import NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.text import levels

_SUBDIVISION = {Facet.TOPICAL: "x", Facet.GEOGRAPHIC: "z", Facet.FORM: "v"}
_EVENT = re.compile(r"(.*) (\((?:[^()]|\([^()]*\))* ?:) ([^():]*\d[^():]*\))|(.*) (\([^()]*\d[^()]*\))")


class Faceted(NamedTuple):
    facet: Facet
    label: str
    id: str | None  # None without a vocabulary, or where the heading is not established in it
    rule: str
    heading: Heading | None = None  # the label's MARC coding, tagged 1XX
    whole: bool = True  # False for an established part, or another match too weak to be called exact


def unestablished(facet: Facet, label: str, rule: str) -> Faceted:
    return Faceted(facet, label, None, rule, coded(facet, label))


def coded(facet: Facet, label: str) -> Heading | None:
    """The MARC coding of a label, where the label alone shows it. Those of names and titles do not."""
    tag = facet.tag("1")
    if code := _SUBDIVISION.get(facet):
        main, *subdivisions = levels(label)
        return Heading(tag, (("a", main), *((code, text) for text in subdivisions)))
    if facet is Facet.EVENT and (event := _EVENT.fullmatch(label)):
        parts = zip("acdad", event.groups(), strict=True)
        return Heading(tag, tuple((code, text) for code, text in parts if text))
    return Heading(tag, (("a", label),)) if facet in (Facet.EVENT, Facet.CHRONOLOGICAL) else None
