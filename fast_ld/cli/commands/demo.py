from pathlib import Path
from tempfile import TemporaryDirectory

import click

from fast_ld.cli import log, options

_THINGS_TO_TRY = """\
Serving {concepts:,} sample headings at {base}

Open in a browser:
  {base}search?q=heart
  {base}areas/n-us-mi
  {base}near?place=Michigan--Ann+Arbor
  {base}convert
  {base}sparql

Or from another terminal:
  curl -L -H 'Accept: text/turtle' {base}fast/953535
  curl -L {base}label/Michigan
  fast-ld query 'SELECT (COUNT(*) AS ?triples) {{ ?s ?p ?o }}' --endpoint {base}sparql
"""


@click.command("demo")
@options.port
def command(port: int) -> None:
    """Build the shipped sample in a temporary folder, and serve it."""
    from fast_ld.problems import Problems
    from fast_ld.publishing.build import build_release
    from fast_ld.publishing.options import BuildOptions
    from fast_ld.resources import VOCAB
    from fast_ld.web import create_app, server

    with (
        server.orderly_termination(),
        server.listening("127.0.0.1", port) as listener,
        TemporaryDirectory(prefix="fast-ld-demo-", ignore_cleanup_errors=True) as folder,
    ):
        base, sample, store = server.address(listener), VOCAB / "sample", Path(folder)
        chosen = BuildOptions(
            base_uri=base, lcsh=[sample / "lcsh.csv"], gazetteer=[sample / "gazetteer"], workers=1
        )
        report = build_release([sample / "fast"], store, chosen, Problems(strict=True))
        app = create_app(store)
        click.echo(_THINGS_TO_TRY.format(concepts=report.concepts, base=base))
        click.echo("Press Ctrl+C to stop.", err=True)
        with log.of_server():
            server.run(app, listener)
