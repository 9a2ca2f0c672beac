"""What LC's headings say of a string, or of its first levels."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fast_ld.areas.codes import first_level_named
from fast_ld.checking.lc_index import Established, LcHeadings
from fast_ld.checking.parts import Part
from fast_ld.lcsh.membership import by_words, heads_named, members_named
from fast_ld.lcsh.sheets import GENERAL, listings
from fast_ld.lcsh.words import key_of
from fast_ld.model.text import SEPARATOR, levels, match_key

# The match keys of a string's levels. One key for it all would confuse Heart--Diseases with Heart diseases.
Keys = tuple[str, ...]

_CACHED = 1 << 15
_FURTHEST_ANCESTOR = 12
_PLACES = ("H 1140", "H 1145.5")  # the sheets for places and for bodies of water
_MOST = 0.6  # the share of the telling subdivisions that a sheet must list
# In "Translations into Albanian, [English, etc.]" the word before the bracket is the first example.
_MULTIPLE = re.compile(r"(?P<stem>.*(?:,| into| from| on| for| by) )?[^\[]+, \[.*\](?P<end>.*)")
# The place in "Paris (France)" and in "Lucca (Italy : Province)".
_QUALIFIER = re.compile(r".* \((.+?)(?: : .*)?\)")


def keys_of(label: str) -> Keys:
    return tuple(map(match_key, levels(label)))


@lru_cache(maxsize=_CACHED)
def is_area(text: str) -> bool:
    """Whether the text names a country, a state or a region, or has one as its qualifier."""
    qualified = _QUALIFIER.fullmatch(text)
    return any(first_level_named(name) for name in ([text, qualified[1]] if qualified else [text]))


def sounds_like_place(text: str) -> bool:
    return is_area(text) or not by_words(text).isdisjoint(_PLACES)


class Evidence:
    def __init__(self, headings: LcHeadings) -> None:
        self._headings = headings
        self.established = lru_cache(maxsize=_CACHED)(self._established)
        self.under = lru_cache(maxsize=_CACHED)(self._under)
        self.by_place = lru_cache(maxsize=_CACHED)(self._by_place)
        self.by_subdivisions = lru_cache(maxsize=_CACHED)(self._by_subdivisions)
        self.by_broader_terms = lru_cache(maxsize=_CACHED)(self._by_broader_terms)
        self._multiples = lru_cache(maxsize=_CACHED)(self._read_multiples)

    def knows(self, keys: Keys) -> bool:
        """A name is not among the subjects, but may have strings established under it."""
        return bool(self.established(keys) or self.under(keys))

    def to_use(self, keys: Keys, tag: str) -> list[str]:
        """The headings that a see-from reference leads to. A name's references do not count for a topic."""
        references = self._headings.see_from(" ".join(keys))
        return sorted(
            {
                reference.use
                for reference in references
                if keys_of(reference.label) == keys and _same_kind(tag, reference.tag)
            }
        )

    def multiple_for(self, keys: Keys, text: str) -> str | None:
        """The multiple under a string of which this subdivision is an instance."""
        return next(
            (multiple for multiple, pattern in self._multiples(keys) if pattern.fullmatch(text)), None
        )

    def is_local_place(self, text: str) -> bool:
        """Whether LC has the name with a qualifier, as it has Paris (France) for France--Paris."""
        return any(label.startswith(f"{text} (") for label in self._headings.labels_after(key_of(text)))

    def _established(self, keys: Keys) -> Established | None:
        found = [each for each in self._headings.established(" ".join(keys)) if keys_of(each.label) == keys]
        return max(found, key=lambda each: (each.by_place is not None, len(each.broader)), default=None)

    def _under(self, keys: Keys) -> dict[str, str]:
        """The subdivisions that follow a string in LC's headings, by their keys."""
        depth = len(keys)
        found = {}
        for label in self._headings.labels_after(" ".join(keys)):
            if SEPARATOR in label:
                texts = levels(label)
                if len(texts) > depth and tuple(map(key_of, texts[:depth])) == keys:
                    found[key_of(texts[depth])] = texts[depth]
        return found

    def _by_place(self, keys: Keys) -> bool | None:
        heading = self.established(keys)
        if heading and heading.by_place is not None:
            return heading.by_place
        return any(map(sounds_like_place, self.under(keys).values())) or None

    def _by_subdivisions(self, keys: Keys) -> dict[str, float]:
        """The weight of each sheet that lists most of the telling subdivisions established under a string."""
        telling = [listings(text).keys() for text in self.under(keys).values() if _is_telling(text)]
        weights = {}
        for number in set().union(*telling) - {GENERAL}:
            shares = [1 / len(numbers) for numbers in telling if number in numbers]
            if len(shares) >= max(2, _MOST * len(telling)):
                weights[number] = sum(shares)
        return weights

    def _by_broader_terms(self, keys: Keys) -> frozenset[str]:
        """The categories of the nearest ancestors that have one."""
        seen = {keys}
        generation = [keys]
        for _ in range(_FURTHEST_ANCESTOR):
            labels = {label for child in generation for label in self._broader(child)}
            found = frozenset().union(*(members_named(label) | heads_named(label) for label in labels))
            generation = [parent for parent in map(keys_of, labels) if parent not in seen]
            if found or not generation:
                break
            seen.update(generation)
        return found

    def _broader(self, keys: Keys) -> Iterable[str]:
        heading = self.established(keys)
        for target in heading.broader if heading else ():
            if label := (self._headings.label_of(target) if "://" in target else target):
                yield label

    def _read_multiples(self, keys: Keys) -> list[tuple[str, re.Pattern[str]]]:
        patterns = []
        for text in self.under(keys).values():
            if multiple := _MULTIPLE.fullmatch(text):
                pattern = re.escape(multiple["stem"] or "") + ".+" + re.escape(multiple["end"])
                patterns.append((text, re.compile(pattern, re.IGNORECASE)))
        return patterns


@lru_cache(maxsize=_CACHED)
def _is_telling(text: str) -> bool:
    """Places, periods and the subdivisions of general application say nothing of a category."""
    general = listings(text).get(GENERAL)
    if general:
        return general.under == "names"
    return not (sounds_like_place(text) or Part("", text).is_dated)


def _same_kind(tag: str, other: str) -> bool:
    return not tag or not other or tag[1:] == other[1:]
