"""Emma (Austen, Jane) is related to Austen, Jane, 1775-1817."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from fast_ld.lcsh.place_names import jurisdictions
from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.years import split_dates
from fast_ld.model.facet import Facet
from fast_ld.model.text import match_key
from fast_ld.store.release import Release
from fast_ld.store.scans import live_labels, live_labels_starting, other_name_keys


def find_authors(release: Release, not_people: Collection[Labels]) -> Iterator[tuple[int, int]]:
    """A qualifier gives no dates, so among namesakes only the work's own record can decide."""

    @cache
    def people_named(name: str) -> list[tuple[int, str]]:
        if not name or jurisdictions(name) or any(labels.find(name) for labels in not_people):
            return []
        people = live_labels_starting(release, Facet.PERSONAL, name)
        return [(n, label) for n, label in people if _is_named(label, name)]

    other_names = other_name_keys(release, Facet.TITLE)
    for n, label in live_labels(release, Facet.TITLE):
        name = split_qualifier(label)[1]
        people = people_named(name)
        if people and (credits := _dated_credits(name, other_names.get(n, ()))):
            people = [person for person in people if _is_credited(person[1], credits)]
        if len(people) == 1:
            yield n, people[0][0]


def _is_named(label: str, name: str) -> bool:
    """Whether the label is this name, with or without dates. Their spirit is somebody else."""
    own_name, dates = split_dates(label)
    return own_name.removesuffix(".") == name.removesuffix(".") and "(" not in dates


def _dated_credits(name: str, keys: Iterable[str]) -> list[str]:
    """Those of a work's variants and LC headings that are like "Austen, Jane, 1775-1817. Emma"."""
    start = f"{match_key(name)} "
    return [key for key in keys if key.startswith(start) and _starts_with_dates(key.removeprefix(start))]


def _starts_with_dates(key: str) -> bool:
    return any(word[0].isdigit() for word in key.split()[:2])  # "1775 1817", "approximately 1500"


def _is_credited(label: str, credits: Iterable[str]) -> bool:
    return bool(split_dates(label)[1]) and any(key.startswith(f"{match_key(label)} ") for key in credits)
