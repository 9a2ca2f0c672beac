"""What a worker process is asked to do. The tasks are pickled and sent down its standard input."""

from pathlib import Path
from typing import NamedTuple

from fast_ld import settings
from fast_ld.errors import FastLdError, QueryError, StoreError
from fast_ld.settings import Setting
from fast_ld.sparql.results import Formats


class Index(NamedTuple):
    folder: Path
    version: int  # it changes when the index is made again in the same folder


class Dataset(NamedTuple):
    """The graphs that a request names in place of the query's own FROM and FROM NAMED."""

    default: tuple[str | None, ...] = ()  # None is the vocabulary itself
    named: tuple[str, ...] = ()


class Limits(NamedTuple):
    """The settings that bound a query. One that is None does not apply."""

    rows: Setting | None = settings.MAX_QUERY_ROWS
    seconds: Setting | None = settings.MAX_QUERY_SECONDS
    megabytes: Setting | None = settings.MAX_QUERY_MEGABYTES


PUBLIC_LIMITS, NO_LIMITS = Limits(), Limits(None, None, None)


class Query(NamedTuple):
    text: str
    base: str
    prefixes: dict[str, str]
    dataset: Dataset
    formats: Formats
    rows: int | None
    cut_off: str  # what to say if there are more rows than that
    seconds: int | None


class Rebuild(NamedTuple):
    release: Path
    damaged: bool


Task = Index | Query | Rebuild  # an Index is to be opened


class DamagedIndexError(StoreError):
    """Oxigraph cannot read the index."""


class StoppedError(QueryError):
    """The query reached a limit of time or memory, or its worker died."""


class OverLimitError(StoppedError):
    """The query reached a limit of time or memory, and might succeed without it."""

    def with_advice(self, way_round: str) -> "OverLimitError":
        """`way_round` says how this caller's user can do without the limit."""
        ask_for_less = "Start it from a whole label or a URI, keep it to one facet or area, or add a LIMIT"
        return OverLimitError(f"{self}. {ask_for_less}. {way_round}")


class BusyError(FastLdError):
    """The query was not started. It may well succeed a little later."""
