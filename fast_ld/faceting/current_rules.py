"""The subdivisions of a heading as OCLC facets them today."""

from dataclasses import dataclass, field
from itertools import pairwise

from fast_ld.faceting.events import facet_named_period
from fast_ld.faceting.forms import facet_form
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import Period, facet_period, parse_period, year_in_subdivision
from fast_ld.faceting.renamings import FormRule, Kind, after_place, form_rule, topic_rule
from fast_ld.faceting.split import Split, Subfields
from fast_ld.faceting.topics import TOPICS, facet_subdivisions, facet_topic, find_topic
from fast_ld.lcsh.place_names import first_level
from fast_ld.lcsh.subdivisions import form_entry, is_form, is_topical
from fast_ld.lcsh.words import is_proper_name, key_of, place_of_adjective, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted


@dataclass(slots=True)
class _Sorted:
    topics: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    periods: list[tuple[int, Period]] = field(default_factory=list)  # each after so many topics


def facet_today(split: Split, under: Kind, matcher: Matcher) -> list[Faceted]:
    """The topics, events, periods and forms of the subdivisions, and the main heading if it is a topic."""
    parts = _sort(split)
    others: list[Faceted] = []
    named: list[tuple[int, Period]] = []
    of_event: list[str] = []
    topic = split.name if under == "topic" else ""
    for position, period in parts.periods:
        if period.topic:
            others += facet_topic([period.topic], matcher, "geological period")
        elif period.name and (event := facet_named_period(period, topic, _place(split), matcher)):
            others += event
            parts.topics, of_event = parts.topics[:position], parts.topics[position:]
        elif period.name:
            others += _era(period, split, matcher)
            named.append((position, period))
        if period.span:
            others.append(facet_period(period.span, "period"))
    if under == "topic":
        topics = _main_topic(split, parts, named, matcher)
    else:
        topics = facet_subdivisions(parts.topics, under, _name(split), matcher)
    topics += facet_subdivisions(of_event, "event", "", matcher)
    return topics + others + [faceted for text in parts.forms for faceted in facet_form(text, matcher)]


def without_idle_places(split: Split) -> Split:
    """The heading with its places blank where the rest does not depend on them, as a key that many share."""
    codes = "".join([code for code, _ in split.subdivisions])
    if "z" not in codes or "y" in codes:  # a named period is an event of its place
        return split
    pairs = pairwise(split.subdivisions) if "zx" in codes or "zv" in codes else ()
    if any(code == "z" and after_place(place, text) for (code, place), (_, text) in pairs):
        return split
    blank = [(code, "" if code == "z" else text) for code, text in split.subdivisions]
    return split._replace(subdivisions=tuple(blank))


def _sort(split: Split) -> _Sorted:
    parts = _Sorted()
    before = ("", "")
    for position, (code, text) in enumerate(split.subdivisions):
        if code == "v" and (rule := form_rule(text)) and rule.kind == "no form":
            code = "x"
        if code == "y" and (period := parse_period(text)) and (period.span or period.name):
            parts.periods.append((len(parts.topics), period))
        elif code == "v" or (code == "x" and _is_form_today(text, split.subdivisions[position + 1 :])):
            parts.forms.append(text)
            code = "v"
        elif code == "x" and before[0] == "z" and (joined := after_place(before[1], text)):
            parts.topics.append(joined)
        elif code != "z" and not (before[0] == "v" and _qualifies_form(before[1], text)):
            parts.topics.append(text)
        if code != "y" and (year := year_in_subdivision(text)):
            parts.periods.append((len(parts.topics), year))
        before = code, text
    return parts


def _is_form_today(text: str, after: Subfields) -> bool:
    """The paper leaves a form as a topic where a work is about such forms. FAST makes it a form there too."""
    rule = form_rule(text)
    if rule and rule.kind in ("topical", "no form"):
        return rule.kind == "topical"
    if not is_form(text):
        return False
    is_criticised = any(key_of(later) == "history and criticism" for _, later in after)
    return is_criticised or not is_topical(text) or key_of(text) in ("biography", "bibliography", "sources")


def _qualifies_form(form: str, text: str) -> bool:
    """As a language does in Dictionaries--Arabic."""
    entry = form_entry(key_of(form))
    return bool(entry and entry.rule == "before-topic") or (is_proper_name(text) and not is_topical(text))


def _main_topic(
    split: Split, parts: _Sorted, named: list[tuple[int, Period]], matcher: Matcher
) -> list[Faceted]:
    main, topics = split.name, parts.topics
    if topics and main.endswith(" and other religions"):  # LCSH's wording for a religion's Relations
        main, topics = main.removesuffix(" and other religions"), ["Relations", *topics]
    for position, text in enumerate(topics):
        rule = topic_rule("topic", text)
        if rule and rule.rest_apart:
            own = facet_topic([main, *topics[:position]], matcher)
            return own + facet_subdivisions(topics[position:], "topic", main, matcher)
    for position, period in named:
        before, after = topics[:position], topics[position:]
        found = _with_period(main, before, period, after, matcher)
        if not found and "History" in parts.forms and matcher.vocabulary is not None:
            found = _with_period(main, [*before, "History"], period, after, matcher)
        if found:
            return found
    return _with_format([main, *topics], parts, matcher) or facet_topic([main, *topics], matcher)


def _with_period(
    main: str, before: list[str], period: Period, after: list[str], matcher: Matcher
) -> list[Faceted]:
    """A named period stays in its topic without its dates: English literature--Early modern."""
    rule = "topic with a named period"
    if matcher.vocabulary is None:
        is_era = key_of(period.name).endswith(("dynasty", "dynasties"))
        return [] if is_era else facet_topic([main, *before, period.name, *after], matcher, rule)
    names = [period.name, f"{period.name} ({place_of_adjective(main) or main})"]
    for length in range(len(after), -1, -1) if matcher.fall_back else [len(after)]:
        for name in names:
            if found := find_topic([main, *before, name, *after[:length]], matcher, rule):
                return [faceted._replace(whole=faceted.whole and length == len(after)) for faceted in found]
    return []


def _with_format(topic: list[str], parts: _Sorted, matcher: Matcher) -> list[Faceted]:
    """A musical format stays in its topic where FAST has the string. It then leaves `parts.forms`."""
    formats: list[tuple[str, FormRule]] = []
    for text in parts.forms:
        rule = form_rule(text)
        if rule is None or not rule.is_musical_format:
            break
        formats.append((text, rule))
    for length in range(len(formats), 0, -1):
        if found := find_topic(topic + parts.forms[:length], matcher, "topic with its musical format"):
            parts.forms[:length] = [text for text, rule in formats[:length] if rule.is_also_a_form]
            return found
    return []


def _era(period: Period, split: Split, matcher: Matcher) -> list[Faceted]:
    """A dynasty or an age that is a topic in itself: Tang Dynasty (China)."""
    place = (_place(split) or [place_of_adjective(split.name)])[0]
    labels = [f"{period.name} ({place})", f"{period.name} ({place} : {period.dates})"] if place else []
    return matcher.match(labels, TOPICS, "era from a named period")


def _place(split: Split) -> list[str]:
    if places := split.places():
        return list(places[0])
    jurisdiction = trim(split.main[0][1]) if split.facet is Facet.CORPORATE else ""
    return [jurisdiction] if first_level(jurisdiction) else []


def _name(split: Split) -> str:
    if split.facet is Facet.PERSONAL:
        return trim(" ".join(text for code, text in split.main if code not in "dq"))
    return split.name
