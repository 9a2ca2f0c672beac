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
    """Judges one string's subdivisions in turn."""

    def __init__(self, position: Position, evidence: Evidence) -> None:
        self._at = position
        self._evidence = evidence

    def step(self) -> Verdict:
        """Judge the next subdivision, and move past it whatever the verdict."""
        at = self._at
        part = at.part
        verdict = self._step_over_place(part) if self._is_place(part) else self._step_over_topic(part)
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

    def _step_over_place(self, part: Part) -> Verdict:
        verdict = self._judge_place(part)
        self._at.places.append(self._at.index)
        return verdict

    def _judge_place(self, part: Part) -> Verdict:
        at = self._at
        if part.key in self._evidence.under(at.keys):
            return valid("established", f"{part} is established in LCSH under “{at.label}”")
        if at.follows_place:
            return self._judge_inner_place(part)
        if listed := [listing for listing in self._special_listings(part) if "z" in listing.codes]:
            return valid("listed", f"{part} is listed in {describe(listing.sheet for listing in listed)}")
        if at.by_place:
            return valid("place", f"H 860: “{at.label}” may be subdivided by place")
        if at.by_place is None:
            reason = f"H 860: nothing at hand says whether “{at.label}” may be subdivided by place"
            return unknown("place not confirmed", reason)
        return refusals.of_place(at)

    def _judge_inner_place(self, part: Part) -> Verdict:
        outer = self._at.previous
        if part.code == "z" or sounds_like_place(part.text) or self._evidence.is_local_place(part.text):
            return valid("place", f"H 830: {part} is a place within {outer}")
        return unknown("place unknown", f"H 830: {part} is on no sheet; it may be a place within {outer}")

    def _step_over_topic(self, part: Part) -> Verdict:
        at = self._at
        listed = self._special_listings(part) or self._general_listings(part)
        established = any(part.key in self._evidence.under(keys) for keys in (at.keys, at.topics))
        if part.code == "x" and is_area(part.text) and not listed and (at.by_place or not established):
            verdict = refusals.of_place_as_topic(at)
        else:
            verdict = self._judge_topic(part, listed, established=established)
        self._advance(part, listed, established=established)
        return verdict

    def _judge_topic(self, part: Part, listed: list[SheetEntry], *, established: bool) -> Verdict:
        at = self._at
        sheets = describe({listing.sheet for listing in listed})
        if established:
            also = f", and listed in {sheets}" if listed else ""
            return valid("established", f"{part} is established in LCSH under “{at.label}”{also}")
        if refusal := refusals.of_pair(at):
            return refusal
        if listed:
            return valid("listed", f"{part} is listed in {sheets}")
        if not is_listed(part.text) and (multiple := self._evidence.multiple_for(at.topics, part.text)):
            return valid("multiple", f"H 1090: {part} follows the multiple “{at.label}--{multiple}”")
        return refusals.of_unlisted(at)

    def _special_listings(self, part: Part) -> list[SheetEntry]:
        """Where the sheets of the string's categories have it: after the last subdivision, or on its own."""
        at = self._at
        found = [listing.further.get(part.text) for listing in at.listings]
        found += [listings(part.text).get(number) for number in at.categories.sheets]
        if not any(found):
            found = self._open_slots(part)
        return [listing for listing in found if listing and _is_of_kind(listing, part)]

    def _open_slots(self, part: Part) -> list[SheetEntry | None]:
        """The slots that it may fill after the last subdivision, as in Dictionaries--[language]."""
        if part.code == "z" or is_form(part.text):
            return []
        listed = is_listed(part.text) or is_area(part.text)
        return [listing.further.get_open(part.text, listed=listed) for listing in self._at.listings]

    def _general_listings(self, part: Part) -> list[SheetEntry]:
        """Its entry on the general sheet, if that applies at this point."""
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

    def _advance(self, part: Part, listed: list[SheetEntry], *, established: bool) -> None:
        """Take a subdivision into the position: it decides what may follow."""
        at = self._at
        general = self._general_listings(part)
        then = Categories.of((each.then for each in listed + general if each.then), certain=True)
        topics: Keys = (*at.topics, part.key)
        if established:
            then |= of_string(part.text, topics, self._evidence)
        if any(each.under == "places" for each in general):  # the states of a country are still a place
            at.categories |= then
            at.listings += listed
            at.by_place = None
            return
        if _is_period(part):
            at.categories |= then | Categories.of(by_words(part.text, "subdivision"), certain=False)
            at.listings = listed + at.listings
            at.source = frozenset()
        else:
            at.categories = then
            at.listings = listed + general
            at.source = frozenset(each.sheet for each in listed) - {GENERAL}
        at.topics = topics
        at.by_place = self._by_place(part, listed + general)
        if at.by_place:
            at.anchor = at.index

    def _by_place(self, part: Part, listed: list[SheetEntry]) -> bool | None:
        """Whether a place may follow this subdivision. None where nothing at hand says."""
        at = self._at
        stated = self._evidence.by_place(at.topics)
        if stated or self._evidence.by_place((*at.keys, part.key)) or any(each.by_place for each in listed):
            return True
        if stated is False:
            return False
        if _is_period(part):  # a few that LC establishes take a place, as Depressions--1929 does
            return False if listed else None
        return self._by_place_on_other_sheets(part, is_listed_here=bool(listed))

    def _by_place_on_other_sheets(self, part: Part, *, is_listed_here: bool) -> bool | None:
        answers = {listing.by_place for listing in listings(part.text).values()}
        if is_listed_here:  # without a place; only a special sheet outweighs another that allows one
            return None if True in answers and not self._at.source else False
        if answers == {True}:
            return True
        return False if answers == {False} and is_form(part.text) else None


def _is_period(part: Part) -> bool:
    return part.code == "y" or (part.code == UNCODED and part.is_dated and not is_listed(part.text))


def _is_of_kind(listing: SheetEntry, part: Part) -> bool:
    if "y" in listing.codes:
        return part.code == "y" or (part.code == UNCODED and part.is_dated)
    return part.code != "y"
