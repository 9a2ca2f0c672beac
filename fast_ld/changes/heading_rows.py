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
from fast_ld.model.vocabulary import Entry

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
        facet = _facet_of(row)
        concept_id = self._names.spelled_id(row.heading)
        if concept_id and concept_id in self._labels and not self._editor.get(concept_id):
            self._make(concept_id, facet, self._labels[concept_id])
            return concept_id
        is_label = not concept_id or _is_a_year(row.heading, facet)
        if row.action == ADD and facet and is_label:
            return self._find_or_make(typed_label(row.heading), facet)
        return self._existing(row, facet)

    def _existing(self, row: SupplementRow, facet: Facet | None) -> str:
        try:
            concept_id = self._names.find(row.heading, facet)
        except InputError as error:
            if row.action == CANCEL or self._names.labelled(row.heading):
                raise
            needs = "a row that adds its label" if facet else f"its facet as the value: {_FACETS}"
            raise InputError(f"the new heading {row.heading!r} needs {needs}") from error
        by_variant = not self._names.spelled_id(row.heading) and not self._names.labelled(row.heading)
        is_done = row.action == CANCEL and self._editor[concept_id].retired
        if by_variant and concept_id not in self._editor.edited and not is_done:
            raise InputError(f"{row.heading!r} is only a variant of {self._names.describe(concept_id)}")
        return concept_id

    def _find_or_make(self, label: str, facet: Facet) -> str:
        """The heading of the facet that has this label, or else a new one."""
        if same := self._spelled_alike(label, facet, "label"):
            live = [entry for entry in same if not entry.retired]
            found = sorted({entry.id for entry in live or same})
            if len(found) > 1:
                raise InputError(f"{label!r} could be {' or '.join(found)}; give the id")
            return found[0]
        self._refuse_variant(label, facet)
        own_id = local_id(facet, label)
        holder = self._editor.get(own_id)
        if holder is None:
            self._make(own_id, facet, label)
        elif local_id(facet, holder.label) != own_id:
            raise InputError(
                f"{label!r} is a former label of {self._names.describe(own_id)}, which keeps its URI;"
                " give the new heading a qualifier, or name that heading to edit it"
            )
        return own_id

    def _refuse_variant(self, label: str, facet: Facet) -> None:
        """A new heading may not take a text that still leads to one of OCLC's."""
        for entry in self._spelled_alike(label, facet, "variant"):
            if not (entry.retired or is_local(entry.id) or entry.text in self._cancelled):
                raise InputError(
                    f"{label!r} is a variant of {self._names.describe(entry.id)};"
                    " cancel that variant, or make it the label"
                )

    def _spelled_alike(self, label: str, facet: Facet, via: str) -> list[Entry]:
        """The labels, or the variants, that would be given the same local id as this label."""
        own_id = local_id(facet, label)
        return [
            entry for entry in self._names.labelled(label, via) if local_id(entry.facet, entry.text) == own_id
        ]

    def _make(self, concept_id: str, facet: Facet | None, label: str) -> None:
        if facet is None:
            raise InputError(f"the new heading {label!r} needs its facet as the value: {_FACETS}")
        self._editor.edited[concept_id] = Authority(concept_id, facet, label)


def _facet_of(row: SupplementRow) -> Facet | None:
    facet = facet_named(row.value)
    if row.action == ADD and row.value and not facet:
        raise InputError(f"{row.value[:60]!r} is not a facet; the facets are {_FACETS}")
    return facet


def _is_a_year(text: str, facet: Facet | None) -> bool:
    """A period may be a bare year. Any other number is an id."""
    return facet is Facet.CHRONOLOGICAL and text.isdigit() and len(text) <= 4
