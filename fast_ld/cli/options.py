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
column = click.option("--column", metavar="NAME", help="The column of a table that holds the headings.")


def store_was_named() -> bool:
    """Whether the user chose the store, for commands that also work without one."""
    source = click.get_current_context().get_parameter_source("store")
    return source is not click.core.ParameterSource.DEFAULT


def store_was_typed() -> bool:
    """Whether --store is on the command line. $FAST_LD_STORE conflicts with no other option."""
    return click.get_current_context().get_parameter_source("store") is click.core.ParameterSource.COMMANDLINE
