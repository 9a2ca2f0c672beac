"""The review file: every heading that a build minted or held back, and its other doubts."""

import csv
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from fast_ld.minting.harvest import FastField
from fast_ld.minting.tally import HELD_BACK, PUBLISHED, DoubtedString, Given, Tally
from fast_ld.model.concept import Authority
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.store.consulting import Minted
from fast_ld.writers.review_table import Table

NEW = "new"  # the finding for a heading that is minted
_ABOVE_A_PLACE = "a place is entered under it"

_ROWS_AT_ONCE = 1000


class ReviewRow(NamedTuple):
    finding: str
    heading: str
    action: str
    reason: str
    suggestion: str = ""
    source: str = ""
    records: str = ""
    record: str = ""
    where: str = ""
    facet: str = ""
    id: str = ""


class Reviewed(NamedTuple):
    """The number of rows of a review file, and of those that tell of minting and of holding back."""

    rows: int = 0
    minted: int = 0
    held_back: int = 0


def write_review(path: Path, tally: Tally | None, minted: Iterable[Minted]) -> Reviewed:
    """What was held back comes first, then the other doubts, then what was minted."""
    rows = chain(_list_doubts(tally) if tally else (), (_describe_minted(new, tally) for new in minted))
    counts: Counter[str] = Counter()
    with path.open("wb") as stream:
        table = Table(stream, path, ReviewRow._fields)
        while batch := list(islice(rows, _ROWS_AT_ONCE)):
            table.write(batch)
            counts.update(NEW if row.finding == NEW else row.action for row in batch)
    return Reviewed(counts.total(), counts[NEW], counts[HELD_BACK])


def read_review(path: Path) -> Iterator[ReviewRow]:
    with path.open(encoding="utf-8", newline="") as stream:
        yield from (ReviewRow(*cells) for cells in islice(csv.reader(stream, dialect="excel-tab"), 1, None))


def count_review(path: Path) -> Counter[str]:
    """The number of rows of each kind, by what a publisher is told of them."""
    return Counter(map(_caption, read_review(path)))


def _caption(row: ReviewRow) -> str:
    if row.finding != NEW:
        return "held back, and not published" if row.action == HELD_BACK else "in doubt, but not held back"
    if row.reason == _ABOVE_A_PLACE:
        return "minted as parents, for the input has only the places under them"
    return "minted with a URI of your own, for lack of a number of OCLC's"


def explain(heading: str, reason: str, suggestion: str) -> str:
    """A doubt on one line."""
    return f"{heading}: {reason}" + (f". See {suggestion}" if suggestion else "")


def _list_doubts(tally: Tally) -> Iterator[ReviewRow]:
    for doubt, source in tally.doubts():
        row = ReviewRow(
            doubt.finding, doubt.heading, doubt.action, doubt.reason, doubt.suggestion, facet=doubt.facet
        )
        yield _add_source(row, source)


def _describe_minted(new: Minted, tally: Tally | None) -> ReviewRow:
    reason = _ABOVE_A_PLACE if new.is_ancestor else "it has no number of OCLC's"
    row = ReviewRow(NEW, new.label, PUBLISHED, reason, facet=new.facet, id=new.id)
    source = tally.source_of(new.id) if tally else None
    return _add_source(row, source) if source else row


def _add_source(row: ReviewRow, source: DoubtedString) -> ReviewRow:
    return row._replace(
        source=_spell_source(source.given),
        records=str(source.records),
        record=source.record_id,
        where=source.place,
    )


def _spell_source(given: Given) -> str:
    if isinstance(given, Authority):
        return given.label
    if isinstance(given, FastField):
        return f"{_spell_source(given.heading)}$2fast" + (f"$0{given.id}" if given.id else "")
    heading = given if isinstance(given, Heading) else given.heading
    return heading.label if UNCODED in heading.codes else str(heading)
