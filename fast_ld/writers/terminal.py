"""A concept as a person reads it in a terminal."""

from collections.abc import Iterator, Mapping

from fast_ld.model.concept import Concept, Reference
from fast_ld.model.derivation import Rule
from fast_ld.model.filing import in_filing_order
from fast_ld.model.ids import oclc_uri
from fast_ld.model.uris import Uris
from fast_ld.writers.link_wording import PLACE_REASON, reason_for_link

_MOST_OF_A_KIND = 20
_MATCH_CAPTIONS = {
    "split": "Part of",
    "focus": "Stands for",
    "page": "See also",
    "successor": "Replaced by",
}
_USAGE_CAPTIONS = {"worldcat": "WorldCat", "lc": "LC", "local": "this catalogue"}


def concept_text(concept: Concept, uris: Uris, rules: Mapping[tuple[str, str], Rule]) -> str:
    """`rules` has those of the derived links, by the kind of link and the id at its far end."""
    lines = [concept.label + (" (retired)" if concept.retired else "")]
    for caption, values in _sections(concept, uris, rules):
        shown = values[:_MOST_OF_A_KIND]
        if len(values) > len(shown):
            shown.append(f"and {len(values) - len(shown):,} more")
        lines += (f"  {caption if index == 0 else '':14}{value}" for index, value in enumerate(shown))
    return "\n".join(lines)


def _sections(
    concept: Concept, uris: Uris, rules: Mapping[tuple[str, str], Rule]
) -> Iterator[tuple[str, list[str]]]:
    yield "URI", [uris.concept(concept.id)]
    yield "Id", [concept.id]
    yield "Facet", [concept.facet]
    yield "Variants", list(concept.variants)
    for caption, references in (
        ("Replaced by", concept.replaced_by),
        ("Replaces", concept.replaces),
        ("Broader", concept.broader),
        ("Narrower", concept.narrower),
        ("Related", concept.related),
    ):
        yield (
            caption,
            [_link(concept, caption.lower(), other, rules) for other in in_filing_order(references)],
        )
    yield "Place", [f"{place.label} ({place.id}) [derived: {PLACE_REASON}]" for place in concept.spatial]
    yield "Area", list(concept.areas)
    yield from _dates(concept)
    if concept.coordinates:
        yield "Coordinates", [", ".join(map(str, concept.coordinates))]
    yield "Class", list(concept.classes)
    yield "Notes", [note.text for note in concept.notes]
    yield "Usage", [f"{usage.uses:,} in {_USAGE_CAPTIONS[usage.source]}" for usage in concept.usage]
    for kind, links in _links_by_kind(concept, uris).items():
        yield _MATCH_CAPTIONS.get(kind, f"{kind.capitalize()} match"), links


def _link(concept: Concept, kind: str, other: Reference, rules: Mapping[tuple[str, str], Rule]) -> str:
    rule = rules.get((kind, other.id))
    mark = f" [derived: {reason_for_link(rule, concept, kind, other)}]" if rule else ""
    return f"{other.label} ({other.id}){mark}"


def _dates(concept: Concept) -> Iterator[tuple[str, list[str]]]:
    start, end = concept.start, concept.end
    if start is not None or end is not None:
        yield "Years", [_year(start) if start == end else f"{_year(start)} to {_year(end)}"]
    for caption, year in (("Born", concept.born), ("Died", concept.died)):
        if year is not None:
            yield caption, [_year(year)]


def _links_by_kind(concept: Concept, uris: Uris) -> dict[str, list[str]]:
    own = None if uris.oclc else oclc_uri(concept.id)
    matches = {"exact": [own]} if own else {}
    for kind, uri, label in concept.matches:
        matches.setdefault(kind, []).append(f"{uri} ({label})" if label and label != concept.label else uri)
    return matches


def _year(year: int | None) -> str:
    if year is None:
        return "…"
    return f"{-year} B.C." if year < 0 else str(year)
