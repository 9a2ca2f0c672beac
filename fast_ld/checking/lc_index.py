"""LC's headings, as the checker looks them up."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key

_OTHER_VOCABULARIES = ("/genreForms/", "/childrensSubjects/", "/demographicTerms/")


class Established(NamedTuple):
    label: str
    tag: str
    by_place: bool | None  # None where the source does not say
    broader: tuple[str, ...]  # URIs or labels


class SeeFrom(NamedTuple):
    label: str
    tag: str
    use: str


class LcHeadings(Protocol):
    """Every `key` is a `match_key`."""

    def established(self, key: str) -> Iterable[Established]: ...

    def see_from(self, key: str) -> Iterable[SeeFrom]: ...

    def label_of(self, uri: str) -> str | None: ...

    def labels_after(self, key: str) -> Iterable[str]:
        """The labels whose key is this one and more words."""


def is_assignable(lc: LcAuthority) -> bool:
    """Whether it is a subject or a name in force, and not a genre term or the record of a subdivision."""
    if lc.retired or lc.heading.tag == "155" or lc.heading.tag.startswith("18"):
        return False
    return not any(vocabulary in lc.uri for vocabulary in _OTHER_VOCABULARIES)


def established_by(lc: LcAuthority) -> Established:
    return Established(lc.heading.label, lc.heading.tag, lc.may_subdivide_by_place, lc.broader)


def references_of(lc: LcAuthority) -> list[SeeFrom]:
    use = lc.heading.label
    return [SeeFrom(variant.label, variant.tag, use) for variant in lc.variants]


class LcshIndex:
    """LC's headings in memory."""

    def __init__(self, authorities: Iterable[LcAuthority] = ()) -> None:
        self._established: dict[str, tuple[Established, ...]] = {}
        self._see_from: dict[str, tuple[SeeFrom, ...]] = {}
        self._labels: dict[str, str] = {}
        for lc in filter(is_assignable, authorities):
            heading = established_by(lc)
            key = match_key(heading.label)
            self._established[key] = (*self._established.get(key, ()), heading)
            self._labels[lc.uri] = heading.label
            for reference in references_of(lc) if lc.variants else ():
                key = match_key(reference.label)
                self._see_from[key] = (*self._see_from.get(key, ()), reference)
        self._keys = sorted(self._established)

    def __len__(self) -> int:
        return len(self._keys)

    def established(self, key: str) -> Iterable[Established]:
        return self._established.get(key, ())

    def see_from(self, key: str) -> Iterable[SeeFrom]:
        return self._see_from.get(key, ())

    def label_of(self, uri: str) -> str | None:
        return self._labels.get(uri)

    def labels_after(self, key: str) -> Iterable[str]:
        keys = self._keys[bisect_left(self._keys, key + " ") : bisect_left(self._keys, key + "!")]
        return [heading.label for longer in keys for heading in self._established[longer]]
