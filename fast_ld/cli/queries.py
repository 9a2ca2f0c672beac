"""What `fast-ld query` does once its options are read."""

import sys
from pathlib import Path

import click

from fast_ld.cli.report import warn
from fast_ld.cli.result_table import table_lines
from fast_ld.problems import Problems
from fast_ld.sparql import local
from fast_ld.sparql.examples import examples
from fast_ld.sparql.index import is_intact
from fast_ld.sparql.query_file import read_query
from fast_ld.sparql.results import Answer, Formats, QueryResult
from fast_ld.sparql.syntax import GRAPH_FORMS, query_form
from fast_ld.sparql.tasks import NO_LIMITS, PUBLIC_LIMITS, OverLimitError
from fast_ld.store import layout
from fast_ld.store.release import Release

# What to ask for, by the value of --format. A table is laid out from JSON or N-Triples.
_FORMATS = {
    "table": Formats("json", "nt"),
    "csv": Formats("csv", "csv"),
    "json": Formats("json", "jsonld"),
    "ttl": Formats("json", "ttl"),
}


def list_examples() -> None:
    width = max(map(len, examples()))
    for example in examples().values():
        default = f"  [default: {example.heading}]" if example.heading else ""
        click.echo(f"{example.name:{width}}  {example.title}{default}")


def query_text(
    argument: str | None, example: str | None, encoding: str | None, release: Release | None = None
) -> str:
    """The argument is a query or @FILE. With an example, it is the heading to ask about."""
    if example is not None:
        return _example_text(example, argument, release)
    argument = argument or ""
    if argument.startswith("@"):
        return read_query(Path(argument[1:]), Problems(warn, strict=True), encoding)
    if argument.endswith((".rq", ".sparql")) and len(argument.split()) == 1:
        raise click.UsageError(f"to run the query in a file, write @{argument}")
    return argument


def ask_release(release: Release, text: str, format: str | None, *, limited: bool) -> None:
    format = _suitable_format(text, format)
    if not is_intact(release.folder / layout.INDEX):
        click.echo("The SPARQL index is missing or damaged, so it is rebuilt first.", err=True)
    try:
        answer = local.answer(release, text, _FORMATS[format], limits=PUBLIC_LIMITS if limited else NO_LIMITS)
    except OverLimitError as error:
        raise error.with_advice("To let it run to its end, add --no-limits.") from None
    _show(answer, format)
    if answer.cut_off:
        click.echo("For all of it, add --no-limits.", err=True)


def ask_endpoint(url: str, text: str, format: str | None, graph: str | None, *, find_graph: bool) -> None:
    """With `find_graph`, a query that names no graph goes to the one that `push` made, if there is one."""
    # A local query need not wait for requests to load.
    from fast_ld.remote.pushed import find_vocabulary
    from fast_ld.remote.query import query_endpoint

    format = _suitable_format(text, format)
    if graph or find_graph:
        url, graph = find_vocabulary(url, graph)
    _show(query_endpoint(url, text, _FORMATS[format], graph), format)


def _example_text(name: str, heading: str | None, release: Release | None) -> str:
    if name not in examples():
        raise click.UsageError(f"there is no example {name!r}; choose from {', '.join(examples())}")
    return examples()[name].text if heading is None else examples()[name].about(heading, release)


def _suitable_format(text: str, chosen: str | None) -> str:
    form = query_form(text)
    if chosen == "ttl" and form in ("SELECT", "ASK"):
        raise click.UsageError(f"--format ttl is for CONSTRUCT and DESCRIBE; {form} takes table, csv or json")
    return chosen or ("ttl" if form in GRAPH_FORMS else "table")


def _show(answer: Answer, format: str) -> None:
    if format == "table":
        body = "".join(f"{line}\n" for line in table_lines(QueryResult.of(answer))).encode()
    else:
        body = answer.body
    sys.stdout.buffer.write(body if body.endswith(b"\n") or not body else body + b"\n")
    sys.stdout.buffer.flush()
    if answer.cut_off:
        click.echo(f"Warning: {answer.cut_off}", err=True)
