"""What a change does to the vocabulary, as the terminal shows it."""

from collections import Counter
from collections.abc import Mapping, Sequence

import click

from fast_ld.changes.summary import describe_effect, shown_changes
from fast_ld.model.change import LINKS
from fast_ld.model.history import KINDS, Revision
from fast_ld.store.release import Release

_SHOWN = 20
_CHANGES_SHOWN = 6


def show_effect(revisions: Sequence[Revision], release: Release, *, whole: bool = False) -> None:
    """`release` gives the labels of the headings that the revisions link to."""
    in_order = sorted(revisions, key=lambda revision: (KINDS.index(revision.kind), revision.label))
    labels = {revision.id: revision.label for revision in revisions}
    for revision in in_order if whole else in_order[:_SHOWN]:
        _show_revision(revision, release, labels, None if whole else _CHANGES_SHOWN)
    if len(revisions) > _SHOWN and not whole:
        click.echo(f"and {len(revisions) - _SHOWN:,} more headings, which `fast-ld diff` lists")
    effect = describe_effect(Counter(revision.kind for revision in revisions))
    click.echo(f"Headings: {effect}." if effect else "No label, link or note changes; only other details do.")


def _show_revision(revision: Revision, release: Release, labels: Mapping[str, str], most: int | None) -> None:
    """`labels` are those of the revised headings, which after a dry run are in no release."""
    click.echo(f"{revision.kind.capitalize()}: {revision.label} ({revision.facet}, {revision.id})")
    shown, more = shown_changes(revision, release, most)
    for action, element, value, linked in shown:
        revised_label = labels.get(value) if element in LINKS else None
        click.echo(f"  {action} {element}: {revised_label or (linked.label if linked else value)}")
    if more:
        click.echo(f"  and {more:,} more")
