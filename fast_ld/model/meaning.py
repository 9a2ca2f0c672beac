"""Tells a number that has been given to another heading from one whose heading was renamed or moved."""

from fast_ld.model.concept import Description
from fast_ld.model.ids import is_local
from fast_ld.model.text import match_key

_STEM = 4  # letters: enough for "Olympics" to agree with "Olympic Games"
_SHORTEST_WORD = 3  # letters: "of" and "la" are no evidence


def changes_meaning(old: Description, new: Description) -> bool:
    """Whether one of OCLC's numbers now stands in another facet, for something with no tie to what it was.

    Within a facet, labels cannot tell: Bracken fern became Pteridium aquilinum, and is the same plant.
    """
    if is_local(new.id) or old.facet == new.facet or new.retired:
        return False
    return not (_share_a_name(old, new) or _share_a_word(old, new) or _share_an_identity(old, new))


def _share_a_name(old: Description, new: Description) -> bool:
    def names(heading: Description) -> set[str]:
        return set(map(match_key, (heading.label, *heading.variants)))

    return match_key(old.label) in names(new) or match_key(new.label) in names(old)


def _share_a_word(old: Description, new: Description) -> bool:
    def stems(label: str) -> set[str]:
        return {word[:_STEM] for word in match_key(label).split() if len(word) >= _SHORTEST_WORD}

    shorter, longer = sorted((match_key(old.label).split(), match_key(new.label).split()), key=len)
    return set(shorter) <= set(longer) or not stems(old.label).isdisjoint(stems(new.label))


def _share_an_identity(old: Description, new: Description) -> bool:
    def identities(heading: Description) -> set[str]:
        return {match.uri for match in heading.matches if match.kind in ("exact", "focus")}

    return not identities(old).isdisjoint(identities(new))
