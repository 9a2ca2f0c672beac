"""Adds FAST fields to one record."""

from collections.abc import Mapping, Sequence
from itertools import chain
from operator import attrgetter

from fast_ld.enriching.subjects import Addition, FastSubject, Key, LcshSubject, Subject, Subjects
from fast_ld.faceting.periods import join_periods
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.readers.marc.subjects import SUBJECT_TAGS


class RecordSubjects:
    """A record's LCSH, what it gives, and the FAST that the record already has."""

    __slots__ = ("_subjects", "fast", "lcsh", "periods", "wanted")

    def __init__(self, fields: Sequence[Field], known: Mapping[Field, Subject], subjects: Subjects) -> None:
        self._subjects = subjects
        self.lcsh: list[tuple[Field, LcshSubject]] = []
        self.fast: list[tuple[Field, FastSubject]] = []
        self.wanted: dict[Key, Addition] = {}
        self.periods: list[Faceted] = []
        for field in fields:
            subject = known[field]
            if isinstance(subject, LcshSubject):
                self.lcsh.append((field, subject))
                self.periods += subject.periods
                for addition in subject.additions:
                    if self.wanted.setdefault(addition.key, addition).match == "broader":
                        self.wanted[addition.key] = addition  # another field may give it exactly
            elif subject:
                self.fast.append((field, subject))

    def missing(self) -> list[Addition]:
        """The fields to add, in OCLC's order. None has the number or the text of a field that is there."""
        additions = [*self.wanted.values(), *self._new_periods()]
        if self.fast:
            ids = {subject.id for _, subject in self.fast} - {None}
            keys = {key for _, subject in self.fast for key in subject.keys}
            additions = [new for new in additions if new.id not in ids and new.key not in keys]
        return sorted(additions, key=attrgetter("key"))

    def _new_periods(self) -> list[Addition]:
        """The record's periods joined, without those whose years its FAST already covers."""
        if not self.periods:
            return []
        present = [as_period(subject.label) for field, subject in self.fast if field.tag == "648"]
        periods = join_periods(self.periods) if len(self.periods) > 1 else self.periods
        return [self._subjects.addition(period) for period in periods if not is_covered(period, present)]


def read_subjects(records: Sequence[MarcRecord], subjects: Subjects) -> list[RecordSubjects]:
    """The subjects of each record. Their headings are converted together, which is quicker."""
    fields = [record.among(SUBJECT_TAGS) for record in records]
    known = subjects.work_out(chain.from_iterable(fields))
    return [RecordSubjects(of_record, known, subjects) for of_record in fields]


def with_subjects(record: MarcRecord, added: Sequence[Addition]) -> MarcRecord:
    """OCLC puts FAST after the last subject field, and before local ones (69X)."""
    fields = record.fields
    end = len(fields)
    while not "600" <= fields[end - 1].tag < "690":
        end -= 1
    return record.with_fields([*fields[:end], *[new.field for new in added], *fields[end:]])


def as_period(label: str) -> Faceted:
    return Faceted(Facet.CHRONOLOGICAL, label, None, "")


def is_covered(period: Faceted, periods: Sequence[Faceted]) -> bool:
    """Whether a period adds no years to some others."""
    if not periods:
        return False
    before = {joined.label for joined in join_periods(periods)}
    return before == {joined.label for joined in join_periods([*periods, period])}
