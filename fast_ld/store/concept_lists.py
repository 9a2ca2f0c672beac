"""A concept as a page shows it: its long lists come a slice at a time, in filing order."""

from collections.abc import Collection
from dataclasses import replace

from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.filing import filing_key, in_filing_order
from fast_ld.model.ids import from_number, to_number
from fast_ld.store.concepts import FACETS, among, read_concepts
from fast_ld.store.listing import Listing
from fast_ld.store.release import Release

_NARROWER = "SELECT n, label FROM broader JOIN heading USING (n) WHERE target = ?"
# As in the RDF, a link that is stated, derived or cancelled takes the place of a split.
_SPLITS = """
SELECT lc, label FROM conversion JOIN lc ON lc.id = lc WHERE role = 'split' AND n = ?1 AND uri NOT IN (
    SELECT uri FROM match WHERE n = ?1 UNION SELECT uri FROM claim WHERE n = ?1
    UNION SELECT value FROM heading, json_each(details, '$.cancelled_matches') WHERE n = ?1
)"""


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
    def read(numbers: Collection[int]) -> dict[int, Reference]:
        test, parameters = among(numbers)
        rows = release.db.execute(f"SELECT n, facet, label FROM heading WHERE n {test}", parameters)
        return {n: Reference(from_number(n), FACETS[facet], label) for n, facet, label in rows}

    return Listing(release, _NARROWER, to_number(concept.id), read, under=concept.label, facet=concept.facet)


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
