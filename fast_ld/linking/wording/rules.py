"""Applies every rule of wording to a draft."""

from collections.abc import Iterable
from itertools import chain

from fast_ld.linking.hierarchy import Links
from fast_ld.linking.targets import Statement
from fast_ld.linking.wording.authors import find_authors
from fast_ld.linking.wording.bodies import divide_bodies, find_parent_bodies
from fast_ld.linking.wording.centuries import find_centuries
from fast_ld.linking.wording.depictions import find_subjects_depicted
from fast_ld.linking.wording.inversions import find_uninverted_topics
from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.place_index import PlaceIndex
from fast_ld.linking.wording.spatial import locate_bodies, locate_occasions, locate_structures
from fast_ld.linking.wording.years import date_occasions, date_people
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet
from fast_ld.store.draft import Draft
from fast_ld.store.scans import live_labels, live_labels_with_digits


def link_by_wording(draft: Draft, links: Links, outside: Iterable[Statement]) -> None:
    """The stated links are all in. `outside` has those whose target is not loaded."""
    if not draft.meta("derived-links", True):
        return
    occasions = [*live_labels(draft, Facet.EVENT), *live_labels(draft, Facet.MEETING)]
    people = live_labels_with_digits(draft, Facet.PERSONAL)
    draft.replace_rows("years", chain(date_people(people), date_occasions(occasions)))

    topics, bodies = Labels(draft, Facet.TOPICAL), Labels(draft, Facet.CORPORATE)
    places = PlaceIndex(Labels(draft, Facet.GEOGRAPHIC))
    divided = divide_bodies(bodies)
    located = chain(
        locate_bodies(divided, places),
        locate_occasions(occasions, places),
        locate_structures(topics.headings, places),
    )
    draft.replace_rows("spatial", located)

    for n, topic in _without_stated_broader(find_uninverted_topics(topics), links, outside):
        links.derive_broader(n, topic, Rule.INVERSION)
    for n, parent in find_parent_bodies(divided, bodies, places):
        links.derive_broader(n, parent, Rule.PARENT_BODY)
    for n, century in find_centuries(Labels(draft, Facet.CHRONOLOGICAL)):
        links.derive_broader(n, century, Rule.CENTURY)
    for n, author in find_authors(draft, not_people=[topics, bodies]):
        links.derive_related(n, author, Rule.AUTHOR)
    for n, subject in find_subjects_depicted(topics):
        links.derive_related(n, subject, Rule.DEPICTION)


def _without_stated_broader(
    found: Iterable[tuple[int, int]], links: Links, outside: Iterable[Statement]
) -> list[tuple[int, int]]:
    under_outsider = {statement.n for statement in outside if statement.kind == "broader"}
    return [(n, target) for n, target in found if not (links.broader.get(n) or n in under_outsider)]
