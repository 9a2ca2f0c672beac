"""The unit of change: one element of a heading, added or cancelled."""

from typing import NamedTuple, get_args

from fast_ld.model.concept import Authority, Concept, Match, MatchKind, Note, NoteKind
from fast_ld.model.ids import parse_id

ADD, CANCEL = "add", "cancel"
ELEMENTS = ("heading", "label", "class", "note", "variant", "broader", "related", "replaced-by", "match")
LINKS = ("broader", "related", "replaced-by")  # their values are other headings
DERIVED = ("broader", "related", "match")  # linking may give these where no record states them

NOTE_KINDS: tuple[NoteKind, ...] = get_args(NoteKind)
MATCH_KINDS: tuple[MatchKind, ...] = tuple(kind for kind in get_args(MatchKind) if kind != "successor")


class Change(NamedTuple):
    """The value is a facet for the heading itself, and an id for a link."""

    action: str
    element: str
    value: str

    @property
    def opposite(self) -> "Change":
        return self._replace(action=CANCEL if self.action == ADD else ADD)

    @property
    def order(self) -> tuple[int, bool, str]:
        return ELEMENTS.index(self.element), self.action == ADD, self.value


Changes = dict[str, set[Change]]  # by the id of the heading


class SupplementRow(NamedTuple):
    """A change as a supplement has it, with headings named by id or by label."""

    action: str
    heading: str
    element: str
    value: str
    where: str = ""


class Supplement(NamedTuple):
    name: str
    rows: list[SupplementRow]


class Notice(NamedTuple):
    """A change that gives only part of a record: a row of OCLC's report, or a deletion without a heading."""

    authority: Authority  # its label may be empty
    former_label: str = ""


def changes_between(old: Concept | None, new: Concept | None) -> set[Change]:
    before, after = _elements(old), _elements(new)
    return {Change(CANCEL, *gone) for gone in before - after} | {Change(ADD, *e) for e in after - before}


def subject_of(change: Change) -> tuple[str, str]:
    """What a cancel must name to cancel this. It need not give the kind of a match or a note."""
    _, element, value = change
    if element == "match":
        return element, value.split()[-1]
    return element, note_of(value).text if element == "note" else value


def note_value(note: Note) -> str:
    """A scope note is its text. Any other starts with its kind."""
    return note.text if note_of(note.text) == note else f"{note.kind}: {note.text}"


def note_of(value: str) -> Note:
    for kind in NOTE_KINDS:
        if value.startswith(f"{kind}: "):
            return Note(kind, value.removeprefix(f"{kind}: "))
    return Note("scope", value)


def match_value(match: Match) -> str:
    return f"{match.kind} {match.uri}"


def _elements(concept: Concept | None) -> set[tuple[str, str]]:
    if concept is None:
        return set()
    elements = {("label", concept.label)}
    if not concept.retired:
        elements.add(("heading", concept.facet.value))
    elements.update(("variant", variant) for variant in concept.variants)
    elements.update(("class", number) for number in concept.classes)
    elements.update(("note", note_value(note)) for note in concept.notes)
    elements.update(("broader", other.id) for other in concept.broader)
    elements.update(("related", other.id) for other in concept.related)
    elements.update(("replaced-by", other.id) for other in concept.replaced_by)
    for match in concept.matches:
        if match.kind != "successor":
            elements.add(("match", match_value(match)))
        elif successor := parse_id(match.uri):
            elements.add(("replaced-by", successor))
    return elements
