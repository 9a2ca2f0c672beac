"""Which row of topics.tsv holds under a main heading: a church's Relations are not those of a state."""

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.renamings import Kind, TopicRule, topic_rule
from fast_ld.lcsh.words import has_word
from fast_ld.model.facet import Facet

# The narrower kinds that a row may ask for. Where a name fits two, the first with a row wins.
_NARROWER_KINDS: dict[Kind, tuple[str, ...]] = {
    "body": (
        "hospital",
        "college",
        "school",
        "museum",
        "legislature",
        "church",
        "party",
        "company",
        "international",
        "agency",
    ),
    "event": ("war",),
    "person": ("composer", "author"),
    "place": ("india", "waterway"),
    "title": ("scripture",),
}
# A name does not show what a person did, but the collective titles that FAST has under that name do.
_COLLECTED_WORKS = {
    "composer": (
        "Symphonies",
        "Sonatas",
        "Concertos",
        "Quartets",
        "Operas",
        "Masses",
        "Piano music",
        "Instrumental music",
        "Orchestra music",
        "Vocal music",
    ),
    "author": ("Poems", "Plays", "Novels", "Short stories", "Essays", "Prose works"),
}


def find_renaming(subdivision: str, under: Kind, name: str, matcher: Matcher) -> TopicRule | None:
    """The row for the narrowest kind that the main heading `name` is of."""
    rule = _find_row(subdivision, under, name, matcher)
    # A guess needs a vocabulary to be marked as one, and is no ground for minting a heading.
    return None if rule and rule.match == "doubtful" and not matcher.fall_back else rule


def _find_row(subdivision: str, under: Kind, name: str, matcher: Matcher) -> TopicRule | None:
    place = name if under == "place" else ""
    for kind in _NARROWER_KINDS.get(under, ()):
        if (rule := topic_rule(kind, subdivision, place)) and _is_of_kind(name, kind, matcher):
            return rule
    rule = topic_rule(under, subdivision, place)
    return rule if rule or under == "topic" else topic_rule("any", subdivision, place)


def _is_of_kind(name: str, kind: str, matcher: Matcher) -> bool:
    if kind in _COLLECTED_WORKS:
        return any(matcher.facet_of(f"{works} ({name})", (Facet.TITLE,)) for works in _COLLECTED_WORKS[kind])
    return has_word(name, kind)
