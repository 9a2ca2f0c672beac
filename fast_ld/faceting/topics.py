"""Topics keep their hierarchy. Under a name or a place, the subdivisions make a topic of their own."""

from collections.abc import Iterator, Sequence

from fast_ld.faceting.conditions import find_renaming
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.renamings import Kind, TopicRule, epithet, own_topic, reworded, topic_rule
from fast_ld.lcsh.words import has_word, key_of
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful, unestablished
from fast_ld.model.text import SEPARATOR

TOPICS = (Facet.TOPICAL,)

_ARMED_FORCES = "Armed Forces"


def find_topic(levels: Sequence[str], matcher: Matcher, rule: str = "topic") -> list[Faceted]:
    label = SEPARATOR.join(levels)
    found = matcher.match([label], TOPICS, rule)
    if found or matcher.vocabulary is None or (newer := reworded(label)) == label:
        return found
    return matcher.match([newer], TOPICS, f"{rule}; in today's wording")


def facet_topic(levels: Sequence[str], matcher: Matcher, rule: str = "topic") -> list[Faceted]:
    """The topic, or else its longest established beginning."""
    if found := find_topic(levels, matcher, rule):
        return found
    for length in range(len(levels) - 1, 0, -1) if matcher.fall_back else ():
        if found := find_topic(levels[:length], matcher, "established part of a topic"):
            return as_broader(found)
    return _find_uninverted(levels, matcher) or [unestablished(Facet.TOPICAL, SEPARATOR.join(levels), rule)]


def _find_uninverted(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """LCSH has turned many inverted headings round, but the words in another order may mean another thing."""
    noun, comma, adjective = levels[0].partition(", ")
    if not (comma and matcher.fall_back):
        return []
    return as_doubtful(find_topic([f"{adjective} {noun}", *levels[1:]], matcher, "topic in direct order"))


def facet_subdivisions(levels: Sequence[str], under: Kind, name: str, matcher: Matcher) -> list[Faceted]:
    """Today's topics for the subdivisions of `name`, which is not a topic itself."""
    if not levels:
        return []
    if under == "military" or key_of(levels[0]) == key_of(_ARMED_FORCES):
        if found := _facet_military(levels, matcher):
            return found
        under = "body"
    return _find_own_topic(levels, under, name, matcher) or _facet_renamed(levels, under, name, matcher)


def _facet_renamed(levels: Sequence[str], under: Kind, name: str, matcher: Matcher) -> list[Faceted]:
    """The subdivisions as a topic, the first under the name that topics.tsv gives it."""
    first, *rest = levels
    rule = find_renaming(first, under, name, matcher)
    if rule is None or not (rule.label or rest):
        return facet_topic(levels, matcher, "subdivision as a topic")
    if not rule.label:
        return facet_subdivisions(rest, under, name, matcher)
    if rule.rest_apart:
        return _facet_as_renamed(rule, [], matcher) + _facet_apart(rest, under, matcher)
    found = _facet_as_renamed(rule, rest, matcher)
    return found if found[0].id else find_topic(levels, matcher, "subdivision as a topic") or found


def _facet_as_renamed(rule: TopicRule, rest: Sequence[str], matcher: Matcher) -> list[Faceted]:
    found = facet_topic([*rule.label.split(SEPARATOR), *rest], matcher, "renamed topic")
    if rule.match == "doubtful":
        return as_doubtful(found)
    return as_broader(found) if rule.match == "broader" else found


def _facet_apart(levels: Sequence[str], under: Kind, matcher: Matcher) -> list[Faceted]:
    """One of an author's characters, or the other party of a relation, which may be a church."""
    if not levels:
        return []
    found = facet_topic(levels, matcher, "subdivision as a topic")
    if found[0].id or under == "person":
        return found
    return matcher.match(levels[:1], (Facet.CORPORATE,), "subdivision as a name") or found


def _facet_military(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """What concerns an army or a navy goes under Armed Forces, where FAST has it there."""
    is_named = key_of(levels[0]) == key_of(_ARMED_FORCES)
    rest = [
        rule.label if (rule := topic_rule("military", text)) else text
        for text in levels[1 if is_named else 0 :]
    ]
    found = facet_topic([_ARMED_FORCES, *rest], matcher, "topic under Armed Forces")
    if is_named:
        return found
    if levels[0].startswith("Recruiting"):
        return []
    return found if SEPARATOR in found[0].label and (found[0].id or not matcher.fall_back) else []


def _find_own_topic(levels: Sequence[str], under: Kind, name: str, matcher: Matcher) -> list[Faceted]:
    """A topic that FAST has for this name alone, with as many of the later subdivisions as it has too."""
    for head, rest in _own_topics(levels, under, name):
        for length in range(len(rest), -1, -1):
            label = SEPARATOR.join([head, *rest[:length]])
            if found := matcher.match([label], TOPICS, "topic of one person or place"):
                return found if length == len(rest) else as_broader(found)
    return []


def _own_topics(levels: Sequence[str], under: Kind, name: str) -> Iterator[tuple[str, Sequence[str]]]:
    """The labels that such a topic may have, each with the subdivisions that it leaves over."""
    first, *rest = levels
    if listed := own_topic(name, levels):
        label, length = listed
        yield label, levels[length:]
    if rest and under == "place" and not first.startswith("In "):
        yield f"{first}, {rest[0]}", rest[1:]  # Discovery and exploration, Spanish
    for head in _join_with_name(first, under, name):
        yield head, rest


def _join_with_name(subdivision: str, under: Kind, name: str) -> list[str]:
    """Resurrection of Jesus Christ, Crust of the Earth, Maronite rite (Catholic Church)."""
    if under == "body":
        rite, comma, branch = subdivision.partition(", ")  # Byzantine rite (Catholic Church), Melchite
        return [f"{subdivision} ({name})", f"{rite} ({name}){comma}{branch}"]
    if under == "title" and has_word(name, "scripture"):
        return [f"{subdivision} of sacred works"]
    if subdivision.startswith("In "):
        is_joined = (under == "place" and subdivision != "In literature") or has_word(
            subdivision, "scripture"
        )
        return [f"{name} in {subdivision.removeprefix('In ')}"] if is_joined else []
    if under not in ("person", "place"):
        return []
    joint = " " if subdivision.endswith((" to", " of")) else " of "
    return [subdivision + joint + _name_in_a_phrase(name)]


def _name_in_a_phrase(name: str) -> str:
    surname, _, forenames = name.partition(", ")
    return epithet(name) or f"{forenames} {surname}".strip()
