"""A list that may be very long, in the order of the alphabet, read a slice at a time."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, Protocol, TypeVar
from weakref import WeakKeyDictionary

from fast_ld.model.text import SEPARATOR, levels, match_key
from fast_ld.store.concepts import among
from fast_ld.store.release import Release


class Labelled(Protocol):
    @property
    def label(self) -> str: ...


Item = TypeVar("Item", bound=Labelled)

_WORTH_KEEPING = 100  # a shorter list is sorted anew

# A release never changes, so a long list is sorted once.
_orders: WeakKeyDictionary[Release, dict[tuple[str, int], Sequence[int]]] = WeakKeyDictionary()


class Listing(Generic[Item]):
    """`query` gives the numbers and labels that belong to `n`, and `read` the items for a test from `among`.

    A label that continues the label `under` files by what it adds.
    """

    def __init__(
        self,
        release: Release,
        query: str,
        n: int,
        read: Callable[[str, tuple[Any, ...]], Mapping[int, Item]],
        under: str = "",
    ) -> None:
        self._read = read
        self._under = under
        kept = _orders.setdefault(release, {})
        order = kept.get((query, n))
        if order is None:
            rows = sorted((self._key(label), number) for number, label in release.db.execute(query, (n,)))
            order = array("q", [number for _, number in rows])
            if len(order) >= _WORTH_KEEPING:
                kept[query, n] = order
        self._order = order

    def __len__(self) -> int:
        return len(self._order)

    def items(self, part: slice) -> list[Item]:
        numbers = self._order[part]
        found = self._read(*among(numbers)) if numbers else {}
        return [found[number] for number in numbers]

    def position(self, text: str) -> int:
        """How many items file before a text."""

        def key_of(number: int) -> str:
            return self._key(self._read(*among([number]))[number].label)

        return bisect_left(self._order, self._key(text), key=key_of)

    def _key(self, label: str) -> str:
        return filing_key(label, self._under)


def filing_key(label: str, under: str) -> str:
    """Blind to case and accents. A heading's subdivisions file before longer headings."""
    return "\t".join(map(match_key, levels(label.removeprefix(under + SEPARATOR))))
