"""Converts LC's headings, to find the FAST concepts that each one is or splits into."""

import struct
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from fast_ld.faceting.converter import Converter
from fast_ld.model.facet import Facet
from fast_ld.model.heading import SUBDIVISION_CODES
from fast_ld.model.ids import parse_id, to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.text import match_key
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.parallel.workers import Workers
from fast_ld.store.concepts import among
from fast_ld.store.details import decode_lc
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

_BATCH = 10_000
# Stands for look-ups whose answers depend on more than one heading's names. Every update repeats them.
_ANY_CHANGE = ""
# The tag that the headings of an LC file have, where a list gives none.
_TAGS = {"genreForms": "155"}
_ROLES = {"exact": "whole", "close": "close", "split": "split", "narrow": "split"}


class _Converted(NamedTuple):
    lc: int
    probes: bytes
    # For each concept: same (it has the very label), whole (all that the heading gives), close or split.
    roles: dict[int, str]


def convert_lc(draft: Draft, workers: Workers, advance: Callable[[int, int], None]) -> None:
    """Fill `conversion`, for the LC headings that are new or whose look-ups may answer differently now."""
    db = draft.db
    stale = list(_stale(draft))
    db.commit()
    batches = [stale[start : start + _BATCH] for start in range(0, len(stale), _BATCH)]
    converted: list[_Converted] = []
    # The workers read the draft as if it could not change, so it is written only when they are done.
    for batch in workers.map(partial(_convert_batch, draft.folder, draft.meta("classic", False)), batches):
        converted += batch
        advance(len(converted), len(stale))
    if not draft.whole:
        for lc, _, roles in converted:
            old = db.execute("SELECT n, role FROM conversion WHERE lc = ?", (lc,)).fetchall()
            draft.changed.update(n for n, _ in roles.items() ^ old)
        db.executemany("DELETE FROM conversion WHERE lc = ?", ((lc,) for lc in stale))
    db.executemany("UPDATE lc SET probes = ? WHERE id = ?", ((probes, lc) for lc, probes, _ in converted))
    rows = ((lc, n, role) for lc, _, roles in converted for n, role in roles.items())
    db.executemany("INSERT INTO conversion VALUES (?, ?, ?)", rows)


def _stale(draft: Draft) -> Iterator[int]:
    changed = {_checksum(key) for key in (*draft.changed_keys, _ANY_CHANGE)}
    for lc, probes in draft.db.execute("SELECT id, probes FROM lc"):
        if probes is None or not changed.isdisjoint(struct.unpack(f"<{len(probes) // 4}I", probes)):
            yield lc


def _checksum(key: str) -> int:
    return crc32(key.encode())


def _convert_batch(folder: Path, classic: bool, batch: list[int]) -> list[_Converted]:
    with Release(folder) as release:
        vocabulary = _Probed(release)
        converter = Converter(vocabulary, classic=classic)
        test, parameters = among(batch)
        converted = []
        for lc, *row in release.db.execute(
            f"SELECT id, uri, label, retired, details FROM lc WHERE id {test}", parameters
        ):
            roles = _roles(decode_lc(*row), vocabulary, converter)
            converted.append(_Converted(lc, vocabulary.take_probes(), roles))
        return converted


def _roles(lc: LcAuthority, vocabulary: Vocabulary, converter: Converter) -> dict[int, str]:
    if lc.retired:
        return {}
    roles = _same_label(lc, vocabulary) or _converted(lc, converter)
    for kind, uri, _ in lc.matches:
        concept_id = parse_id(uri)
        entry = vocabulary.entry(concept_id) if concept_id else None
        if entry and not entry.retired and kind in _ROLES:
            role = "close" if kind == "exact" and roles else _ROLES[kind]
            roles.setdefault(entry.id, role)
    return {to_number(concept_id): role for concept_id, role in roles.items()}


def _tag(lc: LcAuthority) -> str:
    return lc.heading.tag or _TAGS.get(lc.uri.split("/")[-2], "")


def _same_label(lc: LcAuthority, vocabulary: Vocabulary) -> dict[str, str]:
    label = lc.heading.label
    if not _tag(lc) and "/names/" in lc.uri:
        return {}
    facet = Facet.of_tag(_tag(lc)) or Facet.TOPICAL
    entries = vocabulary.entries(match_key(label))
    same = [
        e.id for e in entries if e.label == label and e.facet == facet and e.via == "label" and not e.retired
    ]
    return dict.fromkeys(same, "same" if len(same) == 1 else "close")


def _converted(lc: LcAuthority, converter: Converter) -> dict[str, str]:
    convert = partial(converter.convert, lc.heading._replace(tag=_tag(lc)), indirect=lc.indirect)
    parts = convert()
    subdivided = not SUBDIVISION_CODES.isdisjoint(lc.heading.codes)
    events = tuple(part for part in parts if part.facet is Facet.EVENT)
    if len(events) == 1 and not subdivided:
        parts = events  # its period and place only repeat what its name says
    if len(parts) == 1 and parts[0].id:
        if parts[0].whole:
            return {parts[0].id: "whole"}
        # A doubtful match is close. A fallback, such as a lake's state, is broader.
        if not subdivided and any(part.id == parts[0].id for part in convert(fall_back=False)):
            return {parts[0].id: "close"}
    return {part.id: "split" for part in parts if part.id}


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

    def entry(self, concept_id: str) -> Entry | None:
        self._asked.add(concept_id)
        return self._release.entry(concept_id)

    def successors(self, concept_id: str) -> Sequence[Entry]:
        self._asked.add(_ANY_CHANGE)
        return self._release.successors(concept_id)

    def linked_to(self, uri: str) -> Sequence[Entry]:
        return ()
