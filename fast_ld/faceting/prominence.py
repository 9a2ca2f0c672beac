"""Which of several headings of one name a writer most likely meant."""

import re
from collections.abc import Iterable
from functools import cache

from fast_ld.lcsh.words import key_of
from fast_ld.model.facet import Facet
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.resources import vocab_table

# "Kennedy, John F. (John Fitzgerald), 1917-1963". A list of labels leaves it out, and so does famous.tsv.
_FULLER_FORM = re.compile(r" \([^()]+\)(?=, \d)")
# Where nothing else decides. Firms, books and meetings are named after the others, and not the reverse.
_FACET_ORDER = (
    Facet.GEOGRAPHIC,
    Facet.EVENT,
    Facet.PERSONAL,
    Facet.TOPICAL,
    Facet.CORPORATE,
    Facet.TITLE,
    Facet.MEETING,
    Facet.FORM,
    Facet.CHRONOLOGICAL,
)


def best_known_first(entries: Iterable[Entry], vocabulary: Vocabulary) -> list[Entry]:
    """Each heading once: by its use in catalogues, its fame, its mentions, its facet and its number."""
    distinct = {entry.id: entry for entry in entries}
    mentions = dict(zip(distinct, vocabulary.count_mentions(list(distinct)), strict=True))

    def obscurity(entry: Entry) -> tuple[int, bool, int, int, str]:
        return (
            -entry.uses,
            not is_famous(entry),
            -mentions[entry.id],
            _FACET_ORDER.index(entry.facet),
            entry.id,
        )

    return sorted(distinct.values(), key=obscurity)


def well_known(entries: Iterable[Entry], vocabulary: Vocabulary) -> list[Entry]:
    """Those that are famous, that catalogues use, or that other headings mention."""
    given = list(entries)
    mentions = vocabulary.count_mentions([entry.id for entry in given])
    return [
        entry for entry, count in zip(given, mentions, strict=True) if entry.uses or count or is_famous(entry)
    ]


def is_famous(entry: Entry) -> bool:
    return (entry.facet, key_of(_FULLER_FORM.sub("", entry.label))) in _famous()


@cache
def _famous() -> frozenset[tuple[str, str]]:
    return frozenset((row["facet"], key_of(row["label"])) for row in vocab_table("faceting/famous.tsv"))
