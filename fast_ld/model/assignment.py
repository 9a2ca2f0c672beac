"""The subjects that a library has given to one thing."""

from typing import NamedTuple

from fast_ld.model.heading import Heading


class Assignment(NamedTuple):
    """A bibliographic record, or one line of a list of headings."""

    where: str
    record_id: str  # empty where the source has none
    headings: tuple[Heading, ...]  # LCSH, and LCGFT in 655
    fast: tuple[tuple[Heading, str | None], ...] = ()  # FAST that is already there, each with any id
    areas: tuple[str, ...] = ()  # geographic area codes, unpadded
    listed: bool = False  # it comes from a list, not from a MARC record
