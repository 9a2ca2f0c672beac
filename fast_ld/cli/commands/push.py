from pathlib import Path

import click

from fast_ld.cli import log, options


@click.command("push")
@click.option("--endpoint", metavar="URL", required=True, help="The other store's SPARQL endpoint.")
@options.store
@click.option("--graph", metavar="URI", help="The named graph to replace.  [default: the base URI + fast/]")
@click.option("--update-url", metavar="URL", help="Its update service, if that is not found.")
@click.option("--graph-store-url", metavar="URL", help="Its Graph Store Protocol service, likewise.")
@click.option("--full", is_flag=True, help="Send everything, even if the difference would do.")
def command(
    endpoint: str,
    store: Path,
    graph: str | None,
    update_url: str | None,
    graph_store_url: str | None,
    full: bool,
) -> None:
    """Load the current release into another triple store.

    A later push sends only the difference. Credentials come from FAST_LD_ENDPOINT_USER and
    FAST_LD_ENDPOINT_PASSWORD, or FAST_LD_ENDPOINT_TOKEN.
    """
    from fast_ld.cli.progress import shown_progress
    from fast_ld.remote.push import push
    from fast_ld.remote.triple_store import Urls

    with shown_progress() as progress, log.of_library():
        report = push(store, Urls(endpoint, update_url, graph_store_url), graph, full=full, progress=progress)
    if report.reason:
        click.echo(f"Everything was sent, because {report.reason}.", err=True)
    for former in report.left_behind:
        click.echo(f"<{former}> still holds the vocabulary under an earlier base URI.", err=True)
        click.echo(f"When nothing needs it, remove it with the update DROP GRAPH <{former}>", err=True)
    held = f"release {report.release}: {report.triples:,} triples"
    if report.since is None:
        click.echo(f"<{report.graph}> now holds {held}.")
    elif report.since == report.release:
        click.echo(f"<{report.graph}> already holds {held}.")
    else:
        changes = f"{report.added:,} added and {report.removed:,} removed since release {report.since}"
        click.echo(f"<{report.graph}> now holds {held}, {changes}.")
