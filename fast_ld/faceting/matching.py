"""Finds the established heading that a label stands for."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby

from fast_ld.faceting.words import key_of
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, coded
from fast_ld.model.text import levels
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.resources import vocab_table

_VIA = {"label": 0, "link": 1, "variant": 2}
_HOW = {"label": "", "link": "; by its LC link", "variant": "; by a variant"}
_SUBDIVIDED = (Facet.TOPICAL, Facet.GEOGRAPHIC, Facet.FORM)
_DIED = re.compile(r" -(?:approximately )?\d")


class Matcher:
    """Asks a vocabulary, and remembers nothing. Without a vocabulary, nothing matches."""

    def __init__(self, vocabulary: Vocabulary | None, *, fall_back: bool = True) -> None:
        self.vocabulary = vocabulary
        self.fall_back = fall_back and vocabulary is not None

    def match(
        self, labels: Iterable[str], facets: Sequence[Facet], rule: str, *, whole: bool = True
    ) -> list[Faceted]:
        """The heading for the first of the labels that has one. A heading that was split gives several."""
        if self.vocabulary is None:
            return []
        tried = set()
        for label in labels:
            if label in tried:
                continue
            tried.add(label)
            for entries in self._ranked(label, facets):
                if found := self._settle(label, entries, rule):
                    return found if whole else [faceted._replace(whole=False) for faceted in found]
        return []

    def match_only(self, labels: Iterable[str], facets: Sequence[Facet], rule: str) -> list[Faceted]:
        """Like `match`, for labels that name different things: it answers only if just one is established."""
        found = {faceted.id: faceted for label in labels for faceted in self.match([label], facets, rule)}
        return list(found.values()) if len(found) == 1 else []

    def facet_of(self, label: str, facets: Sequence[Facet]) -> Facet | None:
        """The facet in which the label is established, the first given where there are several."""
        return next((entries[0].facet for entries in self._ranked(label, facets)), None)

    def _ranked(self, label: str, facets: Sequence[Facet]) -> Iterable[list[Entry]]:
        entries = self.vocabulary.entries(key_of(label)) if self.vocabulary is not None else ()
        fitting = [entry for entry in entries if entry.facet in facets and _fits(label, entry)]
        if len(fitting) < 2:
            return [fitting] if fitting else []

        def rank(entry: Entry) -> tuple[int, ...]:
            spelling = (entry.text.casefold() != label.casefold(), entry.text != label)
            return entry.via != "label", facets.index(entry.facet), _VIA[entry.via], *spelling, entry.retired

        return [list(group) for _, group in groupby(sorted(fitting, key=rank), rank)]

    def _settle(self, label: str, entries: list[Entry], rule: str) -> list[Faceted]:
        first = entries[0]
        rule += _HOW[first.via]
        if first.retired and self.vocabulary:
            ways = [self.vocabulary.successors(entry.id) for entry in entries]
            successors = {entry.id: entry for way in ways for entry in way}
            if len(ways) > 1 and len(successors) > 1:
                return [_left_open(label, entries, rule)]
            rule += "; successor of a retired heading"
            return [_faceted(entry, rule, whole=len(successors) == 1) for entry in successors.values()]
        if all(entry.id == first.id for entry in entries):
            return [_faceted(first, rule)]
        return [_choose(label, entries, rule)]


def _fits(label: str, entry: Entry) -> bool:
    """A key drops the dashes that tell Art--Collectors from Art collectors, and 1920- from -1920."""
    if entry.text == label:
        return True
    if entry.facet in _SUBDIVIDED:
        return list(map(key_of, levels(label))) == list(map(key_of, levels(entry.text)))
    return entry.facet is not Facet.PERSONAL or bool(_DIED.search(label)) == bool(_DIED.search(entry.text))


def _choose(label: str, entries: list[Entry], rule: str) -> Faceted:
    """Several numbers fit equally. Namesakes and different headings stay open; one entered twice does not."""
    facet = entries[0].facet
    if facet is Facet.PERSONAL or len({entry.label for entry in entries}) > 1:
        return _left_open(label, entries, rule)
    chosen = min(entries, key=lambda entry: (-entry.uses, entry.id not in _forms_in_use(), entry.id))
    reason = "most used" if chosen.uses else "usual" if chosen.id in _forms_in_use() else "first"
    # The others are subdivided forms, whose subdivisions a list of labels has dropped.
    is_certain = facet is Facet.FORM
    return _faceted(chosen, f"{rule}; {reason} number of a shared label", whole=is_certain)


def _left_open(label: str, entries: list[Entry], rule: str) -> Faceted:
    facet = entries[0].facet
    return Faceted(
        facet, label, None, f"{rule}; left open, as several headings fit", coded(facet, label), False
    )


def _faceted(entry: Entry, rule: str, *, whole: bool = True) -> Faceted:
    heading = entry.heading or coded(entry.facet, entry.label)
    return Faceted(entry.facet, entry.label, entry.id, rule, heading, whole)


@cache
def _forms_in_use() -> frozenset[str]:
    return frozenset(row["id"] for row in vocab_table("faceting/form-numbers.tsv"))
