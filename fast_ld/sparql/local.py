"""Queries on a release: read-only, and bounded in size, time, memory and rows."""

from fast_ld import settings
from fast_ld.sparql.pool import POOL
from fast_ld.sparql.rebuilding import ready_index
from fast_ld.sparql.results import Answer, Formats, QueryResult
from fast_ld.sparql.syntax import checked_query
from fast_ld.sparql.tasks import DamagedIndexError, Dataset, Index, Query
from fast_ld.store.release import Release
from fast_ld.writers.triples import prefixes


def query(release: Release, text: str) -> QueryResult:
    """Run a query, and give what it found as plain Python."""
    return QueryResult.of(answer(release, text, Formats()))


def answer(
    release: Release,
    text: str,
    formats: Formats,
    dataset: Dataset | None = None,
    *,
    rows: settings.Setting = settings.MAX_QUERY_ROWS,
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
        rows.value,
        f"The result is cut off at {rows.describe()}.",
        settings.MAX_QUERY_SECONDS.value,
    )
    index = ready_index(release, patient=patient)
    try:
        return _run(index, task, patient)
    except DamagedIndexError:
        return _run(ready_index(release, patient=patient, damaged=index), task, patient)


def _run(index: Index, task: Query, patient: bool) -> Answer:
    with POOL.worker(patient=patient) as worker:
        if worker.index != index:
            worker.prepare(index)
        return worker.answer(task)
