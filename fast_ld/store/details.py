"""The JSON in the `details` columns: whatever a record says beyond its id and label."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import orjson

from fast_ld.model.concept import Authority, Match, Note, Relation, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.lc import LcAuthority

Decoder = Callable[[Any], Any]


def decode_heading(value: list[Any]) -> Heading:
    tag, subfields, *rest = value
    return Heading(tag, tuple(map(tuple, subfields)), *rest)


def _relation(kind: Any, target: str | None, label: str, facet: str | None) -> Relation:
    return Relation(kind, target, label, Facet(facet) if facet else None)


def _each(make: Callable[..., Any]) -> Decoder:
    return lambda values: tuple(make(*value) for value in values)


class Details:
    """Writes the fields that differ from those of a blank record, and reads them back."""

    def __init__(self, blank: object, decoders: dict[str, Decoder]) -> None:
        self._decoders = decoders
        self._values = attrgetter(*decoders)
        self._blank = self._values(blank)

    def is_blank(self, record: object) -> bool:
        return bool(self._values(record) == self._blank)

    def encode(self, record: object) -> str | None:
        values = self._values(record)
        if values == self._blank:
            return None
        fields = zip(self._decoders, values, self._blank, strict=True)
        return orjson.dumps({name: value for name, value, blank in fields if value != blank}, list).decode()

    def decode(self, text: str | None) -> dict[str, Any]:
        if not text:
            return {}
        return {name: self._decoders[name](value) for name, value in orjson.loads(text).items()}


_COMMON: dict[str, Decoder] = {
    "heading": decode_heading,
    "matches": _each(Match),
    "notes": _each(Note),
    "classes": tuple,
    "areas": tuple,
    "modified": str,
    "merged": tuple,
}
AUTHORITY = Details(
    Authority("", Facet.TOPICAL, ""),
    {
        **_COMMON,
        "variants": tuple,
        "usage": _each(Usage),
        "start": int,
        "end": int,
        "coordinates": tuple,
        "created": str,
        "relations": _each(_relation),
        "cancelled_relations": _each(_relation),
        "cancelled_matches": tuple,
    },
)
# An LC heading that is only a label has the blank heading.
UNCODED_LC = Heading("", ())
LC = Details(
    LcAuthority("", UNCODED_LC),
    {
        **_COMMON,
        "variants": lambda values: tuple(map(decode_heading, values)),
        "broader": tuple,
        "narrower": tuple,
        "related": tuple,
        "indirect": tuple,
        "may_subdivide_by_place": bool,
        "replaced_by": tuple,
    },
)
