"""Searching a release: by id, then by the whole text, then by words, and at last by a near spelling."""

from collections.abc import Collection
from typing import NamedTuple

from fast_ld import settings
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.model.text import clean, match_key
from fast_ld.search.finder import Finder
from fast_ld.search.hits import Hit, Via
from fast_ld.search.spelling import near_spellings
from fast_ld.search.tokens import words_of
from fast_ld.store.lookup import by_identifier
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

__all__ = ["DEEPEST", "Hit", "Results", "identified", "search", "suggest"]

DEEPEST = 10_000  # no page starts after this hit
_COUNTED = 1000


class Results(NamedTuple):
    hits: list[Hit]
    total: int
    capped: bool  # there are more than `total`
    spelling: str | None = None  # what was searched for instead, when the query found nothing


class _Request(NamedTuple):
    text: str
    facets: frozenset[Facet]
    area: str | None
    offset: int
    limit: int
    count_to: int
    respell: bool

    @property
    def lists_all(self) -> bool:
        """Whether it asks for all the headings of some facets or of an area."""
        return not self.text and bool(self.facets or self.area)


# Everyone who types goes through the same few first letters, and a release never changes.
_recent: ReleaseCache[_Request, Results] = ReleaseCache(4096)
_SHORT_PAGE = 25
_SHORT_TEXT = 40


def search(
    release: Release,
    text: str,
    *,
    facets: Collection[Facet] = (),
    area: str | None = None,
    offset: int = 0,
    limit: int = 20,
    count_to: int = _COUNTED,
    respell: bool = True,
) -> Results:
    """One page of headings, best first. Without text, it lists the facets or the area."""
    _check(text, offset, limit)
    asked = _Request(clean(text), frozenset(facets), area, offset, limit, count_to, respell)
    if limit > _SHORT_PAGE or len(text) > _SHORT_TEXT:
        return _search(release, asked)
    hits, total, capped, spelling = _recent.get(release, asked, lambda: _search(release, asked))
    return Results(list(hits), total, capped, spelling)  # the caller may change its list


def suggest(
    release: Release, text: str, *, facets: Collection[Facet] = (), area: str | None = None, limit: int = 10
) -> list[Hit]:
    """The best headings, without the cost of counting the rest."""
    return search(release, text, facets=facets, area=area, limit=limit, count_to=0).hits


def identified(release: Release, text: str) -> list[Hit]:
    """The live headings that an id, a URI or an LC number leads to."""
    hits = []
    may_be_an_identifier = "/" in text or any(map(str.isdigit, text))
    if may_be_an_identifier:
        for concept_id in by_identifier(release, text):
            entry = release.entry(concept_id)
            assert entry
            for live in release.successors(concept_id) if entry.retired else [entry]:
                via: Via = "former" if entry.retired else "label"
                hits.append(Hit(live.id, live.facet, live.label, entry.label, via, live.uses, exact=True))
    return hits


def _check(text: str, offset: int, limit: int) -> None:
    if len(text) > settings.MAX_HEADING_LENGTH.value:
        raise settings.MAX_HEADING_LENGTH.exceeded("the query")
    if limit > settings.MAX_PAGE_ITEMS.value:
        raise settings.MAX_PAGE_ITEMS.exceeded(f"a page of {limit:,}")
    if offset < 0 or limit < 0:
        raise InputError("a page cannot have a start or a size below 0")
    if offset > DEEPEST:
        raise InputError(f"a search shows its first {DEEPEST:,} headings; add a word, a facet or an area")


def _search(release: Release, asked: _Request) -> Results:
    finder = Finder(release, asked.facets, [asked.area] if asked.area else [])
    words = words_of(match_key(asked.text))
    most = max(asked.count_to, asked.offset + asked.limit)
    named = _named(release, finder, asked.text)
    ranked = finder.ranked(words, most + 1) if words or asked.lists_all else {}
    if asked.respell and not (named or ranked) and (spelling := _near_spelling(release, finder, words)):
        return _search(release, asked._replace(text=spelling, respell=False))._replace(spelling=spelling)

    rest = [serial for n, serial in ranked.items() if n not in named]
    total = len(named) + len(rest)
    return Results(_page(finder, list(named.values()), rest, asked), min(total, most), total > most)


def _page(finder: Finder, named: list[Hit], serials: list[int], asked: _Request) -> list[Hit]:
    """The hits asked for, of the named ones followed by the texts with these serials."""
    hits = named[asked.offset : asked.offset + asked.limit]
    start = max(asked.offset - len(named), 0)
    return hits + finder.hits(serials[start : start + asked.limit - len(hits)])


def _named(release: Release, finder: Finder, text: str) -> dict[int, Hit]:
    """The headings that come before all others, by number."""
    if not text:
        return {}
    by_id, exact = list(filter(finder.admits, identified(release, text))), finder.exact(text)
    named: dict[int, Hit] = {}
    # A bare number is a year as often as an id, so a heading that is that number comes before the id.
    for hit in exact + by_id if text.isdigit() else by_id + exact:
        named.setdefault(to_number(hit.id), hit)
    return named


def _near_spelling(release: Release, finder: Finder, words: list[str]) -> str | None:
    for wording in near_spellings(release, words):
        if finder.ranked(wording, 1):
            return " ".join(wording)
    return None
