from pathlib import Path
from urllib.parse import urlsplit

import click

from fast_ld.cli import log, options


@click.command("serve")
@options.store
@click.option("--host", default="127.0.0.1", show_default=True, metavar="H", help="The address to listen on.")
@options.port
def command(store: Path, host: str, port: int) -> None:
    """Serve the store: concept URIs, pages, SPARQL and the APIs.

    The server moves to each new release by itself.
    """
    from fast_ld.store.release import Release
    from fast_ld.web import create_app, server

    with Release.current(store) as release:
        number, concepts, base = release.number, sum(release.counts.values()), release.uris.base
    with server.orderly_termination(), server.listening(host, port) as listener:
        app = create_app(store)
        address = server.address(listener) + urlsplit(base).path.lstrip("/")
        click.echo(f"Serving release {number} ({concepts:,} concepts) at {address}")
        if address != base:
            click.echo(f"Its URIs begin with {base}, and resolve once that address leads here.", err=True)
        click.echo("Press Ctrl+C to stop.", err=True)
        with log.of_server():
            server.run(app, listener)
