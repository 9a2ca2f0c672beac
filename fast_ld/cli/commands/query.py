import sys
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options

if TYPE_CHECKING:
    from fast_ld.sparql.results import Answer, Formats
    from fast_ld.store.release import Release

_GRAPH_FORMATS = {"table": "nt", "csv": "csv", "json": "jsonld", "ttl": "ttl"}


@click.command("query")
@click.argument("text", metavar="SPARQL|@FILE", required=False)
@options.store
@click.option("--endpoint", metavar="URL", help="Query this SPARQL endpoint instead of a store.")
@click.option(
    "--format",
    "name",
    type=click.Choice(list(_GRAPH_FORMATS)),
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
    name: str | None,
    example: str | None,
    listing: bool,
    encoding: str | None,
) -> None:
    """Run a SPARQL query. Common prefixes, such as skos:, are already declared.

    \b
    fast-ld query 'SELECT * { ?heading skos:prefLabel "Heart"@en }'
    fast-ld query --example places-within Ohio
    """
    from fast_ld.sparql.syntax import query_form
    from fast_ld.store.release import Release

    named = (
        click.get_current_context().get_parameter_source("store") is click.core.ParameterSource.COMMANDLINE
    )
    if endpoint is not None and named:
        raise click.UsageError("give --store or --endpoint, not both")
    if listing:
        _list_examples(example, text)
        return
    if text is None and example is None:
        raise click.UsageError("give a query, @FILE or --example NAME; --examples lists the names")
    with ExitStack() as stack:
        release = stack.enter_context(Release.current(store)) if endpoint is None else None
        text = _example(example, text, release) if example is not None else _given(text or "", encoding)
        form = query_form(text)
        if name == "ttl" and form in ("SELECT", "ASK"):
            raise click.UsageError(
                f"--format ttl is for CONSTRUCT and DESCRIBE; {form} takes table, csv or json"
            )
        name = name or ("ttl" if form in ("CONSTRUCT", "DESCRIBE") else "table")
        _write(_run(text, _formats(name), release, endpoint or ""), name)


def _given(text: str, encoding: str | None) -> str:
    from fast_ld.cli.query_file import read_query
    from fast_ld.cli.report import warn
    from fast_ld.problems import Problems

    if text.startswith("@"):
        return read_query(Path(text[1:]), Problems(warn, strict=True), encoding)
    if text.endswith((".rq", ".sparql")) and len(text.split()) == 1:
        raise click.UsageError(f"to run the query in a file, write @{text}")
    return text


def _example(name: str, heading: str | None, release: "Release | None") -> str:
    from fast_ld.sparql.examples import examples

    if name not in examples():
        raise click.UsageError(f"there is no example {name!r}; choose from {', '.join(examples())}")
    return examples()[name].text if heading is None else examples()[name].about(heading, release)


def _list_examples(name: str | None, heading: str | None) -> None:
    from fast_ld.sparql.examples import examples

    if name is not None:
        click.echo(_example(name, heading, None), nl=False)
        return
    width = max(map(len, examples()))
    for example in examples().values():
        default = f"  [default: {example.heading}]" if example.heading else ""
        click.echo(f"{example.name:{width}}  {example.title}{default}")


def _formats(name: str) -> "Formats":
    from fast_ld.sparql.results import Formats

    return Formats("csv" if name == "csv" else "json", _GRAPH_FORMATS[name])


def _run(text: str, formats: "Formats", release: "Release | None", endpoint: str) -> "Answer":
    from fast_ld.sparql.index import is_intact
    from fast_ld.sparql.local import answer
    from fast_ld.store import layout

    if release is None:
        from fast_ld.remote.query import query_endpoint

        return query_endpoint(endpoint, text, formats)
    if not is_intact(release.folder / layout.INDEX):
        click.echo("The SPARQL index is missing or damaged, so it is rebuilt first.", err=True)
    return answer(release, text, formats)


def _write(answer: "Answer", name: str) -> None:
    from fast_ld.cli.result_table import table_lines
    from fast_ld.sparql.results import QueryResult

    if name == "table":
        body = "".join(f"{line}\n" for line in table_lines(QueryResult.of(answer))).encode()
    else:
        body = answer.body
    sys.stdout.buffer.write(body if body.endswith(b"\n") or not body else body + b"\n")
    sys.stdout.buffer.flush()
    if answer.cut_off:
        click.echo(f"Warning: {answer.cut_off}", err=True)
