"""Reads a string from left to right, and finds the authority for each subdivision."""

from fast_ld.checking import refusals
from fast_ld.checking.categories import Categories, of_string
from fast_ld.checking.evidence import Evidence, Keys, is_area, sounds_like_place
from fast_ld.checking.parts import Part
from fast_ld.checking.position import Position
from fast_ld.checking.verdict import Verdict, unknown, valid
from fast_ld.lcsh.membership import by_words
from fast_ld.lcsh.sheets import GENERAL, SheetEntry, describe, listings
from fast_ld.lcsh.subdivisions import is_form, is_listed
from fast_ld.model.heading import UNCODED

_FOREIGN = "foreign countries"


class Walk:
    def __init__(self, position: Position, evidence: Evidence) -> None:
        self._at = position
        self._evidence = evidence

    def step(self) -> Verdict:
        """Judge the next subdivision, and move past it whatever the verdict."""
        at = self._at
        part = at.part
        verdict = self._place(part) if self._is_place(part) else self._topic(part)
        at.index += 1
        return verdict

    def _is_place(self, part: Part) -> bool:
        if part.code != UNCODED:
            return part.code == "z"
        if part.key == _FOREIGN:
            return True
        if is_listed(part.text) or part.is_dated or self._at.previous.key == "readers":
            return False
        if sounds_like_place(part.text):
            return True
        return self._at.follows_place and part.key not in self._evidence.under(self._at.topics)

    def _place(self, part: Part) -> Verdict:
        verdict = self._place_verdict(part)
        self._at.places.append(self._at.index)
        return verdict

    def _place_verdict(self, part: Part) -> Verdict:
        at = self._at
        if part.key in self._evidence.under(at.keys):
            return valid("established", f"{part} is established in LCSH under “{at.label}”")
        if at.follows_place:
            if part.code == "z" or sounds_like_place(part.text) or self._evidence.is_local_place(part.text):
                return valid("place", f"H 830: {part} is a place within {at.previous}")
            return unknown(
                "place unknown", f"H 830: {part} is on no sheet; it may be a place within {at.previous}"
            )
        if listed := [listing for listing in self._listed(part) if "z" in listing.codes]:
            return valid("listed", f"{part} is listed in {describe(listing.sheet for listing in listed)}")
        if at.by_place:
            return valid("place", f"H 860: “{at.label}” may be subdivided by place")
        if at.by_place is None:
            reason = f"H 860: nothing at hand says whether “{at.label}” may be subdivided by place"
            return unknown("place not confirmed", reason)
        return refusals.of_place(at)

    def _topic(self, part: Part) -> Verdict:
        at, evidence = self._at, self._evidence
        listed = self._listed(part) or self._general(part)
        established = any(part.key in evidence.under(keys) for keys in (at.keys, at.topics))
        if part.code == "x" and is_area(part.text) and not listed and (at.by_place or not established):
            verdict = refusals.of_place_as_topic(at)
        elif established:
            also = f", and listed in {describe({each.sheet for each in listed})}" if listed else ""
            verdict = valid("established", f"{part} is established in LCSH under “{at.label}”{also}")
        elif refusal := refusals.of_pair(at):
            verdict = refusal
        elif listed:
            verdict = valid("listed", f"{part} is listed in {describe({each.sheet for each in listed})}")
        elif multiple := not is_listed(part.text) and evidence.multiple_for(at.topics, part.text):
            verdict = valid("multiple", f"H 1090: {part} follows the multiple “{at.label}--{multiple}”")
        else:
            verdict = refusals.of_unlisted(at)
        self._move(part, listed, established=established)
        return verdict

    def _listed(self, part: Part) -> list[SheetEntry]:
        """Where the sheets of the string's categories have it: after the last subdivision, or on its own."""
        at = self._at
        found = [listing.further.get(part.text) for listing in at.listings]
        found += [listings(part.text).get(number) for number in at.categories.sheets]
        if not any(found) and part.code != "z" and not is_form(part.text):
            listed = is_listed(part.text) or is_area(part.text)
            found = [listing.further.get_open(part.text, listed=listed) for listing in at.listings]
        return [listing for listing in found if listing and _is_of_kind(listing, part)]

    def _general(self, part: Part) -> list[SheetEntry]:
        at = self._at
        listing = listings(part.text).get(GENERAL)
        if not listing:
            return []
        if listing.under == "places":
            fits = at.follows_place
        elif listing.under == "names":
            fits = at.is_individual
        else:
            fits = listing.under == "subjects" or "v" in listing.codes or not at.is_bare_name
        return [listing] if fits else []

    def _move(self, part: Part, listed: list[SheetEntry], *, established: bool) -> None:
        at = self._at
        general = self._general(part)
        then = Categories.of((each.then for each in listed + general if each.then), certain=True)
        topics: Keys = (*at.topics, part.key)
        if established:
            then |= of_string(part.text, topics, self._evidence)
        if any(each.under == "places" for each in general):  # the states of a country are still a place
            at.categories |= then
            at.listings += listed
            at.by_place = None
            return
        is_period = part.code == "y" or (part.code == UNCODED and part.is_dated and not is_listed(part.text))
        if is_period:
            at.categories |= then | Categories.of(by_words(part.text, "subdivision"), certain=False)
            at.listings = listed + at.listings
            at.source = frozenset()
        else:
            at.categories = then
            at.listings = listed + general
            at.source = frozenset(each.sheet for each in listed) - {GENERAL}
        at.topics = topics
        at.by_place = self._by_place(part, listed + general, is_period=is_period)
        if at.by_place:
            at.anchor = at.index

    def _by_place(self, part: Part, listed: list[SheetEntry], *, is_period: bool) -> bool | None:
        at = self._at
        stated = self._evidence.by_place(at.topics) or self._evidence.by_place((*at.keys, part.key))
        if stated or any(each.by_place for each in listed):
            return True
        if self._evidence.by_place(at.topics) is False:
            return False
        if is_period:  # a few that LC establishes take a place, as Depressions--1929 does
            return False if listed else None
        if listed:
            is_disputed = any(each.by_place for each in listings(part.text).values())
            return None if is_disputed and not at.source else False
        elsewhere = {each.by_place for each in listings(part.text).values()}
        return elsewhere.pop() if len(elsewhere) == 1 and (True in elsewhere or is_form(part.text)) else None


def _is_of_kind(listing: SheetEntry, part: Part) -> bool:
    if "y" in listing.codes:
        return part.code == "y" or (part.code == UNCODED and part.is_dated)
    return part.code != "y"
