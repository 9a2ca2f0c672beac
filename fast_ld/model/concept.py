"""What a source says of a heading (Authority), and what is published of it (Concept)."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.marc import Field

RelationKind = Literal["broader", "narrower", "related", "replaced-by"]
# The SKOS mapping properties, as seen from our concept. `split` is an LC string of which the concept is one
# part, `focus` the person or place itself, `page` a page about it, and `successor` OCLC's URI for a
# replacement that is not loaded.
MatchKind = Literal["exact", "close", "broad", "narrow", "related", "split", "focus", "page", "successor"]
NoteKind = Literal["scope", "general", "history", "editorial", "source"]
UsageSource = Literal["worldcat", "lc", "local"]


class Relation(NamedTuple):
    """A relation as a record states it. The target has an id, a label or both."""

    kind: RelationKind
    id: str | None = None
    label: str = ""
    facet: Facet | None = None


class Reference(NamedTuple):
    """A published concept, as another refers to it."""

    id: str
    facet: Facet
    label: str


class Match(NamedTuple):
    kind: MatchKind
    uri: str  # a valid absolute IRI
    label: str = ""


class Note(NamedTuple):
    kind: NoteKind
    text: str


class Usage(NamedTuple):
    source: UsageSource
    uses: int
    year: int | None = None


@dataclass(slots=True)
class Description:
    """What an authority record and its concept have in common. All text is clean."""

    id: str
    facet: Facet
    label: str
    heading: Heading | None = None  # the label's MARC coding, where the source has it
    variants: tuple[str, ...] = ()
    matches: tuple[Match, ...] = ()
    notes: tuple[Note, ...] = ()
    classes: tuple[str, ...] = ()  # LC class numbers
    usage: tuple[Usage, ...] = ()
    areas: tuple[str, ...] = ()  # geographic area codes, unpadded
    start: int | None = None  # a year; 218 B.C. is -218
    end: int | None = None
    coordinates: tuple[float, float] | None = None  # latitude and longitude
    created: str = ""  # 2006-06-20
    modified: str = ""  # 2023-08-21T12:00:00
    retired: bool = False


@dataclass(slots=True)
class Authority(Description):
    """A FAST heading as its source states it, before anything is derived or repaired."""

    relations: tuple[Relation, ...] = ()
    merged: tuple[str, ...] = ()  # ids that were merged into this one
    # Links that would be derived, but that an editor has cancelled.
    cancelled_relations: tuple[Relation, ...] = ()
    cancelled_matches: tuple[str, ...] = ()
    where: str = ""  # the file and position, for messages
    tracings: tuple[Field, ...] = ()  # its 4XX, 5XX and 7XX. Only those that cannot be worked out are stored.


@dataclass(slots=True)
class Concept(Description):
    """A heading as it is published."""

    broader: tuple[Reference, ...] = ()
    narrower: tuple[Reference, ...] = ()
    related: tuple[Reference, ...] = ()
    replaced_by: tuple[Reference, ...] = ()
    replaces: tuple[Reference, ...] = ()
    spatial: tuple[Reference, ...] = ()  # the place that its label names
    born: int | None = None  # a person's years, as the label gives them
    died: int | None = None
    tracings: tuple[Field, ...] = field(default=(), repr=False, compare=False)  # for MARC export
    is_edited: bool = field(default=False, repr=False, compare=False)  # likewise: it differs from its source
