from dataclasses import replace
from pathlib import Path

import click

from fast_ld.cli import options


@click.command("update")
@click.argument("changes", metavar="CHANGES...", nargs=-1, required=True, type=options.INPUT)
@options.store
@click.option("--dry-run", is_flag=True, help="Show the whole effect, and publish nothing.")
@click.option("--strict", is_flag=True, help="Stop at the first record that cannot be read.")
@options.encoding
def command(
    changes: tuple[Path, ...], store: Path, dry_run: bool, strict: bool, encoding: str | None
) -> None:
    """Apply changes, in the order given, as a new release.

    Each of CHANGES is one of OCLC's change files or change reports, a file of LC's changed authorities, or
    a supplement: a table with the columns action, heading, element and value.
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.cli.report import announce, summarise
    from fast_ld.cli.revisions import show_effect
    from fast_ld.problems import Problems
    from fast_ld.publishing.update import update_release
    from fast_ld.store.release import Release

    problems = Problems(strict=strict)
    with shown_progress() as progress:
        report = update_release(changes, store, problems, progress, dry_run=dry_run, encoding=encoding)
    with Release.current(store) as release:
        if report.changes_anything:
            show_effect(report.revisions, release, whole=dry_run)
        if report.published:
            announce(replace(report.published, problems=problems.counts.total()), problems)
        else:
            summarise(problems)
            reason = "This was a dry run" if report.changes_anything else "Nothing changes"
            click.echo(f"{reason}: release {release.number} is still current.")
