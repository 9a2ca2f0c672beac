"""What minting asks of the releases that it consults."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import orjson

from fast_ld.model.concept import Authority, Match
from fast_ld.model.facet import Facet
from fast_ld.model.ids import FIRST_LOCAL_NUMBER, from_number, to_number
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


class Minted(NamedTuple):
    id: str
    facet: Facet
    label: str
    is_ancestor: bool  # no input has it: it stands above a place


def has_headings(release: Release) -> bool:
    return release.db.execute("SELECT 1 FROM heading LIMIT 1").fetchone() is not None


def has_lc_heading(release: Release, key: str) -> bool:
    """Whether one of LC's headings has this match key."""
    return release.db.execute("SELECT 1 FROM lc WHERE key = ?", (key,)).fetchone() is not None


def is_live(release: Release | None, concept_id: str) -> bool:
    entry = release.entry(concept_id) if release else None
    return entry is not None and not entry.retired


def find_keys(release: Release, keys: Iterable[str]) -> list[str]:
    """Those of the match keys that lead to a heading."""
    rows = release.db.execute(
        "SELECT DISTINCT name.key FROM json_each(?) CROSS JOIN name ON name.key = value",
        (orjson.dumps(list(keys)).decode(),),
    )
    return [key for (key,) in rows]


def read_labels_starting(release: Release, facet: Facet, prefix: str) -> list[tuple[str, str]]:
    """The id and label of each live heading whose label has a match key with this start."""
    rows = release.db.execute(
        "SELECT n, label FROM name CROSS JOIN heading USING (n)"
        " WHERE key BETWEEN ? AND ? AND name.facet = ? AND via = 'label' AND NOT retired",
        (prefix, prefix + "\U0010ffff", facet.value),
    )
    return [(from_number(n), label) for n, label in rows]


def read_place_labels(release: Release) -> Iterator[tuple[str, str]]:
    """The id and label of each live place."""
    rows = release.db.execute("SELECT n, label FROM heading WHERE facet = 'geographic' AND NOT retired")
    return ((from_number(n), label) for n, label in rows)


def count_words_of_names(draft: Draft) -> None:
    """Fill `word` in a scratch release, which has no search index to take the words from."""
    texts = Counter(word for (key,) in draft.db.execute("SELECT key FROM name") for word in set(key.split()))
    draft.db.executemany("INSERT INTO word VALUES (?, ?)", sorted(texts.items()))


def read_minted(draft: Draft, previous: Release | None) -> Iterator[Minted]:
    """The live headings with a local id that has never been published."""
    rows = draft.db.execute(
        "SELECT n, facet, label, origin = 'minted' FROM heading"
        " WHERE n >= ? AND NOT retired ORDER BY facet, label",
        (FIRST_LOCAL_NUMBER,),
    )
    for n, facet, label, is_ancestor in rows:
        if not (previous and previous.entry(from_number(n))):
            yield Minted(from_number(n), Facet(facet), label, bool(is_ancestor))


def read_linked_matches(release: Release, authority: Authority) -> tuple[Match, ...]:
    """The record's matches, without those that linking dropped and with those that it found in LC."""
    matches = {match.uri: match for match in authority.matches}
    rows = release.db.execute("SELECT kind, uri, label FROM match WHERE n = ?", (to_number(authority.id),))
    for kind, uri, label in rows:
        if kind == "dropped":
            matches.pop(uri, None)
        elif uri.startswith(LC_AUTHORITIES):
            matches[uri] = Match(kind, uri, label)
    return tuple(matches.values())
