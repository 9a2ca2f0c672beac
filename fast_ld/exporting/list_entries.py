"""The entries of the printed list: headings with their references, and variants that lead to them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fast_ld.model.change import ADD, CANCEL, LINKS, Change, Changes, note_value
from fast_ld.model.concept import Concept, Description
from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.release import Release

# The lines under a heading, in order.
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
_LC_FOLDER = re.compile(re.escape(LC_AUTHORITIES) + r"\w+/")
_ORDER = list(MARKS.values())


class ListLine(NamedTuple):
    mark: str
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
    lines = [ListLine("USE", other.label, facet=other.facet) for other in concept.replaced_by]
    lines += [
        ListLine("USE", match.label or match.uri) for match in concept.matches if match.kind == "successor"
    ]
    if not concept.retired:
        lines += [ListLine("LCC", number) for number in concept.classes]
        lines += [ListLine("SN", note_value(note)) for note in concept.notes if note.kind == "scope"]
        lines += [ListLine("UF", variant) for variant in concept.variants]
        for element in ("broader", "related", "narrower"):
            lines += [ListLine(MARKS[element], o.label, facet=o.facet) for o in getattr(concept, element)]
    return _entries(concept, lines)


def change_entries(changes: Changes, release: Release) -> Iterator[ListEntry]:
    """Only what has changed under each heading. `release` gives the labels that the changes do not."""
    for concept_id, own in changes.items():
        heading = release.authority(concept_id)
        if heading is None:  # an ancestor that must not be minted
            continue
        labels = {action: value for action, element, value in own if element == "label"}
        standing = {action: Facet(value) for action, element, value in own if element == "heading"}
        heading.label = labels.get(ADD, heading.label)
        heading.facet = standing.get(ADD, heading.facet)
        heading.retired = ADD not in standing and (CANCEL in standing or heading.retired)
        lines = [_line(change, release) for change in own if change.element in MARKS]
        if len(labels) == 2:
            former = labels[CANCEL]
            yield ListEntry(
                filing_key(former, heading.facet), former, "", True, [ListLine("USE", heading.label)]
            )
        yield from _entries(heading, lines, without=labels.get(CANCEL))


def _line(change: Change, release: Release) -> ListLine:
    action, element, value = change
    if element in LINKS and (other := release.entry(value)):
        return ListLine(MARKS[element], other.label, action == CANCEL, other.facet)
    if element == "match":  # LC's number is enough on paper
        value = _LC_FOLDER.sub("LC ", value)
    return ListLine(MARKS[element], value, action == CANCEL)


def _entries(heading: Description, lines: list[ListLine], without: str | None = None) -> Iterator[ListEntry]:
    label, facet = heading.label, heading.facet
    if len(lines) > 1:
        lines.sort(key=lambda line: (_ORDER.index(line.mark), filing_key(line.text, line.facet), line))
    key = filing_key(label, facet, _nonfiling(heading))
    yield ListEntry(key, label, f"{facet}, {heading.id}", heading.retired, lines)
    for mark, text, cancelled, _ in lines:
        if mark == "UF" and text not in (without, label):
            yield ListEntry(filing_key(text, facet), text, "", cancelled, [ListLine("USE", label)])


def _nonfiling(heading: Description) -> int:
    """A title's record says how long its opening article is."""
    coding = heading.heading
    if coding and heading.facet is Facet.TITLE and coding.indicator in "123456789":
        return int(coding.indicator)
    return 0
