"""The labels and variants of a facet's live headings, in order of match key."""

from typing import NamedTuple

from fast_ld.model.facet import Facet
from fast_ld.store.release import Release
from fast_ld.store.schema import SMALL_FACETS


class IndexedName(NamedTuple):
    key: str
    n: int
    via: str
    variant: str  # empty for the label itself
    label: str

    @property
    def text(self) -> str:
        return self.variant or self.label


def names_between(
    release: Release, facet: Facet, first_key: str, stop_key: str | None = None
) -> list[IndexedName]:
    """Those from one key up to another, or to the end."""
    query = f"SELECT key, n, via, text, label {_names_of(facet)} AND key >= ? AND key < ?"
    return list(map(IndexedName._make, release.db.execute(query, (first_key, stop_key or "\U0010ffff"))))


def first_key_from(release: Release, facet: Facet, key: str) -> str | None:
    query = f"SELECT key {_names_of(facet)} AND key >= ? ORDER BY key LIMIT 1"
    return next((found for (found,) in release.db.execute(query, (key,))), None)


def last_key_before(release: Release, facet: Facet, key: str) -> str | None:
    query = f"SELECT key {_names_of(facet)} AND key < ? ORDER BY key DESC LIMIT 1"
    return next((found for (found,) in release.db.execute(query, (key,))), None)


def _names_of(facet: Facet) -> str:
    live = (
        f"CROSS JOIN heading USING (n) WHERE name.facet = '{Facet(facet)}' AND via != 'link' AND NOT retired"
    )
    if f"'{facet}'" in SMALL_FACETS:
        return f"FROM name INDEXED BY name_small_facet {live} AND name.{SMALL_FACETS}"
    return f"FROM name {live}"
