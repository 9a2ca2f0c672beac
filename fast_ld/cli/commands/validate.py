from pathlib import Path

import click

from fast_ld.cli import options

_NAMED_SHAPES = {"skos": ("skos",), "fast": ("skos", "fast")}


@click.command("validate")
@click.argument("file", type=options.INPUT, required=False)
@options.store
@click.option(
    "--shapes",
    metavar="skos|fast|FILE",
    help="SKOS's rules, those and FAST's, or your own SHACL.  [default: skos for a FILE, fast for a store]",
)
@click.option(
    "--format", "form", type=click.Choice(["text", "json", "ttl"]), default="text", show_default=True
)
@click.pass_context
def command(ctx: click.Context, file: Path | None, store: Path, shapes: str | None, form: str) -> None:
    """Check any SKOS FILE, or the store's current release.

    Exits with 1 if there is a violation, or no concept to check.
    """
    from fast_ld.cli.report import warn
    from fast_ld.problems import Problems
    from fast_ld.store.release import Release
    from fast_ld.validation.documents import validate_document
    from fast_ld.validation.release import validate_release
    from fast_ld.validation.report import Report
    from fast_ld.validation.shapes import shapes_turtle

    if file:
        _refuse_a_store(file)
    chosen = _chosen_shapes(shapes or ("skos" if file else "fast"))
    shapes_turtle(chosen)  # a fault in the shapes should not wait for the data to be read
    if file:
        report = validate_document(file, chosen, Problems(warn))
    else:
        with Release.current(store) as release:
            report = Report(*validate_release(release, chosen))
    for line in {"text": report.text, "json": report.json, "ttl": report.turtle}[form]():
        click.echo(line)
    if not report.concepts:
        raise click.ClickException(f"{file or store} has no concepts: nothing in it is typed skos:Concept")
    ctx.exit(0 if report.conforms else 1)


def _refuse_a_store(file: Path) -> None:
    if options.store_was_typed():
        raise click.UsageError("Name a FILE or a --store, not both.")
    if (file / "releases").is_dir():
        raise click.UsageError(f"{file} is a store; name it with --store.")


def _chosen_shapes(name: str) -> tuple[str | Path, ...]:
    if name in _NAMED_SHAPES:
        return _NAMED_SHAPES[name]
    if not Path(name).exists():
        raise click.BadParameter(f"{name!r} is not skos, fast or a file that exists.", param_hint="--shapes")
    return (Path(name),)
