"""The first stage of a build: reads the input, and the pieces of large files on every core.

read_build_inputs   gives   Statement | CatalogueItem | Piece
read_pieces         gives   Statement | CatalogueItem | HeadingRows
Minting.sort        gives   Authority | HeadingRows, which go into the draft, and tallies the rest
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, cast

from fast_ld.linking.repairs import repaired
from fast_ld.minting.harvest import CatalogueItem, Statement
from fast_ld.model.concept import Authority
from fast_ld.model.ids import is_local
from fast_ld.parallel.workers import Workers, without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.progress import Progress
from fast_ld.publishing.options import BuildOptions
from fast_ld.readers.batches import Piece, read_in_pieces, read_unparsed
from fast_ld.readers.inputs import Input
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.store.draft import heading_row
from fast_ld.store.loading import HeadingRows

BuildInput = Statement | CatalogueItem | Piece
TakenIn = Statement | CatalogueItem | HeadingRows

_PROGRESS_EVERY = 10_000  # items


class _PieceContents(NamedTuple):
    numbered: HeadingRows
    others: list[Input]
    problems: list[Problem]


def read_build_inputs(
    paths: Sequence[Path], options: BuildOptions, problems: Problems
) -> Iterator[BuildInput]:
    reading = Reading(problems, options.encoding, options.column, options.separator)
    return reading.each(paths, _read_for_build, "headings or records")


def read_pieces(
    items: Iterable[BuildInput],
    options: BuildOptions,
    problems: Problems,
    workers: Workers,
    progress: Progress,
) -> Iterator[TakenIn]:
    """The items in order, with each piece replaced by what it holds."""
    done = 0
    for are_pieces, run in groupby(items, lambda item: isinstance(item, Piece)):
        if not are_pieces:
            for item in cast(Iterator[Statement | CatalogueItem], run):
                if done % _PROGRESS_EVERY == 0:
                    progress("Reading", done, None)
                done += 1
                yield item
            continue
        for numbered, others, found in workers.map(partial(_read_piece, options), cast(Iterator[Piece], run)):
            for problem in found:
                problems.add(problem)
            if numbered.rows:
                yield numbered
            yield from others
            done += len(numbered.rows) + len(others)
            progress("Reading", done, None)
    progress("Reading", done, done)


def _read_for_build(source: Source, reading: Reading) -> Iterator[BuildInput]:
    """Binary bibliographic records are left raw, for the workers that harvest them to parse."""
    starts_with_authority = source.head[6:7] == b"z"  # leader/06
    if source.format == "marc" and not starts_with_authority:
        return read_unparsed(source, reading)
    return read_in_pieces(source, reading)


@without_cycle_collection()
def _read_piece(options: BuildOptions, piece: Piece) -> _PieceContents:
    numbered, others, found = contents = _PieceContents(HeadingRows([], []), [], [])
    problems = Problems(found.append)
    for item in piece.read(Reading(problems, column=options.column, separator=options.separator)):
        # A heading without a number may yet get one from --fast.
        if isinstance(item, Authority) and not is_local(item.id):
            numbered.rows.append(heading_row(repaired(item, problems)))
            numbered.places.append(item.where)
        else:
            others.append(item)
    return contents
