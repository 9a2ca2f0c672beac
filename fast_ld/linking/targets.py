"""Finds the heading that a label or a stated relation means."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fast_ld.model.best_heading import best_headings
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, is_local, to_number
from fast_ld.model.text import levels, match_key
from fast_ld.model.vocabulary import Entry
from fast_ld.problems import Problems
from fast_ld.store.relations import stated_relations
from fast_ld.store.release import Release


class Statement(NamedTuple):
    """A relation whose target is known by number, though perhaps not loaded."""

    n: int
    kind: str
    target: int
    label: str
    loaded: bool


def labelled(
    release: Release, label: str, facets: Sequence[Facet] = tuple(Facet), *, numbered_only: bool = False
) -> list[Entry]:
    """The headings that fit a label best, among those with as many levels. The most used comes first."""
    depth = len(levels(label))
    entries = [
        entry
        for entry in release.entries(match_key(label))
        if entry.facet in facets and entry.via != "link" and len(levels(entry.text)) == depth
    ]
    if numbered_only:
        entries = [entry for entry in entries if not is_local(entry.id)]
    return best_headings(entries, label)


def established(release: Release, label: str, facets: Sequence[Facet]) -> Entry | None:
    """The live heading that a prefix names: itself, the one it was renamed to, or its only successor."""
    entries = labelled(release, label, facets)
    if len(entries) > 1 and entries[0].via == "variant":
        return None
    entry = entries[0] if entries else None
    if entry and entry.retired:
        successors = release.successors(entry.id)
        return successors[0] if len(successors) == 1 and successors[0].facet in facets else None
    return entry


def statements(release: Release, kinds: Sequence[str], problems: Problems) -> Iterator[Statement]:
    """The stated relations of these kinds. One without a number is resolved by its label, or reported."""
    for n, kind, target, label, facet, loaded in stated_relations(release, kinds):
        if target is not None:
            yield Statement(n, kind, target, label, loaded)
            continue
        entries = labelled(release, label, [facet]) or labelled(release, label)
        if len(entries) == 1:
            yield Statement(n, kind, to_number(entries[0].id), label, True)
        elif entries:
            cause = f"its {kind} heading {label} could be {' or '.join(entry.id for entry in entries)}"
            problems.warning("ambiguous relation", describe(release, n), cause)
        else:
            cause = f"its {kind} heading {label} has no number and is not in the input"
            problems.warning("relation without a target", describe(release, n), cause)


def describe(release: Release, n: int) -> str:
    """A heading as messages name it."""
    entry = release.entry(from_number(n))
    return f"{entry.label} ({entry.id})" if entry else from_number(n)
