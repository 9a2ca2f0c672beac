"""Tells what linking derived from what a source states."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from fast_ld.areas.codes import current_codes
from fast_ld.model.concept import Concept
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number, to_number
from fast_ld.model.uris import GEONAMES
from fast_ld.store.concepts import among
from fast_ld.store.release import Release

# By the kind of link (broader or related) and the id of its target.
DerivedLinks = dict[tuple[str, str], Rule]


def derived_links(release: Release, numbers: Collection[int]) -> dict[int, DerivedLinks]:
    """For each of the concepts that has any, its broader and related links that a rule gave."""
    test, parameters = among(numbers)
    found: dict[int, DerivedLinks] = defaultdict(dict)
    for n, target, kind, rule in release.db.execute(f"SELECT * FROM derivation WHERE n {test}", parameters):
        found[n][kind, from_number(target)] = Rule(rule)
    return found


def stated_concepts(release: Release, numbers: Collection[int]) -> Iterator[Concept]:
    """The concepts without what rules and the gazetteer added, for a format that would call it OCLC's."""
    links = derived_links(release, numbers)
    test, parameters = among(numbers)
    geonames = dict(release.db.execute(f"SELECT n, geonames FROM location WHERE n {test}", parameters))
    dated = {n for (n,) in release.db.execute(f"SELECT n FROM years WHERE n {test}", parameters)}
    edited = {n for (n,) in release.db.execute(f"SELECT n FROM unedited WHERE n {test}", parameters)}
    coded = _stated_codes(release, numbers)
    for concept in release.concepts(numbers):
        n = to_number(concept.id)
        concept.spatial, concept.born, concept.died = (), None, None
        concept.is_edited = n in edited
        if n in coded:
            concept.areas = tuple(filter(coded[n].__contains__, concept.areas)) or concept.areas
        if n in links:
            concept = _without_links(concept, links[n])
        if n in geonames or (n in dated and concept.facet is not Facet.PERSONAL):
            concept = _without_facts(release, concept, GEONAMES.format(geonames.get(n)))
        yield concept


def _stated_codes(release: Release, numbers: Collection[int]) -> dict[int, set[str]]:
    """For places with an 043, its codes as they are today. A qualifier may have added another."""
    test, parameters = among(numbers)
    query = (
        "SELECT n, area, code.value FROM place JOIN heading USING (n), json_each(details, '$.areas') code"
        f" WHERE n {test}"
    )
    codes: dict[int, set[str]] = defaultdict(set)
    for n, own, stated in release.db.execute(query, parameters):
        codes[n].update([own], current_codes(stated))
    return codes


def _without_links(concept: Concept, derived: DerivedLinks) -> Concept:
    return replace(
        concept,
        broader=tuple(other for other in concept.broader if ("broader", other.id) not in derived),
        related=tuple(other for other in concept.related if ("related", other.id) not in derived),
    )


def _without_facts(release: Release, concept: Concept, geonames_uri: str) -> Concept:
    """With only the years, the coordinates and the link to GeoNames that its own record has."""
    record = release.authority(concept.id)
    assert record
    is_stated = any(match.uri == geonames_uri for match in record.matches)
    matches = tuple(match for match in concept.matches if is_stated or match.uri != geonames_uri)
    return replace(
        concept, start=record.start, end=record.end, coordinates=record.coordinates, matches=matches
    )
