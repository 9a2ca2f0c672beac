import json
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options, report
from fast_ld.cli.heading_input import file_option, given_headings, headings_argument
from fast_ld.problems import Problems

if TYPE_CHECKING:
    from fast_ld.readers.headings import GivenHeading


@click.command("forms")
@headings_argument
@file_option
@click.option("-o", "--output", type=options.OUTPUT, help="Write the MARC records of --file here, recoded.")
@click.option("--usage", is_flag=True, help="Count each form instead, the commonest first.")
@click.option("--format", type=click.Choice(["text", "json"]), default="text", show_default=True)
@options.encoding
@options.column
@options.separator
def command(
    texts: tuple[str, ...],
    files: tuple[Path, ...],
    output: Path | None,
    usage: bool,
    format: str,
    encoding: str | None,
    column: str | None,
    separator: str | None,
) -> None:
    """Find the form subdivisions of LCSH headings, and code them $v."""
    problems = Problems()
    if output and (texts or usage or not files):
        raise click.UsageError("-o writes MARC records: name them with --file, without headings or --usage")
    if output:
        _write(files, output, problems)
    elif usage:
        _show_usage(given_headings(texts, files, problems, encoding, column, separator), format)
    else:
        _show(given_headings(texts, files, problems, encoding, column, separator), format)
    report.summarise(problems)


def _write(files: tuple[Path, ...], output: Path, problems: Problems) -> None:
    from fast_ld.enriching.form_recoding import recode_files

    done = recode_files(files, output, problems)
    click.echo(f"Wrote {output}. Records: {done.records:,}. Fields recoded: {done.fields:,}.", err=True)
    if done.rejects:
        click.echo(f"What could not be written there is in {done.rejects}.", err=True)


def _show(headings: Iterable["GivenHeading"], format: str) -> None:
    from fast_ld.faceting.typed.subdivisions import code_heading
    from fast_ld.lcsh.forms import recode_forms

    for given in headings:
        # Forms go first, for they settle what follows them: in Readers--Soviet Union the place is a topic.
        heading = code_heading(recode_forms(given.heading))
        answer = {"input": given.text, "heading": str(heading), "codes": heading.codes}
        if given.record_id:
            answer["record"] = given.record_id
        click.echo(json.dumps(answer, ensure_ascii=False) if format == "json" else heading)


def _show_usage(headings: Iterable["GivenHeading"], format: str) -> None:
    from fast_ld.lcsh.forms import recode_forms
    from fast_ld.lcsh.usage import form_usage

    table = form_usage((recode_forms(given.heading), given.agency == "DLC") for given in headings)
    if format == "json":
        for row in table:
            click.echo(json.dumps(row._asdict(), ensure_ascii=False))
        return
    click.echo(f"{'Uses':>9} {'By LC':>9} {'Relative':>9}  {'Coding':7} Form")
    for row in table:
        relative = "-" if row.relative_use is None else row.relative_use
        click.echo(f"{row.uses:9,} {row.lc_uses:9,} {relative:>9}  {'-'.join(row.codes):7} {row.form}")
