"""Queries on a release: read-only, and unless that is lifted, bounded in time, memory and rows."""

from fast_ld.sparql.pool import POOL
from fast_ld.sparql.rebuilding import ready_index
from fast_ld.sparql.results import Answer, Formats, QueryResult
from fast_ld.sparql.syntax import checked_query
from fast_ld.sparql.tasks import PUBLIC_LIMITS, DamagedIndexError, Dataset, Index, Limits, Query
from fast_ld.store.release import Release
from fast_ld.writers.triples import prefixes


def query(release: Release, text: str, limits: Limits = PUBLIC_LIMITS) -> QueryResult:
    """Run a query, and give what it found as plain Python."""
    return QueryResult.of(answer(release, text, Formats(), limits=limits))


def answer(
    release: Release,
    text: str,
    formats: Formats,
    dataset: Dataset | None = None,
    *,
    limits: Limits = PUBLIC_LIMITS,
    patient: bool = True,
) -> Answer:
    """Run a query, and give a document. Unless `patient`, raise BusyError rather than wait long to start."""
    text = checked_query(text)
    task = Query(
        text,
        release.uris.base,
        prefixes(release.uris),
        dataset or Dataset(),
        formats,
        limits.rows.value if limits.rows else None,
        f"The result is cut off at {limits.rows.describe()}." if limits.rows else "",
        limits.seconds.value if limits.seconds else None,
    )
    index = ready_index(release, patient=patient)
    try:
        return _run(index, task, limits, patient)
    except DamagedIndexError:
        return _run(ready_index(release, patient=patient, damaged=index), task, limits, patient)


def _run(index: Index, task: Query, limits: Limits, patient: bool) -> Answer:
    with POOL.worker(patient=patient) as worker:
        if worker.index != index:
            worker.prepare(index)
        return worker.answer(task, limits)
