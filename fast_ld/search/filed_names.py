"""A facet's labels and variants in filing order, read from any point without sorting the whole facet.

The store has names in order of match key. That differs from filing order only among names with the same
opening letters, or stem: Art--History, "Art, Greek" and Art 21 have the stem "art", and Artists has another.
So the stems are taken in the store's order, and the names of each are filed when they are reached.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key
from fast_ld.model.text import match_key
from fast_ld.store.name_index import IndexedName, first_key_from, last_key_before, names_between
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

_END_OF_STEM = re.compile(r"[\x00-9]")  # a space, a sign or a digit
_AFTER_DIGITS = ":"  # the keys of a stem all sort before the stem with this character

_filed: ReleaseCache[tuple[Facet, str], list[IndexedName]] = ReleaseCache(100_000, len, smallest=200)


class Gap(NamedTuple):
    """A point between two names."""

    stem: str
    passed: int  # how many of the stem's names come before it


class FiledNames:
    def __init__(self, release: Release, facet: Facet) -> None:
        self._release = release
        self._facet = facet

    def gap_at_text(self, text: str) -> Gap:
        """Before the first name that starts with the text. "smith j" will do for "Smith, J"."""
        key, filed_as = match_key(text), filing_key(text)
        stem = _stem_of(key)
        names = self._with_stem(stem)
        passed = bisect_left(names, filed_as, key=_filing_key)
        if passed < len(names) and _filing_key(names[passed]).startswith(filed_as):
            return Gap(stem, passed)
        return Gap(stem, next((at for at, name in enumerate(names) if name.key.startswith(key)), passed))

    def gap_beside(self, key: str, n: int, variant: str, *, after: bool) -> Gap:
        """Beside one name, or where it would be if it has gone since the link to it was made."""
        stem = _stem_of(key)
        for at, name in enumerate(self._with_stem(stem)):
            if name.n == n and name.variant == variant:
                return Gap(stem, at + 1 if after else at)
        return self.gap_at_text(variant or key)

    def following(self, gap: Gap) -> Iterator[IndexedName]:
        stem = gap.stem
        yield from self._with_stem(stem)[gap.passed :]
        while (key := first_key_from(self._release, self._facet, stem + _AFTER_DIGITS)) is not None:
            stem = _stem_of(key)
            yield from self._with_stem(stem)

    def preceding(self, gap: Gap) -> Iterator[IndexedName]:
        """The nearest first."""
        stem = gap.stem
        yield from reversed(self._with_stem(stem)[: gap.passed])
        while (key := last_key_before(self._release, self._facet, stem)) is not None:
            stem = _stem_of(key)
            yield from reversed(self._with_stem(stem))

    def _with_stem(self, stem: str) -> list[IndexedName]:
        def file() -> list[IndexedName]:
            names = names_between(self._release, self._facet, stem, stem + _AFTER_DIGITS)
            return sorted(sorted(names), key=_filing_key)

        return _filed.get(self._release, (self._facet, stem), file)


def _stem_of(key: str) -> str:
    return _END_OF_STEM.split(key, maxsplit=1)[0]


def _filing_key(name: IndexedName) -> str:
    return filing_key(name.text)
