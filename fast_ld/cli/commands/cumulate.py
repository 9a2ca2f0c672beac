import sys
from contextlib import nullcontext
from pathlib import Path

import click

from fast_ld.cli import options


@click.command("cumulate")
@click.argument("supplements", metavar="SUPPLEMENT...", nargs=-1, required=True, type=options.INPUT)
@options.store
@click.option(
    "--format",
    type=click.Choice(["tsv", "list", "html"]),
    default="tsv",
    help="A supplement for `update`, or the printed list.  [default: tsv]",
)
@click.option("-o", "--output", type=options.OUTPUT, help="The file to write.")
@options.encoding
def command(
    supplements: tuple[Path, ...], store: Path, format: str, output: Path | None, encoding: str | None
) -> None:
    """Merge supplements, in the order given, into one.

    The store's current release is the base edition. The store is not changed.
    """
    from fast_ld.changes.cumulation import cumulated
    from fast_ld.cli.report import summarise
    from fast_ld.exporting.supplement import write_supplement
    from fast_ld.files import write_aside
    from fast_ld.problems import Problems
    from fast_ld.readers.updates.supplements import read_supplements
    from fast_ld.store.layout import DATABASE
    from fast_ld.store.release import Release

    problems = Problems()
    with Release.current(store) as base:
        read = list(read_supplements(supplements, problems, encoding=encoding))
        inputs = [*supplements, base.folder / DATABASE]
        with (
            write_aside(output, inputs) if output else nullcontext(sys.stdout.buffer) as stream,
            cumulated(base, read, problems) as (changes, rows, result),
        ):
            title = f"Cumulated supplement to release {base.number}"
            write_supplement(changes, rows, result, stream, format, title)
    summarise(problems)
