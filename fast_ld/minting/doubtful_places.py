"""Finds what is coded as a place and cannot be published as one."""

from collections import Counter, defaultdict
from functools import cached_property

from fast_ld.areas.codes import areas, enclosing_codes
from fast_ld.areas.placement import placement
from fast_ld.lcsh.subdivisions import is_listed
from fast_ld.lcsh.words import is_proper_name, split_qualifier
from fast_ld.minting.near_duplicates import Likeness
from fast_ld.minting.reference_fast import Consulted, Established
from fast_ld.minting.respelling import Speller, reword
from fast_ld.model.facet import Facet
from fast_ld.model.period import period_years
from fast_ld.model.text import SEPARATOR, levels, match_key


class DoubtfulPlaces:
    def __init__(self, consulted: Consulted, speller: Speller) -> None:
        self._consulted = consulted
        self._speller = speller

    def find(self, label: str) -> Likeness | None:
        parts = levels(label)
        for at, part in enumerate(parts):
            if self._is_no_place(part) and not self._look_up(parts[: at + 1], Facet.GEOGRAPHIC):
                meant = self._look_up(parts[:at], Facet.GEOGRAPHIC)
                meant += self._look_up([part], Facet.TOPICAL, Facet.FORM, Facet.CHRONOLOGICAL)[:1]
                return Likeness(f"{part} is a topic, a form or a period, not a place", meant)
        if not placement(label).codes:
            return Likeness("it lies in no known country or area", self._find_by_name(parts[-1]))
        if nearer := self._find_in_smaller_area(label):
            return Likeness("FAST has a place of this name under a smaller area", nearer)
        return None

    def _is_no_place(self, text: str) -> bool:
        """A town may be called Commerce, so a topic of FAST counts only if it is not written as a name."""
        if is_listed(text) or any(period_years(text)) or text.endswith(" century"):
            return True
        return not is_proper_name(text) and bool(self._look_up([text], Facet.TOPICAL, Facet.FORM))

    def _find_by_name(self, name: str) -> list[Established]:
        """The places with this name of their own, or nearly this, the largest first."""
        key = _key_name(name)
        keys = dict.fromkeys([key, *sorted(reword(key) | self._speller.correct(key))])
        found = [place for other in keys for place in self._by_name.get(other, ())]
        return sorted(found, key=lambda place: -self._sizes[place.label])

    def _find_in_smaller_area(self, label: str) -> list[Established]:
        """Illinois--Chicago, for United States--Chicago."""
        *above, name = levels(label)
        area = placement(above[0]).area if len(above) == 1 else None
        if area is None:
            return []
        namesakes = (place for place in self._by_name.get(_key_name(name), ()) if place.label.endswith(name))
        return [
            place
            for place in namesakes
            if any(area.code in enclosing_codes(code)[1:] for code in placement(place.label).codes)
        ]

    def _look_up(self, parts: list[str], *facets: Facet) -> list[Established]:
        entries = self._consulted.live_entries([match_key(SEPARATOR.join(parts))])
        return [Established(entry.id, entry.label) for entry in entries if entry.facet in facets]

    @cached_property
    def _places(self) -> list[Established]:
        known = [Established(area.fast_id or "", area.fast_name) for area in areas().values()]
        return list({place.label: place for place in [*known, *self._consulted.places()]}.values())

    @cached_property
    def _by_name(self) -> dict[str, list[Established]]:
        by_name = defaultdict(list)
        for place in self._places:
            by_name[_key_name(levels(place.label)[-1])].append(place)
        return by_name

    @cached_property
    def _sizes(self) -> Counter[str]:
        """How many places are entered under each."""
        return Counter(place.label.rpartition(SEPARATOR)[0] for place in self._places)


def _key_name(name: str) -> str:
    return match_key(split_qualifier(name)[0])
