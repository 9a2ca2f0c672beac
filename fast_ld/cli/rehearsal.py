"""What a dry run of `build` found, as the terminal shows it."""

from collections.abc import Iterable
from itertools import islice

import click

from fast_ld.changes.summary import describe_effect
from fast_ld.cli.report import point_to_reports
from fast_ld.minting.review import NEW, explain, read_review
from fast_ld.minting.tally import HELD_BACK
from fast_ld.model.change import CANCEL
from fast_ld.model.history import KINDS, Revision
from fast_ld.problems import Problems
from fast_ld.publishing.dry_run import CHANGES
from fast_ld.publishing.report import BuildReport, Effect
from fast_ld.store.layout import REVIEW

_SHOWN = 20


def show_rehearsal(report: BuildReport, effect: Effect, problems: Problems) -> None:
    review = report.folder / REVIEW
    minted = (f"{row.heading} ({row.facet})" for row in read_review(review) if row.finding == NEW)
    _show_list("Would be minted", minted, report.minted)
    held_back = (
        explain(row.heading, row.reason, row.suggestion)
        for row in read_review(review)
        if row.action == HELD_BACK
    )
    _show_list("Would be held back", held_back, report.held_back)
    _show_revisions(effect)
    point_to_reports(report, problems)
    if effect.examples:
        click.echo(f"All changes are listed in {report.folder / CHANGES}", err=True)
    changes = describe_effect(effect.counts) or "no heading changes"
    click.echo(f"Release {report.release} would have {report.concepts:,} concepts: {changes}.")
    click.echo("This was a dry run: nothing was published.")


def _show_revisions(effect: Effect) -> None:
    for kind in KINDS:
        if revisions := [revision for revision in effect.examples if revision.kind == kind]:
            caption = "Would be added" if kind == "new" else f"Would be {kind}"
            _show_list(caption, map(_name, revisions), effect.counts[kind])


def _show_list(caption: str, lines: Iterable[str], count: int) -> None:
    if not count:
        return
    shown = list(islice(lines, _SHOWN))
    click.echo(f"{caption} ({count:,}):")
    for line in shown:
        click.echo(f"  {line}")
    if count > len(shown):
        click.echo(f"  and {count - len(shown):,} more")


def _name(revision: Revision) -> str:
    former = [c.value for c in revision.changes if (c.action, c.element) == (CANCEL, "label")]
    return f"{revision.label} ({revision.facet}, {revision.id})" + (f", from {former[0]}" if former else "")
