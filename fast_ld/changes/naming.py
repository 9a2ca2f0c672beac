"""Finds the headings that a supplement names, by id or by label."""

from collections import defaultdict
from collections.abc import Sequence

from fast_ld.errors import InputError
from fast_ld.model.best_heading import best_headings
from fast_ld.model.facet import Facet
from fast_ld.model.punctuation import plain_dashes
from fast_ld.model.text import levels, match_key
from fast_ld.model.vocabulary import Entry
from fast_ld.store.release import Release


class Names:
    """The headings of a release as they are before a supplement, and the names that it gives."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self._new_ids: set[str] = set()
        self._declared: dict[str, set[str]] = defaultdict(set)  # by a row for the heading itself
        self._renamed: dict[str, set[str]] = defaultdict(set)

    def declare(self, text: str, concept_id: str) -> None:
        self._new_ids.add(concept_id)
        self._declared[plain_dashes(text)].add(concept_id)

    def rename(self, label: str, concept_id: str) -> None:
        self._renamed[match_key(label)].add(concept_id)

    def spelled_id(self, text: str) -> str | None:
        return self._release.uris.concept_id(text)

    def find(self, text: str, facet: Facet | None = None) -> str:
        """The id of the one heading that the text names. Among namesakes, that in `facet` is meant."""
        found = self._candidates(text, facet)
        if len(found) > 1:
            raise InputError(f"{text!r} could be {' or '.join(map(self.describe, found))}; give the id")
        if not found:
            raise InputError(f"no heading is called {text!r}, here or in the store")
        return found[0]

    def describe(self, concept_id: str) -> str:
        entry = self._release.entry(concept_id)
        return f"{entry.label} ({entry.facet}, {entry.id})" if entry else concept_id

    def labelled(self, text: str, via: str = "label") -> list[Entry]:
        """The headings that have the text as their label or as a variant, however loosely."""
        depths = {len(levels(text)), len(levels(plain_dashes(text)))}
        entries = self._release.entries(match_key(text))
        return [entry for entry in entries if entry.via == via and len(levels(entry.text)) in depths]

    def _candidates(self, text: str, facet: Facet | None) -> list[str]:
        if declared := self._declared.get(plain_dashes(text)):
            return sorted(declared)
        by_label = _best_ids(self.labelled(text), text, facet)
        concept_id = self.spelled_id(text)
        if concept_id and (concept_id in self._new_ids or self._release.entry(concept_id)):
            # A bare number may be a year as well as an id.
            return sorted({concept_id, *by_label}) if text.isdigit() else [concept_id]
        return (
            by_label
            or sorted(self._renamed.get(match_key(text), ()))
            or self._declared_loosely(text)
            or _best_ids(self.labelled(text, "variant"), text, facet)
        )

    def _declared_loosely(self, text: str) -> list[str]:
        key = match_key(text)
        return sorted({one for name, ids in self._declared.items() if match_key(name) == key for one in ids})


def _best_ids(entries: Sequence[Entry], text: str, facet: Facet | None) -> list[str]:
    """A row may be about a retired heading. The facet decides only among those that fit equally well."""
    spelled = text if any(entry.text == text for entry in entries) else plain_dashes(text)
    best = best_headings(entries, spelled, live_first=False)
    in_facet = [entry for entry in best if entry.facet == facet]
    return sorted(entry.id for entry in in_facet or best)
