"""Wars, battles and other events, which today's FAST names in direct order with place and date."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from fast_ld.areas.codes import areas
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import Period, with_day
from fast_ld.faceting.places import facet_places
from fast_ld.faceting.renamings import reworded
from fast_ld.lcsh.place_names import (
    direct_order,
    enclosing,
    first_level,
    jurisdictions,
    parse_place,
    spell_out,
)
from fast_ld.lcsh.words import adjectives, has_word, key_of, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, unestablished
from fast_ld.model.period import Span, parse_span
from fast_ld.model.text import SEPARATOR
from fast_ld.resources import vocab_table

# The meeting facet holds the events that OCLC has not yet moved.
EVENTS = (Facet.EVENT, Facet.MEETING)

# What follows the comma in "Gettysburg, Battle of" and in "Bull Run, 2nd Battle of".
_INVERTED = re.compile(
    r"(?:(\d+(?:st|nd|rd|th|d)) )?([A-Z].* (?:of|on|at|for|in|to|off|with|against)(?: the)?)"
)
# "1863", "2001-", "490 B.C.", "(1939-1945)", "1967 (June)"
_ENDS_IN_DATES = re.compile(r"\d(?:-|\?| [BA]\.[CD]\.| ?| \([A-Z][a-z]+)\)?$")
# "1967 April 21"
_DAY = re.compile(r"(\d+) [A-Z][a-z]+\b.*")
# "79" and "66-73", which FAST may write with A.D.
_FIRST_CENTURY = re.compile(r"\d\d?(?:-\d\d)?")
# "Waterloo, Battle of, Waterloo, Belgium, 1815, in art"
_DEPICTED = re.compile(r"(.*\d.*?),? ((?:in|on) [a-z ]+)")
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th|d)")
_COMMA_OUTSIDE_QUALIFIER = re.compile(r", (?![^()]*\))")
_LONGEST_EVENT = 40  # years that are searched for the end of one with an open date


class Event(NamedTuple):
    name: str
    places: tuple[str, ...]  # innermost first, spelled out
    dates: str
    span: Span
    inverted: str = ""  # the name as LCSH has it, where that differs

    @property
    def label(self) -> str:
        return _write_label(self.name, ", ".join(self.places), self.dates)

    @property
    def has_known_place(self) -> bool:
        return bool(self.places and jurisdictions(self.places[-1]))


def parse_event(text: str) -> Event | None:
    """A main heading that ends in its dates, whether in LCSH's style or in FAST's."""
    text = _renamed_events().get(key_of(text), text)
    if not _ENDS_IN_DATES.search(text):
        return None
    name, qualifier = split_qualifier(text)
    place, _, dates = qualifier.rpartition(" : " if " : " in qualifier else ", ")
    if not (span := parse_span(dates.strip())):
        place, (name, _, dates) = "", name.rpartition(", ")
        span, dates = parse_span(dates), with_day(dates, qualifier)
    if not name or span is None or span.start > span.end:
        return None
    if place:
        return Event(name, tuple(place.split(", ")), dates, span)
    return _read_name(name, dates.strip(), span)


def find_event(event: Event, written: str, matcher: Matcher) -> list[Faceted]:
    found = matcher.match(_labels(event, written), EVENTS, "event")
    start, dash, end = event.dates.partition("-")
    if found or not start.isdigit():
        return found
    is_open = bool(dash) and not end
    last_years = map(str, range(int(start), int(start) + _LONGEST_EVENT)) if is_open else [""]
    labels = (event._replace(dates=f"{start}-{year}").label for year in last_years)
    return matcher.match_any(labels, EVENTS, "event with an open date")


def facet_scene(event: Event, matcher: Matcher) -> list[Faceted]:
    """The place that an event's heading names, as Gettysburg, Pa."""
    if not event.has_known_place:
        return []
    *local, outermost = event.places
    if local:
        written = f"{local[0]} ({', '.join([*local[1:], outermost])})"
    else:
        written = first_level(outermost) or jurisdictions(outermost)[0]
    return [
        place._replace(rule="place of an event")
        for place in facet_places([written], matcher)
        if place.facet is Facet.GEOGRAPHIC and (place.id or matcher.vocabulary is None)
    ]


def find_depicted_event(text: str, matcher: Matcher) -> list[Faceted]:
    """A topic such as "Waterloo, Battle of, Waterloo, Belgium, 1815, in art"."""
    depicted = _DEPICTED.fullmatch(text)
    event = parse_event(depicted[1]) if depicted else None
    if not depicted or event is None:
        return []
    labels = (f"{label} {depicted[2]}" for label in _labels(event, depicted[1]))
    return matcher.match(labels, (Facet.TOPICAL,), "topic about an event")


def facet_named_period(period: Period, topic: str, place: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """The event that a period subdivision names, if it names one, under this topic and in this place."""
    is_event = has_word(period.name, "event")
    if period.span is None or not (is_event or matcher.vocabulary):
        return []
    rule = "event from a named period"
    renamed = _renamed_events().get(key_of(f"{period.name} {period.dates}")) or _renamed_events().get(
        key_of(period.name)
    )
    places = _places_of(place)
    labels = _named_period_labels(period, topic, places, renamed, is_event=is_event)
    found = matcher.match(labels, EVENTS, rule)
    if found or not is_event:
        return found
    return [unestablished(Facet.EVENT, renamed or _usual_label(period, topic, places), rule)]


def _read_name(text: str, dates: str, span: Span) -> Event:
    parts = _COMMA_OUTSIDE_QUALIFIER.split(text)
    if inverted := _read_inverted_name(parts, dates, span):
        return inverted
    name, *places = parts
    if places and _ORDINAL.fullmatch(places[0]):
        return Event(f"{name} ({places[0]})", _spell_out_places(places[1:]), dates, span)
    if len(places) == 1 and not jurisdictions(places[0]) and " " not in name + places[0]:
        return Event(f"{places[0]} {name}", (), dates, span, text)  # Holocaust, Jewish
    return Event(name, _spell_out_places(places), dates, span)


def _read_inverted_name(parts: list[str], dates: str, span: Span) -> Event | None:
    """Battle of Gettysburg, from "Gettysburg, Battle of, Gettysburg, Pa."."""
    for position, part in enumerate(parts[1:], 1):
        if inverted := _INVERTED.fullmatch(part):
            ordinal, kind = inverted.groups()
            subject, qualifier = split_qualifier(", ".join(parts[:position]))
            places = parts[position + 1 :] or (qualifier.split(", ") if qualifier else [])
            if position > 1 and jurisdictions(parts[position - 1]):  # Stephenson, Fort, Ohio, Defense of
                subject, places = ", ".join(parts[: position - 1]), [parts[position - 1], *places]
            name = f"{kind} {direct_order(subject)}" + (f" ({ordinal})" if ordinal else "")
            return Event(name, _spell_out_places(places), dates, span, ", ".join(parts[: position + 1]))
    return None


def _spell_out_places(places: Sequence[str]) -> tuple[str, ...]:
    return tuple(" and ".join(map(spell_out, place.split(" and "))) for place in places)


def _labels(event: Event, written: str) -> Iterator[str]:
    yield event.label
    yield written
    places = event.places
    wheres = [", ".join(places)]
    if places:
        others = [", ".join([*places[:-1], level]) for level in jurisdictions(places[-1])]
        wheres += [*others, places[-1], f"{places[0]}, {places[-1]}", *jurisdictions(places[-1]), ""]
    for dates in _date_spellings(event.dates):
        for name in filter(None, (event.name, event.inverted)):
            yield from (_write_label(name, where, dates) for where in wheres)


def _date_spellings(dates: str) -> list[str]:
    if day := _DAY.fullmatch(dates):
        return [dates, day[1]]
    return [dates, f"{dates} A.D."] if _FIRST_CENTURY.fullmatch(dates) else [dates]


def _places_of(levels: Sequence[str]) -> list[str]:
    """How an event's qualifier may name the place, and then the larger places around it."""
    if not levels:
        return []
    top, names = _name_place(levels)
    nations = [areas()[code].fast_name for code in enclosing(top)[1:] if "-" in code]
    return [name for name in dict.fromkeys(names + nations) if name and not name.endswith(", ")]


def _name_place(levels: Sequence[str]) -> tuple[str, list[str]]:
    """A place's first level, and its names from the most exact to the least."""
    top = first_level(levels[0]) if len(levels) == 1 else None
    if top and SEPARATOR in top:  # a city with an area code of its own
        country, _, city = top.partition(SEPARATOR)
        return top, [f"{city}, {country}", city, country]
    if top:
        return top, [levels[0], top, split_qualifier(top)[0]]
    place = parse_place(levels)
    top = place.first_levels[0] if place.first_levels else ""
    country = split_qualifier(top)[0]
    return top, [f"{place.name}, {country}", f"{place.name}, {top}", place.name, top, country]


def _named_period_labels(
    period: Period, topic: str, places: Sequence[str], renamed: str | None, *, is_event: bool
) -> Iterator[str]:
    name = period.name
    for dates in _date_spellings(period.dates):
        for where in places:
            yield from _local_labels(name, where, dates)
        if topic:  # Dakota Indians Wars, Crusades (Third)
            yield from (
                _write_label(f"{topic} {name}", "", dates),
                _write_label(f"{topic} ({name})", "", dates),
            )
            yield from (_write_label(f"{adjective} {name}", "", dates) for adjective in adjectives(topic))
            yield _write_label(f"{reworded(name)} of {topic}", "", dates)
    if renamed:
        yield renamed
    if is_event and (event := parse_event(f"{name}, {period.dates}")):  # as the World Wars, anywhere
        yield from _labels(event, event.label)


def _local_labels(name: str, where: str, dates: str) -> Iterator[str]:
    local = where.partition(", ")[0]
    yield _write_label(name, where, dates)
    for adjective in adjectives(local):
        yield _write_label(f"{adjective} {name}", where, dates)
    for joint in "of", "in", "of the":
        yield _write_label(f"{name} {joint} {local}", where, dates)
    if " of " in name:
        kind, _, agent = name.partition(" of ")
        yield _write_label(f"{kind} of {local} by {agent}", where, dates)


def _usual_label(period: Period, topic: str, places: Sequence[str]) -> str:
    name, dates = period.name, period.dates
    if name == "Wars" and topic:
        return _write_label(f"{topic} {name}", "", dates)
    if not places or (name.endswith(" War") and name != "Civil War"):
        return _write_label(name, "", dates)
    where = places[0]
    if name == "Civil War" and adjectives(where):
        return _write_label(f"{adjectives(where)[-1]} {name}", where, dates)
    if name.endswith(" occupation"):
        return _write_label(f"{name.title()} of {where.partition(', ')[0]}", where, dates)
    return _write_label(name, where, dates)


def _write_label(name: str, where: str, dates: str) -> str:
    return f"{name} ({where} : {dates})" if where else f"{name} ({dates})"


@cache
def _renamed_events() -> dict[str, str]:
    return {key_of(row["lcsh"]): row["fast"] for row in vocab_table("faceting/events.tsv")}
