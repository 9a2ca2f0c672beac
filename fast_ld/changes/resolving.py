"""Turns a supplement's rows into changes to known headings, and finds where they contradict each other."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from fast_ld.changes.editor import Editor, match_of
from fast_ld.changes.heading_rows import HeadingRows
from fast_ld.changes.naming import Names
from fast_ld.errors import InputError
from fast_ld.model.change import (
    ADD,
    CANCEL,
    LINKS,
    Change,
    SupplementRow,
    match_uri,
    match_value,
    note_of,
    note_value,
)
from fast_ld.model.facet import Facet
from fast_ld.model.facet_names import facet_named
from fast_ld.model.ids import is_local
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.punctuation import typed_label
from fast_ld.readers.updates.supplements import refusal


class Edit(NamedTuple):
    id: str
    change: Change
    row: SupplementRow


class Faults:
    """Collects what is wrong with a supplement, so that one message names every row."""

    def __init__(self, name: str, rows: Sequence[SupplementRow]) -> None:
        self._name = name
        self._rows = rows
        self.causes: dict[SupplementRow, str] = {}

    def add(self, row: SupplementRow, cause: str) -> None:
        self.causes.setdefault(row, cause)

    def __contains__(self, row: SupplementRow) -> bool:
        return row in self.causes

    @contextmanager
    def of(self, row: SupplementRow) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.add(row, str(error))

    def refuse(self) -> None:
        if self.causes:
            lines = [f"{row.where}: {self.causes[row]}" for row in self._rows if row in self.causes]
            raise refusal(self._name, lines)


def resolve(rows: Sequence[SupplementRow], names: Names, editor: Editor, faults: Faults) -> list[Edit]:
    """The order of the rows does not matter, so a spreadsheet may be sorted by any column."""
    edits = _resolve_headings(rows, names, editor, faults)
    for edit in edits:
        names.declare(edit.row.heading, edit.id)
    edits += _resolve_elements(rows, names, editor, faults)
    _find_contradictions(edits, faults)
    return edits


def _resolve_headings(
    rows: Sequence[SupplementRow], names: Names, editor: Editor, faults: Faults
) -> list[Edit]:
    edits = []
    headings, limits = HeadingRows(rows, names, editor), HeadingLimits()
    for row in sorted((row for row in rows if row.element == "heading"), key=lambda row: row.action):
        with faults.of(row):
            limits.check(row.heading)
            concept_id = headings.subject(row)
            facet = facet_named(row.value) or editor[concept_id].facet
            edits.append(Edit(concept_id, Change(row.action, "heading", facet.value), row))
    return edits


def _resolve_elements(
    rows: Sequence[SupplementRow], names: Names, editor: Editor, faults: Faults
) -> list[Edit]:
    """Labels come first, for the other rows may call a heading by its new label."""
    edits = []
    limits = HeadingLimits()
    others = (row for row in rows if row.element != "heading")
    for row in sorted(others, key=lambda row: (row.element != "label", row.action)):
        with faults.of(row):
            if row.element in ("label", "variant"):
                limits.check(row.value)
            concept_id = names.find(row.heading)
            change = Change(row.action, row.element, _value(row, concept_id, names, editor))
            edits.append(Edit(concept_id, change, row))
            if change.adds("label"):
                names.rename(change.value, concept_id)
    return edits


def _value(row: SupplementRow, concept_id: str, names: Names, editor: Editor) -> str:
    facet = editor[concept_id].facet
    if row.element == "label":
        return row.value if row.value == editor[concept_id].label else typed_label(row.value)
    if row.element == "note":
        return note_value(note_of(row.value))
    if row.element == "match":
        return match_value(match_of(row.value, facet))
    return _link_target(row, concept_id, facet, names) if row.element in LINKS else row.value


def _link_target(row: SupplementRow, concept_id: str, facet: Facet, names: Names) -> str:
    target = names.spelled_id(row.value)
    # OCLC's numbers mean something even where their records are not loaded.
    may_be_outside = (row.element == "replaced-by" or row.action == CANCEL) and not row.value.isdigit()
    if not (target and may_be_outside and not is_local(target)):
        target = names.find(row.value, facet)
    if target == concept_id:
        raise InputError(f"it links {names.describe(concept_id)} to itself")
    return target


def _find_contradictions(edits: Sequence[Edit], faults: Faults) -> None:
    seen: dict[tuple[str, ...], Edit] = {}
    for edit in edits:
        for subject, claim in _claims(edit):
            other = seen.setdefault(subject, edit)
            if dict(_claims(other))[subject] != claim:
                faults.add(edit.row, f"it contradicts {other.row.where}")
                faults.add(other.row, f"it contradicts {edit.row.where}")


def _claims(edit: Edit) -> Iterator[tuple[tuple[str, ...], str]]:
    """What a row settles, and how. No two rows may settle one thing differently."""
    concept_id = edit.id
    action, element, value = edit.change
    ends = sorted([concept_id, value]) if element == "related" else [concept_id, value]
    yield (element, *ends), action
    if action == ADD:
        if element in ("heading", "label"):
            yield (element, concept_id), value
        if element == "match":
            yield ("kind of match", concept_id, match_uri(value)), value
        if element in ("heading", "replaced-by"):
            yield ("standing", concept_id), element
