"""Emma (Austen, Jane) is related to Austen, Jane, 1775-1817."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from fast_ld.lcsh.place_names import jurisdictions
from fast_ld.lcsh.words import split_qualifier
from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.years import is_older_form, split_dates
from fast_ld.model.facet import Facet
from fast_ld.model.text import match_key
from fast_ld.store.conversions import count_lc_strings
from fast_ld.store.release import Release
from fast_ld.store.scans import live_labels, live_labels_starting, other_name_keys

# LCSH subdivides few people. One string, such as a monument, may be for somebody who wrote nothing.
_FEWEST_LC_STRINGS = 2


class _Person(NamedTuple):
    n: int
    label: str


def find_authors(release: Release, not_people: Collection[Labels]) -> Iterator[tuple[int, int]]:
    """A qualifier gives no dates, so among namesakes it takes evidence: the work's own record comes first."""

    @cache
    def people_named(name: str) -> list[_Person]:
        if not name or jurisdictions(name) or any(labels.find(name) for labels in not_people):
            return []
        people = live_labels_starting(release, Facet.PERSONAL, name)
        return [_Person(n, label) for n, label in people if _is_named(label, name)]

    @cache
    def likeliest(name: str) -> list[_Person]:
        people = _without_older_forms(people_named(name))
        if len(people) < 2:
            return people
        return [person for person in people if count_lc_strings(release, person.n) >= _FEWEST_LC_STRINGS]

    other_names = other_name_keys(release, Facet.TITLE)
    for n, label in live_labels(release, Facet.TITLE):
        name = split_qualifier(label)[1]
        if credits := _dated_credits(name, other_names.get(n, ())):
            people = [person for person in people_named(name) if _is_credited(person.label, credits)]
        else:
            people = likeliest(name)
        if len(people) == 1:
            yield n, people[0].n


def _without_older_forms(people: list[_Person]) -> list[_Person]:
    """FAST keeps "Chaucer, Geoffrey, d. 1400" beside "Chaucer, Geoffrey, -1400". That is no namesake."""
    if len(people) < 2:
        return people
    dates = {person: split_dates(person.label)[1] for person in people}
    return [
        person
        for person, own in dates.items()
        if not any(is_older_form(own, other) for other in dates.values())
    ]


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
