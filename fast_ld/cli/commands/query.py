from pathlib import Path

import click

from fast_ld.cli import options


@click.command("query")
@click.argument("text", metavar="SPARQL|@FILE", required=False)
@options.store
@click.option("--endpoint", metavar="URL", help="Query this SPARQL endpoint instead of a store.")
@click.option("--graph", metavar="URI", help="The named graph of the endpoint to query.")
@click.option(
    "--no-limits", is_flag=True, help="Lift the limits on time, memory and rows, for a local store."
)
@click.option(
    "--format",
    type=click.Choice(["table", "csv", "json", "ttl"]),
    help="[default: table, or ttl for CONSTRUCT and DESCRIBE]",
)
@click.option(
    "--example", metavar="NAME", help="Run a named query. The argument may give it another heading."
)
@click.option(
    "--examples", "listing", is_flag=True, help="List the named queries, or print that of --example."
)
@options.encoding
def command(
    text: str | None,
    store: Path,
    endpoint: str | None,
    graph: str | None,
    no_limits: bool,
    format: str | None,
    example: str | None,
    listing: bool,
    encoding: str | None,
) -> None:
    """Run a SPARQL query. Common prefixes, such as skos:, are already declared.

    \b
    fast-ld query 'SELECT * { ?heading skos:prefLabel "Heart"@en }'
    fast-ld query --example places-within Ohio
    """
    from fast_ld.cli import queries
    from fast_ld.store.release import Release

    _check_target(endpoint, graph, no_limits)
    if listing and example is None:
        queries.list_examples()
    elif listing:
        click.echo(queries.query_text(text, example, encoding), nl=False)
    elif text is None and example is None:
        raise click.UsageError("give a query, @FILE or --example NAME; --examples lists the names")
    elif endpoint is not None:
        query = queries.query_text(text, example, encoding)
        queries.ask_endpoint(endpoint, query, format, graph, find_graph=example is not None)
    else:
        with Release.current(store) as release:
            query = queries.query_text(text, example, encoding, release)
            queries.ask_release(release, query, format, limited=not no_limits)


def _check_target(endpoint: str | None, graph: str | None, no_limits: bool) -> None:
    if endpoint is None and graph is not None:
        raise click.UsageError("--graph is for --endpoint; a store has only one graph")
    if endpoint is not None and options.store_was_typed():
        raise click.UsageError("give --store or --endpoint, not both")
    if endpoint is not None and no_limits:
        raise click.UsageError("--no-limits is for a local store; an endpoint keeps its own limits")
