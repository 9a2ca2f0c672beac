"""Lists to leaf through: a facet from A to Z, and the periods in order of time."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from itertools import islice
from typing import NamedTuple

import orjson

from fast_ld import settings
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key
from fast_ld.model.ids import from_number
from fast_ld.model.text import clean
from fast_ld.search.filed_names import FiledNames, Gap
from fast_ld.store.name_index import IndexedName, names_between
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache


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


_periods: ReleaseCache[None, list[PeriodHeading]] = ReleaseCache(1)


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
    names = FiledNames(release, facet)
    cursor = before or after
    gap = _gap_at_cursor(names, cursor, after=not before) if cursor else names.gap_at_text(clean(start))
    return _page_beside(names, gap, limit, forwards=not before)


def periods(release: Release) -> list[PeriodHeading]:
    """In order of time, as the printed list files them."""
    return list(_periods.get(release, None, lambda: _file_periods(release)))


def _file_periods(release: Release) -> list[PeriodHeading]:
    live = release.concepts({name.n for name in names_between(release, Facet.CHRONOLOGICAL, "")})
    filed = sorted(live, key=lambda concept: (filing_key(concept.label, concept.facet), concept.label))
    return [PeriodHeading(concept.id, concept.label, concept.start, concept.end) for concept in filed]


def _page_beside(names: FiledNames, gap: Gap, limit: int, *, forwards: bool) -> Page:
    """The page after the gap, or the one before it. Past an end of the list, it is the page at that end."""
    has_earlier, has_later = any(names.preceding(gap)), any(names.following(gap))
    if not has_earlier or (forwards and has_later):
        found = list(islice(names.following(gap), limit + 1))
        shown, has_later = found[:limit], len(found) > limit
    else:
        found = list(islice(names.preceding(gap), limit + 1))
        shown, has_earlier = found[:limit][::-1], len(found) > limit
    return Page(
        [Name(name.text, from_number(name.n), name.label) for name in shown],
        _cursor(shown[0]) if has_earlier else None,
        _cursor(shown[-1]) if has_later else None,
    )


def _cursor(name: IndexedName) -> str:
    return urlsafe_b64encode(orjson.dumps([name.key, name.n, name.via, name.variant])).decode().rstrip("=")


def _gap_at_cursor(names: FiledNames, cursor: str, *, after: bool) -> Gap:
    try:
        value = orjson.loads(urlsafe_b64decode(cursor + "=="))
    except ValueError:
        value = None
    match value:
        case [str(key), int(n), str(), str(variant)] if 0 <= n < 1 << 63:
            return names.gap_beside(key, n, variant, after=after)
    raise InputError("this link to a page of the list is damaged; start again from a letter")
