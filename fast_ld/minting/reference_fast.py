"""The FAST that a build looks headings up in: its own input, what --fast names, and the records' numbers."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from fast_ld.linking.repairs import repaired
from fast_ld.linking.succession import link_successors
from fast_ld.linking.targets import labelled
from fast_ld.model.concept import Authority, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.vocabulary import Entry
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_authorities
from fast_ld.store.consulting import find_keys, read_labels_starting, read_linked_matches, read_place_labels
from fast_ld.store.draft import Draft
from fast_ld.store.loading import Versions
from fast_ld.store.release import Release
from fast_ld.store.search_tables import words_starting

_LONGEST_WORD = 40
_MOST_SUGGESTIONS = 5


class Established(NamedTuple):
    """A heading to suggest in the place of one that is held back."""

    id: str
    label: str

    def __str__(self) -> str:
        return f"{self.label} ({self.id})" if self.id else self.label


def list_suggestions(headings: Sequence[Established]) -> str:
    listed = "; ".join(map(str, headings[:_MOST_SUGGESTIONS]))
    more = len(headings) - _MOST_SUGGESTIONS
    return f"{listed}; and {more:,} more" if more > 0 else listed


class Consulted:
    """Several releases as one vocabulary. Where two have a number, the first decides what it means."""

    def __init__(self, releases: Sequence[Release]) -> None:
        self.releases = releases

    def entries(self, key: str) -> Sequence[Entry]:
        return self._gather(lambda release: release.entries(key))

    def entries_starting(self, keys: Sequence[str]) -> Sequence[Entry]:
        return self._gather(lambda release: release.entries_starting(keys))

    def count_mentions(self, concept_ids: Sequence[str]) -> Sequence[int]:
        counts = [release.count_mentions(concept_ids) for release in self.releases]
        return [sum(of_one) for of_one in zip(*counts, strict=True)]

    def _gather(self, look_up: Callable[[Release], Sequence[Entry]]) -> Sequence[Entry]:
        found = [
            entry
            for position, release in enumerate(self.releases)
            for entry in look_up(release)
            if not any(earlier.entry(entry.id) for earlier in self.releases[:position])
        ]
        return sorted(found, key=lambda entry: entry.id)

    def entry(self, concept_id: str) -> Entry | None:
        return next(filter(None, (release.entry(concept_id) for release in self.releases)), None)

    def successors(self, concept_id: str) -> Sequence[Entry]:
        return next(filter(None, (release.successors(concept_id) for release in self.releases)), ())

    def linked_to(self, uri: str) -> Sequence[Entry]:
        return next(filter(None, (release.linked_to(uri) for release in self.releases)), ())

    def live_entries(self, keys: Collection[str]) -> list[Entry]:
        """What any of many match keys leads to."""
        found = sorted({key for release in self.releases for key in find_keys(release, keys)})
        return [entry for key in found for entry in self.entries(key) if not entry.retired]

    def starting(self, facet: Facet, prefix: str) -> list[Established]:
        """The live headings of a facet whose match key has this start."""
        rows = (row for release in self.releases for row in read_labels_starting(release, facet, prefix))
        return [Established(*row) for row in dict.fromkeys(rows)]

    def places(self) -> list[Established]:
        return [Established(*row) for release in self.releases for row in read_place_labels(release)]

    def words(self, initial: str) -> Counter[str]:
        """The words with this first letter, and the number of texts that have each."""
        words: Counter[str] = Counter()
        for release in self.releases:
            words.update(words_starting(release, initial, shortest=1, longest=_LONGEST_WORD))
        return words

    def authority(self, concept_id: str) -> Authority | None:
        """The heading's record, with the links that its own store has worked out."""
        for release in self.releases:
            if authority := release.authority(concept_id):
                relations = (_number_target(relation, authority, release) for relation in authority.relations)
                return replace(
                    authority,
                    relations=tuple(filter(None, relations)),
                    matches=read_linked_matches(release, authority),
                )
        return None


def gather(
    folder: Path, draft: Draft, files: Sequence[Path], problems: Problems, encoding: str | None
) -> Draft:
    """A scratch release that holds what the draft has so far, and the FAST in `files`."""
    draft.commit()
    gathered = Draft.copy(folder, draft)
    unheeded = Problems()  # the faults of headings that may never be published
    authorities = (
        repaired(record, unheeded) for record in read_authorities(files, problems, encoding=encoding)
    )
    if draft.size:
        authorities = (authority for authority in authorities if not draft.entry(authority.id))
    versions = Versions(gathered, None, unheeded)
    for authority in authorities:
        versions.add(authority)
    gathered.index_loaded()
    link_successors(gathered, unheeded)
    return gathered


def _number_target(relation: Relation, authority: Authority, release: Release) -> Relation | None:
    """A target that is only named must get its number here, for it may not be published with the heading."""
    if relation.id:
        return relation
    targets = labelled(release, relation.label, [relation.facet or authority.facet])
    return relation._replace(id=targets[0].id) if len(targets) == 1 else None
