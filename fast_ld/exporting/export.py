"""Writes a release, or a part of it, in any format. The same release always gives the same bytes."""

import gzip
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import BinaryIO, cast

from fast_ld.errors import FastLdError
from fast_ld.exporting.list_entries import concept_entries
from fast_ld.exporting.printed_list import write_list
from fast_ld.exporting.rdf_dump import Selection, dump_triples, dump_with_top_concepts
from fast_ld.exporting.selection import select
from fast_ld.files import write_aside
from fast_ld.model.facet import Facet
from fast_ld.problems import Problems
from fast_ld.store.derivations import stated_concepts
from fast_ld.store.layout import DATABASE
from fast_ld.store.release import Release
from fast_ld.writers.concept_csv import write_csv
from fast_ld.writers.marc_authority import write_authorities
from fast_ld.writers.rdf import MEDIA_TYPES, write_rdf
from fast_ld.writers.triples import prefixes

FORMATS = (*MEDIA_TYPES, "marc", "marcxml", "csv", "list")


def export(
    release: Release,
    stream: BinaryIO,
    format: str,
    *,
    facet: Facet | None = None,
    area: str | None = None,
    top_concepts: bool = False,
    problems: Problems | None = None,
) -> None:
    """`problems` hears of the fields that a MARC record has no room for."""
    _check_format(format, top_concepts)
    uris, batches = release.uris, select(release, facet, area)
    if format in MEDIA_TYPES:
        dump = dump_with_top_concepts if top_concepts else dump_triples
        selection = Selection(batches, is_whole=facet is None and area is None)
        write_rdf(dump(release, selection), stream, format, prefixes(uris))
        return
    concepts = chain.from_iterable(map(release.concepts, batches))
    if format == "csv":
        write_csv(concepts, stream, uris)
    elif format == "list":
        write_list(chain.from_iterable(map(concept_entries, concepts)), stream, "FAST subject headings")
    else:
        stated = chain.from_iterable(stated_concepts(release, numbers) for numbers in batches)
        write_authorities(stated, stream, format, uris, problems or Problems())


def _check_format(format: str, top_concepts: bool) -> None:
    if format not in FORMATS:
        raise FastLdError(f"{format!r} is not an export format; choose one of {', '.join(FORMATS)}")
    if top_concepts and format not in MEDIA_TYPES:
        raise FastLdError(f"only RDF has top concepts; choose one of the formats {', '.join(MEDIA_TYPES)}")


def export_file(
    release: Release,
    path: Path,
    format: str,
    *,
    facet: Facet | None,
    area: str | None,
    top_concepts: bool,
    problems: Problems,
) -> None:
    """`export` to a file, which is compressed if its name ends in .gz."""
    with ExitStack() as stack:
        stream = stack.enter_context(write_aside(path, [release.folder / DATABASE]))
        if path.suffix == ".gz":
            packed = gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0)
            stream = cast(BinaryIO, stack.enter_context(packed))
        export(release, stream, format, facet=facet, area=area, top_concepts=top_concepts, problems=problems)
