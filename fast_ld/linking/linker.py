"""Derives every link of a draft from what its sources say."""

from functools import partial

from fast_ld.linking.conversion import convert_lc
from fast_ld.linking.further_parents import link_further_parents
from fast_ld.linking.gazetteer.locating import locate_places
from fast_ld.linking.hierarchy import Evidence, Links
from fast_ld.linking.matches import link_matches
from fast_ld.linking.prefixes import link_to_prefixes
from fast_ld.linking.stated import link_as_lc_states, link_as_records_state
from fast_ld.linking.succession import link_successors
from fast_ld.linking.tree import place_rows, place_tree
from fast_ld.linking.wording.rules import link_by_wording
from fast_ld.parallel.workers import Workers
from fast_ld.problems import Problems
from fast_ld.progress import Progress
from fast_ld.store.draft import Draft


def link(draft: Draft, problems: Problems, workers: Workers, progress: Progress) -> None:
    """An update links the whole vocabulary too. That is cheap, and it is why it equals a rebuild."""
    progress("Placing", 0, None)
    outside = link_successors(draft, problems)
    places = place_tree(draft, problems)
    convert_lc(draft, workers, partial(progress, "Matching LC"))

    progress("Linking", 0, None)
    links = Links(draft, problems)
    for n, place in places.items():
        if place.parent:
            links.add_broader(n, place.parent, Evidence.LABEL)
    prefixes_of_retired = link_to_prefixes(draft, links)
    outside += link_as_records_state(draft, links, prefixes_of_retired, problems)
    link_matches(draft, places, outside, problems)
    link_as_lc_states(draft, links, places)
    link_further_parents(links, places)
    link_by_wording(draft, links, outside)
    locate_places(draft, links, places)
    links.settle()
    draft.replace_rows("place", place_rows(places, links.broader))
