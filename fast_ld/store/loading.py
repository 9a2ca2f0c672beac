"""Settles which record a number belongs to when it is met more than once."""

from dataclasses import replace
from typing import NamedTuple

from fast_ld.model.concept import Authority
from fast_ld.model.ids import local_id, to_number
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.store.details import decode_authority
from fast_ld.store.draft import Draft, SqlRow
from fast_ld.store.release import Release


class HeadingRows(NamedTuple):
    """Repaired authorities as rows of `heading`, which pass between processes far quicker than objects."""

    rows: list[SqlRow]
    places: list[str]  # where each was read


class Versions:
    """Loads records into a draft, so that each number ends up with one heading."""

    def __init__(self, draft: Draft, previous: Release | None, problems: Problems) -> None:
        self._draft = draft
        self._previous = previous
        self._problems = problems
        self._seen: set[int] = set()

    def add(self, new: Authority) -> None:
        n = to_number(new.id)
        old = self._draft.authority(new.id) if n in self._seen else None
        self._seen.add(n)
        if old and not _are_versions(old, new):
            self._add_rival(old, new)
        elif not old or new.modified >= old.modified:
            self._draft.load([new])

    def add_rows(self, batch: HeadingRows) -> None:
        rows, places = batch
        numbers = {row[0] for row in rows}
        if len(numbers) == len(rows) and self._seen.isdisjoint(numbers):
            self._seen |= numbers
            self._draft.load_rows(rows)
            return
        for (n, facet, label, retired, _, _, details), where in zip(rows, places, strict=True):
            authority = decode_authority(n, facet, label, retired, details)
            authority.where = where
            self.add(authority)

    def _add_rival(self, old: Authority, new: Authority) -> None:
        # A number that is already published keeps its meaning, whatever the order of the input.
        published = self._previous.authority(new.id) if self._previous else None
        keeper, other = (new, old) if published and _are_alike(published, new) else (old, new)
        local = replace(other, id=local_id(other.facet, other.label))
        cause = (
            f"{new.id} stands for both {keeper.label} ({keeper.facet}) and {other.label} ({other.facet});"
            f" the second is published as {local.id}"
        )
        self._problems.warning("two headings with one number", new.where or new.id, cause)
        self._draft.load([keeper])
        if local.id != new.id:
            self.add(local)


def _are_alike(first: Authority, second: Authority) -> bool:
    return first.facet == second.facet and match_key(first.label) == match_key(second.label)


def _are_versions(old: Authority, new: Authority) -> bool:
    """Whether two records with one number are the same heading, perhaps renamed or moved to another facet."""
    if _are_alike(old, new) or old.label in new.variants or new.label in old.variants:
        return True
    if old.modified == new.modified:
        return False
    return (
        old.facet == new.facet or old.label == new.label or (bool(old.created) and old.created == new.created)
    )
