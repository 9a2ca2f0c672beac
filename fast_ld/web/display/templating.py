"""What the templates in `site/` may use."""

import re
import sqlite3
from collections.abc import Sequence
from functools import cache
from zlib import crc32

from flask import Flask

from fast_ld.errors import StoreError
from fast_ld.model.dataset import DatasetFacts, Publisher
from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE, slug
from fast_ld.model.uris import Uris
from fast_ld.resources import SITE
from fast_ld.sparql.formats import TRIPLE_COLUMNS, triple_rows
from fast_ld.store.dataset import presented_dataset
from fast_ld.web.context import concept_path, current_release, site_path, site_url
from fast_ld.web.display import wording
from fast_ld.web.display.paging import this_page
from fast_ld.web.negotiation import MEDIA_TYPES
from fast_ld.writers import dataset

_A_YEAR = 365 * 24 * 60 * 60
_WEB_ADDRESS = re.compile(r"https?://[^\s/\\]\S*")


def install(app: Flask) -> None:
    Publisher().with_settings()  # a mistyped setting is an error now, not at every request
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = _A_YEAR  # the address of a static file changes with it
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(
        beyond=wording.beyond,
        counted=wording.counted,
        heading=wording.heading,
        number=wording.number,
        position=wording.position,
        sentence=wording.sentence,
        slug=slug,
        subfields=wording.subfields,
    )
    app.jinja_env.globals.update(
        address_of=address_of,
        concept_path=concept_path,
        credit=dataset.CREDIT,
        dataset_facts=dataset_facts,
        facets=tuple(Facet),
        format_names=wording.FORMAT_NAMES,
        geonames_credit=dataset.GEONAMES_CREDIT,
        geonames_licence=dataset.GEONAMES_LICENCE,
        licence=dataset.LICENCE,
        media_types=MEDIA_TYPES,
        path=site_path,
        release=current_release,
        sample_notice=dataset.SAMPLE_NOTICE,
        static=static_path,
        this_page=this_page,
        triple_table=triple_table,
        url=site_url,
        years=wording.years,
    )


def dataset_facts() -> DatasetFacts:
    """Every page has them in its frame, even the one which says that the store cannot be read."""
    try:
        return presented_dataset(current_release())
    except (StoreError, sqlite3.DatabaseError):
        return DatasetFacts(Uris(), {}, publisher=Publisher().with_settings())


def static_path(name: str) -> str:
    return f"{site_path('static/' + name)}?v={_version(name)}"


def address_of(value: str) -> str | None:
    """Where a value may link to. Our own URIs stay on this site, by whatever name it was reached."""
    if not _WEB_ADDRESS.fullmatch(value):
        return None
    uris = current_release().uris
    ours = (uris.scheme, OCLC_NAMESPACE) if uris.oclc else uris.scheme
    if value.startswith(ours) and (concept_id := uris.concept_id(value)):
        return concept_path(concept_id, "html")
    if value.startswith(uris.base):
        return site_path(value.removeprefix(uris.base).lstrip("/\\"))
    return value


def triple_table(ntriples: str) -> tuple[Sequence[str], list[dict[str, str]]]:
    """A graph in the shape of a SELECT's variables and rows."""
    return TRIPLE_COLUMNS, [dict(zip(TRIPLE_COLUMNS, row, strict=True)) for row in triple_rows(ntriples)]


@cache
def _version(name: str) -> str:
    return f"{crc32((SITE / 'static' / name).read_bytes()):08x}"
