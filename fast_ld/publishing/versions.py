"""Settles which record a number belongs to when it is met more than once."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fast_ld.model.concept import Authority
from fast_ld.model.ids import local_id
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.store.release import Release


def settled(
    authorities: Iterable[Authority], draft: Release, previous: Release | None, problems: Problems
) -> Iterator[Authority]:
    """The records to write, in order. The caller writes each to `draft` before it asks for the next."""
    seen: set[str] = set()

    def settle(new: Authority) -> Iterator[Authority]:
        old = draft.authority(new.id)
        if old is None:
            yield new
        elif _are_versions(old, new):
            if new.modified >= old.modified:
                yield new
        else:
            # A number that is already published keeps its meaning, whatever the order of the input.
            published = previous.authority(new.id) if previous else None
            keeper, other = (new, old) if published and _are_alike(published, new) else (old, new)
            local = replace(other, id=local_id(other.facet, other.label))
            cause = (
                f"{new.id} stands for both {keeper.label} ({keeper.facet}) and {other.label} ({other.facet});"
                f" the second is published as {local.id}"
            )
            problems.warning("two headings with one number", new.where or new.id, cause)
            if keeper is new:
                yield new
            if local.id != new.id:
                seen.add(local.id)
                yield from settle(local)

    for authority in authorities:
        if authority.id in seen:
            yield from settle(authority)
        else:
            seen.add(authority.id)
            yield authority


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
