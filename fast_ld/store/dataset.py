"""What a release records of itself as a whole."""

from dataclasses import replace

from fast_ld.model.dataset import DatasetFacts, Holdings, Publisher
from fast_ld.model.facet import Facet
from fast_ld.model.ids import FIRST_LOCAL_NUMBER, from_number
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.concepts import FACETS
from fast_ld.store.draft import Draft
from fast_ld.store.gazetteer import has_gazetteer
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache

# In the other facets most headings stand alone, so nearly all would be top concepts.
_FACETS_WITH_A_TOP = (Facet.GEOGRAPHIC, Facet.CHRONOLOGICAL)

_IS_EXACT_LC = f"kind = 'exact' AND uri GLOB '{LC_AUTHORITIES}*'"
# In the order of `Holdings`, after the headings.
_COUNTS = f"""SELECT
    (SELECT count(*) FROM name WHERE via = 'variant'),
    (SELECT count(*) FROM broader),
    (SELECT count(*) / 2 FROM related),
    (SELECT count(DISTINCT n) FROM spatial),
    (SELECT count(*) FROM match WHERE {_IS_EXACT_LC}) + (
        SELECT count(*) FROM claim WHERE {_IS_EXACT_LC}
        AND NOT EXISTS (SELECT 1 FROM match WHERE match.n = claim.n AND match.uri = claim.uri)
    ),
    (SELECT count(*) FROM location),
    (SELECT count(*) FROM heading WHERE retired),
    (SELECT count(*) FROM heading WHERE retired AND origin = 'stated' AND n < {FIRST_LOCAL_NUMBER}),
    EXISTS (SELECT 1 FROM name WHERE via = 'variant' AND n NOT IN (SELECT n FROM unedited))
        OR EXISTS (SELECT 1 FROM unedited WHERE json_extract(details, '$.variants') NOT NULL)"""

_facts: ReleaseCache[str, DatasetFacts] = ReleaseCache(1)
_holdings: ReleaseCache[str, Holdings] = ReleaseCache(1)


def record_dataset(draft: Draft, publisher: Publisher) -> None:
    """The draft is linked."""
    rows = draft.db.execute("SELECT facet, count(*) FROM heading WHERE NOT retired GROUP BY facet")
    draft.set_meta("counts", dict(rows))
    holdings = _count_holdings(draft)
    draft.set_meta("holdings", holdings._asdict())
    draft.set_meta("retired", holdings.retired)
    draft.set_meta("uses-geonames", _uses_geonames(draft))
    draft.set_meta("top-concepts", _find_top_concepts(draft))
    draft.set_meta("publisher", publisher._asdict())


def recorded_dataset(release: Release) -> DatasetFacts:
    """As it was published, and as the SPARQL index has it."""
    holdings = release.meta("holdings")
    return DatasetFacts(
        release.uris,
        release.counts,
        Holdings(**holdings) if holdings else None,
        {FACETS[facet]: ids for facet, ids in release.meta("top-concepts", {}).items()},
        Publisher(**release.meta("publisher", {})),
        uses_gazetteer=release.meta("uses-geonames", has_gazetteer(release)),
        is_sample=release.meta("sample", False),
    )


def presented_dataset(release: Release) -> DatasetFacts:
    """With the publisher that the settings name now."""
    dataset = _facts.get(release, "facts", lambda: recorded_dataset(release))
    return replace(dataset, publisher=dataset.publisher.with_settings())


def holdings_of(release: Release) -> Holdings:
    """A release of format 1 has not recorded them."""
    return recorded_dataset(release).holdings or _holdings.get(
        release, "all", lambda: _count_holdings(release)
    )


def _count_holdings(release: Release) -> Holdings:
    return Holdings(sum(release.counts.values()), *release.db.execute(_COUNTS).fetchone())


def _uses_geonames(release: Release) -> bool:
    """A record may bring its coordinates from GeoNames too, as those of an RDF export do."""
    linked = "SELECT 1 FROM location JOIN heading USING (n) WHERE instr(details, 'geonames.org/')"
    return has_gazetteer(release) or release.db.execute(linked).fetchone() is not None


def _find_top_concepts(release: Release) -> dict[str, list[str]]:
    rows = release.db.execute(
        "SELECT facet, n FROM heading WHERE facet IN (?, ?) AND NOT retired AND NOT EXISTS ("
        " SELECT 1 FROM broader JOIN heading above ON above.n = target"
        " WHERE broader.n = heading.n AND above.facet = heading.facet) ORDER BY n",
        _FACETS_WITH_A_TOP,
    )
    tops: dict[str, list[str]] = {}
    for facet, n in rows:
        tops.setdefault(facet, []).append(from_number(n))
    return tops
