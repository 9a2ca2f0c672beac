"""Looks at each heading before it is minted, for its URI can never be withdrawn."""

import re
from collections.abc import Iterable, Iterator

from fast_ld.areas.codes import first_level_named
from fast_ld.lcsh.subdivisions import is_listed
from fast_ld.minting.doubtful_places import DoubtfulPlaces
from fast_ld.minting.malformations import find_malformation
from fast_ld.minting.misspellings import Slips
from fast_ld.minting.near_duplicates import Likeness, NearDuplicates
from fast_ld.minting.reference_fast import Consulted, list_suggestions
from fast_ld.minting.respelling import Speller
from fast_ld.minting.stray_text import NUMBERS, PLACEHOLDER, PROSE, identify_stray_text
from fast_ld.minting.tally import HELD_BACK, PUBLISHED, Candidate, Doubt
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, levels
from fast_ld.store.release import Release

# What looks like stray text, and is usual in a facet: 1984, or the title What is to be done?
_USUAL = {Facet.CHRONOLOGICAL: (NUMBERS,), Facet.TITLE: (PROSE, NUMBERS, PLACEHOLDER)}
# What people put between subjects: "Bees; Tea", "Bees / Tea", "Bees^^Tea", "Bees. Tea"
_BETWEEN_SUBJECTS = re.compile(r" ?[;|^~]+ ?| / |(?<=[A-Za-z]{3})\. ")


class Screen:
    def __init__(
        self, candidates: Iterable[Candidate], consulted: Consulted, lc: Release, *, informed: bool
    ) -> None:
        """`informed` says that LCSH or FAST is at hand, so that a word which neither has is suspect."""
        speller = Speller(consulted)
        self._informed = informed
        self._slips = Slips(candidates)
        self._places = DoubtfulPlaces(consulted, speller)
        self._duplicates = NearDuplicates(consulted, lc, speller)

    def raise_doubts(self, candidate: Candidate) -> list[Doubt]:
        """The first reason to hold it back, or else any lesser doubts."""
        objection = next(self._object(candidate), None)
        return [objection] if objection else list(self._find_slips(candidate))

    def _object(self, candidate: Candidate) -> Iterator[Doubt]:
        facet, label = candidate.facet, candidate.label
        if facet is Facet.GEOGRAPHIC and first_level_named(label):
            return
        if reason := find_malformation(label):
            yield _hold_back(candidate, "malformed", Likeness(reason, []))
        if (kind := identify_stray_text(label)) and kind not in _USUAL.get(facet, ()):
            yield _hold_back(candidate, "not a heading", Likeness(f"it looks like {kind}", []))
        if facet is Facet.GEOGRAPHIC and (doubt := self._places.find(label)):
            yield _hold_back(candidate, "doubtful place", doubt)
        if likeness := self._duplicates.find(facet, label):
            yield _hold_back(candidate, "near-duplicate", likeness)
        if self._is_several_subjects(facet, label):
            reason = "it seems to be several subjects, each of them established"
            yield _hold_back(candidate, "not a heading", Likeness(reason, []))

    def _is_several_subjects(self, facet: Facet, label: str) -> bool:
        """One comma is an inversion, as in Art, Japanese. More may be a list."""
        if facet is not Facet.TOPICAL:
            return False
        subjects = _BETWEEN_SUBJECTS.split(label)
        if len(subjects) == 1 and label.count(", ") > 1:
            subjects = label.split(", ")
        is_established = self._duplicates.is_established
        return len(subjects) > 1 and all(map(is_established, subjects)) and not is_established(label)

    def _find_slips(self, candidate: Candidate) -> Iterator[Doubt]:
        """Slips that only the input shows, by its commoner spellings."""
        is_established = self._duplicates.is_established
        parts = levels(candidate.label)
        for slip in self._slips.find(candidate):
            in_context = SEPARATOR.join(parts[: parts.index(slip.text) + 1])
            if is_listed(slip.text) or is_established(slip.text) or is_established(in_context):
                continue
            # Without a list to look it up in, Friction may be a slip for Fiction, or a subject.
            is_term = candidate.facet in (Facet.TOPICAL, Facet.FORM)
            is_sure = slip.is_plain or (self._informed and is_term and is_established(slip.meant))
            action = HELD_BACK if is_sure else PUBLISHED
            yield candidate.doubt("possible slip", action, slip.reason, slip.suggestion)


def spare(doubt: Doubt) -> Doubt:
    """The doubt about a heading that the store has already published. Holding it back would retire it."""
    return doubt._replace(action=PUBLISHED, reason=f"{doubt.reason}; it stays, for it was published before")


def _hold_back(candidate: Candidate, finding: str, likeness: Likeness) -> Doubt:
    return candidate.doubt(finding, HELD_BACK, likeness.reason, list_suggestions(likeness.headings))
