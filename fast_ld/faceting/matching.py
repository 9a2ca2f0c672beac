"""Finds the established heading that a label stands for."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from fast_ld.lcsh.words import key_of
from fast_ld.model.best_heading import rank_headings
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Candidate, Faceted, as_broader, as_doubtful, code_levels, unestablished
from fast_ld.model.text import levels
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.resources import vocab_table

_RULE_ENDINGS = {"label": "", "link": "; by its LC link", "variant": "; by a variant"}
_SUBDIVIDED = (Facet.TOPICAL, Facet.GEOGRAPHIC, Facet.FORM)
_MOST_CANDIDATES = 8
_DIED = re.compile(r" -(?:approximately )?\d")  # only a year of death: "Doe, Jan, -1850"


class Matcher:
    """Asks a vocabulary, and remembers nothing. Without a vocabulary, nothing matches."""

    def __init__(self, vocabulary: Vocabulary | None, *, fall_back: bool = True) -> None:
        self.vocabulary = vocabulary
        self.fall_back = fall_back and vocabulary is not None

    def match(self, labels: Iterable[str], facets: Sequence[Facet], rule: str) -> list[Faceted]:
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
                    return found
        return []

    def match_only(self, labels: Iterable[str], facets: Sequence[Facet], rule: str) -> list[Faceted]:
        """Like `match`, for labels that name different things: it answers only if just one is established."""
        found = self.match_each(labels, facets, rule)
        return found if len(found) == 1 else []

    def match_any(self, labels: Iterable[str], facets: Sequence[Facet], rule: str) -> list[Faceted]:
        """Like `match_only`, but of several that are established it gives the first, as doubtful."""
        found = self.match_each(labels, facets, rule)
        return as_doubtful(found[:1], found) if len(found) > 1 else found

    def match_each(self, labels: Iterable[str], facets: Sequence[Facet], rule: str) -> list[Faceted]:
        """The headings of all the labels, each once."""
        found = {faceted.id: faceted for label in labels for faceted in self.match([label], facets, rule)}
        return list(found.values())

    def facet_of(self, label: str, facets: Sequence[Facet]) -> Facet | None:
        """The facet in which the label is established, the first given where there are several."""
        return next((entries[0].facet for entries in self._ranked(label, facets)), None)

    def _ranked(self, label: str, facets: Sequence[Facet]) -> list[list[Entry]]:
        entries = self.vocabulary.entries(key_of(label)) if self.vocabulary is not None else ()
        if not entries:
            return []
        if len(entries) == 1 and entries[0].text == label:  # the usual case, with nothing to weigh
            return [[entries[0]]] if entries[0].facet in facets else []
        fitting = [entry for entry in entries if entry.facet in facets and _fits(label, entry)]
        # A retired heading that fits best leads on to its successors.
        return rank_headings(fitting, label, facet_order=facets, live_first=False) if fitting else []

    def _settle(self, label: str, entries: list[Entry], rule: str) -> list[Faceted]:
        """What a label stands for, given the headings that fit it equally well."""
        first = entries[0]
        rule += _RULE_ENDINGS[first.via]
        if first.retired and self.vocabulary:
            return _follow_retired(label, entries, rule, self.vocabulary)
        return [_as_match(first, rule) if len(entries) == 1 else _choose(label, entries, rule)]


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
        return leave_open(label, entries, rule)
    chosen = min(entries, key=lambda entry: (-entry.uses, entry.id not in _forms_in_use(), entry.id))
    reason = "most used" if chosen.uses else "usual" if chosen.id in _forms_in_use() else "first"
    faceted = _as_match(chosen, f"{rule}; {reason} number of a shared label")
    if (
        facet is Facet.FORM
    ):  # the others are subdivided forms, whose subdivisions a list of labels has dropped
        return faceted
    return as_doubtful([faceted], map(_as_candidate, entries))[0]


def _follow_retired(label: str, retired: list[Entry], rule: str, vocabulary: Vocabulary) -> list[Faceted]:
    successors = {later.id: later for entry in retired for later in vocabulary.successors(entry.id)}
    if len(retired) > 1 and len(successors) > 1:
        return [leave_open(label, list(successors.values()), rule)]
    rule += "; successor of a retired heading"
    found = [_as_match(entry, rule) for entry in successors.values()]
    return found if len(found) == 1 else as_broader(found)  # each is a part of the heading that was split


def leave_open(label: str, entries: list[Entry], rule: str) -> Faceted:
    """A doubtful match without a number, for none of the entries is likelier than the rest."""
    faceted = unestablished(entries[0].facet, label, f"{rule}; left open, as several headings fit")
    return faceted._replace(match="doubtful", candidates=tuple(map(_as_candidate, entries)))


def choose_likeliest(rivals: Sequence[Entry], rule: str) -> list[Faceted]:
    """The first of several readings, as a doubtful match."""
    candidates = map(_as_candidate, rivals[:_MOST_CANDIDATES])
    return as_doubtful([_as_match(entry, rule) for entry in rivals[:1]], candidates)


def _as_candidate(entry: Entry) -> Candidate:
    return Candidate(entry.id, entry.label, entry.facet)


def _as_match(entry: Entry, rule: str) -> Faceted:
    heading = entry.heading or code_levels(entry.facet, entry.label)
    return Faceted(entry.facet, entry.label, entry.id, rule, heading, "exact")


@cache
def _forms_in_use() -> frozenset[str]:
    return frozenset(row["id"] for row in vocab_table("faceting/form-numbers.tsv"))
