"""Converts LC's headings, to find the FAST concepts that each one is or splits into."""

import struct
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path
from zlib import crc32

from fast_ld.faceting.converter import Converter
from fast_ld.linking.rule_digest import has_todays_rules, record_rules
from fast_ld.model.concept import MatchKind
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted
from fast_ld.model.heading import SUBDIVISION_CODES
from fast_ld.model.ids import parse_id, to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.parallel.workers import Workers
from fast_ld.store.conversions import Conversion, Role, lc_probes, read_lc_rows, save_conversions
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

_BATCH = 10_000
# Stands for look-ups whose answers depend on more than one heading's names. Every update repeats them.
_ANY_CHANGE = ""
# The tag that the headings of an LC file have, where a list gives none.
_TAGS = {"genreForms": "155"}
_ROLES: dict[MatchKind, Role] = {"exact": "whole", "close": "close", "split": "split", "narrow": "split"}


def convert_lc(draft: Draft, workers: Workers, advance: Callable[[int, int], None]) -> None:
    """Convert the LC headings that are new, or whose rules or look-ups may answer differently now."""
    stale = list(_stale(draft))
    record_rules(draft)
    draft.commit()
    batches = [stale[start : start + _BATCH] for start in range(0, len(stale), _BATCH)]
    conversions: list[Conversion] = []
    # The workers read the draft as if it could not change, so it is written only when they are done.
    for batch in workers.map(partial(_convert_batch, draft.folder, draft.meta("classic", False)), batches):
        conversions += batch
        advance(len(conversions), len(stale))
    save_conversions(draft, conversions)


def _stale(draft: Draft) -> Iterator[int]:
    changed = {_checksum(key) for key in (*draft.changed_keys, _ANY_CHANGE)}
    has_new_rules = not has_todays_rules(draft)
    for lc, probes in lc_probes(draft):
        if has_new_rules or probes is None or not changed.isdisjoint(_unpack(probes)):
            yield lc


def _unpack(probes: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(probes) // 4}I", probes)


def _checksum(key: str) -> int:
    return crc32(key.encode())


def _convert_batch(folder: Path, classic: bool, batch: list[int]) -> list[Conversion]:
    with Release(folder) as release:
        vocabulary = _Probed(release)
        converter = Converter(vocabulary, classic=classic)
        conversions = []
        for row, lc in read_lc_rows(release, batch):
            roles = _roles(lc, vocabulary, converter)
            conversions.append(Conversion(row, vocabulary.take_probes(), roles))
        return conversions


def _roles(lc: LcAuthority, vocabulary: Vocabulary, converter: Converter) -> dict[int, Role]:
    if lc.retired:
        return {}
    roles = _same_label(lc, vocabulary) or _converted(lc, converter)
    for concept_id, kind in _links_to_fast(lc, vocabulary):
        has_rival = kind == "exact" and bool(roles)
        roles.setdefault(concept_id, "close" if has_rival else _ROLES[kind])
    return {to_number(concept_id): role for concept_id, role in roles.items()}


def _links_to_fast(lc: LcAuthority, vocabulary: Vocabulary) -> Iterator[tuple[str, MatchKind]]:
    """The live concepts that LC's own record links to."""
    for kind, uri, _ in lc.matches:
        concept_id = parse_id(uri)
        entry = vocabulary.entry(concept_id) if concept_id else None
        if entry and not entry.retired and kind in _ROLES:
            yield entry.id, kind


def _tag(lc: LcAuthority) -> str:
    return lc.heading.tag or _TAGS.get(lc.uri.split("/")[-2], "")


def _same_label(lc: LcAuthority, vocabulary: Vocabulary) -> dict[str, Role]:
    label, tag = lc.heading.label, _tag(lc)
    if not tag and "/names/" in lc.uri:  # a name of unknown kind is not taken for a topic
        return {}
    wanted = (label, Facet.of_tag(tag) or Facet.TOPICAL, "label")
    same = [
        entry.id
        for entry in vocabulary.entries(match_key(label))
        if (entry.label, entry.facet, entry.via) == wanted and not entry.retired
    ]
    role: Role = "same" if len(same) == 1 else "close"
    return dict.fromkeys(same, role)


def _converted(lc: LcAuthority, converter: Converter) -> dict[str, Role]:
    convert = partial(
        converter.convert, lc.heading._replace(tag=_tag(lc)), indirect=lc.indirect, from_lc=True
    )
    subdivided = not SUBDIVISION_CODES.isdisjoint(lc.heading.codes)
    parts = convert() if subdivided else _event_alone(convert())
    if len(parts) == 1 and (only := parts[0].id):
        if parts[0].match == "exact":
            return {only: "whole"}
        # A doubtful match is close. A fallback, such as a lake's state, is broader.
        if not subdivided and only in (part.id for part in convert(fall_back=False)):
            return {only: "close"}
    return _as_split(parts)


def _as_split(parts: Sequence[Faceted]) -> dict[str, Role]:
    """A doubtful place or name at least has the words of the LC heading. A doubtful topic may not."""
    guessed = [part for part in parts if part.match == "doubtful" and part.facet is Facet.TOPICAL]
    return {part.id: "split" for part in parts if part.id and part not in guessed}


def _event_alone(parts: Sequence[Faceted]) -> Sequence[Faceted]:
    """An event's period and place only repeat what its name says."""
    events = [part for part in parts if part.facet is Facet.EVENT]
    return events if len(events) == 1 else parts


class _Probed:
    """A vocabulary that remembers what it was asked, and leaves out what conversion itself decides."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self._entries = lru_cache(maxsize=None)(release.entries)
        self._asked: set[str] = set()

    def take_probes(self) -> bytes:
        checksums = sorted(map(_checksum, self._asked))
        self._asked.clear()
        return struct.pack(f"<{len(checksums)}I", *checksums)

    def entries(self, key: str) -> Sequence[Entry]:
        self._asked.add(key)
        return self._entries(key)

    def entries_starting(self, keys: Sequence[str]) -> Sequence[Entry]:
        return ()  # it finds only guesses, and no link rests on a guess

    def count_mentions(self, concept_ids: Sequence[str]) -> Sequence[int]:
        return [0] * len(concept_ids)

    def entry(self, concept_id: str) -> Entry | None:
        self._asked.add(concept_id)
        return self._release.entry(concept_id)

    def successors(self, concept_id: str) -> Sequence[Entry]:
        self._asked.add(_ANY_CHANGE)
        return self._release.successors(concept_id)

    def linked_to(self, uri: str) -> Sequence[Entry]:
        return ()
