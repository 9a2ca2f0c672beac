from pathlib import Path

import click

from fast_ld.cli import options


@click.command("rebase")
@click.argument("base", metavar="BASE_URI")
@options.store
def command(base: str, store: Path) -> None:
    """Publish the next release under another base URI.

    Edits and history move with it. URIs under the old base still resolve.

    \b
    fast-ld rebase https://example.org/subjects/
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.cli.report import show_notices
    from fast_ld.publishing.rebase import rebase
    from fast_ld.store.release import Release

    with shown_progress() as progress:
        former, report = rebase(store, base, progress)
    show_notices(report)
    with Release(report.folder) as release:
        click.echo(f"Release {report.release} is current, under {release.uris.base}")
    click.echo(f"If {former} was public, have it redirect to the new address.", err=True)
