"""Reads the pieces of large files on every core, into rows that are ready for the database."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from fast_ld.linking.repairs import repaired
from fast_ld.model.concept import Authority
from fast_ld.model.ids import is_local
from fast_ld.parallel.workers import Workers, without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.progress import Progress
from fast_ld.readers.batches import Piece, inputs_and_pieces
from fast_ld.readers.inputs import Input
from fast_ld.readers.marc_batches import Item, unparsed
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.store.draft import SqlRow, heading_row


class Rows(NamedTuple):
    """Repaired authorities as rows of `heading`, which pass between processes far quicker than objects."""

    rows: list[SqlRow]
    places: list[str]  # where each was read


def taken_in(
    items: Iterable[Any], column: str | None, problems: Problems, workers: Workers, progress: Progress
) -> Iterator[Any]:
    """The items in order, with each piece replaced by what it holds."""
    done = 0
    for is_piece, run in groupby(items, lambda item: isinstance(item, Piece)):
        if not is_piece:
            for item in run:
                if done % 10_000 == 0:
                    progress("Reading", done, None)
                done += 1
                yield item
            continue
        for rows, others, found in workers.map(partial(_read_piece, column), run):
            for problem in found:
                problems.add(problem)
            if rows.rows:
                yield rows
            yield from others
            done += len(rows.rows) + len(others)
            progress("Reading", done, None)
    progress("Reading", done, done)


@without_cycle_collection()
def _read_piece(column: str | None, piece: Piece) -> tuple[Rows, list[Input], list[Problem]]:
    rows, others = Rows([], []), []
    found: list[Problem] = []
    problems = Problems(found.append)
    for item in piece.read(Reading(problems, column=column)):
        # A heading without a number may yet get one from --fast.
        if isinstance(item, Authority) and not is_local(item.id):
            rows.rows.append(heading_row(repaired(item, problems)))
            rows.places.append(item.where)
        else:
            others.append(item)
    return rows, others, found


def build_inputs(source: Source, reading: Reading) -> Iterator[Input | Item | Piece]:
    """What a source holds, with binary bibliographic records left for the workers to parse."""
    if source.format == "marc" and source.head[6:7] != b"z":
        return unparsed(source, reading)
    return inputs_and_pieces(source, reading)
