"""Content negotiation, by the rules of RFC 9110."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from flask import request

from fast_ld.writers.rdf import MEDIA_TYPES as RDF_TYPES

MEDIA_TYPES = {**RDF_TYPES, "html": "text/html", "marcxml": "application/marcxml+xml"}

# Other names that clients use. They count only where the proper name is not mentioned.
_ALIASES = {
    "text/turtle": ("application/x-turtle", "application/turtle", "text/n3"),
    "application/ld+json": ("application/json",),
    "application/rdf+xml": ("application/xml", "text/xml"),
    "application/n-triples": ("text/plain",),
    "application/marcxml+xml": ("application/marc+xml",),
    "text/html": ("application/xhtml+xml",),
}
_QUOTED = re.compile(r'"[^"]*"')
_QUALITY = re.compile(r";\s*q\s*=\s*([0-9]*\.?[0-9]+)")  # text/html;q=0.8


def negotiate(offered: Sequence[str]) -> str | None:
    """The media type that this request likes best, or None if it takes none. The first suits any client."""
    return best_match(request.environ.get("HTTP_ACCEPT", ""), tuple(offered))


def wants_html() -> bool:
    """Whether the client is a browser: it asks for HTML by name, and likes no other text better."""
    return negotiate(("text/plain", "application/json", "text/html")) == "text/html"


@lru_cache(maxsize=256)
def best_match(accept: str, offered: tuple[str, ...]) -> str | None:
    qualities = _qualities(accept) or {"*/*": 1.0}
    best = max(offered, key=lambda media_type: _liking(qualities, media_type))
    return best if _liking(qualities, best).quality > 0 else None


def _qualities(accept: str) -> dict[str, float]:
    qualities: dict[str, float] = {}
    for item in _QUOTED.sub("", accept.lower()).split(","):
        name = item.partition(";")[0].strip()
        name = "*/*" if name == "*" else name
        if name:
            stated = _QUALITY.search(item)
            qualities[name] = max(qualities.get(name, 0.0), min(float(stated[1]), 1.0) if stated else 1.0)
    return qualities


class _Liking(NamedTuple):
    quality: float
    exactness: int  # 3 for the type's own name, 2 for an alias, 1 for text/*, 0 for */*


def _liking(qualities: dict[str, float], media_type: str) -> _Liking:
    """By the most specific range that fits."""
    names = (media_type, *_ALIASES.get(media_type, ()), media_type.partition("/")[0] + "/*", "*/*")
    for name in names:
        if name in qualities:
            return _Liking(qualities[name], 3 if name == media_type else 2 - name.count("*"))
    return _Liking(0.0, 0)
