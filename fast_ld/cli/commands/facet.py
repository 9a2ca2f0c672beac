import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fast_ld.cli import options, report
from fast_ld.cli.heading_input import file_option, given_headings, headings_argument
from fast_ld.problems import Problems

if TYPE_CHECKING:
    from fast_ld.model.faceted import Faceted
    from fast_ld.readers.headings import GivenHeading

    Conversions = Iterable[tuple[GivenHeading, Sequence[Faceted]]]

_ONLY_A_PATTERN = "no FAST heading: a multiple is only a pattern for headings"


@click.command("facet")
@headings_argument
@file_option
@options.store
@click.option("--classic", is_flag=True, help="Apply the rules of the FAST papers, without today's practice.")
@options.exact_only
@click.option("--format", type=click.Choice(["text", "json", "dc"]), default="text", show_default=True)
@options.encoding
@options.column
@options.separator
def command(
    texts: tuple[str, ...],
    files: tuple[Path, ...],
    store: Path,
    classic: bool,
    exact_only: bool,
    format: str,
    encoding: str | None,
    column: str | None,
    separator: str | None,
) -> None:
    """Turn LCSH headings into FAST, and name the rule behind each result.

    With a store, the results have their ids, and one that is only broader or doubtful says so.
    """
    from fast_ld.faceting.converter import Converter
    from fast_ld.store.release import Release

    options.check_exact_only(exact_only, store)
    problems = Problems()
    headings = given_headings(texts, files, problems, encoding, column, separator, store)
    has_store = options.has_store(store)
    with Release.current(store) if has_store else nullcontext() as release:
        converter = Converter(release, classic=classic)
        conversions: Conversions = ((given, converter.convert(given.heading)) for given in headings)
        if exact_only:
            conversions = _keep_sure(conversions)
        if format == "text":
            _show_text(conversions, "no exact match" if exact_only else _ONLY_A_PATTERN)
        else:
            {"json": _show_json, "dc": _show_dublin_core}[format](conversions)
    report.summarise(problems)
    if not has_store and format == "text":
        click.echo("These come from the rules alone. For ids, name a store with --store.", err=True)


def _keep_sure(conversions: "Conversions") -> "Conversions":
    return ((given, [faceted for faceted in found if faceted.is_sure]) for given, found in conversions)


def _show_text(conversions: "Conversions", if_none: str) -> None:
    for given, headings in conversions:
        lines = list(_describe(headings)) or [f"  {if_none}"]
        click.echo("\n".join([given.text, *lines]))


def _describe(headings: Sequence["Faceted"]) -> Iterator[str]:
    width = max((len(faceted.label) for faceted in headings), default=0)
    numbered = any(faceted.match for faceted in headings)
    for faceted in headings:
        number = f"{faceted.id or '-':11}  " if numbered else ""
        warning = f"{faceted.match} " if faceted.match in ("broader", "doubtful") else ""
        yield f"  {faceted.facet:13}  {number}{faceted.label:{width}}  {warning}[{faceted.rule}]"
        for other in faceted.candidates:
            if other.id != faceted.id:
                yield f"  {'  or':13}  {other.id}  {other.label}  [{other.facet}]"


def _show_json(conversions: "Conversions") -> None:
    for given, headings in conversions:
        found = [_as_json(faceted) for faceted in headings]
        record = {"record": given.record_id} if given.record_id else {}
        click.echo(json.dumps({"input": given.text, "headings": found, **record}, ensure_ascii=False))


def _as_json(faceted: "Faceted") -> dict[str, object]:
    fields = {name: getattr(faceted, name) for name in ("facet", "label", "id", "rule", "match")}
    if faceted.match == "doubtful":
        fields["candidates"] = [candidate._asdict() for candidate in faceted.candidates]
    return fields


def _show_dublin_core(conversions: "Conversions") -> None:
    from fast_ld.writers.dublin_core import dublin_core

    for piece in dublin_core((given.text, headings) for given, headings in conversions):
        click.echo(piece.encode(), nl=False)
