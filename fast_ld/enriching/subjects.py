"""What one subject field means for enriching. Each is worked out once, however many records have it."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.faceting.converter import Converter
from fast_ld.model.faceted import Faceted, Sureness
from fast_ld.model.heading import Heading
from fast_ld.model.ids import is_local
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import DELIMITER, Field
from fast_ld.model.text import levels, match_key
from fast_ld.model.uris import DEFAULT_BASE
from fast_ld.readers.marc.subjects import fast_id, heading_of, is_fast, is_lcsh
from fast_ld.store.cached_vocabulary import Remembered
from fast_ld.store.release import Release
from fast_ld.writers.marc_coding import subject_field

# The order in which OCLC writes FAST fields. Within a tag they are alphabetical.
_TAG_ORDER = ("600", "610", "611", "630", "650", "651", "647", "648", "655")
_REMEMBERED = 1 << 17

# A heading's text, blind to case, accents and punctuation. Keys sort in the order of the fields.
Key = tuple[int, tuple[str, ...]]


class Addition(NamedTuple):
    key: Key
    id: str | None
    field: Field
    match: Sureness | None


class LcshSubject(NamedTuple):
    additions: tuple[Addition, ...] = ()
    periods: tuple[Faceted, ...] = ()  # they are joined with those of the record's other fields
    withheld: tuple[Faceted, ...] = ()  # the headings that may not be written
    broader: tuple[Faceted, ...] = ()  # those of the additions that say less than the field does
    fault: str = ""  # why the field gives nothing


class FastSubject(NamedTuple):
    key: Key
    id: str | None
    label: str

    @property
    def keys(self) -> tuple[Key, ...]:
        """Its own, and an event's too if it is a 611, for that is how older records tag an event."""
        position, text = self.key
        is_meeting = _TAG_ORDER[position] == "611"
        return (self.key, (_TAG_ORDER.index("647"), text)) if is_meeting else (self.key,)


def text_key(tag: str, label: str) -> Key:
    return _TAG_ORDER.index(tag), tuple(map(match_key, levels(label)))


def may_be_written(faceted: Faceted, *, has_store: bool = True, exact_only: bool = False) -> bool:
    """Whether a heading may go into a record as a `$2fast` field. Without a store, the rules alone decide."""
    if faceted.is_sure:
        return True
    if not has_store:
        return not faceted.from_multiple
    return faceted.match == "broader" and not exact_only


class Subjects:
    def __init__(self, release: Release | None, *, exact_only: bool = False) -> None:
        self._may_be_written = partial(may_be_written, has_store=release is not None, exact_only=exact_only)
        self.vocabulary = Remembered(release) if release else None
        self._uris = release.uris if release else None
        self._converter = Converter(self.vocabulary, remember=True)
        self._limits = HeadingLimits()
        self.of = lru_cache(_REMEMBERED)(self._of)
        self._converted = lru_cache(_REMEMBERED)(self._convert)  # fields differ in links and punctuation
        self.addition = lru_cache(_REMEMBERED)(self._addition)

    def _addition(self, faceted: Faceted) -> Addition:
        field = self._field(faceted)
        return Addition(text_key(field.tag, faceted.label), faceted.id, field, faceted.match)

    def _of(self, field: Field) -> LcshSubject | FastSubject | None:
        """None for a field of another thesaurus."""
        if DELIMITER + "2" in field.data and is_fast(field):
            label = heading_of(field).label
            return FastSubject(text_key(field.tag, label), fast_id(field), label)
        if is_lcsh(field) or (field.tag == "655" and field.first("2").rstrip(".") == "gsafd"):
            return self._converted(heading_of(field))
        return None

    def _convert(self, heading: Heading) -> LcshSubject:
        if not heading.subfields:
            return LcshSubject(fault="it has no heading")
        try:
            self._limits.check(heading.label)
        except InputError as error:
            return LcshSubject(fault=str(error))
        found = self._converter.convert(heading)
        if not found:
            return LcshSubject(fault="it has no main heading, or is only a pattern for headings")
        return self._sort(found)

    def _sort(self, found: Sequence[Faceted]) -> LcshSubject:
        """Which headings can be written, and which can only be reported."""
        additions, periods, withheld, broader = [], [], [], []
        for faceted in found:
            if faceted.is_period:
                periods.append(faceted)
            elif self._may_be_written(faceted):
                additions.append(self.addition(faceted))
                if faceted.match == "broader":
                    broader.append(faceted)
            else:
                withheld.append(faceted)
        return LcshSubject(tuple(additions), tuple(periods), tuple(withheld), tuple(broader))

    def _field(self, faceted: Faceted) -> Field:
        field = subject_field(faceted.id, faceted.facet, faceted.label, faceted.heading)
        # A local heading has no number to cite, but it has a URI once its store has a public address.
        if faceted.id and is_local(faceted.id) and self._uris and self._uris.base != DEFAULT_BASE:
            return Field(field.tag, f"{field.data}{DELIMITER}0{self._uris.concept(faceted.id)}")
        return field
