"""Options that several commands share."""

from pathlib import Path

import click

INPUT = click.Path(exists=True, path_type=Path)
OUTPUT = click.Path(dir_okay=False, path_type=Path)

store = click.option(
    "--store",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="FAST_LD_STORE",
    default="published",
    metavar="DIR",
    help="The store's folder.  [default: $FAST_LD_STORE, then ./published]",
)
workers = click.option(
    "--workers", type=click.IntRange(min=1), metavar="N", help="Processes to use.  [default: every core]"
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Do the work on the Dask cluster at ADDRESS.")
port = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="The port.  [default: 8000]"
)
encoding = click.option("--encoding", metavar="NAME", help="The encoding of lists, where it cannot be told.")
exact_only = click.option(
    "--exact-only", is_flag=True, help="Keep only exact matches and periods: nothing broader or doubtful."
)
column = click.option("--column", metavar="NAME", help="The column of a table that holds the headings.")
separator = click.option(
    "--separator", metavar="TEXT", help="What divides the subjects in one cell, such as ';', or none."
)


def has_store(store: Path) -> bool:
    """For commands that also work without a store: whether the user chose one, or the default one exists."""
    from fast_ld.store.layout import current_number

    source = click.get_current_context().get_parameter_source("store")
    return source is not click.core.ParameterSource.DEFAULT or current_number(store) is not None


def check_exact_only(exact_only: bool, store: Path) -> None:
    if exact_only and not has_store(store):
        raise click.UsageError("--exact-only needs a store to match against; name one with --store")


def store_was_typed() -> bool:
    """Whether --store is on the command line. $FAST_LD_STORE conflicts with no other option."""
    return click.get_current_context().get_parameter_source("store") is click.core.ParameterSource.COMMANDLINE
