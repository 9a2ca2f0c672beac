"""A heading of the Library of Congress: a subject, a name or a genre."""

from dataclasses import dataclass

from fast_ld.model.concept import Match, Note
from fast_ld.model.heading import Heading


@dataclass(slots=True)
class LcAuthority:
    uri: str  # canonical, as `lc_uri` gives it; empty for a record without an LC number
    heading: Heading  # tagged 1XX and coded as far as the source tells
    variants: tuple[Heading, ...] = ()
    # Each target is LC's URI or, where the source has none, its label.
    broader: tuple[str, ...] = ()
    narrower: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
    indirect: tuple[str, ...] = ()  # a place's levels as a subdivision (781)
    may_subdivide_by_place: bool | None = None
    matches: tuple[Match, ...] = ()  # links to FAST that LC states, as seen from the FAST heading
    notes: tuple[Note, ...] = ()
    classes: tuple[str, ...] = ()
    areas: tuple[str, ...] = ()
    modified: str = ""
    retired: bool = False
    replaced_by: tuple[str, ...] = ()  # LC's URIs
    merged: tuple[str, ...] = ()  # LC's URIs for numbers cancelled in favour of this one (010 $z)
    where: str = ""
