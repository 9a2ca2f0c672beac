"""Problems as the terminal shows them."""

import click

from fast_ld.model.dataset import Holdings
from fast_ld.problems import Problem, Problems
from fast_ld.publishing.report import BuildReport
from fast_ld.store.layout import PROBLEMS, REVIEW


def warn(problem: Problem) -> None:
    click.echo(f"Warning: {problem}", err=True)


def summarise(problems: Problems) -> None:
    """Count each kind of problem, and show it whole where it is rare."""
    for group, count in sorted(problems.counts.items()):
        severity, kind = group
        click.echo(f"{severity.capitalize()}: {kind} ({count:,})", err=True)
        examples = problems.examples[group]
        shown = examples if count == len(examples) else examples[:3]
        for problem in shown:
            click.echo(f"  {problem}", err=True)
        if count > len(shown):
            click.echo(f"  and {count - len(shown):,} more", err=True)


def show_holdings(holdings: Holdings) -> None:
    """On standard error, for scripts read the one line that a build has always printed."""
    for caption, count, remark in holdings.table():
        click.echo(f"  {caption:22}{count:>10,}  {remark}".rstrip(), err=True)


def show_rebuild(report: BuildReport) -> None:
    """What a build into a store with a release has changed, or would change."""
    effect = report.rebuilt or report.effect
    if effect and effect.before:
        click.echo(f"Since the last release: {effect.summary}.", err=True)
        if effect.warning:
            remedy = (
                " `fast-ld diff` lists it all, and `fast-ld rollback` takes it back."
                if report.rebuilt
                else ""
            )
            click.echo(f"Warning: {effect.warning}.{remedy}", err=True)


def point_to_reports(report: BuildReport, problems: Problems) -> None:
    from fast_ld.minting.review import count_review

    summarise(problems)
    if report.problems:
        click.echo(f"All problems are listed in {report.folder / PROBLEMS}", err=True)
    if report.to_review:
        click.echo(f"Headings to review ({report.to_review:,}) are in {report.folder / REVIEW}", err=True)
        for caption, count in count_review(report.folder / REVIEW).items():
            click.echo(f"  {count:,} {caption}", err=True)
    if report.too_rare:
        click.echo(f"Headings left out by --min-usage: {report.too_rare:,}", err=True)


def show_notices(report: BuildReport) -> None:
    for notice in report.notices:
        click.echo(notice, err=True)


def announce(report: BuildReport, problems: Problems) -> None:
    show_notices(report)
    point_to_reports(report, problems)
    retired = f" and {report.retired:,} retired" if report.retired else ""
    click.echo(f"Release {report.release} is current: {report.concepts:,} concepts{retired}, all conforming.")
