"""Turns an LCSH heading into FAST headings, and says by which rule."""

from collections.abc import Sequence

from fast_ld.faceting.classic import facet_classic
from fast_ld.faceting.coding import code_heading, mend_codes
from fast_ld.faceting.events import find_depicted_event, find_event, parse_event
from fast_ld.faceting.faceted import Faceted, unestablished
from fast_ld.faceting.forms import facet_genre
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.names import facet_name, facet_work
from fast_ld.faceting.periods import facet_period, join_periods, parse_period
from fast_ld.faceting.place_names import first_level, parse_place
from fast_ld.faceting.places import facet_places, find_place
from fast_ld.faceting.practice import Kind
from fast_ld.faceting.split import Split, split_heading
from fast_ld.faceting.today import facet_today
from fast_ld.faceting.topics import find_topic
from fast_ld.faceting.words import has_word, is_proper_name
from fast_ld.lcsh.forms import recode_forms
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.vocabulary import Vocabulary

__all__ = ["Converter", "Faceted", "join_periods"]

_NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.MEETING, Facet.TITLE)
_OTHER_THAN_TOPICS = (Facet.PERSONAL, Facet.CORPORATE, Facet.EVENT, Facet.TITLE, Facet.MEETING)
_KINDS: dict[Facet, Kind] = {
    Facet.GEOGRAPHIC: "place",
    Facet.PERSONAL: "person",
    Facet.TITLE: "title",
    Facet.EVENT: "event",
}


class Converter:
    """A pure function of the heading and of the vocabulary's answers.

    `classic` stops at the rules of the papers. Without `fall_back`, a string that is not established
    stays as it is, with no id, instead of giving way to its established parts.
    """

    def __init__(
        self, vocabulary: Vocabulary | None = None, *, classic: bool = False, fall_back: bool = True
    ) -> None:
        self._vocabulary = vocabulary
        self._classic = classic
        self._matcher = Matcher(vocabulary, fall_back=fall_back)

    def convert(
        self, heading: Heading, *, indirect: tuple[str, ...] = (), fall_back: bool = True
    ) -> tuple[Faceted, ...]:
        """The FAST headings, that of the main heading first. `indirect` is an authority's 781."""
        matcher = self._matcher if fall_back else Matcher(self._vocabulary, fall_back=False)
        split = split_heading(self._coded(heading))
        if not split.main:
            return ()
        runs = split.places()
        if split.facet is Facet.GEOGRAPHIC:
            main = facet_places(runs.pop(0), matcher, indirect)
        else:
            main = self._main(split, matcher)
        if self._classic:
            others = facet_classic(split, matcher)
        else:
            others = facet_today(split, _kind(split, main), matcher)
        if not main:  # it is a topic or a form, and leads the others
            main, others = others[:1], others[1:]
        elif not heading.tag and _may_be_a_topic(split):
            main = [faceted._replace(whole=False) for faceted in main]
        places = [place for run in runs for place in _front(run, main, matcher) or facet_places(run, matcher)]
        found = _distinct([*main, *places, *others])
        if split.is_multiple:
            return tuple(faceted._replace(whole=False, rule=f"{faceted.rule}; multiple") for faceted in found)
        return found

    def _coded(self, heading: Heading) -> Heading:
        typed = code_heading(heading, self._vocabulary)
        if {"x", "v"}.isdisjoint(heading.codes):
            return typed
        return recode_forms(mend_codes(typed, self._vocabulary))

    def _main(self, split: Split, matcher: Matcher) -> list[Faceted]:
        """The headings for a main heading, or none if it is faceted along with its subdivisions."""
        facet, name = split.facet, split.name
        if facet in _NAMES:
            return self._name(split, matcher)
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
        if self._classic:
            return []
        if facet is Facet.FORM:
            return facet_genre(name, matcher)
        return _event(name, matcher) or _other_than_topic(name, matcher)

    def _name(self, split: Split, matcher: Matcher) -> list[Faceted]:
        work = facet_work(split.facet, split.main, split.title, matcher) if split.title else []
        if work and not self._classic and (work[0].id or not matcher.fall_back):
            return work
        if split.facet is Facet.CORPORATE and len(split.main) == 1 and first_level(split.name):
            name = find_place([split.name], matcher)
        else:
            name = facet_name(split.facet, split.main, split.indicator, matcher)
        if not work or self._classic:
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
    return [*found, facet_period(event.span, "dates of a heading")]


def _other_than_topic(name: str, matcher: Matcher) -> list[Faceted]:
    """A name that LCSH has as a topic and FAST in another facet: a character, a building, a trail."""
    if matcher.vocabulary is None or not (
        "(" in name or ", in " in name or (" " in name and is_proper_name(name))
    ):
        return []
    if find_topic([name], matcher):
        return []
    if found := find_depicted_event(name, matcher):
        return found
    if found := matcher.match([name], _OTHER_THAN_TOPICS, "name entered as a topic"):
        return found
    return find_place([name], matcher) if first_level(name) or parse_place([name]).first_levels else []


def _may_be_a_topic(split: Split) -> bool:
    """Without a tag, a bare phrase may only happen to be the name of a firm or the title of a book."""
    is_name = split.facet in (Facet.CORPORATE, Facet.TITLE, Facet.MEETING)
    if not is_name or len(split.main) > 1 or split.title or "(" in split.name:
        return False
    return " " not in split.name or not is_proper_name(split.name)


def _front(run: Sequence[str], main: Sequence[Faceted], matcher: Matcher) -> list[Faceted]:
    """FAST qualifies a front by its war: Western Front (World War (1914-1918))."""
    if not run[0].endswith(" Front"):
        return []
    return matcher.match([f"{run[0]} ({main[0].label})"], (Facet.GEOGRAPHIC, Facet.TOPICAL), "front of a war")


def _kind(split: Split, main: Sequence[Faceted]) -> Kind:
    if split.facet is Facet.TOPICAL and not main:
        return "topic"
    if split.facet is Facet.CORPORATE and has_word(split.name, "military") and len(split.main) > 1:
        return "military"
    facet = main[0].facet if split.facet is Facet.TOPICAL else split.facet
    return "event" if facet is Facet.TOPICAL else _KINDS.get(facet, "body")


def _distinct(found: Sequence[Faceted]) -> tuple[Faceted, ...]:
    if len(found) == 1:
        return (found[0],)
    first: dict[tuple[Facet, str], Faceted] = {}
    for faceted in found:
        first.setdefault((faceted.facet, faceted.label), faceted)
    return tuple(first.values())
