import json
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options, report
from fast_ld.cli.heading_input import file_option, given_headings, headings_argument
from fast_ld.errors import FastLdError
from fast_ld.problems import Problems

if TYPE_CHECKING:
    from fast_ld.checking.lc_index import LcHeadings
    from fast_ld.checking.verdict import Verdict
    from fast_ld.readers.headings import GivenHeading


def _sheet_number(_context: click.Context, _option: click.Parameter, name: str | None) -> str | None:
    from fast_ld.lcsh.sheets import sheet_named

    try:
        return None if name is None else sheet_named(name).number
    except FastLdError as error:
        raise click.BadParameter(str(error)) from error


@click.command("check")
@headings_argument
@file_option
@click.option(
    "--lcsh",
    type=options.INPUT,
    multiple=True,
    metavar="FILE",
    help="LC's authorities, or a list of its headings. May be repeated.  [default: those of the store]",
)
@options.store
@click.option(
    "--category",
    metavar="SHEET",
    callback=_sheet_number,
    help="The sheet of every main heading, such as 'H 1147' or 'animals'.",
)
@click.option("--format", type=click.Choice(["text", "json"]), default="text", show_default=True)
@options.encoding
@options.column
@options.separator
def command(
    texts: tuple[str, ...],
    files: tuple[Path, ...],
    lcsh: tuple[Path, ...],
    store: Path,
    category: str | None,
    format: str,
    encoding: str | None,
    column: str | None,
    separator: str | None,
) -> None:
    """Check that LCSH strings are validly built.

    Each is valid, invalid or unknown. The exit status is 1 if any is invalid.
    """
    from fast_ld.checking.checker import Checker

    problems = Problems()
    headings = given_headings(texts, files, problems, encoding, column, separator)
    counts: Counter[tuple[str, str]] = Counter()
    show = _as_json if format == "json" else _as_text
    with ExitStack() as stack:
        lc_headings = _open_lc_headings(lcsh, encoding, store, problems, stack)
        if not lc_headings:
            click.echo(
                "Warning: no LC headings are at hand, so little can be confirmed; see --lcsh", err=True
            )
        checker = Checker(lc_headings)
        for given in headings:
            verdict = checker.check(given.heading, category)
            counts[verdict.verdict, verdict.cause] += 1
            click.echo(show(given, verdict))
    if files:
        _summarise(counts)
    report.summarise(problems)
    if any(outcome == "invalid" for outcome, _ in counts):
        raise SystemExit(1)


def _open_lc_headings(
    files: tuple[Path, ...], encoding: str | None, store: Path, problems: Problems, stack: ExitStack
) -> "LcHeadings":
    from fast_ld.checking.lc_index import LcshIndex
    from fast_ld.checking.stored_lc import StoredLcHeadings
    from fast_ld.readers.inputs import read_lc
    from fast_ld.store.release import Release

    if files:
        return LcshIndex(read_lc(files, problems, encoding=encoding))
    if options.has_store(store):
        return StoredLcHeadings(stack.enter_context(Release.current(store)))
    return LcshIndex()


def _as_json(given: "GivenHeading", verdict: "Verdict") -> str:
    answer = {"input": given.text, **verdict._asdict()}
    if given.record_id:
        answer["record"] = given.record_id
    if given.where:
        answer["where"] = given.where
    return json.dumps(answer, ensure_ascii=False)


def _as_text(given: "GivenHeading", verdict: "Verdict") -> str:
    place = f"record {given.record_id}" if given.record_id else given.where
    lines = [f"{verdict.verdict}: {given.text}" + (f"  ({place})" if place else "")]
    lines += [f"  {reason}" for reason in verdict.reasons]
    lines += [f"  {'use' if verdict.verdict == 'invalid' else 'consider'}: {each}" for each in verdict.repair]
    return "\n".join(lines)


def _summarise(counts: Counter[tuple[str, str]]) -> None:
    click.echo(f"Headings checked: {counts.total():,}", err=True)
    for outcome in ("valid", "invalid", "unknown"):
        causes = Counter({cause: count for (each, cause), count in counts.items() if each == outcome})
        click.echo(f"{causes.total():9,} {outcome}", err=True)
        for cause, count in causes.most_common():
            click.echo(f"{count:13,} {cause}", err=True)
