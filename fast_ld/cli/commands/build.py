from pathlib import Path
from typing import Any

import click

from fast_ld.cli import options


@click.command("build")
@click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, type=options.INPUT)
@options.store
@click.option(
    "--base-uri",
    metavar="URI",
    help="Where the site will be.  [default: the store's, or http://localhost:8000/]",
)
@click.option("--lcsh", metavar="FILE", multiple=True, type=options.INPUT, help="LC authorities to link to.")
@click.option("--oclc-uris", is_flag=True, default=None, help="Keep OCLC's URIs for numbered headings.")
@click.option("--strict", is_flag=True, help="Stop at the first record that cannot be read.")
@click.option("--fresh", is_flag=True, help="Start the store over, without its releases and retired URIs.")
@options.workers
@options.encoding
@options.column
def command(inputs: tuple[Path, ...], store: Path, strict: bool, **chosen: Any) -> None:
    """Publish headings as a new release of the store.

    Each INPUT is a file, an archive or a folder of FAST authorities: MARC, MARCXML, RDF or a list.
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.cli.report import announce
    from fast_ld.problems import Problems
    from fast_ld.publishing.build import BuildOptions, build_release

    problems = Problems(strict=strict)
    with shown_progress() as progress:
        report = build_release(inputs, store, BuildOptions(**chosen), problems, progress)
    announce(report, problems)
