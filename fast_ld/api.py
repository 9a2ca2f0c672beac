"""The public Python API. What is slow to import is imported by the function that needs it."""

import logging
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Self

from fast_ld.errors import FastLdError
from fast_ld.model.concept import Concept
from fast_ld.model.facet import Facet
from fast_ld.problems import Problem, Problems
from fast_ld.publishing.options import BuildOptions
from fast_ld.publishing.report import BuildReport
from fast_ld.settings import MAX_QUERY_ROWS
from fast_ld.store import lookup
from fast_ld.store.layout import REVIEW, store_folder
from fast_ld.store.release import Release

if TYPE_CHECKING:
    import rdflib

    from fast_ld.sparql.results import QueryResult

PathLike = str | os.PathLike[str]

logger = logging.getLogger(__name__)


def build(
    inputs: PathLike | Iterable[PathLike],
    store: PathLike | None = None,
    *,
    base_uri: str | None = None,
    lcsh: PathLike | Iterable[PathLike] = (),
    fast: PathLike | Iterable[PathLike] = (),
    gazetteer: PathLike | Iterable[PathLike] = (),
    oclc_uris: bool | None = None,
    classic: bool = False,
    derived_links: bool = True,
    min_usage: int = 1,
    strict: bool = False,
    drop_edits: bool = False,
    fresh: bool = False,
    dry_run: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    column: str | None = None,
    separator: str | None = None,
) -> BuildReport:
    """Publish the inputs as the store's next release. The arguments are those of `fast-ld build`."""
    from fast_ld.publishing.build import build_release
    from fast_ld.publishing.effect import describe_discard

    options = BuildOptions(
        base_uri=base_uri,
        oclc_uris=oclc_uris,
        lcsh=_paths(lcsh),
        fast=_paths(fast),
        gazetteer=_paths(gazetteer),
        classic=classic,
        derived_links=derived_links,
        min_usage=min_usage,
        drop_edits=drop_edits,
        fresh=fresh,
        dry_run=dry_run,
        workers=workers,
        scheduler=scheduler,
        encoding=encoding,
        column=column,
        separator=separator,
    )
    if fresh and (discard := describe_discard(store_folder(store))):
        logger.warning("%s", discard)
    problems = Problems(strict=strict)
    report = build_release(_paths(inputs), store_folder(store), options, problems)
    _log_outcome(report, problems)
    return report


def open_store(store: PathLike | None = None) -> "Store":
    """Open the release that is current now. By default the store is $FAST_LD_STORE, then ./published."""
    return Store(store)


class Store:
    """One release of a store, read-only. Threads may share it."""

    def __init__(self, store: PathLike | None = None) -> None:
        self._release = Release.current(store_folder(store))

    @property
    def release(self) -> int:
        return self._release.number

    @property
    def base_uri(self) -> str:
        return self._release.uris.base

    @property
    def counts(self) -> dict[Facet, int]:
        """The live concepts of each facet."""
        return self._release.counts

    def concept(self, identifier: str) -> Concept | None:
        """The one concept that an id in any spelling, or a local, OCLC or LC URI, names."""
        found = lookup.by_identifier(self._release, identifier)
        return self._release.concept(found[0]) if len(found) == 1 else None

    def look_up(self, text: str) -> list[Concept]:
        """The concepts that an id, a URI, a label or a variant names, as `fast-ld resolve` finds them."""
        return lookup.concepts_named(self._release, text)

    def uri(self, concept: Concept | str) -> str:
        return self._release.uris.concept(self._known(concept).id)

    def graph(self, *concepts: Concept | str) -> "rdflib.Graph":
        """The triples of these concepts. For many, use `export` or `query`."""
        import rdflib

        from fast_ld.writers.triples import concept_triples, prefixes

        uris, graph = self._release.uris, rdflib.Graph()
        for prefix, namespace in prefixes(uris).items():
            graph.bind(prefix, namespace, replace=True)
        triples = "".join(concept_triples(self._known(concept), uris) for concept in concepts)
        return graph.parse(data=triples, format="nt")

    def query(self, sparql: str, *, limits: bool = True) -> "QueryResult":
        """Run a SPARQL query with the endpoint's prefixes and, unless `limits` is false, its limits."""
        from fast_ld.sparql.local import query
        from fast_ld.sparql.tasks import NO_LIMITS, PUBLIC_LIMITS, OverLimitError

        try:
            result = query(self._release, sparql, PUBLIC_LIMITS if limits else NO_LIMITS)
        except OverLimitError as error:
            raise error.with_advice("To let it run to its end, pass limits=False.") from None
        if result.truncated:
            logger.warning("The result is cut off at %s. limits=False gives all.", MAX_QUERY_ROWS.describe())
        return result

    def export(
        self,
        path: PathLike,
        format: str,
        *,
        facet: Facet | str | None = None,
        area: str | None = None,
        top_concepts: bool = False,
    ) -> None:
        """Write the vocabulary, a facet or an area, as `fast-ld export` does, and with the same warnings."""
        from fast_ld.exporting.export import export_file

        if facet is not None and facet not in list(Facet):
            raise FastLdError(f"{facet!r} is not a facet; choose one of {', '.join(Facet)}")
        losses: list[Problem] = []
        chosen = Facet(facet) if facet else None
        export_file(
            self._release,
            Path(path),
            format,
            facet=chosen,
            area=area,
            top_concepts=top_concepts,
            problems=Problems(losses.append),
        )
        for loss in losses:
            warnings.warn(str(loss), stacklevel=2)

    def close(self) -> None:
        self._release.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _known(self, concept: Concept | str) -> Concept:
        found = concept if isinstance(concept, Concept) else self.concept(concept)
        if found is None:
            raise FastLdError(f"no concept has the id or URI {concept!r}")
        return found


def _log_outcome(report: BuildReport, problems: Problems) -> None:
    for (severity, kind), count in sorted(problems.counts.items()):
        first = problems.examples[severity, kind][0]
        logger.warning("%s: %s (%d), such as %s", severity.capitalize(), kind, count, first)
    if report.rebuilt and report.rebuilt.warning:
        logger.warning("%s", report.rebuilt.warning)
    if report.held_back:
        logger.warning("Headings held back: %d, listed in %s", report.held_back, report.folder / REVIEW)
    if report.too_rare:
        logger.warning("Headings left out by min_usage: %d", report.too_rare)


def _paths(paths: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | os.PathLike) else [Path(path) for path in paths]
