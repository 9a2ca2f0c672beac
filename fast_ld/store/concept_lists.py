"""A concept as a page shows it: its long lists come a slice at a time, in filing order."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import partial

from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key, in_filing_order
from fast_ld.model.ids import from_number, to_number
from fast_ld.store.concepts import FACETS, among, read_concepts
from fast_ld.store.derivations import derived_links
from fast_ld.store.listing import Listing
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

_NARROWER = "SELECT n, label FROM broader JOIN heading USING (n) WHERE target = ?"
_NAMING = "FROM spatial JOIN heading USING (n) WHERE target = ?"
# As in the RDF, a link that is stated, derived or cancelled takes the place of a split.
_SPLITS = """
SELECT lc, label FROM conversion JOIN lc ON lc.id = lc WHERE role = 'split' AND n = ?1 AND uri NOT IN (
    SELECT uri FROM match WHERE n = ?1 UNION SELECT uri FROM claim WHERE n = ?1
    UNION SELECT value FROM heading, json_each(details, '$.cancelled_matches') WHERE n = ?1
)"""

# The rule that gave a link, by its kind (broader, narrower or related) and the id at its far end.
LinkRules = dict[tuple[str, str], Rule]

_naming_facets: ReleaseCache[int, set[str]] = ReleaseCache(10_000, len)


def brief_concept(release: Release, concept_id: str) -> Concept | None:
    """The concept without its narrower headings and the LC strings that split into it."""
    concept = next(read_concepts(release.db, [to_number(concept_id)], brief=True), None)
    if concept is None:
        return None
    return replace(
        concept,
        variants=tuple(sorted(concept.variants, key=lambda variant: filing_key(variant, concept.facet))),
        broader=in_filing_order(concept.broader),
        related=in_filing_order(concept.related),
        replaced_by=in_filing_order(concept.replaced_by),
        replaces=in_filing_order(concept.replaces),
    )


def first_live_id(release: Release) -> str | None:
    row = release.db.execute("SELECT n FROM heading WHERE NOT retired LIMIT 1").fetchone()
    return from_number(row[0]) if row else None


def narrower(release: Release, concept: Concept) -> Listing[Reference]:
    read = partial(_references, release)
    return Listing(release, _NARROWER, to_number(concept.id), read, under=concept.label, facet=concept.facet)


def naming(release: Release, place: Concept) -> dict[Facet, Listing[Reference]]:
    """The bodies, events and other headings that name a place, by facet."""
    n, read = to_number(place.id), partial(_references, release)
    found = _naming_facets.get(
        release, n, lambda: {facet for (facet,) in release.db.execute(f"SELECT facet {_NAMING}", (n,))}
    )
    return {
        facet: Listing(release, f"SELECT n, label {_NAMING} AND facet = '{facet}'", n, read, facet=facet)
        for facet in Facet
        if facet in found
    }


def link_rules(release: Release, concept: Concept, narrower_shown: Iterable[Reference]) -> LinkRules:
    """Which of a concept's links are derived, and by what rule."""
    n = to_number(concept.id)
    derived = derived_links(release, [n, *(to_number(other.id) for other in narrower_shown)])
    rules = derived.pop(n, {})
    for lower, links in derived.items():
        if rule := links.get(("broader", concept.id)):
            rules["narrower", from_number(lower)] = rule
    return rules


def splits(release: Release, concept: Concept) -> Listing[Match]:
    """The LC strings of which the concept is one part."""

    def read(numbers: Collection[int]) -> dict[int, Match]:
        test, parameters = among(numbers)
        rows = release.db.execute(f"SELECT id, uri, label FROM lc WHERE id {test}", parameters)
        return {number: Match("split", uri, label) for number, uri, label in rows}

    return Listing(release, _SPLITS, to_number(concept.id), read)


def ancestors(release: Release, concept_id: str, label: str) -> list[Reference]:
    """One way up, top first: by the tree of places, else by the heading's own levels, else by usage."""
    trail: dict[int, Reference] = {}
    n = to_number(concept_id)
    while row := release.db.execute(
        "SELECT h.n, facet, label FROM broader b JOIN heading h ON h.n = b.target WHERE b.n = :n"
        " ORDER BY h.n IS (SELECT parent FROM place WHERE place.n = :n) DESC,"
        " instr(:label, label) = 1 DESC, uses DESC, h.n LIMIT 1",
        {"n": n, "label": label},
    ).fetchone():
        n, facet, label = row
        if n in trail:
            break
        trail[n] = Reference(from_number(n), FACETS[facet], label)
    return list(reversed(trail.values()))


def _references(release: Release, numbers: Collection[int]) -> dict[int, Reference]:
    test, parameters = among(numbers)
    rows = release.db.execute(f"SELECT n, facet, label FROM heading WHERE n {test}", parameters)
    return {n: Reference(from_number(n), FACETS[facet], label) for n, facet, label in rows}
