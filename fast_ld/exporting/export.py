"""Writes a release, or a part of it, in any format. The same release always gives the same bytes."""

import gzip
from itertools import chain
from pathlib import Path
from typing import BinaryIO, cast

from fast_ld.errors import FastLdError
from fast_ld.exporting.list_entries import concept_entries
from fast_ld.exporting.printed_list import write_list
from fast_ld.exporting.release_triples import release_triples
from fast_ld.exporting.selection import select
from fast_ld.files import write_aside
from fast_ld.model.facet import Facet
from fast_ld.problems import Problems
from fast_ld.store.derivations import stated_concepts
from fast_ld.store.layout import DATABASE
from fast_ld.store.release import Release
from fast_ld.writers.concept_csv import write_csv
from fast_ld.writers.dataset import vocabulary_triples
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
    problems: Problems | None = None,
) -> None:
    """`problems` hears of the fields that a MARC record has no room for."""
    if format not in FORMATS:
        raise FastLdError(f"{format!r} is not an export format; choose one of {', '.join(FORMATS)}")
    uris, batches = release.uris, select(release, facet, area)
    if format in MEDIA_TYPES:
        pieces = (release_triples(release, numbers) for numbers in batches)
        write_rdf(chain([vocabulary_triples(uris, release.counts)], pieces), stream, format, prefixes(uris))
        return
    concepts = chain.from_iterable(map(release.concepts, batches))
    if format == "csv":
        write_csv(concepts, stream, uris)
    elif format == "list":
        write_list(chain.from_iterable(map(concept_entries, concepts)), stream, "FAST subject headings")
    else:
        stated = chain.from_iterable(stated_concepts(release, numbers) for numbers in batches)
        write_authorities(stated, stream, format, uris, problems or Problems())


def export_file(
    release: Release, path: Path, format: str, *, facet: Facet | None, area: str | None, problems: Problems
) -> None:
    """`export` to a file, which is compressed if its name ends in .gz."""
    with write_aside(path, [release.folder / DATABASE]) as stream:
        if path.suffix == ".gz":
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0) as packed:
                export(release, cast(BinaryIO, packed), format, facet=facet, area=area, problems=problems)
        else:
            export(release, stream, format, facet=facet, area=area, problems=problems)
