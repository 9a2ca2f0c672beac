"""Decides which of a harvest's headings are established, and makes their records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import orjson

from fast_ld.areas.placement import known_id, placement
from fast_ld.faceting.matching import Matcher
from fast_ld.minting.reference_fast import Consulted
from fast_ld.minting.screening import Screen, spare
from fast_ld.minting.tally import HELD_BACK, Candidate, Tally
from fast_ld.model.concept import Authority, Relation, RelationKind, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.consulting import is_live
from fast_ld.store.details import decode_heading
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


class Warrant:
    def __init__(
        self,
        tally: Tally,
        consulted: Consulted,
        draft: Draft,
        previous: Release | None,
        screen: Screen,
        min_usage: int,
    ) -> None:
        self.too_rare = 0
        self._tally = tally
        self._consulted = consulted
        self._draft = draft
        self._min_usage = min_usage
        self._previous = previous
        self._screen = screen

    def authorities(self) -> Iterator[Authority]:
        """The records to write. The caller writes each to the draft before it asks for the next."""
        parents: set[str] = set()
        for candidate in self._tally.candidates():
            if authority := self._establish(candidate):
                if authority.facet is Facet.GEOGRAPHIC:
                    parents.add(placement(authority.label, authority.areas).parent or "")
                yield authority
        yield from self._find_numbered_ancestors(parents - {""})

    def _establish(self, candidate: Candidate) -> Authority | None:
        authority = self._draft.authority(candidate.id)
        if authority is None:
            if candidate.records < self._min_usage and not candidate.stated:
                self.too_rare += 1
                return None
            authority = self._consulted.authority(candidate.id) or self._mint(candidate)
        if authority is None:
            return None
        authority = _set_local_usage(authority, candidate.records)
        for lc in self._tally.descriptions(candidate.id) if candidate.stated else ():
            authority = _add_lc_description(authority, lc)
        return authority

    def _mint(self, candidate: Candidate) -> Authority | None:
        doubts = [] if candidate.stated else self._screen.raise_doubts(candidate)
        if doubts and is_live(self._previous, candidate.id):
            doubts = list(map(spare, doubts))
        self._tally.add_doubts(doubts)
        if any(doubt.action == HELD_BACK for doubt in doubts):
            return None
        coding = decode_heading(orjson.loads(candidate.coding)) if candidate.coding else None
        # The table of areas has OCLC's numbers for them.
        number = known_id(candidate.label) if candidate.facet is Facet.GEOGRAPHIC else None
        concept_id = number if number and not self._consulted.entry(number) else candidate.id
        return Authority(concept_id, candidate.facet, candidate.label, coding)

    def _find_numbered_ancestors(self, labels: set[str]) -> Iterator[Authority]:
        """Linking mints the places that are missing above a place. Those that FAST has keep their records."""
        matcher = Matcher(self._consulted)
        seen: set[str] = set()
        while labels:
            seen.add(label := labels.pop())
            for faceted in matcher.match([label], [Facet.GEOGRAPHIC], "ancestor"):
                if faceted.id and faceted.label == label and not self._draft.entry(faceted.id):
                    authority = self._consulted.authority(faceted.id)
                    assert authority
                    yield _set_local_usage(authority, 0)
            if (parent := placement(label).parent) and parent not in seen:
                labels.add(parent)


def _add_lc_description(authority: Authority, lc: LcAuthority) -> Authority:
    """With what LC says of it. Linking carries the relations of a numbered record across its match."""
    names = (heading.label for heading in (lc.heading, *lc.variants))
    relations = () if lc.uri else _relate_by_label(lc)
    return replace(
        authority,
        variants=(*authority.variants, *(name for name in names if name != authority.label)),
        notes=authority.notes + lc.notes,
        classes=authority.classes + lc.classes,
        areas=authority.areas or lc.areas,
        relations=(*authority.relations, *relations),
    )


def _relate_by_label(lc: LcAuthority) -> Iterator[Relation]:
    targets: dict[RelationKind, Sequence[str]] = {
        "broader": lc.broader,
        "narrower": lc.narrower,
        "related": lc.related,
    }
    for kind, texts in targets.items():
        yield from (Relation(kind, label=text) for text in texts if not text.startswith(LC_AUTHORITIES))


def _set_local_usage(authority: Authority, records: int) -> Authority:
    """This catalogue's count takes the place of any that came with the record."""
    usage = [count for count in authority.usage if count.source != "local"]
    if records:
        usage.append(Usage("local", records))
    return replace(authority, usage=tuple(usage))
