"""What one subject field means for enriching. Each is worked out once, however many records have it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.exporting.fast_fields import in_oclc_wording
from fast_ld.faceting.converter import Converter
from fast_ld.lcsh.words import key_of
from fast_ld.model.faceted import Faceted, Sureness
from fast_ld.model.heading import SUBDIVISION_CODES, Heading
from fast_ld.model.ids import is_local
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.marc import DELIMITER, Field
from fast_ld.model.text import SEPARATOR, levels
from fast_ld.model.uris import DEFAULT_BASE
from fast_ld.readers.marc.subjects import fast_id, is_fast, is_lcsh, read_subject_heading
from fast_ld.store.cached_vocabulary import RememberedRelease
from fast_ld.store.release import Release
from fast_ld.writers.marc_coding import subject_field

# The order in which OCLC writes FAST fields. Within a tag they are alphabetical.
_TAG_ORDER = ("600", "610", "611", "630", "650", "651", "647", "648", "655")
_REMEMBERED = 1 << 17

# A tag's place in that order, and a heading's levels, blind to case, accents and punctuation. Keys sort in
# the order of the fields. They are strings, which are much quicker than tuples to compare.
Key = str
_BETWEEN_LEVELS = "\x00"  # it sorts before any text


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
    keys: tuple[Key, ...]  # its own, and an event's too if it is a 611, as older records tag an event


# What a subject field is to enriching. None for a field of another thesaurus.
Subject = LcshSubject | FastSubject | None


def text_key(tag: str, label: str) -> Key:
    return _BETWEEN_LEVELS.join([str(_TAG_ORDER.index(tag)), *map(key_of, levels(label))])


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
        self.vocabulary = RememberedRelease(release) if release else None
        self._release = release
        self._uris = release.uris if release else None
        self._converter = Converter(self.vocabulary, remember=True)
        self._limits = HeadingLimits()
        self._known: dict[Field, Subject] = {}
        self.addition = lru_cache(_REMEMBERED)(self._addition)

    def work_out(self, fields: Iterable[Field]) -> Mapping[Field, Subject]:
        """What each of these fields is, and some that came before. The answer holds until the next call."""
        if len(self._known) > _REMEMBERED:
            self._known.clear()
        lcsh = []
        # In order, so that one look-up is near the last in the store.
        for field in sorted({field for field in fields if field not in self._known}):
            if DELIMITER + "2" in field.data and is_fast(field):
                self._known[field] = _read_fast(field)
            elif is_lcsh(field) or _is_fiction_genre(field):
                lcsh.append(field)
            else:
                self._known[field] = None
        headings = [read_subject_heading(field) for field in lcsh]
        self._known.update(zip(lcsh, self._convert(headings), strict=True))
        return self._known

    def _addition(self, faceted: Faceted) -> Addition:
        worded = in_oclc_wording(self._release, faceted)
        if worded is not faceted:
            faceted = faceted._replace(facet=worded.facet, label=worded.label, heading=worded.heading)
        field = self._field(faceted)
        return Addition(text_key(field.tag, faceted.label), faceted.id, field, faceted.match)

    def _convert(self, headings: Sequence[Heading]) -> list[LcshSubject]:
        faults = list(map(self._find_fault, headings))
        sound = [heading for heading, fault in zip(headings, faults, strict=True) if not fault]
        if self.vocabulary:
            self.vocabulary.expect([_guess_key(heading) for heading in sound if heading.tag != "651"])
        converted = iter(self._converter.convert_all(sound))
        return [LcshSubject(fault=fault) if fault else self._sort(next(converted)) for fault in faults]

    def _find_fault(self, heading: Heading) -> str | None:
        if not heading.subfields:
            return "it has no heading"
        try:
            self._limits.check(heading.label)
        except InputError as error:
            return str(error)
        return None

    def _sort(self, found: Sequence[Faceted]) -> LcshSubject:
        """Which headings can be written, and which can only be reported."""
        if not found:
            return LcshSubject(fault="it has no main heading, or is only a pattern for headings")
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


def _guess_key(heading: Heading) -> str:
    """What converting a topic or a name is likely to look up first. A wrong guess only costs time."""
    if heading.tag == "650":
        return key_of(SEPARATOR.join([text for code, text in heading.subfields if code in "ax"]))
    return key_of(" ".join([text for code, text in heading.subfields if code not in SUBDIVISION_CODES]))


def _read_fast(field: Field) -> FastSubject:
    label = read_subject_heading(field).label
    key = text_key(field.tag, label)
    keys = (key, text_key("647", label)) if field.tag == "611" else (key,)
    return FastSubject(key, fast_id(field), label, keys)


def _is_fiction_genre(field: Field) -> bool:
    return field.tag == "655" and field.first("2").rstrip(".") == "gsafd"
