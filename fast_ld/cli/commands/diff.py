import sys
from contextlib import nullcontext
from pathlib import Path

import click

from fast_ld.cli import options


@click.command("diff")
@click.argument("first", metavar="[FROM", required=False, type=int)
@click.argument("last", metavar="[TO]]", required=False, type=int)
@options.store
@click.option(
    "--format",
    type=click.Choice(["tsv", "sparql", "list", "html"]),
    default="tsv",
    help="A supplement for `update`, SPARQL Update for a mirror, or the printed list.  [default: tsv]",
)
@click.option("--edits", is_flag=True, help="Write all of the store's own edits, as one supplement.")
@click.option("-o", "--output", type=options.OUTPUT, help="The file to write.")
def command(
    first: int | None, last: int | None, store: Path, format: str, edits: bool, output: Path | None
) -> None:
    """Write what changed between two releases.

    FROM and TO are numbers that `fast-ld releases` lists. TO is by default the current release, and FROM the
    one before it.
    """
    from fast_ld.changes.difference import write_difference, write_edits
    from fast_ld.cli.report import warn
    from fast_ld.files import write_aside
    from fast_ld.problems import Problems
    from fast_ld.store.layout import DATABASE, release_folder, release_numbers

    if edits and (first is not None or format == "sparql"):
        raise click.UsageError("--edits are the current release's, and take neither FROM nor --format sparql")
    databases = [release_folder(store, number) / DATABASE for number in release_numbers(store)]
    with write_aside(output, databases) if output else nullcontext(sys.stdout.buffer) as stream:
        if edits:
            write_edits(store, stream, format)
        else:
            write_difference(store, first, last, stream, format, Problems(warn))
