"""A supplement's rows for headings themselves: they are read first, for the other rows may name them."""

from collections.abc import Sequence

from fast_ld.changes.editor import Editor
from fast_ld.changes.naming import Names
from fast_ld.errors import InputError
from fast_ld.model.change import ADD, CANCEL, SupplementRow
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.facet_names import facet_named
from fast_ld.model.ids import is_local, local_id
from fast_ld.model.punctuation import typed_label

_FACETS = ", ".join(Facet)


class HeadingRows:
    def __init__(self, rows: Sequence[SupplementRow], names: Names, editor: Editor) -> None:
        self._names = names
        self._editor = editor
        self._labels = {
            names.spelled_id(row.heading): typed_label(row.value)
            for row in rows
            if (row.action, row.element) == (ADD, "label")
        }
        self._cancelled = {
            typed_label(row.value) for row in rows if (row.action, row.element) == (CANCEL, "variant")
        }

    def subject(self, row: SupplementRow) -> str:
        """The id of the heading that the row is about. One that is new is made."""
        facet = facet_named(row.value)
        if row.action == ADD and row.value and not facet:
            raise InputError(f"{row.value[:60]!r} is not a facet; the facets are {_FACETS}")
        concept_id = self._names.spelled_id(row.heading)
        if concept_id and not self._editor.get(concept_id) and concept_id in self._labels:
            self._make(concept_id, facet, self._labels[concept_id])
        elif row.action == ADD and facet and (not concept_id or self._is_a_label(row.heading, facet)):
            concept_id = self._labelled(typed_label(row.heading), facet)
        else:
            concept_id = self._existing(row, facet)
        return concept_id

    def _is_a_label(self, number: str, facet: Facet) -> bool:
        """A period may be a bare year. Any other number is an id."""
        return number.isdigit() and facet is Facet.CHRONOLOGICAL and len(number) <= 4

    def _existing(self, row: SupplementRow, facet: Facet | None) -> str:
        try:
            concept_id = self._names.find(row.heading, facet)
        except InputError as error:
            if row.action == CANCEL or self._names.labelled(row.heading):
                raise
            needs = "a row that adds its label" if facet else f"its facet as the value: {_FACETS}"
            raise InputError(f"the new heading {row.heading!r} needs {needs}") from error
        by_variant = not self._names.spelled_id(row.heading) and not self._names.labelled(row.heading)
        if by_variant and concept_id not in self._editor.edited:
            raise InputError(f"{row.heading!r} is only a variant of {self._names.describe(concept_id)}")
        return concept_id

    def _labelled(self, label: str, facet: Facet) -> str:
        """The heading of the facet that has or had this label, or else a new one."""
        own_id = local_id(facet, label)
        same, variants = (
            [e for e in self._names.labelled(label, via) if local_id(e.facet, e.text) == own_id]
            for via in ("label", "variant")
        )
        if same:
            retired = all(entry.retired for entry in same)
            found = sorted({entry.id for entry in same if entry.retired == retired})
            if len(found) > 1:
                raise InputError(f"{label!r} could be {' or '.join(found)}; give the id")
            return found[0]
        for entry in variants:
            if not (entry.retired or is_local(entry.id) or entry.text in self._cancelled):
                raise InputError(
                    f"{label!r} is a variant of {self._names.describe(entry.id)};"
                    " cancel that variant, or make it the label"
                )
        if not self._editor.get(own_id):
            self._make(own_id, facet, label)
        return own_id

    def _make(self, concept_id: str, facet: Facet | None, label: str) -> None:
        if facet is None:
            raise InputError(f"the new heading {label!r} needs its facet as the value: {_FACETS}")
        self._editor.edited[concept_id] = Authority(concept_id, facet, label)
