"""Numbered pages of a long list."""

from math import ceil
from typing import Any, NamedTuple

from flask import request
from werkzeug.exceptions import NotFound

from fast_ld.model.text import clean
from fast_ld.store.listing import Listing
from fast_ld.web.context import number_argument, page_size, site_path


class Pager(NamedTuple):
    parameter: str  # the one that holds the page's number; a page may have several lists
    number: int
    size: int

    @classmethod
    def asked(cls, size: int, parameter: str = "page") -> "Pager":
        return cls(parameter, number_argument(parameter, 1), page_size(size))

    @property
    def start_parameter(self) -> str:
        """The one that holds the text to start at: `from` beside `page`, `event-from` beside `event-page`."""
        return self.parameter.removesuffix("page") + "from"

    def over(self, listing: Listing[Any]) -> "Pager":
        """Checked against a list. With a text to start at, it turns to the page where that files."""
        if start := clean(request.args.get(self.start_parameter, "")):
            return self._replace(
                number=min(listing.position(start) // self.size + 1, self.last(len(listing)))
            )
        self.check(len(listing))
        return self

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def part(self) -> slice:
        return slice(self.offset, self.offset + self.size)

    def check(self, total: int) -> None:
        if self.number > self.last(total):
            raise NotFound(f"there is no page {self.number:,}; the last one is {self.last(total):,}")

    def last(self, total: int) -> int:
        return max(1, ceil(total / self.size))

    def shown(self, total: int) -> list[int | None]:
        """The numbers to offer: the ends and those nearby, with None for each gap."""
        last = self.last(total)
        numbers = sorted(
            number for number in {1, *range(self.number - 2, self.number + 3), last} if 1 <= number <= last
        )
        shown: list[int | None] = []
        for previous, number in zip([0, *numbers], numbers, strict=False):
            shown += [number] if number == previous + 1 else [None, number]
        return shown

    def link(self, number: int) -> str:
        return this_page(**{self.parameter: number if number > 1 else None, self.start_parameter: None})


def this_page(**changes: object) -> str:
    """A link to the page being shown, with some parameters changed."""
    return site_path(request.path.lstrip("/"), **{**request.args.to_dict(), **changes})
