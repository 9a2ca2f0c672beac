"""A subdivided heading lies under the longest part of it that is established."""

from collections.abc import Iterator
from functools import cache

from fast_ld.linking.hierarchy import Evidence, Links
from fast_ld.linking.targets import established
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.model.text import SEPARATOR
from fast_ld.store.release import Release
from fast_ld.store.scans import live_labels, subdivided_headings

# OCLC moved events out of the meeting facet, and left their subdivided headings behind.
_PREFIX_FACETS = {Facet.MEETING: [Facet.MEETING, Facet.EVENT]}


def link_to_prefixes(release: Release, links: Links) -> dict[int, list[int]]:
    """Heart--Diseases goes under Heart. Returns what each retired heading would have gone under."""
    # Nearly every prefix is the label of just one live topic, and one scan finds those.
    topics: dict[str, int | None] = {}
    for n, label in live_labels(release, Facet.TOPICAL):
        topics[label] = None if label in topics else n

    @cache
    def look_up(facet: Facet, prefix: str) -> int | None:
        entry = established(release, prefix, _PREFIX_FACETS.get(facet, [facet]))
        return to_number(entry.id) if entry else None

    above_retired = {}
    for n, facet, label, retired in subdivided_headings(release):
        for prefix in _prefixes(label):
            target = (facet is Facet.TOPICAL and topics.get(prefix)) or look_up(facet, prefix)
            if target and target != n:
                if retired:
                    above_retired[n] = [target]
                else:
                    links.add_broader(n, target, Evidence.LABEL)
                break
    return above_retired


def _prefixes(label: str) -> Iterator[str]:
    """Longest first. In "Stop the world-- I want to get off" the dash is only punctuation."""
    while SEPARATOR in label:
        label, _, last = label.rpartition(SEPARATOR)
        if label and last and label[-1] != " " and last[0] != " ":
            yield label
