from pathlib import Path

import click

from fast_ld.cli import options


@click.command("releases")
@options.store
def command(store: Path) -> None:
    """List the store's releases, oldest first, with what each one changed."""
    from fast_ld.changes.summary import describe_effect
    from fast_ld.store.history import past_releases
    from fast_ld.store.layout import release_numbers
    from fast_ld.store.release import Release

    with Release.current(store) as current:
        states = dict.fromkeys(release_numbers(store), "kept") | {current.number: "current"}
        click.echo(f"Release  {'State':7}  {'Published':20}  {'Concepts':>9}  Made by")
        for number, past in past_releases(current).items():
            effect = describe_effect(past.effect)
            made = f"{past.occasion}: {effect}" if effect else past.occasion
            click.echo(
                f"{number:<7}  {states.get(number, 'pruned'):7}  {past.published}  {past.concepts:9,}  {made}"
            )
