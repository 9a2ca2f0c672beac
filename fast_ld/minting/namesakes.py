"""Tells another form of a person's established name from the name of a namesake."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fast_ld.minting.reference_fast import Consulted, Established
from fast_ld.minting.word_lists import words_of_kind
from fast_ld.model.facet import Facet
from fast_ld.model.text import match_key

# From the word before the first year: "1917-1963", "-1850", "approximately 763-809", "b. 1950".
_DATES = re.compile(r"[, ]+(?:(?:active|approximately|born|died|b\.|d\.|ca\.|fl\.) ?|-)*\d{2,4}.*")
_YEAR = re.compile(r"\d{2,4}")
_DIED = re.compile(r"-|\bd\.|\bdied")
_QUALIFIER = re.compile(r" ?\(([^()]*)\)")
_YEARS_APART = 2  # by which sources may differ on one end of a life


class _Name(NamedTuple):
    """A personal name, in match keys."""

    parts: tuple[str, ...]  # what the commas divide: the surname, the forenames and any title
    qualifier: str  # a fuller form, or an occupation
    born: int | None
    died: int | None

    @property
    def is_dated(self) -> bool:
        return bool(self.born or self.died)

    @property
    def forenames(self) -> list[str]:
        return self.parts[1].split() if len(self.parts) > 1 else []

    @property
    def has_epithet(self) -> bool:
        """Whether the qualifier is there to tell it from a namesake: Carter, Sara (Journalist)."""
        return bool(self.qualifier) and not _may_abbreviate(self.forenames[:1], self.qualifier.split())

    @property
    def generation(self) -> frozenset[str]:
        return words_of_kind("generation").intersection(" ".join(self.parts).split())


def find_same_person(label: str, consulted: Consulted) -> list[Established]:
    """The established names that differ from this one only in their dates or their fullness."""
    name = _parse_name(label)
    namesakes = _find_namesakes(name, consulted)
    same_dates = [established for established, other in namesakes.items() if _share_dates(name, other)]
    if same_dates:
        return same_dates
    same_name = {established: other for established, other in namesakes.items() if _share_name(name, other)}
    # Where FAST already tells bearers of the name apart by their dates, other dates mean one more.
    if name.is_dated and any(other.is_dated for other in same_name.values()):
        return []
    return list(same_name)


def has_dates(label: str) -> bool:
    return _parse_name(label).is_dated


def _find_namesakes(name: _Name, consulted: Consulted) -> dict[Established, _Name]:
    start = " ".join([name.parts[0], *(forename[0] for forename in name.forenames[:1])])
    return {
        established: other
        for established in consulted.starting(Facet.PERSONAL, start)
        if _may_share_name(name, other := _parse_name(established.label))
    }


def _parse_name(label: str) -> _Name:
    qualifier = " ".join(_QUALIFIER.findall(label))
    text = _QUALIFIER.sub("", label)
    dates = _DATES.search(text)
    birth, *death = _DIED.split(dates[0], maxsplit=1) if dates else [""]
    name = text[: dates.start()] if dates else text
    parts = tuple(match_key(part) for part in name.split(",") if part.strip()) or (match_key(label),)
    return _Name(parts, match_key(qualifier), _read_year(birth), _read_year("".join(death)))


def _read_year(text: str) -> int | None:
    year = _YEAR.search(text)
    return int(year[0]) if year else None


def _may_share_name(name: _Name, other: _Name) -> bool:
    """Nothing in either contradicts the other: Kennedy, J. F. and Kennedy, John (John Fitzgerald)."""
    return (
        name.parts[0] == other.parts[0]
        and _may_abbreviate(name.forenames, other.forenames)
        and _may_abbreviate(name.qualifier.split(), other.qualifier.split())
    )


def _may_abbreviate(words: Sequence[str], others: Sequence[str]) -> bool:
    return all(a.startswith(b) or b.startswith(a) for a, b in zip(words, others, strict=False))


def _share_name(name: _Name, other: _Name) -> bool:
    """Without dates to go by, the names must agree but for a title, or for initials that are spelled out."""
    if name.generation != other.generation or (name.has_epithet and not other.qualifier):
        return False
    if not name.forenames:
        return " " in name.parts[0] or not other.forenames  # Hārūn al-Rashīd, but no bare surname
    fuller = name.qualifier.split() == other.forenames or other.qualifier.split() == name.forenames
    return name.forenames == other.forenames or fuller


def _share_dates(name: _Name, other: _Name) -> bool:
    """One year is the same, and the other is missing or nearly so."""
    ends = ((name.born, other.born), (name.died, other.died))
    gaps = [abs(year - others) for year, others in ends if year and others]
    if not gaps or min(gaps) > 0 or max(gaps) > _YEARS_APART:
        return False
    # Many a J. Smith was born in one year, so one year alone needs the whole forename too.
    return len(gaps) == 2 or name.forenames[:1] == other.forenames[:1]
