from pathlib import Path
from typing import BinaryIO, cast

import click

from fast_ld.cli import options
from fast_ld.model.facet import Facet


@click.command("export")
@options.store
@click.option(
    "--format", required=True, type=click.Choice(["nt", "ttl", "rdf", "jsonld", "marc", "marcxml", "csv"])
)
@click.option("--facet", type=click.Choice([facet.value for facet in Facet], case_sensitive=False))
@click.option("--area", metavar="CODE", help="Only what is in this geographic area, such as n-us-mi.")
@click.option("-o", "--output", type=options.OUTPUT, help="The file to write; compressed if it ends in .gz.")
def command(store: Path, format: str, facet: str | None, area: str | None, output: Path | None) -> None:
    """Write the vocabulary, a facet or an area as RDF, MARC or CSV."""
    import gzip
    import sys
    from contextlib import ExitStack

    from fast_ld.cli.report import warn
    from fast_ld.files import write_aside
    from fast_ld.problems import Problems
    from fast_ld.store.layout import DATABASE
    from fast_ld.store.release import Release
    from fast_ld.writers.export import export

    with ExitStack() as stack:
        release = stack.enter_context(Release.current(store))
        stream = (
            stack.enter_context(write_aside(output, [release.folder / DATABASE]))
            if output
            else sys.stdout.buffer
        )
        if output and output.suffix == ".gz":
            stream = cast(BinaryIO, stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0)))
        export(
            release, stream, format, facet=Facet(facet) if facet else None, area=area, problems=Problems(warn)
        )
