"""Enriches files of MARC records, a part at a time."""

from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import BinaryIO, NamedTuple
from uuid import uuid4

from fast_ld.enriching.findings import Finding, findings
from fast_ld.enriching.record import RecordSubjects, read_subjects, with_subjects
from fast_ld.enriching.subjects import Addition, Subjects
from fast_ld.errors import FastLdError
from fast_ld.files import write_aside
from fast_ld.model.faceted import Sureness
from fast_ld.model.marc import MarcRecord
from fast_ld.parallel.cluster import chosen_pool
from fast_ld.parallel.workers import Workers, age_live_objects, without_cycle_collection
from fast_ld.problems import Problem, Problems
from fast_ld.progress import Progress, silent
from fast_ld.readers.batches import MarcPart, read_marc_parts
from fast_ld.readers.marc.records import parse_records
from fast_ld.readers.sources.reading import Reading
from fast_ld.store.release import Release
from fast_ld.writers.marc import RecordTooLongError, as_xml, marc_output, serialise
from fast_ld.writers.review_table import Table


@dataclass(slots=True)
class EnrichReport:
    """What a run did."""

    records: int = 0
    enriched: int = 0  # records that gained a field
    fields: int = 0
    added: Counter[Sureness | None] = field(default_factory=Counter)  # those fields, by their match
    withheld: Counter[Sureness | None] = field(default_factory=Counter)  # headings not written, likewise
    findings: Counter[str] = field(default_factory=Counter)  # the report's rows, by kind
    rejects: Path | None = None


class _Job(NamedTuple):
    run: str  # tells a worker that outlives a run to forget what it knows
    release: Path | None
    format: str
    reporting: bool
    exact_only: bool


class _Enriched(NamedTuple):
    records: list[bytes]
    tally: EnrichReport
    findings: list[Finding]
    problems: list[Problem]
    rejects: list[bytes]


def enrich_files(
    inputs: Sequence[Path],
    output: Path,
    store: Path | None,
    problems: Problems,
    progress: Progress = silent,
    *,
    report: Path | None = None,
    exact_only: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
) -> EnrichReport:
    """Write every record to `output`, with its FAST. Without a store, the rules alone decide."""
    rejects_path = output.with_name(output.name + ".rejects")
    _check_outputs(inputs, [output, rejects_path, *([report] if report else [])])
    folder = _find_release_folder(store)
    done = EnrichReport()
    with ExitStack() as stack:
        stack.callback(_load_subjects.cache_clear)
        # The output is opened first so that it gets its name last, when all else is safe.
        writer = stack.enter_context(marc_output(output, inputs=inputs))
        table = report and Table(stack.enter_context(write_aside(report, inputs)), report, Finding._fields)
        local = stack.enter_context(Workers(workers))
        pool = stack.enter_context(chosen_pool(scheduler, local, [folder] if folder else []))

        @cache
        def open_rejects() -> BinaryIO:
            done.rejects = rejects_path
            return stack.enter_context(write_aside(rejects_path, inputs))

        job = _Job(uuid4().hex, folder, writer.format, report is not None, exact_only)
        for part in pool.map(partial(_enrich_part, job), read_marc_parts(inputs)):
            for problem in part.problems:
                problems.add(problem)
            for data in part.records:
                writer.write_serialised(data)
            if part.rejects:
                open_rejects().writelines(part.rejects)
            if table:
                table.write(part.findings)
            _add_up(done, part)
            progress("Enriching", done.records, None)
    return done


def _find_release_folder(store: Path | None) -> Path | None:
    if store is None:
        return None
    with Release.current(store) as release:
        return release.folder


def _check_outputs(inputs: Sequence[Path], outputs: Sequence[Path]) -> None:
    resolved = [path.resolve() for path in outputs]
    for path, target in zip(outputs, resolved, strict=True):
        if resolved.count(target) > 1:
            raise FastLdError(f"{path} would be written twice; choose another name for the report")
        for folder in filter(Path.is_dir, inputs):
            if target.is_relative_to(folder.resolve()):
                raise FastLdError(f"{path} is in {folder}, which is an input; write it somewhere else")


def _add_up(done: EnrichReport, part: _Enriched) -> None:
    done.records += len(part.records)
    done.enriched += part.tally.enriched
    done.fields += part.tally.fields
    done.added += part.tally.added
    done.withheld += part.tally.withheld
    done.findings.update(finding.finding for finding in part.findings)


@lru_cache(maxsize=1)
def _load_subjects(job: _Job) -> Subjects:
    return Subjects(Release(job.release) if job.release else None, exact_only=job.exact_only)


@without_cycle_collection()
def _enrich_part(job: _Job, part: MarcPart) -> _Enriched:
    """Each step is taken for all the records before the next, so that it stays in the processor's cache."""
    subjects = _load_subjects(job)
    # The lists are copied, for a cluster may run the part again.
    result = _Enriched([], EnrichReport(), [], part.problems.copy(), part.rejects.copy())
    reading = Reading(Problems(result.problems.append), rejects=result.rejects.append)
    records = list(parse_records(part.records, reading))
    additions = []
    for record, found in zip(records, read_subjects(records, subjects), strict=True):
        _count_withheld(found, result.tally)
        if job.reporting:
            result.findings.extend(findings(record, found, subjects.vocabulary))
        additions.append(found.missing())
    _write_records(records, additions, job.format, result)
    age_live_objects()
    return result


def _write_records(
    records: Sequence[MarcRecord], additions: Sequence[list[Addition]], format: str, result: _Enriched
) -> None:
    written: list[Addition] = []
    for record, added in zip(records, additions, strict=True):
        try:
            result.records.append(serialise(with_subjects(record, added) if added else record, format))
        except RecordTooLongError as error:
            _keep_as_it_was(record, error, format, result)
        else:
            result.tally.enriched += bool(added)
            written += added
    result.tally.fields += len(written)
    result.tally.added.update([addition.match for addition in written])


def _count_withheld(found: RecordSubjects, tally: EnrichReport) -> None:
    for _, lcsh in found.lcsh:
        if lcsh.fault:
            tally.withheld[None] += 1
        for faceted in lcsh.withheld:
            tally.withheld[faceted.match] += 1


def _keep_as_it_was(record: MarcRecord, error: RecordTooLongError, format: str, result: _Enriched) -> None:
    try:
        result.records.append(serialise(record, format))
    except RecordTooLongError:
        result.problems.append(Problem("skipped", "record too long", record.where, str(error)))
        result.rejects.append(as_xml(record))
    else:
        result.problems.append(Problem("warning", "record not enriched", record.where, f"with FAST, {error}"))
