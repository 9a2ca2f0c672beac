"""The headings that a command is given: as arguments, and in files."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options
from fast_ld.problems import Problems

if TYPE_CHECKING:
    from fast_ld.readers.headings import GivenHeading

headings_argument = click.argument("texts", metavar="[HEADING]...", nargs=-1)
file_option = click.option(
    "--file",
    "files",
    type=options.INPUT,
    multiple=True,
    metavar="FILE",
    help="A list of headings, a table, or MARC records. May be repeated.",
)


def given_headings(
    texts: Sequence[str],
    files: Sequence[Path],
    problems: Problems,
    encoding: str | None,
    column: str | None,
    separator: str | None,
    store: Path | None = None,
) -> Iterator["GivenHeading"]:
    """The arguments are read at once, so that a fault in one stops the command before any work.

    With a store, a heading that cites its FAST number is coded as the heading with that number.
    """
    from fast_ld.readers.headings import read_headings, read_typed_headings
    from fast_ld.store.layout import current_number

    if not texts and not files:
        raise click.UsageError("give a heading, or a file of them with --file")
    typed = list(read_typed_headings(texts, separator))
    headings = chain(
        typed, read_headings(files, problems, encoding=encoding, column=column, separator=separator)
    )
    return _follow_numbers(headings, store, problems) if store and current_number(store) else headings


def _follow_numbers(
    headings: Iterator["GivenHeading"], store: Path, problems: Problems
) -> Iterator["GivenHeading"]:
    """The number tells what flattening has lost: the facet, and where each level starts."""
    from fast_ld.model.text import match_key
    from fast_ld.store.release import Release
    from fast_ld.writers.marc_coding import coded

    with Release.current(store) as release:
        for given in headings:
            entry = release.entry(given.fast_id) if given.fast_id else None
            if entry and match_key(entry.label) == match_key(given.heading.label):
                heading = coded(entry.facet, entry.label, entry.heading)
                given = given._replace(heading=heading._replace(tag=entry.facet.tag("6")))
            elif entry:
                cause = f"{entry.id} is {entry.label}, so only the text was used"
                problems.warning("number in doubt", given.where or given.text, cause)
            yield given
