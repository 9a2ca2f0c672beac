"""Which of the headings that a text leads to is the one meant.

A match key ignores case, accents and punctuation, so one text may lead to several headings. Look-ups,
linking, conversion and supplements all choose among them here.
"""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import groupby

from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR
from fast_ld.model.vocabulary import Entry

_VIA_ORDER = ("label", "link", "variant")
# Between the levels of a typed heading: "Heart -- Diseases", "Heart—Diseases", "Heart - Diseases".
_TYPED_DASH = re.compile(r" ?(?:--|—) ?| [-–] ")


class _Spelling(IntEnum):
    EXACT = 0
    AS_TYPED = 1  # but for case, the kind of dash, or a final full stop
    LOOSE = 2  # accents or punctuation differ too


def rank_headings(
    entries: Sequence[Entry], text: str, *, facet_order: Sequence[Facet] = (), live_first: bool = True
) -> list[list[Entry]]:
    """Groups of headings that fit the text equally well: the best group first, and in each the most used.

    A label comes before an LC link or a variant. Then `facet_order` counts, which must have every entry's
    facet if it is given, and then the spelling. Without `live_first`, a retired heading that fits better
    than a live one keeps its place, for a caller that follows it to its successors or reinstates it.
    """
    if len(entries) < 2:
        return [list(entries)] if entries else []

    def misfit(entry: Entry) -> tuple[int, ...]:
        return (
            live_first and entry.retired,
            entry.via != "label",
            facet_order.index(entry.facet) if facet_order else 0,
            _VIA_ORDER.index(entry.via),
            _compare_spelling(entry.text, text),
            entry.retired,
        )

    return [most_used_first(group) for _, group in groupby(sorted(entries, key=misfit), misfit)]


def best_headings(entries: Sequence[Entry], text: str, *, live_first: bool = True) -> list[Entry]:
    """The headings that fit best. There are several only where the text cannot tell them apart."""
    return next(iter(rank_headings(entries, text, live_first=live_first)), [])


def most_used_first(entries: Iterable[Entry]) -> list[Entry]:
    """Each heading once. Where usage is equal or unknown, the lowest number comes first."""
    distinct = {entry.id: entry for entry in entries}
    return sorted(distinct.values(), key=lambda entry: (-entry.uses, entry.id))


def _compare_spelling(found: str, typed: str) -> _Spelling:
    if found == typed:
        return _Spelling.EXACT
    return _Spelling.AS_TYPED if _as_typed(found) == _as_typed(typed) else _Spelling.LOOSE


def _as_typed(text: str) -> str:
    return _TYPED_DASH.sub(SEPARATOR, text).removesuffix(".").casefold()
