"""The page about a concept."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from flask import Response
from markupsafe import Markup

from fast_ld import settings
from fast_ld.areas.regions import reason_left_empty
from fast_ld.exporting.fast_fields import fast_field
from fast_ld.model.concept import Concept, Match, Reference
from fast_ld.model.facet import Facet
from fast_ld.model.ids import oclc_uri
from fast_ld.model.uris import Uris
from fast_ld.store import concept_lists as pages
from fast_ld.store import geography, nearby
from fast_ld.store.geography import PlaceSummary
from fast_ld.store.listing import Listing
from fast_ld.store.release import Release
from fast_ld.web.display.neighbourhood import NARROWER_DRAWN, drawings
from fast_ld.web.display.paging import Pager
from fast_ld.web.maps.drawing import Map, place_map
from fast_ld.web.responses import page
from fast_ld.web.routes.changes import history_of
from fast_ld.writers.link_wording import PLACE_REASON, reason_for_link
from fast_ld.writers.rdf import rdf_document
from fast_ld.writers.triples import concept_triples, prefixes

_LC_DOMAIN = "id.loc.gov"
_SITES = {
    _LC_DOMAIN: "Library of Congress",
    "id.worldcat.org": "OCLC",
    "viaf.org": "VIAF",
    "wikidata.org": "Wikidata",
    "wikipedia.org": "Wikipedia",
    "geonames.org": "GeoNames",
}
_SAFE_IN_A_SCRIPT = {ord(character): f"\\u{ord(character):04x}" for character in "<>&"}


class OutsideLink(NamedTuple):
    address: str | None  # None where the URI is not a web address, and so must not be a link
    name: str
    source: str


class PlaceFacts(NamedTuple):
    """What only the page of a place has."""

    summary: PlaceSummary
    map: Map | None
    is_located: bool
    left_empty: str | None  # why a grouping has no members
    naming: list[tuple[Facet, Listing[Reference], Pager]]


def concept_page(release: Release, concept: Concept) -> Response:
    """`concept` is a brief one: its long lists are read here, a page at a time."""
    narrower, splits = pages.narrower(release, concept), pages.splits(release, concept)
    narrower_pager, split_pager = Pager.asked(60).over(narrower), Pager.asked(20, "lcsh-page")
    split_pager.check(len(splits))
    related_pager = Pager.asked(60, "related-page")
    related_pager.check(len(concept.related))
    narrower_shown = narrower.items(narrower_pager.part)
    place = _place_facts(release, concept) if concept.facet is Facet.GEOGRAPHIC else None
    return page(
        "concept.html",
        concept=concept,
        uri=release.uris.concept(concept.id),
        field=str(fast_field(release, concept)),
        ancestors=pages.ancestors(release, concept.id, concept.label),
        place=place,
        most=settings.MAX_PAGE_ITEMS.value,
        narrower_total=len(narrower),
        narrower=narrower_shown,
        narrower_pager=narrower_pager,
        related_pager=related_pager,
        reasons=_reasons(release, concept, narrower_shown),
        place_reason=PLACE_REASON,
        split_total=len(splits),
        split_links=[outside_link(match) for match in splits.items(split_pager.part)],
        split_pager=split_pager,
        links=_outside_links(concept),
        drawings=drawings(concept, _narrower_drawn(release, narrower, place), len(narrower)),
        history=history_of(release, concept.id),
        json_ld=_json_ld(replace(concept, related=concept.related[related_pager.part]), release.uris),
    )


def _place_facts(release: Release, concept: Concept) -> PlaceFacts | None:
    summary = geography.place(release, concept.id)
    if summary is None:  # it is retired
        return None
    return PlaceFacts(
        summary,
        place_map(release, summary),
        is_located=nearby.spot_of(release, summary.n) is not None,
        left_empty=reason_left_empty(concept.label),
        naming=[
            (facet, listing, Pager.asked(24, f"{facet}-page").over(listing))
            for facet, listing in pages.naming(release, concept).items()
        ],
    )


def _narrower_drawn(
    release: Release, narrower: Listing[Reference], place: PlaceFacts | None
) -> list[Reference]:
    if place and len(narrower) > NARROWER_DRAWN:
        largest = geography.parts(release, place.summary).largest[:NARROWER_DRAWN]
        if len(largest) == NARROWER_DRAWN:
            return [Reference(part.id, Facet.GEOGRAPHIC, part.label) for part in largest]
    # From all over the list, for its first few tend to be alike.
    return narrower.items(slice(None, None, max(1, len(narrower) // NARROWER_DRAWN)))


def _reasons(release: Release, concept: Concept, narrower: list[Reference]) -> dict[tuple[str, str], str]:
    """Why each derived link is there, by its kind and the id at its far end."""
    rules = pages.link_rules(release, concept, narrower)
    return {
        (kind, other.id): reason_for_link(rule, concept, kind, other)
        for kind, others in (
            ("broader", concept.broader),
            ("narrower", narrower),
            ("related", concept.related),
        )
        for other in others
        if (rule := rules.get((kind, other.id)))
    }


def outside_link(match: Match) -> OutsideLink:
    host = _web_host(match.uri)
    if not host:
        return OutsideLink(None, match.label or match.uri, "")
    domain = next((domain for domain in _SITES if f".{host}".endswith(f".{domain}")), host)
    last_segment = unquote(urlsplit(match.uri).path.rstrip("/").rpartition("/")[2]).replace("_", " ")
    if match.label and domain == _LC_DOMAIN:
        return OutsideLink(match.uri, match.label, f"LC {last_segment}")
    return OutsideLink(match.uri, match.label or last_segment or host, _SITES.get(domain, host))


def _web_host(uri: str) -> str | None:
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    return parts.hostname if parts.scheme in ("http", "https") else None


def _outside_links(concept: Concept) -> dict[str, list[OutsideLink]]:
    links: dict[str, list[OutsideLink]] = defaultdict(list)
    own = oclc_uri(concept.id)
    for match in (*concept.matches, *([Match("exact", own, concept.id)] if own else [])):
        links[match.kind].append(outside_link(match))
    return dict(links)


def _json_ld(concept: Concept, uris: Uris) -> Markup:
    """For crawlers. No label can close the element that holds it."""
    text = rdf_document(concept_triples(concept, uris), "jsonld", prefixes(uris)).decode()
    return Markup(text.translate(_SAFE_IN_A_SCRIPT))
