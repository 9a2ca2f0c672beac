"""Lists to leaf through: a facet from A to Z, and the periods in order of time."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from typing import NamedTuple
from weakref import WeakKeyDictionary

import orjson

from fast_ld import settings
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number
from fast_ld.model.text import clean, match_key
from fast_ld.store.release import Release
from fast_ld.store.schema import SMALL_FACETS
from fast_ld.writers.filing import filing_key

# A row of `name` without its facet: key, number, via and text.
Position = tuple[str, int, str, str]


class Name(NamedTuple):
    text: str  # a variant, where it is not the label
    id: str
    label: str


class Page(NamedTuple):
    names: list[Name]
    previous: str | None  # cursors, to pass as `before` and `after`
    next: str | None


class PeriodHeading(NamedTuple):
    id: str
    label: str
    start: int | None
    end: int | None


_periods: WeakKeyDictionary[Release, list[PeriodHeading]] = WeakKeyDictionary()


def a_to_z(
    release: Release,
    facet: Facet,
    start: str = "",
    *,
    after: str | None = None,
    before: str | None = None,
    limit: int = 100,
) -> Page:
    """The live headings of a facet and their variants, from the text `start` or from a cursor."""
    if limit > settings.MAX_PAGE_ITEMS.value:
        raise settings.MAX_PAGE_ITEMS.exceeded(f"a page of {limit:,}")
    if limit < 1:
        raise InputError("a page holds at least one heading")
    if not release.counts[facet]:
        return Page([], None, None)
    position = _position(cursor) if (cursor := before or after) else (match_key(clean(start)), 0, "", "")
    forwards = not before
    rows = _rows(release, facet, position, limit + 1, forwards)
    if not rows:  # past an end, so show that end
        forwards = not forwards
        rows = _rows(release, facet, ("" if forwards else "\U0010ffff", 0, "", ""), limit + 1, forwards)
    more_ahead, rows = len(rows) > limit, rows[:limit]
    more_behind = bool(_rows(release, facet, rows[0][0], 1, not forwards))
    if not forwards:
        rows.reverse()
        more_ahead, more_behind = more_behind, more_ahead
    return Page(
        [name for _, name in rows],
        _cursor(rows[0][0]) if more_behind else None,
        _cursor(rows[-1][0]) if more_ahead else None,
    )


def periods(release: Release) -> list[PeriodHeading]:
    """In order of time, as the printed list files them."""
    if release not in _periods:
        rows = release.db.execute(
            f"SELECT n FROM name WHERE facet = 'chronological' AND {SMALL_FACETS} AND via = 'label'"
        )
        live = (concept for concept in release.concepts([n for (n,) in rows]) if not concept.retired)
        filed = sorted(live, key=lambda concept: (filing_key(concept.label, concept.facet), concept.label))
        _periods[release] = [PeriodHeading(c.id, c.label, c.start, c.end) for c in filed]
    return list(_periods[release])


def _rows(
    release: Release, facet: Facet, position: Position, limit: int, forwards: bool
) -> list[tuple[Position, Name]]:
    beyond, order = (">", "") if forwards else ("<", " DESC")
    source = "name"
    tests = (
        f"name.facet = :facet AND key {beyond}= :key AND (key, n, via, text) {beyond} (:key, :n, :via, :text)"
    )
    if f"'{facet}'" in SMALL_FACETS:
        source += " INDEXED BY name_small_facet"
        tests += f" AND name.{SMALL_FACETS}"
    rows = release.db.execute(
        f"SELECT key, n, via, text, label FROM {source} CROSS JOIN heading USING (n)"
        f" WHERE {tests} AND via != 'link' AND NOT retired"
        f" ORDER BY key{order}, n{order}, via{order}, text{order} LIMIT :limit",
        dict(zip(("key", "n", "via", "text"), position, strict=True), facet=facet.value, limit=limit),
    )
    return [
        ((key, n, via, text), Name(text or label, from_number(n), label)) for key, n, via, text, label in rows
    ]


def _cursor(position: Position) -> str:
    return urlsafe_b64encode(orjson.dumps(position)).decode().rstrip("=")


def _position(cursor: str) -> Position:
    try:
        value = orjson.loads(urlsafe_b64decode(cursor + "=="))
    except ValueError:
        value = None
    match value:
        case [str(key), int(n), str(via), str(text)] if 0 <= n < 1 << 63:
            return key, n, via, text
    raise InputError("this link to a page of the list is damaged; start again from a letter")
