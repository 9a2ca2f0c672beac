import sys
from pathlib import Path

import click

from fast_ld.cli import options
from fast_ld.model.facet import Facet


@click.command("export")
@options.store
@click.option(
    "--format",
    required=True,
    type=click.Choice(["nt", "ttl", "rdf", "jsonld", "marc", "marcxml", "csv", "list"]),
)
@click.option("--facet", type=click.Choice([facet.value for facet in Facet], case_sensitive=False))
@click.option("--area", metavar="CODE", help="Only what is in this geographic area, such as n-us-mi.")
@click.option(
    "--top-concepts", is_flag=True, help="State the top concepts of every facet, as SkoHub requires."
)
@click.option("-o", "--output", type=options.OUTPUT, help="The file to write; compressed if it ends in .gz.")
def command(
    store: Path, format: str, facet: str | None, area: str | None, top_concepts: bool, output: Path | None
) -> None:
    """Write the vocabulary, a facet or an area as RDF, MARC, CSV or a printed list."""
    from fast_ld.cli.report import warn
    from fast_ld.exporting.export import export, export_file
    from fast_ld.problems import Problems
    from fast_ld.store.release import Release

    chosen, problems = Facet(facet) if facet else None, Problems(warn)
    with Release.current(store) as release:
        if output:
            export_file(
                release, output, format, facet=chosen, area=area, top_concepts=top_concepts, problems=problems
            )
        else:
            export(
                release,
                sys.stdout.buffer,
                format,
                facet=chosen,
                area=area,
                top_concepts=top_concepts,
                problems=problems,
            )
