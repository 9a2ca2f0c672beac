import atexit
import gc
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options

if TYPE_CHECKING:
    from fast_ld.enriching.files import EnrichReport


@click.command("enrich")
@click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, type=options.INPUT)
@click.option(
    "-o", "--output", required=True, type=options.OUTPUT, help="The file to write. Its name gives the format."
)
@options.store
@click.option("--report", type=options.OUTPUT, help="List here what a cataloguer should look at.")
@options.exact_only
@options.workers
@options.scheduler
def command(
    inputs: tuple[Path, ...],
    output: Path,
    store: Path,
    report: Path | None,
    exact_only: bool,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Add FAST fields to MARC records, from their LCSH.

    The output is MARCXML for a name that ends in .xml, MarcEdit's text for .mrk, MARC-in-JSON for .json or
    .jsonl, and otherwise binary MARC.
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.cli.report import summarise
    from fast_ld.enriching.files import enrich_files
    from fast_ld.problems import Problems

    options.check_exact_only(exact_only, store)
    has_store = options.has_store(store)
    if not has_store:
        click.echo(
            "There is no store, so the fields come from the rules alone: they have no $0, and some may not be"
            " established. Name a store of FAST with --store.",
            err=True,
        )
    problems = Problems()
    with shown_progress() as progress:
        done = enrich_files(
            inputs,
            output,
            store if has_store else None,
            problems,
            progress,
            report=report,
            exact_only=exact_only,
            workers=workers,
            scheduler=scheduler,
        )
    atexit.register(gc.freeze)  # else Python walks all that was remembered, for a second or two, as it exits
    summarise(problems)
    _announce(done, output, report)


def _announce(done: "EnrichReport", output: Path, report: Path | None) -> None:
    lines = [
        f"Wrote {output}. Records: {done.records:,}. Enriched: {done.enriched:,}."
        f" FAST fields added: {done.fields:,}."
    ]
    lines += _describe_matches(done, is_reported=report is not None)
    if report:
        counts = ", ".join(f"{kind} {count:,}" for kind, count in done.findings.most_common())
        lines.append(f"Wrote {report}. Findings: {counts or 'none'}.")
    if done.rejects:
        lines.append(f"What could not be read or written is in {done.rejects}.")
    click.echo("\n".join(lines), err=True)


def _describe_matches(done: "EnrichReport", *, is_reported: bool) -> Iterator[str]:
    exact, broader, periods = done.added["exact"], done.added["broader"], done.added[None]
    if exact or broader:
        yield f"Of those, exact: {exact:,}. Broader: {broader:,}. Periods: {periods:,}."
    if done.withheld:
        counts = ", ".join(f"{match or 'no match'} {count:,}" for match, count in done.withheld.most_common())
        yield f"Headings not written: {counts}.{'' if is_reported else ' --report lists them.'}"
