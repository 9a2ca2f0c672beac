"""What a cataloguer should look at after enriching: the rows of the report."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from fast_ld.enriching.record import RecordSubjects, as_period, is_covered
from fast_ld.enriching.subjects import FastSubject, LcshSubject, text_key
from fast_ld.model.faceted import Faceted
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.text import levels, match_key
from fast_ld.model.vocabulary import Entry, Vocabulary

Kind = Literal["no match", "doubtful", "inexact", "retired", "renamed", "unsupported"]


class Finding(NamedTuple):
    record: str
    finding: Kind
    field: str
    heading: str
    id: str
    note: str
    where: str


class _Remark(NamedTuple):
    kind: Kind
    heading: str
    id: str | None
    note: str


def findings(
    record: MarcRecord, subjects: RecordSubjects, vocabulary: Vocabulary | None
) -> Iterator[Finding]:
    remarks = [(field, remark) for field, lcsh in subjects.lcsh for remark in _review_lcsh(lcsh)]
    for field, fast in subjects.fast:
        remarks += [(field, remark) for remark in _review_fast(field, fast, subjects, vocabulary)]
    for field, (kind, heading, concept_id, note) in remarks:
        yield Finding(record.id, kind, str(field), heading, concept_id or "", note, record.where)


def _review_lcsh(lcsh: LcshSubject) -> Iterator[_Remark]:
    if lcsh.fault:
        yield _Remark("no match", "", None, lcsh.fault)
    yield from map(_explain_withheld, lcsh.withheld)
    for faceted in lcsh.broader:
        yield _Remark("inexact", faceted.label, faceted.id, f"{faceted.facet}: {faceted.rule}")


def _explain_withheld(faceted: Faceted) -> _Remark:
    note = f"{faceted.facet}: {faceted.rule}"
    if faceted.match == "doubtful":
        candidates = "; ".join(f"{one.label} ({one.id})" for one in faceted.candidates)
        return _Remark("doubtful", faceted.label, faceted.id, f"{note}. Candidates: {candidates}")
    if faceted.match == "broader":
        return _Remark("inexact", faceted.label, faceted.id, f"{note}. Not written")
    return _Remark("no match", faceted.label, None, note)


def _review_fast(
    field: Field, fast: FastSubject, subjects: RecordSubjects, vocabulary: Vocabulary | None
) -> Iterator[_Remark]:
    if vocabulary and (entry := _established(fast, vocabulary)):
        if entry.retired:
            yield _Remark("retired", fast.label, entry.id, _describe_successors(entry, vocabulary))
            return
        if _is_renamed(field, fast, entry):
            yield _Remark("renamed", fast.label, entry.id, f"the store has it as {entry.label}")
    # In a record without LCSH, FAST was assigned in its own right.
    if subjects.lcsh and not _is_supported(field, fast, subjects):
        yield _Remark("unsupported", fast.label, fast.id, "none of the record's LCSH gives it")


def _describe_successors(retired: Entry, vocabulary: Vocabulary) -> str:
    successors = [f"{later.label} ({later.id})" for later in vocabulary.successors(retired.id)]
    return "replaced by " + "; ".join(successors) if successors else "it has no successor"


def _established(fast: FastSubject, vocabulary: Vocabulary) -> Entry | None:
    """The heading with the field's number or, where it has none, with its text."""
    if fast.id:
        return vocabulary.entry(fast.id)
    named = [
        entry
        for entry in vocabulary.entries(" ".join(map(match_key, levels(fast.label))))
        if entry.via == "label" and text_key(entry.facet.tag("6"), entry.label) == fast.key
    ]
    return min(named, key=lambda entry: entry.retired, default=None)


def _is_renamed(field: Field, fast: FastSubject, entry: Entry) -> bool:
    stored = text_key(field.tag, entry.label)
    # A store that was built from a list of labels has subdivided forms without their subdivisions.
    if field.tag == "655" and entry.heading is None and stored == text_key("655", levels(fast.label)[0]):
        return False
    return stored != fast.key


def _is_supported(field: Field, fast: FastSubject, subjects: RecordSubjects) -> bool:
    if any(new.key in fast.keys or (fast.id and new.id == fast.id) for new in subjects.wanted.values()):
        return True
    if field.tag == "648" and is_covered(as_period(fast.label), subjects.periods):
        return True
    return any(_may_be(fast, faceted) for _, lcsh in subjects.lcsh for faceted in lcsh.withheld)


def _may_be(fast: FastSubject, withheld: Faceted) -> bool:
    has_its_text = text_key(withheld.facet.tag("6"), withheld.label) in fast.keys
    return has_its_text or any(candidate.id == fast.id for candidate in withheld.candidates)
