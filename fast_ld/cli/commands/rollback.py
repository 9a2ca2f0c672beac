from pathlib import Path

import click

from fast_ld.cli import options


@click.command("rollback")
@options.store
def command(store: Path) -> None:
    """Take the last update or build back.

    The earlier content becomes a new release, in which headings that were added since stay as retired ones.
    Each further rollback goes one step further back. If the current release is damaged, the last sound one
    is restored.
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.cli.report import show_notices
    from fast_ld.cli.revisions import show_effect
    from fast_ld.publishing.rollback import roll_back
    from fast_ld.store.history import revisions_after
    from fast_ld.store.release import Release

    with shown_progress() as progress:
        restored, report = roll_back(store, progress)
    with Release(report.folder) as release:
        logged = revisions_after(release, report.release - 1, report.release)
        show_effect([revision for _, revision in logged], release)
    show_notices(report)
    click.echo(f"Release {report.release} is current, with the content of release {restored}.")
