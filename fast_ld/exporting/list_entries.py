"""The entries of the printed list: headings with their references, and variants that lead to them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fast_ld.model.change import ADD, CANCEL, LINKS, Change, Changes, note_value, values_by_action
from fast_ld.model.concept import Concept, Description, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.release import Release

# The elements that are listed under a heading, in order, each with the mark that is printed for it.
MARKS = {
    "replaced-by": "USE",
    "class": "LCC",
    "note": "SN",
    "variant": "UF",
    "broader": "BT",
    "related": "RT",
    "narrower": "NT",
    "match": "LINK",
}
KEY = (
    "USE go to; UF used for; BT broader, NT narrower, RT related term; SN note; LCC LC class number;"
    " LINK match in another vocabulary; CANCEL no longer valid"
)
_LC_FOLDER = re.compile(re.escape(LC_AUTHORITIES) + r"\w+/")  # all of an LC URI but its number
_ORDER = list(MARKS)


class ListLine(NamedTuple):
    element: str
    text: str
    cancelled: bool = False
    facet: Facet = Facet.TOPICAL  # that of the heading that it refers to, for filing


class ListEntry(NamedTuple):
    key: str
    text: str
    about: str  # the facet and id; empty for a variant
    cancelled: bool
    lines: list[ListLine]


def concept_entries(concept: Concept) -> Iterator[ListEntry]:
    lines = _reference_lines("replaced-by", concept.replaced_by)
    outside = (match for match in concept.matches if match.kind == "successor")
    lines += [ListLine("replaced-by", match.label or match.uri) for match in outside]
    return _entries(concept, lines if concept.retired else lines + _live_lines(concept))


def _live_lines(concept: Concept) -> list[ListLine]:
    return [
        *(ListLine("class", number) for number in concept.classes),
        *(ListLine("note", note_value(note)) for note in concept.notes if note.kind == "scope"),
        *(ListLine("variant", variant) for variant in concept.variants),
        *_reference_lines("broader", concept.broader),
        *_reference_lines("related", concept.related),
        *_reference_lines("narrower", concept.narrower),
    ]


def _reference_lines(element: str, others: tuple[Reference, ...]) -> list[ListLine]:
    return [ListLine(element, other.label, facet=other.facet) for other in others]


def change_entries(changes: Changes, release: Release) -> Iterator[ListEntry]:
    """Only what has changed under each heading. `release` gives the labels that the changes do not."""
    for concept_id, own in changes.items():
        heading = release.authority(concept_id)
        if heading is None:  # an ancestor that must not be minted
            continue
        labels, facets = values_by_action(own, "label"), values_by_action(own, "heading")
        heading.label = labels.get(ADD, heading.label)
        heading.facet = Facet(facets.get(ADD, heading.facet))
        heading.retired = ADD not in facets and (CANCEL in facets or heading.retired)
        lines = [_line(change, release) for change in own if change.element in MARKS]
        if ADD in labels and CANCEL in labels:
            yield _cross_reference(labels[CANCEL], heading, cancelled=True)
        yield from _entries(heading, lines, without=labels.get(CANCEL))


def _line(change: Change, release: Release) -> ListLine:
    action, element, value = change
    if element in LINKS and (other := release.entry(value)):
        return ListLine(element, other.label, action == CANCEL, other.facet)
    if element == "match":  # LC's number is enough on paper
        value = _LC_FOLDER.sub("LC ", value)
    return ListLine(element, value, action == CANCEL)


def _entries(heading: Description, lines: list[ListLine], without: str | None = None) -> Iterator[ListEntry]:
    label, facet = heading.label, heading.facet
    if len(lines) > 1:
        lines.sort(key=lambda line: (_ORDER.index(line.element), filing_key(line.text, line.facet), line))
    key = filing_key(label, facet, _nonfiling(heading))
    yield ListEntry(key, label, f"{facet}, {heading.id}", heading.retired, lines)
    for line in lines:
        if line.element == "variant" and line.text not in (without, label):
            yield _cross_reference(line.text, heading, cancelled=line.cancelled)


def _cross_reference(text: str, heading: Description, *, cancelled: bool) -> ListEntry:
    """The entry that sends a reader from a variant or a former label to the heading."""
    return ListEntry(
        filing_key(text, heading.facet), text, "", cancelled, [ListLine("replaced-by", heading.label)]
    )


def _nonfiling(heading: Description) -> int:
    """A title's record says how long its opening article is."""
    coding = heading.heading
    if coding and heading.facet is Facet.TITLE and coding.indicator in "123456789":
        return int(coding.indicator)
    return 0
