"""What matching needs to know of an established vocabulary."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Protocol

from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading

# How a text leads to a heading: it is its label, a variant, or the LC heading that its record links to.
Via = Literal["label", "variant", "link"]


class Entry(NamedTuple):
    id: str
    facet: Facet
    label: str
    via: Via
    text: str  # the label, variant or LC heading that was found
    retired: bool
    uses: int  # 0 where the source has no usage
    heading: Heading | None  # the label's MARC coding, where the source has it


class Vocabulary(Protocol):
    def entries(self, key: str) -> Sequence[Entry]:
        """Every heading, of any facet, that a text with this `match_key` leads to, in order of id."""

    def entries_starting(self, keys: Sequence[str]) -> Sequence[Entry]:
        """The live headings that one of these keys leads to, alone or with more words after it."""

    def count_mentions(self, concept_ids: Sequence[str]) -> Sequence[int]:
        """How many others are made with each heading, or linked to it: a sign of how well known it is."""

    def entry(self, concept_id: str) -> Entry | None: ...

    def successors(self, concept_id: str) -> Sequence[Entry]:
        """The live headings that a retired one leads to, through any number of replacements."""

    def linked_to(self, uri: str) -> Sequence[Entry]:
        """The headings that match an LC URI exactly."""
