"""Limits and other settings, each read from an environment variable when it is used."""

import os
from typing import NamedTuple

from fast_ld.errors import FastLdError, LimitError


class Setting(NamedTuple):
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable, "").strip()
        if text in ("", str(self.default)):
            return self.default
        if not (text.isascii() and text.isdigit() and int(text) > 0):
            raise FastLdError(f"{self.variable} is {text!r}; set it to a whole number of {self.unit} above 0")
        return int(text)

    def describe(self) -> str:
        return f"the limit of {self.value:,} {self.unit} ({self.variable})"

    def exceeded(self, what: str) -> LimitError:
        return LimitError(f"{what} is over {self.describe()}")


class Choice(NamedTuple):
    variable: str
    choices: tuple[str, ...]  # the first is the default

    @property
    def value(self) -> str:
        text = os.environ.get(self.variable, "").strip() or self.choices[0]
        if text not in self.choices:
            raise FastLdError(f"{self.variable} is {text!r}; set it to {' or '.join(self.choices)}")
        return text


class Text(NamedTuple):
    variable: str

    @property
    def value(self) -> str | None:
        """None where it is not set, which differs from being set to nothing."""
        return os.environ.get(self.variable)


MAX_RECORD_BYTES = Setting("FAST_LD_MAX_RECORD_BYTES", 1 << 20, "bytes")
MAX_HEADING_LENGTH = Setting("FAST_LD_MAX_HEADING_LENGTH", 2000, "characters")
MAX_SUBDIVISIONS = Setting("FAST_LD_MAX_SUBDIVISIONS", 30, "subdivisions")
MAX_NESTING = Setting("FAST_LD_MAX_NESTING", 100, "levels")
MAX_UNPACK_RATIO = Setting("FAST_LD_MAX_UNPACK_RATIO", 200, "times its packed size")
MAX_BODY_BYTES = Setting("FAST_LD_MAX_BODY_BYTES", 10 << 20, "bytes")
MAX_QUERY_BYTES = Setting("FAST_LD_MAX_QUERY_BYTES", 64 << 10, "bytes")
MAX_QUERY_SECONDS = Setting("FAST_LD_MAX_QUERY_SECONDS", 10, "seconds")
MAX_QUERY_MEGABYTES = Setting("FAST_LD_MAX_QUERY_MEGABYTES", 1024, "MB")
MAX_QUERY_ROWS = Setting("FAST_LD_MAX_QUERY_ROWS", 100_000, "rows")
MAX_QUERIES = Setting("FAST_LD_MAX_QUERIES", 2, "queries at once")
MAX_PAGE_ITEMS = Setting("FAST_LD_MAX_PAGE_ITEMS", 500, "items")
MAX_RECONCILE_BATCH = Setting("FAST_LD_MAX_RECONCILE_BATCH", 500, "queries")
MAX_DOWNLOADS = Setting("FAST_LD_MAX_DOWNLOADS", 2, "downloads at once")
PROXIES = Setting("FAST_LD_PROXIES", 0, "proxies")
CLUSTER_WAIT = Setting("FAST_LD_CLUSTER_WAIT", 30, "seconds")
KEEP_RELEASES = Setting("FAST_LD_KEEP_RELEASES", 3, "releases")
IDROOT = Choice("FAST_LD_IDROOT", ("list", "string"))
PUBLISHER = Text("FAST_LD_PUBLISHER")
CONTACT = Text("FAST_LD_CONTACT")
SITE_TITLE = Text("FAST_LD_SITE_TITLE")
