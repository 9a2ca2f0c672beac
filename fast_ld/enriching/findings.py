"""What a cataloguer should look at after enriching: the rows of the report."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from fast_ld.enriching.record import RecordSubjects, as_period, is_covered
from fast_ld.enriching.subjects import FastSubject, text_key
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.vocabulary import Entry, Vocabulary

Kind = Literal["no match", "inexact", "retired", "renamed", "unsupported"]


class Finding(NamedTuple):
    record: str
    finding: Kind
    field: str
    heading: str
    id: str
    note: str
    where: str


# A finding's kind, heading, id and note.
_Remark = tuple[Kind, str, str | None, str]


def findings(
    record: MarcRecord, subjects: RecordSubjects, vocabulary: Vocabulary | None
) -> Iterator[Finding]:
    for field, (kind, heading, concept_id, note) in _remarks(subjects, vocabulary):
        yield Finding(record.id, kind, str(field), heading, concept_id or "", note, record.where)


def _remarks(subjects: RecordSubjects, vocabulary: Vocabulary | None) -> Iterator[tuple[Field, _Remark]]:
    for field, lcsh in subjects.lcsh:
        if lcsh.fault:
            yield field, ("no match", "", None, lcsh.fault)
        for faceted in lcsh.unmatched:
            yield field, ("no match", faceted.label, None, f"{faceted.facet}: {faceted.rule}")
        for faceted in lcsh.inexact:
            yield field, ("inexact", faceted.label, faceted.id, f"{faceted.facet}: {faceted.rule}")
    for field, fast in subjects.fast:
        entry = _established(fast, vocabulary) if vocabulary else None
        if vocabulary and entry and entry.retired:
            successors = [f"{later.label} ({later.id})" for later in vocabulary.successors(entry.id)]
            note = "replaced by " + "; ".join(successors) if successors else "it has no successor"
            yield field, ("retired", fast.label, entry.id, note)
            continue
        if entry and _is_renamed(field, fast, entry):
            yield field, ("renamed", fast.label, entry.id, f"the store has it as {entry.label}")
        # In a record without LCSH, FAST was assigned in its own right.
        if subjects.lcsh and not _is_supported(field, fast, subjects):
            yield field, ("unsupported", fast.label, fast.id, "none of the record's LCSH gives it")


def _established(fast: FastSubject, vocabulary: Vocabulary) -> Entry | None:
    """The heading with the field's number or, where it has none, with its text."""
    if fast.id:
        return vocabulary.entry(fast.id)
    named = [
        entry
        for entry in vocabulary.entries(" ".join(fast.key[1]))
        if entry.via == "label" and text_key(entry.facet.tag("6"), entry.label) == fast.key
    ]
    return min(named, key=lambda entry: entry.retired, default=None)


def _is_renamed(field: Field, fast: FastSubject, entry: Entry) -> bool:
    stored = text_key(field.tag, entry.label)
    # A store that was built from a list of labels has subdivided forms without their subdivisions.
    if field.tag == "655" and entry.heading is None and stored[1] == fast.key[1][:1]:
        return False
    return stored != fast.key


def _is_supported(field: Field, fast: FastSubject, subjects: RecordSubjects) -> bool:
    if fast.key in subjects.wanted or (
        fast.id and any(new.id == fast.id for new in subjects.wanted.values())
    ):
        return True
    if field.tag == "648" and is_covered(as_period(fast.label), subjects.periods):
        return True
    unmatched = (faceted for _, lcsh in subjects.lcsh for faceted in lcsh.unmatched)
    return any(text_key(faceted.facet.tag("6"), faceted.label) == fast.key for faceted in unmatched)
