"""FAST headings as Dublin Core: a topic or name is a subject, a place or period coverage, a form a type."""

from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted
from fast_ld.model.ids import oclc_uri
from fast_ld.model.text import clean

_ELEMENTS = {Facet.GEOGRAPHIC: "coverage", Facet.CHRONOLOGICAL: "coverage", Facet.FORM: "type"}
_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<records xmlns:dc="http://purl.org/dc/elements/1.1/">
"""


def dublin_core(conversions: Iterable[tuple[str, Iterable[Faceted]]]) -> Iterator[str]:
    """The pieces of one XML document, with a record for each heading that was given."""
    yield _OPENING
    for given, headings in conversions:
        elements = "".join(f"    {_element(faceted)}\n" for faceted in headings)
        yield f"  <record input={quoteattr(clean(given))}>\n{elements}  </record>\n"
    yield "</records>\n"


def _element(faceted: Faceted) -> str:
    name = "dc:" + _ELEMENTS.get(faceted.facet, "subject")
    attributes = "".join(f' {key}="{value}"' for key, value in _describe_match(faceted).items() if value)
    return f"<{name}{attributes}>{escape(faceted.label)}</{name}>"


def _describe_match(faceted: Faceted) -> dict[str, str | None]:
    """A doubtful match has no `valueURI`, which a reader that knows nothing of `match` would believe."""
    if faceted.match == "doubtful":
        uris = (oclc_uri(candidate.id) for candidate in faceted.candidates)
        return {"match": faceted.match, "candidates": " ".join(filter(None, uris))}
    return {"valueURI": faceted.id and oclc_uri(faceted.id), "match": faceted.match}
