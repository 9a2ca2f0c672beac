"""What a main heading gives, where it is a name, an event, a period or a genre."""

from collections.abc import Sequence

from fast_ld.faceting.events import Event, facet_scene, find_depicted_event, find_event, parse_event
from fast_ld.faceting.forms import facet_genre
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.names import facet_name
from fast_ld.faceting.periods import facet_period, parse_period
from fast_ld.faceting.places import find_place
from fast_ld.faceting.renamings import Kind
from fast_ld.faceting.split import Split
from fast_ld.faceting.topics import find_topic
from fast_ld.faceting.works import facet_work
from fast_ld.lcsh.place_names import first_level, parse_place
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, unestablished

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
        return _facet_name_and_work(split, matcher, classic=classic)
    if facet is Facet.CHRONOLOGICAL:
        return _facet_dates(name) or _match_as_written(facet, name, "period", matcher)
    if facet is Facet.EVENT:
        return _facet_event(name, matcher, is_certain=True) or _match_as_written(
            facet, name, "event", matcher
        )
    if classic:
        return []
    if facet is Facet.FORM:
        return facet_genre(name, matcher)
    return _facet_event(name, matcher) or _find_in_other_facet(name, matcher)


def _match_as_written(facet: Facet, name: str, rule: str, matcher: Matcher) -> list[Faceted]:
    return matcher.match([name], (facet,), rule) or [unestablished(facet, name, rule)]


def _facet_dates(text: str) -> list[Faceted]:
    period = parse_period(text)
    return [facet_period(period.span, "period")] if period and period.span and not period.name else []


def _facet_name_and_work(split: Split, matcher: Matcher, *, classic: bool) -> list[Faceted]:
    """The papers give an author and a work. Today's FAST gives the work, or failing that its author."""
    if not split.title:
        return _facet_name_or_place(split, matcher)
    work = facet_work(split.facet, split.main, split.title, matcher)
    if classic:
        return _facet_name_or_place(split, matcher) + work
    if work[0].id or not matcher.fall_back:
        return work
    rule = "author of a work that is not established"
    authors = _facet_name_or_place(split, matcher)
    return as_broader(author._replace(rule=rule) for author in authors if author.id) or work


def _facet_name_or_place(split: Split, matcher: Matcher) -> list[Faceted]:
    """A government without a subordinate body is its place."""
    may_be_a_place = split.facet is Facet.CORPORATE and len(split.main) == 1
    if may_be_a_place and first_level(split.name):
        return find_place([split.name], matcher)
    found = facet_name(split.facet, split.main, split.indicator, matcher)
    if may_be_a_place and split.indicator == "1" and not found[0].match:
        return find_place([split.name], matcher) or found
    return found


def _facet_event(name: str, matcher: Matcher, *, is_certain: bool = False) -> list[Faceted]:
    """An event and its dates. FAST has some dated headings as topics, dynasties or treaties instead."""
    event = parse_event(name)
    if event is None:
        return []
    found = (
        find_event(event, name, matcher)
        or matcher.match([name, event.label], (Facet.TOPICAL,), "topic")
        or matcher.match([name], _OTHER_THAN_TOPICS, "name entered as a topic")
        or [_guess_event_or_topic(event, name, is_certain=is_certain)]
    )
    if found[0].facet is Facet.PERSONAL and not _is_lineage(name):
        return found  # the years of a life are no period
    # FAST's own heading for an event stays one, without the place in its qualifier.
    is_fasts = is_certain or " : " in split_qualifier(name)[1]
    scene = [] if is_fasts else facet_scene(event, matcher)
    return [*found, *scene, facet_period(event.span, "dates of a heading")]


def _is_lineage(name: str) -> bool:
    return any(word in name.casefold() for word in ("dynasty", "family", "house of"))


def _guess_event_or_topic(event: Event, name: str, *, is_certain: bool) -> Faceted:
    if is_certain or has_word(name, "event") or event.label == name or event.has_known_place:
        return unestablished(Facet.EVENT, event.label, "event")
    return unestablished(Facet.TOPICAL, name, "topic")


def _may_be_a_name(text: str) -> bool:
    if text.endswith((" dynasty", " family")) or "(" in text or ", in " in text:
        return True
    return " " in text and is_proper_name(text)


def _find_in_other_facet(name: str, matcher: Matcher) -> list[Faceted]:
    """A name that LCSH has as a topic and FAST in another facet: a character, a building, a trail."""
    if matcher.vocabulary is None or not _may_be_a_name(name) or find_topic([name], matcher):
        return []
    if found := find_depicted_event(name, matcher):
        return found
    if found := matcher.match([name], _OTHER_THAN_TOPICS, "name entered as a topic"):
        return found
    return find_place([name], matcher) if first_level(name) or parse_place([name]).first_levels else []


def _is_military(split: Split) -> bool:
    """A government's army or navy, and so not the Salvation Army."""
    is_of_a_government = split.indicator == "1" or first_level(trim(split.main[0][1]))
    return len(split.main) > 1 and bool(is_of_a_government) and has_word(split.name, "military")


def kind_of(split: Split, main: Sequence[Faceted]) -> Kind:
    """The kind of heading that the subdivisions stand under, given what `facet_main` made of it."""
    if split.facet is Facet.TOPICAL and not main:
        return "topic"
    if split.facet is Facet.CORPORATE and _is_military(split):
        return "military"
    facet = main[0].facet if split.facet is Facet.TOPICAL else split.facet
    return "event" if facet is Facet.TOPICAL else _KINDS.get(facet, "body")
