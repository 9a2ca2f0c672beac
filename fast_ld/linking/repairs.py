"""Faults of a single record that have one right repair."""

from dataclasses import replace

from fast_ld.areas.codes import current_codes
from fast_ld.model.concept import Authority, Match, Relation, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE, oclc_uri
from fast_ld.model.period import period_years
from fast_ld.problems import Problems
from fast_ld.store.details import AUTHORITY
from fast_ld.writers.marc_tracings import tracings_to_keep

# SKOS allows a URI only one of these. Where a record gives several, the weakest is the safe one.
_STRENGTH = ["split", "broad", "narrow", "related", "close", "exact", "focus", "page", "successor"]


def repaired(authority: Authority, problems: Problems) -> Authority:
    """The record with each such fault mended and reported, and with only the tracings that need storing."""
    if authority.facet is not Facet.CHRONOLOGICAL and AUTHORITY.is_blank(authority):
        return authority
    return _Repair(authority, problems).result()


class _Repair:
    def __init__(self, authority: Authority, problems: Problems) -> None:
        self._authority = authority
        self._problems = problems

    def result(self) -> Authority:
        authority = self._authority
        start, end = self._years()
        mended = replace(
            authority,
            variants=self._variants(),
            relations=self._relations(),
            matches=self._matches(),
            areas=self._areas(),
            start=start,
            end=end,
            notes=tuple(dict.fromkeys(authority.notes)),
            classes=tuple(dict.fromkeys(authority.classes)),
            usage=_latest(authority.usage),
            merged=tuple(other for other in dict.fromkeys(authority.merged) if other != authority.id),
        )
        mended.tracings = tracings_to_keep(mended)
        return mended

    def _report(self, kind: str, cause: str) -> None:
        authority = self._authority
        self._problems.repaired(kind, authority.where or authority.id, f"{authority.label}: {cause}")

    def _variants(self) -> tuple[str, ...]:
        variants = dict.fromkeys(filter(None, self._authority.variants))
        if self._authority.label in variants:
            del variants[self._authority.label]
            self._report("variant equal to the heading", "the variant is left out")
        return tuple(variants)

    def _relations(self) -> tuple[Relation, ...]:
        kept = []
        for relation in dict.fromkeys(self._authority.relations):
            if relation.id == self._authority.id:
                self._report("link to itself", f"its {relation.kind} link to itself is left out")
            elif relation.kind == "replaced-by" and not self._authority.retired:
                target = relation.id or relation.label
                self._report("successor of a live heading", f"it is not retired, so {target} is left out")
            else:
                kept.append(relation)
        return tuple(kept)

    def _matches(self) -> tuple[Match, ...]:
        kept: dict[str, Match] = {}
        own = oclc_uri(self._authority.id)
        for match in sorted(self._authority.matches, key=lambda match: _STRENGTH.index(match.kind)):
            if match.uri == own or (match.kind == "successor" and not self._authority.retired):
                continue
            if match.kind == "exact" and match.uri.startswith(OCLC_NAMESPACE):
                self._report("exact match to another FAST heading", f"{match.uri} is only a close match")
                match = match._replace(kind="close")
            first = kept.setdefault(match.uri, match)
            if first.kind != match.kind:
                self._report(
                    "two kinds of link to one URI", f"{match.uri} is kept as {first.kind}, not {match.kind}"
                )
        return tuple(kept[uri] for uri in sorted(kept))

    def _areas(self) -> tuple[str, ...]:
        kept: list[str] = []
        for code in self._authority.areas:
            current = current_codes(code)
            if len(current) == 1:
                kept += current
            if not current:
                self._report(
                    "unknown area code", f"{code} is not a MARC geographic area code and is left out"
                )
            elif len(current) > 1:
                self._report(
                    "obsolete area code", f"{code} was split into {', '.join(current)} and is left out"
                )
            elif current[0] != code:
                self._report("obsolete area code", f"{code} is published as {current[0]}")
        return tuple(dict.fromkeys(kept))

    def _years(self) -> tuple[int | None, int | None]:
        stated = start, end = self._authority.start, self._authority.end
        if stated == (None, None) and self._authority.facet is Facet.CHRONOLOGICAL:
            start, end = period_years(self._authority.label)
        if start is not None and end is not None and end < start:
            self._report("period that ends before it starts", f"the years {start} and {end} are left out")
            return None, None
        return stated


def _latest(usage: tuple[Usage, ...]) -> tuple[Usage, ...]:
    latest = {count.source: count for count in sorted(usage, key=lambda count: count.year or 0)}
    return tuple(sorted(latest.values()))
