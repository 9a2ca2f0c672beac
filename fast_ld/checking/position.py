"""A point in a string, and what the levels before it add up to."""

from dataclasses import dataclass, field

from fast_ld.checking.categories import Categories
from fast_ld.checking.evidence import Keys
from fast_ld.checking.parts import Part, label_of
from fast_ld.lcsh.sheets import SheetEntry


@dataclass(slots=True)
class Position:
    parts: list[Part]
    tag: str  # as it was given
    is_name: bool
    lc_knows: bool  # LC's headings include the main one, so what is established under it is known
    categories: Categories
    topics: Keys  # the levels so far, without their places
    by_place: bool | None  # whether a place may come next
    index: int = 1  # of the subdivision to be judged
    listings: list[SheetEntry] = field(default_factory=list)  # where the sheets have the last subdivision
    source: frozenset[str] = frozenset()  # the special sheets that authorised it
    places: list[int] = field(default_factory=list)
    anchor: int | None = None  # the last level that a place may follow

    @property
    def part(self) -> Part:
        return self.parts[self.index]

    @property
    def previous(self) -> Part:
        return self.parts[self.index - 1]

    @property
    def before(self) -> list[Part]:
        return self.parts[: self.index]

    @property
    def after(self) -> list[Part]:
        return self.parts[self.index + 1 :]

    @property
    def keys(self) -> Keys:
        return tuple(part.key for part in self.before)

    @property
    def label(self) -> str:
        return label_of(self.before)

    @property
    def follows_place(self) -> bool:
        return self.index - 1 in self.places

    @property
    def is_bare_name(self) -> bool:
        return self.is_name and self.index == 1

    @property
    def is_individual(self) -> bool:
        """A name, or what has the qualifier or the date of one: a deity, a character, a ship, an event."""
        main = self.parts[0]
        return self.is_name or main.text.endswith(")") or main.is_dated
