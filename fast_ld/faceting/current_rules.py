"""The subdivisions of a heading as OCLC facets them today."""

from dataclasses import dataclass, field
from itertools import pairwise

from fast_ld.faceting.events import facet_named_period
from fast_ld.faceting.forms import facet_forms
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import Period, facet_period, parse_period, year_in_subdivision
from fast_ld.faceting.renamings import FormRule, Kind, after_place, form_rule, topic_rule
from fast_ld.faceting.split import Split, Subfields
from fast_ld.faceting.topics import TOPICS, facet_subdivisions, facet_topic, find_topic
from fast_ld.lcsh.place_names import first_level
from fast_ld.lcsh.subdivisions import form_entry, is_form, is_topical
from fast_ld.lcsh.words import has_word, is_proper_name, key_of, place_of_adjective, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader


@dataclass(slots=True)
class _Subdivisions:
    """A heading's subdivisions, by the facet that each goes to."""

    topics: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    periods: list[tuple[int, Period]] = field(default_factory=list)  # each after so many topics

    def add_period(self, period: Period, under: Kind) -> None:
        if _is_dated_topic(period, under):
            self.topics.append(period.name)
            period = period._replace(name="")
        self.periods.append((len(self.topics), period))


def facet_today(split: Split, under: Kind, matcher: Matcher) -> list[Faceted]:
    """The topics, events, periods and forms of the subdivisions, and the main heading if it is a topic."""
    parts = _sort_subdivisions(split.subdivisions, under)
    others: list[Faceted] = []
    named: list[tuple[int, Period]] = []
    of_event: list[Faceted] = []
    topic = split.name if under == "topic" else ""
    for position, period in parts.periods:
        if period.topic:
            others += facet_topic([period.topic], matcher, "geological period")
        elif period.name and (event := facet_named_period(period, topic, _place_of(split), matcher)):
            others += event
            of_event += facet_subdivisions(parts.topics[position:], "event", period.name, matcher)
            del parts.topics[position:]
        elif period.name:
            others += _find_era(period, split, matcher)
            named.append((position, period))
        if period.span:
            others.append(facet_period(period.span, "period"))
    if under == "topic":
        topics = _facet_main_topic(split, parts, named, matcher)
    else:
        topics = facet_subdivisions(parts.topics, under, _name_of(split), matcher)
    return topics + of_event + others + facet_forms(parts.forms, matcher)


def without_idle_places(split: Split) -> Split:
    """The heading with its places blank where the rest does not depend on them, as a key that many share."""
    codes = "".join([code for code, _ in split.subdivisions])
    if "z" not in codes or _depends_on_places(split.subdivisions, codes):
        return split
    blank = [(code, "" if code == "z" else text) for code, text in split.subdivisions]
    facet, indicator, name, main, title, _, is_multiple = split
    return Split(facet, indicator, name, main, title, tuple(blank), is_multiple)


def _depends_on_places(subdivisions: Subfields, codes: str) -> bool:
    """A named period is an event of its place, and United States--States is one topic."""
    if "y" in codes:
        return True
    if "zx" not in codes and "zv" not in codes:
        return False
    return any(
        code == "z" and after_place(place, text) for (code, place), (_, text) in pairwise(subdivisions)
    )


def _sort_subdivisions(subdivisions: Subfields, under: Kind) -> _Subdivisions:
    parts = _Subdivisions()
    previous = ("", "")
    for position, (code, text) in enumerate(subdivisions):
        code = _code_today(code, text, subdivisions[position + 1 :])
        if code == "y" and (period := _read_period(text)):
            parts.add_period(period, under)
        elif code == "v":
            parts.forms.append(text)
        elif code != "z" and (topic := _as_topic(code, text, previous)):
            parts.topics.append(topic)
        if code != "y" and (year := year_in_subdivision(text)):
            parts.add_period(year, under)
        previous = code, text
    return parts


def _code_today(code: str, text: str, after: Subfields) -> str:
    """FAST has some of LCSH's forms as topics, and some of its topics as forms."""
    if code == "v":
        rule = form_rule(text)
        return "x" if rule and rule.kind == "no form" else "v"
    return "v" if code == "x" and _is_form_today(text, after) else code


def _read_period(text: str) -> Period | None:
    """A period with a name, or with dates that make sense."""
    period = parse_period(text)
    return period if period and (period.span or period.name) else None


def _is_dated_topic(period: Period, under: Kind) -> bool:
    """Abdication, 1814 is a topic with a date, where a reign is only a name for its dates."""
    if not period.name or period.topic or under == "topic" or has_word(period.name, "event"):
        return False
    return under == "person" or is_topical(period.name)


def _as_topic(code: str, text: str, previous: tuple[str, str]) -> str | None:
    """The subdivision as a level of the topic, or None where it only qualifies a form."""
    previous_code, previous_text = previous
    if previous_code == "z" and code == "x":
        return after_place(previous_text, text) or text
    return None if previous_code == "v" and _qualifies_form(previous_text, text) else text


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


def _facet_main_topic(
    split: Split, parts: _Subdivisions, named: list[tuple[int, Period]], matcher: Matcher
) -> list[Faceted]:
    """The main heading with as many of its subdivisions as FAST keeps in one topic."""
    main, topics = split.name, parts.topics
    if topics and main.endswith(" and other religions"):  # LCSH's wording for a religion's Relations
        main, topics = main.removesuffix(" and other religions"), ["Relations", *topics]
    if found := _facet_with_rest_apart(main, topics, matcher):
        return found
    may_keep_history = "History" in parts.forms and matcher.vocabulary is not None
    for position, period in named:
        before, after = topics[:position], topics[position:]
        if found := _facet_with_period(main, before, period, after, matcher):
            return found
        if may_keep_history and (
            found := _facet_with_period(main, [*before, "History"], period, after, matcher)
        ):
            return found
    return _facet_with_format([main, *topics], parts, matcher) or facet_topic([main, *topics], matcher)


def _facet_with_rest_apart(main: str, topics: list[str], matcher: Matcher) -> list[Faceted]:
    """Islam--Relations--Judaism is three topics."""
    for position, text in enumerate(topics):
        rule = topic_rule("topic", text)
        if rule and rule.rest_apart:
            own = facet_topic([main, *topics[:position]], matcher)
            return own + facet_subdivisions(topics[position:], "topic", main, matcher)
    return []


def _facet_with_period(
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
                return found if length == len(after) else as_broader(found)
    return []


def _facet_with_format(topic: list[str], parts: _Subdivisions, matcher: Matcher) -> list[Faceted]:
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


def _find_era(period: Period, split: Split, matcher: Matcher) -> list[Faceted]:
    """A dynasty or an age that is a topic in itself: Tang Dynasty (China)."""
    place = (_place_of(split) or [place_of_adjective(split.name)])[0]
    labels = [f"{period.name} ({place})", f"{period.name} ({place} : {period.dates})"] if place else []
    return matcher.match(labels, TOPICS, "era from a named period")


def _place_of(split: Split) -> list[str]:
    if places := split.places():
        return list(places[0])
    jurisdiction = trim(split.main[0][1]) if split.facet is Facet.CORPORATE else ""
    return [jurisdiction] if first_level(jurisdiction) else []


def _name_of(split: Split) -> str:
    if split.facet is Facet.PERSONAL:
        return trim(" ".join(text for code, text in split.main if code not in "dq"))
    return split.name
