"""A release as a whole: what it holds, and who publishes it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fast_ld import settings
from fast_ld.errors import FastLdError
from fast_ld.model.facet import Facet
from fast_ld.model.links import valid_iri
from fast_ld.model.text import clean
from fast_ld.model.uris import Uris

_EMAIL = re.compile(r"[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")  # metadata@example.org


class Holdings(NamedTuple):
    headings: int  # live ones
    variants: int
    broader_links: int
    related_pairs: int
    with_a_place: int  # the headings that have a `dct:spatial`
    lc_matches: int  # exact ones
    located_places: int
    retired: int
    marked_retired: int  # those that a source says are; the others have only left it
    source_has_variants: bool = True  # former labels and an editor's variants do not count

    def table(self) -> list[tuple[str, int, str]]:
        """Each caption and count, and a remark where the count alone would mislead."""
        return [
            ("Headings", self.headings, ""),
            ("Variants", self.variants, self._remark_on_variants()),
            ("Broader links", self.broader_links, ""),
            ("Related pairs", self.related_pairs, ""),
            ("Headings with a place", self.with_a_place, ""),
            ("Exact LC matches", self.lc_matches, ""),
            ("Located places", self.located_places, ""),
            ("Retired headings", self.retired, "" if self.marked_retired else _NO_RETIREMENTS),
        ]

    def _remark_on_variants(self) -> str:
        if not self.variants:
            return "The source has no variants."
        return "" if self.source_has_variants else "The source has none: these are former labels and edits."


_NO_RETIREMENTS = "The source marks no retirements, so some headings here may be obsolete."


class Publisher(NamedTuple):
    name: str = ""
    contact: str = ""  # an e-mail or web address
    site_title: str = ""

    @property
    def contact_uri(self) -> str | None:
        if _EMAIL.fullmatch(self.contact):
            return f"mailto:{self.contact}"
        return valid_iri(self.contact) if self.contact.startswith(("http://", "https://")) else None

    def with_settings(self) -> "Publisher":
        """Each setting that is given takes the place of what a release has recorded."""
        given = (settings.PUBLISHER.value, settings.CONTACT.value, settings.SITE_TITLE.value)
        pairs = zip(given, self, strict=True)
        publisher = Publisher(*(recorded if text is None else clean(text) for text, recorded in pairs))
        if publisher.contact and not publisher.contact_uri:
            raise FastLdError(
                f"{settings.CONTACT.variable} is {publisher.contact!r};"
                " set it to an e-mail address, or to a web address that starts with https://"
            )
        return publisher


@dataclass(frozen=True)
class DatasetFacts:
    """A release of format 1 has only the first two, and is described as it always was."""

    uris: Uris
    counts: Mapping[Facet, int]
    holdings: Holdings | None = None
    top_concepts: Mapping[Facet, Sequence[str]] = field(default_factory=dict)  # ids
    publisher: Publisher = field(default_factory=Publisher)
    uses_gazetteer: bool = False
    is_sample: bool = False
