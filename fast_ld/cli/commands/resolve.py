from pathlib import Path

import click

from fast_ld.cli import options


@click.command("resolve")
@click.argument("text", metavar="ID|URI|LABEL")
@options.store
@click.option("--format", type=click.Choice(["text", "ttl", "jsonld"]), default="text", show_default=True)
def command(text: str, store: Path, format: str) -> None:
    """Show the concept that an id, a URI or a label names.

    Where it names several, all are shown.
    """
    from fast_ld.store.concept_lists import link_rules
    from fast_ld.store.lookup import concepts_named
    from fast_ld.store.release import Release

    with Release.current(store) as release:
        concepts = concepts_named(release, text)
        rules = {concept.id: link_rules(release, concept, concept.narrower) for concept in concepts}
        uris = release.uris
    if not concepts:
        raise click.ClickException(f"no concept in {store} has the id, URI or label {text!r}")
    if format == "text":
        from fast_ld.writers.terminal import concept_text

        click.echo("\n\n".join(concept_text(concept, uris, rules[concept.id]) for concept in concepts))
    else:
        from fast_ld.writers.rdf import rdf_document
        from fast_ld.writers.triples import concept_triples, prefixes

        triples = "".join(concept_triples(concept, uris) for concept in concepts)
        click.echo(rdf_document(triples, format, prefixes(uris)), nl=False)
