"""What a worker process is asked to do. The tasks are pickled and sent down its standard input."""

from pathlib import Path
from typing import NamedTuple

from fast_ld.errors import FastLdError, QueryError, StoreError
from fast_ld.sparql.results import Formats


class Index(NamedTuple):
    folder: Path
    version: int  # it changes when the index is made again in the same folder


class Dataset(NamedTuple):
    """The graphs that a request names in place of the query's own FROM and FROM NAMED."""

    default: tuple[str, ...] = ()
    named: tuple[str, ...] = ()


class Query(NamedTuple):
    text: str
    base: str
    prefixes: dict[str, str]
    dataset: Dataset
    formats: Formats
    rows: int
    cut_off: str  # what to say if there are more rows than that
    seconds: int


class Rebuild(NamedTuple):
    release: Path
    damaged: bool


Task = Index | Query | Rebuild  # an Index is to be opened


class DamagedIndexError(StoreError):
    """Oxigraph cannot read the index."""


class StoppedError(QueryError):
    """The query reached a limit of time or memory, or its worker died."""


class BusyError(FastLdError):
    """The query was not started. It may well succeed a little later."""
