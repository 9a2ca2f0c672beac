"""Whether the subfield codes of a string fit its subdivisions (H 1075)."""

from collections.abc import Iterator

from fast_ld.checking.evidence import is_area
from fast_ld.checking.parts import Part
from fast_ld.checking.verdict import Verdict, invalid, unknown
from fast_ld.lcsh.forms import find_forms
from fast_ld.lcsh.sheets import listings
from fast_ld.lcsh.subdivisions import form_entry, is_form, is_listed, is_topical
from fast_ld.model.heading import SUBDIVISION_CODES, Heading

_KINDS = {"v": "a form", "x": "a topic", "y": "a period", "z": "a place"}


def miscoded(heading: Heading) -> Verdict | None:
    """The verdict on a string with codes that cannot be right."""
    faults = list(_faults(heading))
    if not faults:
        return None
    reasons = tuple(
        f"H 1075: “{heading.subfields[position][1]}” is {_KINDS[code]} here, so it takes ${code},"
        f" not ${heading.subfields[position][0]}"
        for position, code in faults
    )
    return invalid("subfield code", "", _recoded(heading, dict(faults)))._replace(reasons=reasons)


def form_coded_as_topic(heading: Heading) -> Verdict | None:
    """A closing form in $x is right for a work about the form, and only the work itself can tell."""
    forms = {
        position: code
        for position, code in find_forms(heading).items()
        if code == "v" and heading.subfields[position][0] == "x"
    }
    if len(heading.subfields) - 1 not in forms:
        return None
    text = heading.subfields[-1][1]
    reason = f"H 1075: “{text}” in $x is right only for a work about that form; the form itself takes $v"
    return unknown("form in $x", reason, _recoded(heading, forms))


def _faults(heading: Heading) -> Iterator[tuple[int, str]]:
    parts = [Part(*subfield) for subfield in heading.subfields]
    expected = find_forms(heading)
    for position, part in enumerate(parts):
        if position and part.code in SUBDIVISION_CODES:
            code = _code_for(parts, position, expected)
            if code != part.code:
                yield position, code


def _code_for(parts: list[Part], position: int, expected: dict[int, str]) -> str:
    """The code that a subdivision must have, which is its own unless that is plainly wrong."""
    part = parts[position]
    if part.code == "v":
        return expected.get(position) or _code_for_form(parts, position)
    if part.code in "yz" and _is_topic_or_form(part):
        return "v" if _is_closing_form(parts, position) else "x"
    if part.code in "xz" and _is_period(part):
        return "y"
    return "z" if part.code == "y" and is_area(part.text) else part.code


def _is_topic_or_form(part: Part) -> bool:
    return is_listed(part.text) and not is_area(part.text)


def _is_closing_form(parts: list[Part], position: int) -> bool:
    return position == len(parts) - 1 and is_form(parts[position].text)


def _code_for_form(parts: list[Part], position: int) -> str:
    part = parts[position]
    if _is_period(part):
        return "y"
    if is_area(part.text):
        return "z"
    if not is_form(part.text):
        follows_form = position > 1 and is_form(parts[position - 1].text)
        return "x" if is_topical(part.text) and not follows_form else "v"
    following = parts[position + 1] if position + 1 < len(parts) else None
    return "x" if following and _makes_topical(following) else "v"


def _makes_topical(following: Part) -> bool:
    """Whether the form before this subdivision is what the work is about."""
    entry = form_entry(following.text)
    if entry:
        return entry.rule == "alone"
    return following.code == "x" and is_topical(following.text)


def _is_period(part: Part) -> bool:
    if not part.is_dated:
        return False
    is_bare_date = not any(character.isalpha() for character in part.text)
    return is_bare_date or any("y" in listing.codes for listing in listings(part.text).values())


def _recoded(heading: Heading, codes: dict[int, str]) -> str:
    subfields = tuple((codes.get(at, code), text) for at, (code, text) in enumerate(heading.subfields))
    return str(heading._replace(subfields=subfields))
