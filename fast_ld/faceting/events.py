"""Wars, battles and other events, which today's FAST names in direct order with place and date."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fast_ld.faceting.faceted import Faceted, unestablished
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import Period, Span, parse_span
from fast_ld.faceting.place_names import enclosing, first_level, jurisdictions, parse_place, spell_out
from fast_ld.faceting.words import adjectives, has_word, split_qualifier
from fast_ld.linking.areas import areas
from fast_ld.model.facet import Facet

# The meeting facet holds the events that OCLC has not yet moved.
EVENTS = (Facet.EVENT, Facet.MEETING)

_INVERTED = re.compile(r"(?:(\d+(?:st|nd|rd|th|d)) )?([A-Z].* (?:of|on|at|for|in|to|off)(?: the)?)")
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th|d)")


class Event(NamedTuple):
    name: str
    places: tuple[str, ...]  # innermost first, spelled out
    dates: str
    span: Span
    inverted: str = ""  # the name as LCSH has it, where that differs

    @property
    def label(self) -> str:
        return _label(self.name, ", ".join(self.places), self.dates)


def parse_event(text: str) -> Event | None:
    """A main heading that ends in its dates, whether in LCSH's style or in FAST's."""
    if not text.rstrip(")-.BCAD ")[-1:].isdigit():
        return None
    name, qualifier = split_qualifier(text)
    if qualifier:
        place, _, dates = qualifier.rpartition(" : " if " : " in qualifier else ", ")
    else:
        place, (name, _, dates) = "", text.rpartition(", ")
    span = parse_span(dates.strip())
    if not name or span is None or span.start > span.end:
        return None
    if place:
        return Event(name, tuple(place.split(", ")), dates, span)
    return _read_name(name, dates.strip(), span)


def find_event(event: Event, written: str, matcher: Matcher) -> list[Faceted]:
    return matcher.match(_labels(event, written), EVENTS, "event")


def facet_named_period(period: Period, place: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """The event that a period subdivision names, if it names one. `place` is where the heading puts it."""
    is_event = has_word(period.name, "event")
    if period.span is None or not (is_event or matcher.vocabulary):
        return []
    rule = "event from a named period"
    places = _places_of(place)
    own = (label for where in places for label in _period_labels(period, where))
    found = matcher.match(own, EVENTS, rule) or matcher.match(
        _general_labels(period, place) if is_event else (), EVENTS, rule
    )
    if found or not is_event:
        return found
    return [unestablished(Facet.EVENT, _usual_label(period, place), rule)]


def _read_name(text: str, dates: str, span: Span) -> Event:
    parts = _split_outside_parentheses(text)
    for position, part in enumerate(parts[1:], 1):
        if inverted := _INVERTED.fullmatch(part):
            subject, qualifier = split_qualifier(", ".join(parts[:position]))
            places = parts[position + 1 :] or (qualifier.split(", ") if qualifier else [])
            if position == 2:  # Erie, Lake, Battle of
                subject = f"{parts[1]} {parts[0]}"
            name = f"{inverted[2]} {subject}" + (f" ({inverted[1]})" if inverted[1] else "")
            return Event(name, _spelled(places), dates, span, ", ".join(parts[: position + 1]))
    name, *places = parts
    if places and _ORDINAL.fullmatch(places[0]):
        return Event(f"{name} ({places[0]})", _spelled(places[1:]), dates, span)
    if len(places) == 1 and not jurisdictions(places[0]) and " " not in name + places[0]:
        return Event(f"{places[0]} {name}", (), dates, span, text)  # Holocaust, Jewish
    return Event(name, _spelled(places), dates, span)


def _split_outside_parentheses(text: str) -> list[str]:
    return re.split(r", (?![^()]*\))", text)


def _spelled(places: Sequence[str]) -> tuple[str, ...]:
    return tuple(" and ".join(map(spell_out, place.split(" and "))) for place in places)


def _labels(event: Event, written: str) -> Iterator[str]:
    yield event.label
    yield written
    places = event.places
    wheres = [", ".join(places)]
    if places:
        others = [", ".join([*places[:-1], level]) for level in jurisdictions(places[-1])]
        wheres += [*others, places[-1], f"{places[0]}, {places[-1]}", *jurisdictions(places[-1]), ""]
    elif event.name.startswith(("War of 1812", "French and Indian War")):
        wheres.append("United States")
    for name in filter(None, (event.name, event.inverted)):
        for where in wheres:
            yield _label(name, where, event.dates)
            if event.dates.isdigit():
                yield _label(name, where, f"{event.dates}-")


def _places_of(levels: Sequence[str]) -> list[str]:
    """How an event's qualifier may name the place, and then the larger places around it."""
    if not levels:
        return []
    if top := first_level(levels[0]) if len(levels) == 1 else None:
        names = [levels[0], top, split_qualifier(top)[0]]
    else:
        place = parse_place(levels)
        top = place.first_levels[0] if place.first_levels else ""
        country = split_qualifier(top)[0]
        names = [f"{place.name}, {country}", f"{place.name}, {top}", place.name, top, country]
    nations = [areas()[code].fast_name for code in enclosing(top)[1:] if "-" in code]
    return [name for name in dict.fromkeys(names + nations) if name and not name.endswith(", ")]


def _period_labels(period: Period, where: str) -> Iterator[str]:
    name, dates, local = period.name, period.dates, where.partition(", ")[0]
    yield _label(name, where, dates)
    for adjective in adjectives(local):
        yield _label(f"{adjective} {name}", where, dates)
    for joint in "of", "in", "of the":
        yield _label(f"{name} {joint} {local}", where, dates)
    if " of " in name:
        kind, _, agent = name.partition(" of ")
        yield _label(f"{kind} of {local} by {agent}", where, dates)


def _general_labels(period: Period, place: Sequence[str]) -> Iterator[str]:
    """A war that subdivides any place, as the World Wars and those of the United States do."""
    yield _label(period.name, "", period.dates)
    if event := parse_event(f"{period.name}, {period.dates}"):
        yield from _labels(event, event.label)
    if period.name == "War of 1812":
        yield _label(period.name, "United States", "1812-1815")
    elif not place or "-" in period.dates:
        yield from _period_labels(period, "United States")


def _usual_label(period: Period, place: Sequence[str]) -> str:
    name, dates = period.name, period.dates
    places = _places_of(place)
    if "United States" in places and (name, dates) in (
        ("Civil War", "1861-1865"),
        ("Revolution", "1775-1783"),
    ):
        return _label(f"American {name}", "United States", dates)
    if not places or (name.endswith(" War") and name != "Civil War"):
        return _label(name, "", dates)
    where = places[0]
    if name == "Civil War" and adjectives(where):
        return _label(f"{adjectives(where)[-1]} {name}", where, dates)
    if name.endswith(" occupation"):
        return _label(f"{name.title()} of {where.partition(', ')[0]}", where, dates)
    return _label(name, where, dates)


def _label(name: str, where: str, dates: str) -> str:
    return f"{name} ({where} : {dates})" if where else f"{name} ({dates})"
