"""The unit of change: one element of a heading, added or cancelled."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, get_args

from fast_ld.model.concept import Authority, Concept, Description, Match, MatchKind, Note, NoteKind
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

    def adds(self, element: str) -> bool:
        return self.action == ADD and self.element == element

    def cancels(self, element: str) -> bool:
        return self.action == CANCEL and self.element == element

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
    before, after = (set(_elements(concept)) if concept else set() for concept in (old, new))
    return {Change(CANCEL, *gone) for gone in before - after} | {
        Change(ADD, *come) for come in after - before
    }


def values_by_action(changes: Iterable[Change], element: str) -> dict[str, str]:
    """For an element of which a heading has one, such as its label: the value added and the one cancelled."""
    return {change.action: change.value for change in changes if change.element == element}


def subject_of(change: Change) -> tuple[str, str]:
    """What a cancel must name to cancel this. It need not give the kind of a match or a note."""
    _, element, value = change
    if element == "match":
        return element, match_uri(value)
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


def match_uri(value: str) -> str:
    return value.split()[-1]


def own_elements(heading: Description) -> Iterator[tuple[str, str]]:
    """Its elements but for its links to loaded headings, which a record and a concept hold differently."""
    yield "label", heading.label
    if not heading.retired:
        yield "heading", heading.facet.value
    yield from (("variant", variant) for variant in heading.variants)
    yield from (("class", number) for number in heading.classes)
    yield from (("note", note_value(note)) for note in heading.notes)
    for match in heading.matches:
        if match.kind != "successor":
            yield "match", match_value(match)
        elif successor := parse_id(match.uri):
            yield "replaced-by", successor


def _elements(concept: Concept) -> Iterator[tuple[str, str]]:
    yield from own_elements(concept)
    for element, others in zip(LINKS, (concept.broader, concept.related, concept.replaced_by), strict=True):
        yield from ((element, other.id) for other in others)
