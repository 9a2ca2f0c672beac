"""What a main heading gives, where it is a name, an event, a period or a genre."""

from collections.abc import Sequence

from fast_ld.faceting.events import facet_scene, find_depicted_event, find_event, parse_event
from fast_ld.faceting.forms import facet_genre
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.names import facet_name, facet_work
from fast_ld.faceting.periods import facet_period, parse_period
from fast_ld.faceting.places import find_place
from fast_ld.faceting.renamings import Kind
from fast_ld.faceting.split import Split
from fast_ld.faceting.topics import find_topic
from fast_ld.lcsh.place_names import first_level, parse_place
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, unestablished

_NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.MEETING, Facet.TITLE)
_OTHER_THAN_TOPICS = (Facet.PERSONAL, Facet.CORPORATE, Facet.EVENT, Facet.TITLE, Facet.MEETING)
_KINDS: dict[Facet, Kind] = {
    Facet.GEOGRAPHIC: "place",
    Facet.PERSONAL: "person",
    Facet.TITLE: "title",
    Facet.EVENT: "event",
}


def facet_main(split: Split, matcher: Matcher, *, classic: bool) -> list[Faceted]:
    """The headings for a main heading, or none if it is faceted along with its subdivisions."""
    facet, name = split.facet, split.name
    if facet in _NAMES:
        return _name(split, matcher, classic=classic)
    if facet is Facet.CHRONOLOGICAL:
        period = parse_period(name)
        if period and period.span and not period.name:
            return [facet_period(period.span, "period")]
        return matcher.match([name], (facet,), "period") or [unestablished(facet, name, "period")]
    if facet is Facet.EVENT:
        return (
            _event(name, matcher, is_certain=True)
            or matcher.match([name], (facet,), "event")
            or [unestablished(facet, name, "event")]
        )
    if classic:
        return []
    if facet is Facet.FORM:
        return facet_genre(name, matcher)
    return _event(name, matcher) or _other_than_topic(name, matcher)


def _name(split: Split, matcher: Matcher, *, classic: bool) -> list[Faceted]:
    work = facet_work(split.facet, split.main, split.title, matcher) if split.title else []
    if work and not classic and (work[0].id or not matcher.fall_back):
        return work
    if split.facet is Facet.CORPORATE and len(split.main) == 1 and first_level(split.name):
        name = find_place([split.name], matcher)
    else:
        name = facet_name(split.facet, split.main, split.indicator, matcher)
    if not work or classic:
        return name + work
    rule = "author of a work that is not established"
    return [faceted._replace(rule=rule, whole=False) for faceted in name if faceted.id] or work


def _event(name: str, matcher: Matcher, *, is_certain: bool = False) -> list[Faceted]:
    """An event and its dates. FAST has some dated headings as topics, dynasties or treaties instead."""
    event = parse_event(name)
    if event is None:
        return []
    found = (
        find_event(event, name, matcher)
        or matcher.match([name, event.label], (Facet.TOPICAL,), "topic")
        or matcher.match([name], _OTHER_THAN_TOPICS, "name entered as a topic")
    )
    if not found:
        is_event = is_certain or has_word(name, "event") or event.label == name or event.has_known_place
        found = [
            unestablished(Facet.EVENT, event.label, "event")
            if is_event
            else unestablished(Facet.TOPICAL, name, "topic")
        ]
    # FAST's own heading for an event stays one, without the place in its qualifier.
    is_fasts = is_certain or " : " in split_qualifier(name)[1]
    scene = [] if is_fasts else facet_scene(event, matcher)
    return [*found, *scene, facet_period(event.span, "dates of a heading")]


def _other_than_topic(name: str, matcher: Matcher) -> list[Faceted]:
    """A name that LCSH has as a topic and FAST in another facet: a character, a building, a trail."""
    is_name = name.endswith((" dynasty", " family")) or (" " in name and is_proper_name(name))
    if matcher.vocabulary is None or not (is_name or "(" in name or ", in " in name):
        return []
    if find_topic([name], matcher):
        return []
    if found := find_depicted_event(name, matcher):
        return found
    if found := matcher.match([name], _OTHER_THAN_TOPICS, "name entered as a topic"):
        return found
    return find_place([name], matcher) if first_level(name) or parse_place([name]).first_levels else []


def kind_of(split: Split, main: Sequence[Faceted]) -> Kind:
    """The kind of heading that the subdivisions stand under, given what `facet_main` made of it."""
    if split.facet is Facet.TOPICAL and not main:
        return "topic"
    if split.facet is Facet.CORPORATE and has_word(split.name, "military") and len(split.main) > 1:
        return "military"
    facet = main[0].facet if split.facet is Facet.TOPICAL else split.facet
    return "event" if facet is Facet.TOPICAL else _KINDS.get(facet, "body")
