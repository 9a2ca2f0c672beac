"""Facets each distinct string of a harvest, once."""

import pickle
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import orjson

from fast_ld.checking.checker import Checker
from fast_ld.checking.stored_lc import StoredLcHeadings
from fast_ld.faceting.converter import Converter
from fast_ld.faceting.matching import Matcher
from fast_ld.minting.cited_numbers import facet_of, text_of
from fast_ld.minting.harvest import FastField
from fast_ld.minting.reference_fast import Consulted, Established, list_suggestions
from fast_ld.minting.screening import spare
from fast_ld.minting.tally import HELD_BACK, PUBLISHED, Conversions, Doubt, Given
from fast_ld.model.concept import Authority
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted
from fast_ld.model.heading import SUBDIVISION_CODES, Heading
from fast_ld.model.ids import local_id, to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.parallel.workers import without_cycle_collection
from fast_ld.store.cached_vocabulary import Remembered
from fast_ld.store.consulting import is_live
from fast_ld.store.release import Release


class Job(NamedTuple):
    gathered: Path  # the scratch release, which has the LC headings too
    vocabularies: tuple[Path, ...]
    classic: bool
    previous: Path | None  # the release that the build follows


@without_cycle_collection()
def facet_batch(job: Job, batch: list[tuple[int, bytes, int]]) -> Conversions:
    faceter = load_faceter(job)
    rows = Conversions(len(batch), [], [], [], [])
    for key, pickled, records in batch:
        given: Given = pickle.loads(pickled)
        is_stated = isinstance(given, LcAuthority | Authority)
        found = faceter.facet(given, key, rows.doubts)
        whole = _whole_of(given, found) if isinstance(given, LcAuthority) else None
        for faceted in found:
            n = to_number(_id_of(faceted))
            # A number that is in doubt only stays in the store: the records do not count for it.
            is_kept = faceted.match == "doubtful" and faceted.id is not None
            if not is_kept:
                rows.gives.append((key, n))
            spelling = faceted.label, _encode_coding(faceted), faceted.facet.value
            rows.spellings.append((n, *spelling, records, is_stated or is_kept, key))
            if faceted is whole:
                rows.described.append((n, key))
    return rows


class Faceter:
    def __init__(self, job: Job) -> None:
        releases = [Release(folder) for folder in job.vocabularies]
        self._vocabulary = Remembered(Consulted(releases)) if releases else None
        self._converter = Converter(self._vocabulary, classic=job.classic, fall_back=False, remember=True)
        self._matcher = Matcher(self._vocabulary, fall_back=False)
        self._checker = Checker(StoredLcHeadings(Release(job.gathered)))
        self._previous = Release(job.previous) if job.previous else None
        self._unaided = Converter(None, classic=job.classic, fall_back=False)

    def facet(self, given: Given, key: int, doubts: list[Doubt]) -> list[Faceted]:
        """The headings to establish. What a cataloguer should see is added to `doubts`."""
        found = self._facet_given(given, key, doubts)
        settled = [faceted for faceted in found if not _is_open(faceted)]
        kept = []
        for unsure in filter(_is_open, found):
            doubt = _doubt_match(unsure, given, key)
            minted = self._find_published(self._spell_unmatched(unsure, given, settled))
            doubts.append(spare(doubt) if minted else doubt)
            kept += minted + self._find_published(_take_candidates(unsure))
        return settled + kept

    def _facet_given(self, given: Given, key: int, doubts: list[Doubt]) -> list[Faceted]:
        if isinstance(given, Authority):
            return self._match_text(given.facet, given.label, None)
        if isinstance(given, FastField):
            facet_field = self._facet_cited if given.heading.tag else self._facet_flattened
            return facet_field(given, key, doubts)
        if isinstance(given, LcAuthority):
            return [] if given.retired else self._convert(_tag_genre(given), given.indirect, from_lc=True)
        found = self._convert(given, ())
        verdict = self._checker.check(given)
        if verdict.verdict == "invalid":
            reason, repair = "; ".join(verdict.reasons), "; ".join(verdict.repair)
            doubts.append(Doubt(key, "invalid string", given.label, "faceted", reason, repair))
        elif not found:
            doubts.append(Doubt(key, "malformed", given.label, HELD_BACK, "it gives no FAST heading", ""))
        return found

    def _spell_unmatched(self, unsure: Faceted, given: Given, settled: list[Faceted]) -> list[Faceted]:
        """What an earlier build, with less of FAST to consult, may have minted in the place of a match."""
        unmatched = [unsure._replace(id=None)]
        if self._previous and (heading := _heading_to_convert(given)):
            as_written = self._unaided.convert(heading)
            unmatched += (one for one in as_written if not _is_settled(one, unsure, settled))
        return unmatched

    def _find_published(self, possible: list[Faceted]) -> list[Faceted]:
        """Those that are live in the store, which today's doubt must not retire."""
        by_id = {_id_of(faceted): faceted for faceted in possible}
        return [faceted for concept_id, faceted in by_id.items() if is_live(self._previous, concept_id)]

    def _convert(
        self, heading: Heading, indirect: tuple[str, ...], *, from_lc: bool = False
    ) -> list[Faceted]:
        found = []
        for faceted in self._converter.convert(heading, indirect=indirect, from_lc=from_lc):
            # Records cite no number for a period, so the converter does not look for one.
            if faceted.facet is Facet.CHRONOLOGICAL and not faceted.id:
                numbered = self._matcher.match([faceted.label], [faceted.facet], faceted.rule)
                found += [period for period in numbered if period.id] or [faceted]
            else:
                found.append(faceted)
        return found

    def _match_text(self, facet: Facet, label: str, heading: Heading | None) -> list[Faceted]:
        facets = [facet, Facet.EVENT] if facet is Facet.MEETING else [facet]
        coding = heading and heading._replace(tag=facet.tag("1"))
        return self._matcher.match([label], facets, "FAST") or [Faceted(facet, label, None, "FAST", coding)]

    def _facet_flattened(self, field: FastField, key: int, doubts: list[Doubt]) -> list[Faceted]:
        """Only the record with that number can tell the facet, and where each level starts."""
        label = field.heading.label
        entry, live = self._look_up_number(field.id)
        if entry and live and match_key(entry.label) == match_key(label):
            return live
        found = self._convert(field.heading, ())
        if field.id not in [faceted.id for faceted in found]:
            meaning = f"is {entry.label}" if entry else "is not in --fast, and the row has no facet"
            reason = f"{field.id} {meaning}, so only the text was used"
            doubts.append(Doubt(key, "number in doubt", label, "faceted", reason, ""))
        return found

    def _look_up_number(self, number: str | None) -> tuple[Entry | None, list[Faceted]]:
        """The heading with this number, and the live ones that it stands for."""
        if number and self._vocabulary and (entry := self._vocabulary.entry(number)):
            return entry, _follow_number(entry, self._vocabulary)
        return None, []

    def _facet_cited(self, field: FastField, key: int, doubts: list[Doubt]) -> list[Faceted]:
        """The number stands, unless the field's text is that of another heading."""
        facet, label, coding = _read_fast_field(field)
        by_text = self._match_text(facet, label, coding)
        if not field.id or not self._vocabulary or field.id in [faceted.id for faceted in by_text]:
            return by_text
        entry = self._vocabulary.entry(field.id)
        if entry and text_of(facet, entry.label) == text_of(facet, label):
            return _follow_number(entry, self._vocabulary) or by_text
        found = _choose_text_or_number(by_text, entry, self._vocabulary)
        if found[0].id:
            reason, counted = _explain_wrong_number(field.id, entry, found)
            doubts.append(Doubt(key, "number in doubt", label, PUBLISHED, reason, counted))
        return found


@lru_cache(maxsize=1)
def load_faceter(job: Job) -> Faceter:
    return Faceter(job)


def _heading_to_convert(given: Given) -> Heading | None:
    """None for what is FAST already, and has its facet."""
    if isinstance(given, Authority) or (isinstance(given, FastField) and given.heading.tag):
        return None
    return given if isinstance(given, Heading) else given.heading


def _read_fast_field(field: FastField) -> tuple[Facet, str, Heading | None]:
    """Its facet, its label, and its coding if that spells the label."""
    facet, label = facet_of(field.heading), field.heading.label
    if facet is Facet.CHRONOLOGICAL and " - " in label:  # older records have 1900 - 1999
        return facet, label.replace(" - ", "-"), None
    return facet, label, field.heading


def _follow_number(entry: Entry, vocabulary: Vocabulary) -> list[Faceted]:
    live = vocabulary.successors(entry.id) if entry.retired else [entry]
    return [Faceted(later.facet, later.label, later.id, "FAST", match="exact") for later in live]


def _choose_text_or_number(
    by_text: list[Faceted], entry: Entry | None, vocabulary: Vocabulary
) -> list[Faceted]:
    """Where the two disagree, an established text wins."""
    if by_text[0].id or not entry:
        return by_text
    return _follow_number(entry, vocabulary) or by_text


def _explain_wrong_number(number: str, entry: Entry | None, found: list[Faceted]) -> tuple[str, str]:
    """What is wrong with the number, and the headings that were counted."""
    meaning = f"is {entry.label}" if entry else "is not the number of this heading"
    return f"{number} {meaning}", "; ".join(f"{faceted.label} ({faceted.id})" for faceted in found)


def _tag_genre(lc: LcAuthority) -> Heading:
    return lc.heading._replace(tag="155") if "/genreForms/" in lc.uri else lc.heading


def _id_of(faceted: Faceted) -> str:
    return faceted.id or local_id(faceted.facet, faceted.label)


def _is_open(faceted: Faceted) -> bool:
    """A doubtful match may give a wrong number, and minting it a duplicate. A pattern is no heading."""
    return faceted.match == "doubtful" or (faceted.from_multiple and not faceted.id)


def _encode_coding(faceted: Faceted) -> str:
    """An established heading has its coding in its own record."""
    return orjson.dumps(faceted.heading, list).decode() if faceted.heading and not faceted.id else ""


def _take_candidates(unsure: Faceted) -> list[Faceted]:
    return [unsure._replace(id=one.id, label=one.label, facet=one.facet) for one in unsure.candidates]


def _is_settled(faceted: Faceted, unsure: Faceted, settled: list[Faceted]) -> bool:
    """Whether it comes from a part of the string that has found its heading."""
    if faceted.facet is unsure.facet:
        return any(match_key(other.label) == match_key(faceted.label) for other in settled)
    return any(other.facet is faceted.facet for other in settled)


def _doubt_match(faceted: Faceted, given: Given, key: int) -> Doubt:
    # With a number, its label is that of the likeliest heading, and not the catalogue's.
    written = given if isinstance(given, Heading | Authority) else given.heading
    label = written.label if faceted.id else faceted.label
    reason = f"the match is doubtful ({faceted.rule})" if faceted.candidates else faceted.rule
    suggestion = list_suggestions([Established(one.id, one.label) for one in faceted.candidates])
    return Doubt(key, "not settled", label, HELD_BACK, reason, suggestion, faceted.facet.value)


def _whole_of(lc: LcAuthority, found: Sequence[Faceted]) -> Faceted | None:
    """The one heading that LC's record describes. An event's period only repeats what its name says."""
    if SUBDIVISION_CODES.isdisjoint(lc.heading.codes):
        found = [faceted for faceted in found if faceted.facet is Facet.EVENT] or found
    if len(found) != 1 or found[0].from_multiple or (found[0].id and found[0].match != "exact"):
        return None
    return found[0]
