"""A list that may be very long, in filing order, read a slice at a time."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Generic, Protocol, TypeVar

from fast_ld.model.facet import Facet
from fast_ld.model.filing import filing_key_under
from fast_ld.store.release import Release
from fast_ld.store.release_cache import ReleaseCache


class Labelled(Protocol):
    @property
    def label(self) -> str: ...


Item = TypeVar("Item", bound=Labelled)

_orders: ReleaseCache[tuple[str, int], Sequence[int]] = ReleaseCache(2_000_000, len, smallest=100)


class Listing(Generic[Item]):
    """`query` gives the numbers and labels that belong to `n`, and `read` the items with some numbers.

    A label that continues the label `under` files by what it adds. `facet` is that of the labels.
    """

    def __init__(
        self,
        release: Release,
        query: str,
        n: int,
        read: Callable[[Collection[int]], Mapping[int, Item]],
        under: str = "",
        facet: Facet = Facet.TOPICAL,
    ) -> None:
        self._read = read
        self._under = under
        self._facet = facet
        self._order = _orders.get(release, (query, n), lambda: self._filed(release.db.execute(query, (n,))))

    def __len__(self) -> int:
        return len(self._order)

    def items(self, part: slice) -> list[Item]:
        numbers = self._order[part]
        found = self._read(numbers) if numbers else {}
        return [found[number] for number in numbers]

    def position(self, text: str) -> int:
        """How many items file before a text."""

        def key_of(number: int) -> str:
            return self._key(self._read([number])[number].label)

        return bisect_left(self._order, self._key(text), key=key_of)

    def _filed(self, rows: Iterable[tuple[int, str]]) -> Sequence[int]:
        keyed = sorted((self._key(label), number) for number, label in rows)
        return array("q", [number for _, number in keyed])

    def _key(self, label: str) -> str:
        return filing_key_under(self._under, label, self._facet)
