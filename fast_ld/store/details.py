"""The JSON in the `details` columns: whatever a record says beyond its id and label."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import orjson

from fast_ld.model.concept import Authority, Match, Note, Relation, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.ids import from_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.marc import Field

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

    def encode(self, record: object, *, with_heading: bool = True) -> str | None:
        values = self._values(record)
        if not with_heading:  # it is the first field
            values = self._blank[:1] + values[1:]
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
        "tracings": _each(Field),
    },
)
LC = Details(
    LcAuthority("", Heading("", ())),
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


def encode_lc(lc: LcAuthority) -> str | None:
    """A heading without coding is only its label, which has a column of its own."""
    tag, subfields, _ = lc.heading
    return LC.encode(lc, with_heading=bool(tag) or any(code != UNCODED for code, _ in subfields[1:]))


def decode_lc(uri: str, label: str, retired: int, details: str | None) -> LcAuthority:
    fields = LC.decode(details)
    heading = fields.pop("heading", None) or Heading.uncoded(label)
    return LcAuthority(uri, heading, retired=bool(retired), **fields)


def decode_authority(n: int, facet: str, label: str, retired: int, details: str | None) -> Authority:
    return Authority(from_number(n), Facet(facet), label, retired=bool(retired), **AUTHORITY.decode(details))
