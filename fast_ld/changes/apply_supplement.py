"""Applies a supplement: whole, or not at all."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import blake2b

import orjson

from fast_ld.changes.edition import Edition
from fast_ld.changes.editor import Editor
from fast_ld.changes.merging import LAPSED_EDIT
from fast_ld.changes.naming import Names
from fast_ld.changes.resolving import Edit, Faults, resolve
from fast_ld.errors import InputError
from fast_ld.linking.repairs import repaired
from fast_ld.model.change import ADD, CANCEL, DERIVED, Supplement, changes_between, match_uri, subject_of
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.store.ancestry import numbers_above, ways_up
from fast_ld.store.edits import (
    NO_HEADING,
    ONCE,
    SEALED,
    is_applied,
    is_derived_match,
    note_added,
    note_applied,
)
from fast_ld.store.release import Release


def apply_supplement(edition: Edition, supplement: Supplement) -> list[Edit]:
    """Returns what its rows mean. If it is refused, the edition must be thrown away."""
    rows = sorted({(row.action, row.heading, row.element, row.value) for row in supplement.rows})
    digest = blake2b(orjson.dumps(rows), digest_size=12).hexdigest()
    if is_applied(edition.draft, SEALED + digest):
        cause = "it was applied before, and a number that it names has changed meaning, so it is passed over"
        edition.problems.warning(LAPSED_EDIT, supplement.name, cause)
        return []
    if is_applied(edition.draft, digest):
        return []
    edition.link()
    application = Application(edition, supplement)
    edits = application.run()
    if is_applied(edition.draft, ONCE + digest):  # it was sound in its day, and the store has moved on
        for row, cause in application.faults.causes.items():
            edition.problems.warning(LAPSED_EDIT, row.where, cause)
    else:
        application.faults.refuse()
    note_applied(edition.draft, ONCE + digest, [NO_HEADING])
    note_applied(edition.draft, digest, {to_number(edit.id) for edit in edits})
    return edits


class Application:
    """One supplement, applied as far as it can be. `faults` has the rows that could not."""

    def __init__(self, edition: Edition, supplement: Supplement) -> None:
        self._edition = edition
        self._draft = edition.draft
        self._rows = supplement.rows
        self._names = Names(edition.draft)
        self._editor = Editor(edition.draft)
        self.faults = Faults(supplement.name, supplement.rows)
        self._before, self._base = _Published(edition.draft), _Published(edition.base)
        self._doubtful: list[Edit] = []  # cancels of what only linking the result could bring about
        self._newly_barred: list[Edit] = []  # cancels of matches that were not derived before

    def run(self) -> list[Edit]:
        edits = resolve(self._rows, self._names, self._editor, self.faults)
        added = {edit.id for edit in edits if edit.change.adds("heading")}
        cancelled = {(edit.id, edit.change.value) for edit in edits if edit.change.cancels("heading")}
        for edit in sorted(edits, key=_order_of_applying):
            with self.faults.of(edit.row):
                if edit.change.element == "heading":
                    self._settle_heading(edit, added, cancelled)
                elif edit.change.action == ADD:
                    self._add(edit)
                else:
                    self._cancel(edit)
        self._store()
        self._edition.link()
        self._check_linked(edits)
        for concept_id, change, _ in edits:
            if change.action == CANCEL:
                self._edition.cancelled_of(concept_id).add(subject_of(change))
        return edits

    def _settle_heading(self, edit: Edit, added: set[str], cancelled: set[tuple[str, str]]) -> None:
        """Cancelling a heading in one facet and adding it in another added it."""
        editor, concept_id, facet = self._editor, edit.id, edit.change.value
        old = editor[concept_id]
        if edit.change.action == CANCEL:
            if facet != old.facet:
                self._report_absent(edit)
            elif concept_id not in added:
                editor.edited[concept_id] = replace(old, retired=True)
            return
        if facet != old.facet:
            if not old.retired and (concept_id, old.facet) not in cancelled:
                raise InputError(f"to move {self._names.describe(concept_id)}, also cancel it as {old.facet}")
            editor.set(concept_id, facet=Facet(facet), heading=None)
        if old.retired:
            editor.reinstate(concept_id)
        editor.edited.setdefault(concept_id, old)  # an ancestor that was only minted is now stated

    def _add(self, edit: Edit) -> None:
        editor, concept_id = self._editor, edit.id
        _, element, value = edit.change
        if element == "label":
            editor.rename(concept_id, value)
            return
        if element == "replaced-by":
            if concept_id in self._all_successors(value):
                raise InputError(f"{self._names.describe(value)} is itself replaced by this heading")
            if not editor.get(value):
                cause = f"{value} is not in the store, so the link is to OCLC's URI"
                self._edition.problems.warning("successor not loaded", edit.row.where, cause)
            editor.set(concept_id, retired=True)
        editor.add(concept_id, element, value)

    def _all_successors(self, concept_id: str) -> set[str]:
        found: set[str] = set()
        pending = [concept_id]
        while pending:
            new = set(self._editor.successors(pending.pop())) - found
            found |= new
            pending += new
        return found

    def _cancel(self, edit: Edit) -> None:
        concept_id, element, value = edit.id, edit.change.element, edit.change.value
        before = self._editor[concept_id]
        if element == "label" and value == before.label:
            raise InputError("a heading needs a label: add the new one, or cancel the heading itself")
        stated = element != "label" and self._editor.cancel(concept_id, element, value)
        if not stated:
            if self._before.has(edit):
                return
            self._doubtful.append(edit)
        if self._editor[concept_id].cancelled_matches != before.cancelled_matches:
            self._newly_barred.append(edit)

    def _store(self) -> None:
        edition = self._edition
        for concept_id, edited in self._editor.edited.items():
            if self._is_taken_over(edited):
                note_added(self._draft, concept_id)
            unedited = edition.unedited(concept_id) or Authority(concept_id, edited.facet, edited.label)
            edition.put_edited(repaired(edited, edition.problems), unedited)

    def _is_taken_over(self, edited: Authority) -> bool:
        """Whether no input has the heading, and it is the editor's from now on."""
        before = self._draft.entry(edited.id)
        if before is None:
            return True
        return self._edition.is_unstated(edited.id) and not (before.retired and edited.retired)

    def _check_linked(self, edits: Sequence[Edit]) -> None:
        for edit in self._doubtful:
            if not self._is_derived(edit):
                self._report_absent(edit)
        for edit in self._newly_barred:
            if not self._is_derived(edit):
                self._unbar(edit)
        for concept_id, change, row in edits:
            if change.adds("broader") and self._closes_cycle(concept_id, change.value):
                cause = f"{self._names.describe(change.value)} is below {self._names.describe(concept_id)}"
                self.faults.add(row, f"it closes a cycle: {cause}")

    def _is_derived(self, edit: Edit) -> bool:
        """Whether linking would give what the row cancels."""
        _, element, value = edit.change
        if element == "match":
            draft, uri = self._draft, match_uri(value)
            return (to_number(edit.id), uri) in draft.suppressed_matches or is_derived_match(
                draft, edit.id, uri
            )
        return (
            element in DERIVED and (to_number(edit.id), element, to_number(value)) in self._draft.suppressed
        )

    def _unbar(self, edit: Edit) -> None:
        """A match that nothing derives needs no bar."""
        uri, authority = match_uri(edit.change.value), self._draft.authority(edit.id)
        assert authority
        barred = tuple(other for other in authority.cancelled_matches if other != uri)
        self._draft.put(replace(authority, cancelled_matches=barred))

    def _closes_cycle(self, lower: str, upper: str) -> bool:
        """Whether linking had to break a cycle that runs through this link."""
        draft, top = self._draft, to_number(upper)
        link = to_number(lower), top
        return link in draft.broken or any(
            link in ways_up(draft, target) and (n == top or n in numbers_above(draft, top))
            for n, target in draft.broken
        )

    def _report_absent(self, edit: Edit) -> None:
        """Cancelling a thing twice is harmless. Cancelling what was never there is a mistake."""
        concept_id, change, row = edit
        _, element, value = change
        what = f"{element} {row.value!r}" if element != "heading" else f"place in the facet {value}"
        cause = f"{self._names.describe(concept_id)} has no {what}"
        if subject_of(edit.change) in self._edition.cancelled_of(concept_id) or self._base.has(edit):
            self._edition.problems.warning("already cancelled", row.where, f"{cause} any more")
        else:
            self.faults.add(row, f"{cause} to cancel")


def _order_of_applying(edit: Edit) -> tuple[int, bool]:
    """Headings, then labels, then the rest. A new label comes before the old one's cancel; others after."""
    action, element, _ = edit.change
    if element == "label":
        return 1, action == CANCEL
    return {"heading": 0, "replaced-by": 2}.get(element, 3), action == ADD


class _Published:
    """The elements of a release's headings, as far as they are asked for."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self._elements: dict[str, set[tuple[str, str]]] = {}

    def has(self, edit: Edit) -> bool:
        if edit.id not in self._elements:
            self._elements[edit.id] = set(
                map(subject_of, changes_between(None, self._release.concept(edit.id)))
            )
        return subject_of(edit.change) in self._elements[edit.id]
