"""Finds the established heading that a new one all but repeats."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from fast_ld.lcsh.subdivisions import is_listed, nearest_listed
from fast_ld.lcsh.words import is_proper_name, split_qualifier
from fast_ld.minting.namesakes import find_same_person, has_dates
from fast_ld.minting.reference_fast import Consulted, Established
from fast_ld.minting.respelling import Speller, invert, reword
from fast_ld.minting.word_lists import words_of_kind
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, levels, match_key
from fast_ld.store.consulting import has_lc_heading
from fast_ld.store.release import Release

_TERMS = (Facet.TOPICAL, Facet.FORM)
_SUBDIVIDED = (*_TERMS, Facet.GEOGRAPHIC)
_NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.MEETING, Facet.EVENT)

_FORM = "it differs only in the number, spelling, spacing or order of its words"
_QUALIFIER = "it differs only in its qualifier"
_DATES = "it differs only in its dates or fuller form"
_SLIP = "it seems to be misspelt"


class Likeness(NamedTuple):
    reason: str
    headings: list[Established]


class NearDuplicates:
    def __init__(self, consulted: Consulted, lc: Release, speller: Speller) -> None:
        """`lc` has the headings of --lcsh, whose spelling is never in doubt."""
        self._consulted = consulted
        self._lc = lc
        self._speller = speller

    def find(self, facet: Facet, label: str) -> Likeness | None:
        if facet is Facet.CHRONOLOGICAL or not self._consulted.releases:
            return None
        found = self._compare_person(label) if facet is Facet.PERSONAL else self._compare(facet, label)
        return next((likeness for likeness in found if likeness.headings), None)

    def is_established(self, text: str) -> bool:
        key = match_key(text)
        return has_lc_heading(self._lc, key) or bool(self._consulted.entries(key))

    def _compare_person(self, label: str) -> Iterator[Likeness]:
        yield Likeness(_DATES, find_same_person(label, self._consulted))
        if has_dates(label):  # without them, Smyth may well be another person than Smith
            yield Likeness(_SLIP, self._look_up(self._speller.correct(match_key(label)), [Facet.PERSONAL]))
        yield from self._find_in_other_facet(Facet.PERSONAL, label)

    def _compare(self, facet: Facet, label: str) -> Iterator[Likeness]:
        same_words = self._look_up([match_key(label)], [facet])
        yield Likeness("it differs only in its punctuation", same_words)
        yield from self._find_in_other_facet(facet, label)
        parts = levels(label) if facet in _SUBDIVIDED else [label]
        for at in range(len(parts)):
            if not self._is_sound(facet, parts[: at + 1]):
                yield from self._compare_level(facet, parts, at)
                if facet in _TERMS:
                    yield from self._compare_term(parts, at)

    def _is_sound(self, facet: Facet, parts: list[str]) -> bool:
        """Whether the last of these levels is known to be rightly worded."""
        key = match_key(SEPARATOR.join(parts))
        if facet in _TERMS and is_listed(parts[-1]):
            return True
        facets = _TERMS if facet in _TERMS else [facet]
        return has_lc_heading(self._lc, key) or bool(self._look_up([key], facets))

    def _compare_level(self, facet: Facet, parts: list[str], at: int) -> Iterator[Likeness]:
        """Compare the heading as far as this level. A place is minted with all the places above it."""
        text, later = SEPARATOR.join(parts[: at + 1]), parts[at + 1 :]
        key, facets = match_key(text), _TERMS if facet in _TERMS else [facet]
        first_word = len(key.split()) - len(match_key(parts[at]).split())
        before = "".join(f"{word} " for word in key.split()[:first_word])
        own_key = key.removeprefix(before)
        reworded = self._look_up([before + other for other in reword(own_key)], facets)
        yield self._continue(_FORM, reworded or self._find_inverted(text, facet), later, facets)
        corrected = self._look_up(self._speller.correct(key, first_word), facets)
        yield self._continue(_SLIP, corrected, later, facets)
        yield self._continue(_QUALIFIER, self._find_qualified(text, facet), later, facets)

    def _compare_term(self, parts: list[str], at: int) -> Iterator[Likeness]:
        """Compare a level alone, for it may be wrong though FAST lacks the whole that was meant."""
        term, key = parts[at], match_key(parts[at])
        if not self._look_up([key], _TERMS):
            yield Likeness(f"{term} is a place, not a topic", self._look_up([key], [Facet.GEOGRAPHIC]))
        if at == 0 or self.is_established(term):
            return
        corrections = self._speller.correct(key)
        meant = [found.label for found in self._look_up(corrections, _TERMS)]
        if (listed := nearest_listed(term)) and match_key(listed) in corrections | reword(key):
            meant = [listed]
        labels = (SEPARATOR.join([*parts[:at], text, *parts[at + 1 :]]) for text in meant)
        yield Likeness(_SLIP, [Established("", label) for label in dict.fromkeys(labels)])

    def _find_inverted(self, text: str, facet: Facet) -> list[Established]:
        """Only a comma shows an inversion: Art, Thai is Thai art, but a house boat is no boat house."""
        if SEPARATOR in text:
            return []
        found = self._look_up(invert(match_key(text)), [facet])
        return [
            other for other in found if SEPARATOR not in other.label and ("," in text) != ("," in other.label)
        ]

    def _find_qualified(self, text: str, facet: Facet) -> list[Established]:
        """Those that add to its qualifier, or lack one that says nothing. Others tell things apart."""
        name, qualifier = split_qualifier(text)
        key, words = match_key(name), set(match_key(qualifier).split())
        if match_key(qualifier) in words_of_kind("idle") and (bare := self._look_up([key], [facet])):
            return bare
        if facet is Facet.MEETING:  # a series is rightly established beside its meetings
            return []
        found = []
        for other in self._consulted.starting(facet, key + " "):
            other_name, other_qualifier = split_qualifier(other.label)
            if (
                other_qualifier
                and match_key(other_name) == key
                and words < set(match_key(other_qualifier).split())
            ):
                found.append(other)
        return found

    def _find_in_other_facet(self, facet: Facet, label: str) -> Iterator[Likeness]:
        """A name under the wrong tag. A title may be worded like anything, and a form like a topic."""
        if facet is Facet.TITLE or (facet in _TERMS and has_lc_heading(self._lc, match_key(label))):
            return
        is_name = " " in label and is_proper_name(label)
        for other in (Facet.GEOGRAPHIC, *(_NAMES if is_name else ())):
            if other is not facet:
                reason = f"FAST has it in the {other} facet"
                yield Likeness(reason, self._look_up([match_key(label)], [other]))

    def _continue(
        self, reason: str, found: list[Established], later: list[str], facets: Collection[Facet]
    ) -> Likeness:
        """With the later levels put back, and the number of the whole if it has one."""
        if not later:
            return Likeness(reason, found)
        labels = [SEPARATOR.join([start.label, *later]) for start in found]
        wholes = (self._look_up([match_key(label)], facets) or [Established("", label)] for label in labels)
        return Likeness(reason, [whole[0] for whole in wholes])

    def _look_up(self, keys: Collection[str], facets: Collection[Facet]) -> list[Established]:
        entries = self._consulted.live_entries(keys) if keys else []
        return list(dict.fromkeys(Established(e.id, e.label) for e in entries if e.facet in facets))
