"""Builds a release from input files."""

import re
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, nullcontext
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlsplit

from fast_ld.changes.edition import Edition
from fast_ld.changes.rebuilding import Rebuild
from fast_ld.errors import FastLdError, InputError, StoreError
from fast_ld.linking.repairs import repaired
from fast_ld.model.concept import Authority
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import DEFAULT_BASE, Uris
from fast_ld.problems import Problems
from fast_ld.progress import Progress, counted, silent
from fast_ld.publishing.dry_run import finish_dry_run, stand_in_for
from fast_ld.publishing.effect import sum_up
from fast_ld.publishing.establishing import Minting
from fast_ld.publishing.intake import BuildInput, read_build_inputs, read_pieces
from fast_ld.publishing.options import BuildOptions
from fast_ld.publishing.publication import Publication, publication
from fast_ld.publishing.report import BuildReport, Effect
from fast_ld.readers.gazetteer.inputs import read_gazetteer
from fast_ld.readers.inputs import read_lc
from fast_ld.readers.sources.reading import FILE_NOT_USED
from fast_ld.resources import VOCAB
from fast_ld.store import layout
from fast_ld.store.draft import Draft
from fast_ld.store.gazetteer import keep_gazetteer, load_gazetteer
from fast_ld.store.history import revisions_after
from fast_ld.store.inheritance import keep_lc
from fast_ld.store.loading import HeadingRows, Versions
from fast_ld.store.release import Release

# What an IRI may not hold, a query or a fragment, or a % that escapes nothing.
_NOT_IN_A_BASE = re.compile(r'[\x00-\x20\x7f<>"{}|\\^`?#]|%(?![0-9A-Fa-f]{2})')


def build_release(
    inputs: Sequence[Path],
    store: Path,
    options: BuildOptions,
    problems: Problems,
    progress: Progress = silent,
) -> BuildReport:
    options = replace(options, sample=any(path.resolve().is_relative_to(VOCAB / "sample") for path in inputs))
    records = read_build_inputs(inputs, options, problems)
    lc = read_lc(options.lcsh, problems, encoding=options.encoding)
    with stand_in_for(store) if options.dry_run else nullcontext(store) as folder:
        return publish_records(records, lc, folder, options, problems, progress)


def publish_records(
    records: Iterable[BuildInput],
    lc: Iterable[LcAuthority],
    store: Path,
    options: BuildOptions,
    problems: Problems,
    progress: Progress = silent,
) -> BuildReport:
    base = base_uri(options.base_uri) if options.base_uri is not None else None
    with publication(store, problems, options.workers, progress) as new:
        draft = _start_draft(new, base, options)
        live_before = sum(new.previous.counts.values()) if new.previous else 0
        with ExitStack() as stack:
            minting = Minting(new, options, stack)
            taken_in = read_pieces(records, options, problems, new.workers, progress)
            _load_authorities(new, minting.sort(taken_in))
            if not options.dry_run:
                new.start_indexing()
            is_lc_kept = _load_lc(new, counted(lc, "Reading LC", progress))
            minting.establish(has_lc=is_lc_kept)
            if not draft.size:
                raise InputError(minting.explain_nothing() or _explain_nothing_read(problems))
            if new.previous:
                _link_rebuilt(new, new.previous, options)
            else:
                draft.index_loaded()
                new.link()
            rows, minted, held_back = minting.review()
        report = finish_dry_run(new) if options.dry_run else new.publish()
        if new.previous and not options.dry_run:
            report = replace(report, rebuilt=_read_effect(report, live_before))
        return replace(report, too_rare=minting.too_rare, to_review=rows, minted=minted, held_back=held_back)


def _start_draft(new: Publication, base: str | None, options: BuildOptions) -> Draft:
    """A draft without headings, which has the build's choices and its gazetteer."""
    previous = None if options.fresh or layout.current_number(new.store) is None else new.open_previous()
    draft = new.start_empty(_settle_uris(base, options.oclc_uris, previous))
    if options.classic:
        draft.set_meta("classic", True)
    if options.sample:
        draft.set_meta("sample", True)
    if not options.derived_links:
        draft.set_meta("derived-links", False)
    if options.gazetteer:
        places = read_gazetteer(options.gazetteer, new.problems)
        load_gazetteer(draft, counted(places, "Gazetteer", new.progress))
    elif previous:
        keep_gazetteer(draft, previous)
    return draft


def _load_authorities(new: Publication, authorities: Iterable[Authority | HeadingRows]) -> None:
    versions = Versions(new.draft, new.previous, new.problems)
    for stated in authorities:
        if isinstance(stated, HeadingRows):
            versions.add_rows(stated)
        else:
            versions.add(repaired(stated, new.problems))


def base_uri(text: str) -> str:
    """The base with its final slash, if concept URIs can be made from it."""
    try:
        parts = urlsplit(text)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound or _NOT_IN_A_BASE.search(text):
        raise FastLdError(
            f"{text!r} cannot be a base URI; give an http or https address without spaces, ? or #,"
            " such as https://example.org/subjects/"
        )
    return text.rstrip("/") + "/"


def _settle_uris(base: str | None, oclc: bool | None, previous: Release | None) -> Uris:
    if previous is None:
        return Uris(base or DEFAULT_BASE, bool(oclc))
    published = previous.uris
    advice = "Build into another --store, or start over with --fresh"
    if base not in (None, published.base):
        raise StoreError(
            f"the store's base URI is {published.base}; with {base} every URI would change."
            f" To move the store there, run `fast-ld rebase {base}` first"
        )
    if oclc not in (None, published.oclc):
        had = "with" if published.oclc else "without"
        raise StoreError(f"the store was built {had} --oclc-uris, and its URIs would change. {advice}")
    return published


def _explain_nothing_read(problems: Problems) -> str:
    examples = (found[0] for found in problems.examples.values())
    first = [
        problem for problem in examples if problem.severity == "skipped" or problem.kind == FILE_NOT_USED
    ]
    return "\n  ".join(
        ["no heading could be read from the input, so nothing was published", *map(str, first)]
    )


def _link_rebuilt(new: Publication, previous: Release, options: BuildOptions) -> None:
    """A published URI never dies: what the input no longer has stays, retired. Edits stay too."""
    rebuild = Rebuild(Edition(new.draft, previous, new.problems, new.workers), drop_edits=options.drop_edits)
    _refuse_partial_input(rebuild.load(), previous)
    rebuild.carry_over()
    new.link()
    rebuild.report_retired()


def _read_effect(report: BuildReport, live_before: int) -> Effect:
    with Release(report.folder) as release:
        history = revisions_after(release, report.release - 1, report.release)
        return sum_up((logged.revision for logged in history), live_before)


def _refuse_partial_input(absent: int, previous: Release) -> None:
    live = sum(previous.counts.values())
    if absent * 2 > live:
        raise StoreError(
            f"this input lacks {absent:,} of the store's {live:,} headings, which would all be retired."
            " Name every input file, use `fast-ld update` for changes, or start over with --fresh"
        )


def _load_lc(new: Publication, authorities: Iterable[LcAuthority]) -> bool:
    """Without any, the store's are kept. Returns whether some were."""
    is_replaced = False
    for lc in authorities:
        if lc.uri:
            new.draft.put_lc(lc)
            is_replaced = True
    return bool(new.previous and not is_replaced and keep_lc(new.draft, new.previous))
