"""Establishes the FAST headings that a build's records, lists and LC authorities give warrant for."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property, partial
from itertools import groupby, islice
from typing import cast

from fast_ld.changes.local_labels import LocalLabels
from fast_ld.linking.repairs import repaired
from fast_ld.minting.cited_numbers import elect_cited_authorities
from fast_ld.minting.conversion import Job, facet_batch, load_faceter
from fast_ld.minting.harvest import CatalogueItem, HarvestPart, Statement, batch_for_harvest, harvest_part
from fast_ld.minting.reference_fast import Consulted, gather
from fast_ld.minting.review import Reviewed, explain, write_review
from fast_ld.minting.screening import Screen
from fast_ld.minting.tally import Tally
from fast_ld.minting.warrant import Warrant
from fast_ld.minting.wrong_files import ListCensus
from fast_ld.model.concept import Authority
from fast_ld.model.ids import is_local
from fast_ld.model.lc import LcAuthority
from fast_ld.parallel.cluster import chosen_pool
from fast_ld.publishing.intake import TakenIn
from fast_ld.publishing.options import BuildOptions
from fast_ld.publishing.publication import Publication
from fast_ld.store import layout
from fast_ld.store.consulting import count_words_of_names, has_headings, read_minted
from fast_ld.store.details import AUTHORITY
from fast_ld.store.draft import Draft
from fast_ld.store.loading import HeadingRows
from fast_ld.store.release import Release

_DOUBTS_SHOWN = 10


class Minting:
    """Pass the input through `sort`, load LC's headings, call `establish`, link, and call `review`."""

    def __init__(self, new: Publication, options: BuildOptions, stack: ExitStack) -> None:
        self.too_rare = 0
        self._new = new
        self._options = options
        self._stack = stack
        stores = [path for path in options.fast if layout.current_number(path) is not None]
        self._files = [path for path in options.fast if path not in stores]
        self._stores = [stack.enter_context(Release.current(store)) for store in stores]
        shared = [new.scratch, *(release.folder for release in self._stores)]
        self._pool = stack.enter_context(chosen_pool(options.scheduler, new.workers, shared))
        self._has_work = False
        self._records = 0
        self._lists = ListCensus()
        self._local_labels = LocalLabels(None if options.drop_edits else new.previous)

    @cached_property
    def _tally(self) -> Tally:
        self._has_work = True
        return self._stack.enter_context(closing(Tally(self._new.scratch / "tally.sqlite")))

    def sort(self, items: Iterable[TakenIn]) -> Iterator[Authority | HeadingRows]:
        """Hand on the FAST authorities, and keep count of everything else."""
        for item in self._harvest_catalogue(items):
            if isinstance(item, LcAuthority):
                self._tally.add_stated(item)
                if item.uri:
                    self._new.draft.put_lc(item)
            elif isinstance(item, Authority) and self._may_have_number(item):
                self._tally.add_stated(item)
            else:
                yield self._local_labels.recognise(item) if isinstance(item, Authority) else item
        self._lists.refuse_wrong_files()

    def establish(self, *, has_lc: bool) -> None:
        """Add the warranted headings to the draft. `has_lc` says whether LC is there to consult."""
        if not self._has_work:
            return
        new, tally = self._new, self._tally
        with self._gather_known_fast() as gathered:
            releases = [release for release in (gathered, *self._stores) if has_headings(release)]
            folders = tuple(release.folder for release in releases)
            previous = new.previous.folder if new.previous else None
            self._facet(Job(gathered.folder, folders, self._options.classic, previous))
            new.progress("Establishing", 0, None)
            tally.count_usage()
            informed = bool(self._options.fast or self._options.lcsh) or has_lc
            consulted = Consulted(releases)
            screen = Screen(tally.candidates(), consulted, new.draft, informed=informed)
            warrant = Warrant(tally, consulted, new.draft, new.previous, screen, self._options.min_usage)
            warranted = map(self._local_labels.recognise, warrant.authorities())
            new.draft.load(repaired(authority, new.problems) for authority in warranted)
        self.too_rare = warrant.too_rare

    def review(self) -> Reviewed:
        """Write the review file. The draft must be linked, for linking mints the places above a place."""
        draft, tally = self._new.draft, self._tally if self._has_work else None
        return write_review(draft.folder / layout.REVIEW, tally, read_minted(draft, self._new.previous))

    def explain_nothing(self) -> str:
        """Why headings were read and none is published, if that is so."""
        if self.too_rare:
            least = self._options.min_usage
            return f"no heading is in {least:,} records, so nothing was published; lower --min-usage"
        if self._has_work and (doubts := [doubt for doubt, _ in islice(self._tally.doubts(), _DOUBTS_SHOWN)]):
            lines = (explain(doubt.heading, doubt.reason, doubt.suggestion) for doubt in doubts)
            return "\n  ".join(["every heading was held back, so nothing was published:", *lines])
        if self._records:
            return "the records have no LCSH or FAST subjects, so nothing was published"
        return ""

    def _may_have_number(self, authority: Authority) -> bool:
        """Whether it was only listed, without a number, so that --fast may know it."""
        return bool(self._options.fast) and is_local(authority.id) and AUTHORITY.is_blank(authority)

    def _harvest_catalogue(self, items: Iterable[TakenIn]) -> Iterator[Statement | HeadingRows]:
        """Tally the catalogue items, and hand on the rest in order."""
        for are_catalogue, run in groupby(items, lambda item: isinstance(item, CatalogueItem)):
            if not are_catalogue:
                yield from cast(Iterator[Statement | HeadingRows], run)
                continue
            for harvest in self._pool.map(
                harvest_part, self._number_parts(cast(Iterator[CatalogueItem], run))
            ):
                for problem in harvest.problems:
                    self._new.problems.add(problem)
                self._tally.add_harvest(harvest)
                self._lists.merge(harvest.lists)
                yield from harvest.authorities

    def _number_parts(self, items: Iterable[CatalogueItem]) -> Iterator[HarvestPart]:
        for batch in batch_for_harvest(items):
            first_record = self._records + 1
            self._records += len(batch)
            yield HarvestPart(first_record, batch)

    def _gather_known_fast(self) -> Draft:
        new = self._new
        new.progress("Consulting", 0, None)
        folder = new.scratch / "consulted"
        gathered = gather(folder, new.draft, self._files, new.problems, self._options.encoding)
        known = Consulted([gathered, *self._stores])
        for authority in elect_cited_authorities(self._tally.with_numbers(), known, new.previous):
            gathered.put(authority)
        count_words_of_names(gathered)
        gathered.commit()
        return gathered

    def _facet(self, job: Job) -> None:
        self._stack.callback(load_faceter.cache_clear)
        done, total = 0, self._tally.size
        for conversions in self._pool.map(partial(facet_batch, job), self._tally.batches()):
            self._tally.add_conversions(conversions)
            done += conversions.strings
            self._new.progress("Faceting", done, total)
