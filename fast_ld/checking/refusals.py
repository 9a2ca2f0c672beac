"""The verdict on a subdivision that nothing authorises, and the repair where the rules give one."""

from fast_ld.checking.parts import Part, label_of
from fast_ld.checking.position import Position
from fast_ld.checking.verdict import Verdict, invalid, unknown
from fast_ld.lcsh.sheets import GENERAL, describe, listings
from fast_ld.lcsh.subdivisions import is_form, is_listed, nearest_listed, not_before_periodicals
from fast_ld.model.heading import UNCODED, Heading

_PERSONS_AND_PLACES = {"H 1110", "H 1140"}
_LEGAL_TOPICS = "H 1154.5"
_SCOPES = {"": "for topics", "names": "for names and some classes", "places": "for use after a place"}


def of_pair(at: Position) -> Verdict | None:
    """The verdict on two subdivisions that may not stand together, though each is authorised."""
    if at.index == 1:
        return None
    previous, part = at.previous, at.part
    without = label_of(at.before + at.after)
    if part.key == previous.key:
        return invalid("repeated", f"H 1075: {part} stands twice", without)
    if part.key == "periodicals" and not_before_periodicals().get(previous.key) == "H 1927":
        swapped = label_of([*at.before[:-1], part, previous, *at.after])
        repair = swapped if previous.key == "juvenile literature" else without
        return invalid("form before Periodicals", f"H 1927: {part} may not follow {previous}", repair)
    if (previous.key, part.key) == ("congresses", "abstracts"):
        reason = f"H 1460: {part} may not follow {previous}"
        return invalid("Abstracts after Congresses", reason, *_two_headings(at))
    return None


def of_place_as_topic(at: Position) -> Verdict:
    recoded = Heading(at.tag, (*at.before, Part("z", at.part.text), *at.after))
    return invalid(
        "subfield code", f"H 1075: {at.part} is a place here, so it takes $z, not $x", str(recoded)
    )


def of_place(at: Position) -> Verdict:
    reason = f"H 860: “{at.label}” may not be subdivided by place"
    if at.anchor is None or at.places:
        return invalid("place not allowed", reason)
    end = at.index + 1
    while end < len(at.parts) and _may_be_place(at.parts[end]):
        end += 1
    cut = at.anchor + 1
    moved = at.parts[:cut] + at.parts[at.index : end] + at.parts[cut : at.index] + at.parts[end:]
    return invalid("order", f"{reason}; the place goes after {at.parts[at.anchor]} (H 1075)", label_of(moved))


def of_unlisted(at: Position) -> Verdict:
    part, numbers = at.part, listings(at.part.text).keys()
    if part.code == "y" or (part.is_dated and not is_listed(part.text)):
        return _of_period(at)
    if not numbers:
        return _of_stranger(at)
    shared = at.source & numbers
    if shared and not is_form(part.text) and GENERAL not in numbers:
        first = at.parts[_last_topic(at)]
        reason = f"{describe(shared)} lists both {first} and {part}, but not together; assign two headings"
        return invalid("same sheet", reason, *_two_headings(at))
    return _of_other_category(at)


def _of_other_category(at: Position) -> Verdict:
    """The verdict on a subdivision that is listed, but not for this kind of heading."""
    part, numbers = at.part, listings(at.part.text).keys()
    listed = f"{part} is listed in {describe(numbers - {GENERAL})}"
    if GENERAL in numbers:
        listed = f"{GENERAL} lists {part} {_SCOPES[listings(part.text)[GENERAL].under]}"
    if not at.categories.sheets:
        return unknown("category unknown", f"{listed}, and the category of “{at.label}” is not known")
    reason = f"{listed}, but “{at.label}” comes under {describe(at.categories.sheets, ' and ')}"
    if _is_doubtful(at) or not at.categories.certain:
        return unknown("category uncertain", reason)
    if not at.lc_knows:
        return unknown("may be established", f"{reason}; LCSH may establish it there")
    return invalid("wrong category", reason, *_legal_repair(at))


def _is_doubtful(at: Position) -> bool:
    """H 1095 reaches some names too, such as a park's or a building's, but no person's or country's."""
    numbers = listings(at.part.text)
    if GENERAL in numbers:
        is_person_or_country = at.categories.sheets <= _PERSONS_AND_PLACES and "(" not in at.parts[0].text
        return not (at.is_bare_name and is_person_or_country)
    return any(map(at.categories.might_include, numbers))


def _of_period(at: Position) -> Verdict:
    reason = f"H 620: the period {at.part} is neither listed for “{at.label}” nor established under it"
    history = listings("History")[GENERAL]
    if not at.listings and history.further.get(at.part.text):
        return unknown("period", reason, label_of([*at.before, Part("x", "History"), at.part, *at.after]))
    return unknown("period", reason)


def _of_stranger(at: Position) -> Verdict:
    reason = f"{at.part} is on no sheet for “{at.label}”, H 1095 included"
    if not at.lc_knows:
        return unknown("may be established", f"{reason}; LCSH may establish it there")
    reason += ", and is not established under it"
    if meant := nearest_listed(at.part.text):
        return invalid("not listed", reason, label_of([*at.before, Part(UNCODED, meant), *at.after]))
    if at.by_place is not False and _may_be_place(at.part):
        return unknown("place unknown", f"{reason}; it may be a place")
    if len(at.topics) > 1:  # older records fill in multiples that LC has cancelled: Religious aspects--Islam
        return unknown("not listed", reason)
    return invalid("not listed", reason)


def _last_topic(at: Position) -> int:
    return max(index for index in range(at.index) if index not in at.places)


def _two_headings(at: Position) -> tuple[str, str]:
    """One with each subdivision, and both with the string's forms. A place stays where it is allowed."""
    forms = [part for part in at.after if is_form(part.text)]
    first = _last_topic(at)
    while first > 1 and not listings(at.parts[first].text).keys() & (at.source or {GENERAL}):
        first -= 1
    stem, places = at.parts[:first], [at.parts[index] for index in at.places if index > first]
    takes_place = any(listing.by_place for listing in listings(at.part.text).values())
    second = [*stem, at.part, *places] if takes_place else [*stem, *places, at.part]
    return label_of(at.before + forms), label_of(second + at.after)


def _legal_repair(at: Position) -> list[str]:
    """A subdivision for legal topics fits once the heading is made one."""
    if _LEGAL_TOPICS not in listings(at.part.text) or at.index - 1 != len(at.places):
        return []
    for legal in ("Law and legislation", "Legal status, laws, etc."):
        if listings(legal).keys() & at.categories.sheets:
            return [label_of([at.parts[0], Part("x", legal), *at.parts[1:]])]
    return []


def _may_be_place(part: Part) -> bool:
    if part.code != UNCODED:
        return part.code == "z"
    ends_like_a_name = not part.text.split()[-1].islower()
    return ends_like_a_name and not part.is_dated and not is_listed(part.text)
