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
    texts: Sequence[str], files: Sequence[Path], problems: Problems, encoding: str | None, column: str | None
) -> Iterator["GivenHeading"]:
    """The arguments are read at once, so that a fault in one stops the command before any work."""
    from fast_ld.readers.headings import GivenHeading, parse_heading, read_headings

    if not texts and not files:
        raise click.UsageError("give a heading, or a file of them with --file")
    typed = [GivenHeading(text, parse_heading(text), "", "") for text in texts]
    return chain(typed, read_headings(files, problems, encoding=encoding, column=column))
