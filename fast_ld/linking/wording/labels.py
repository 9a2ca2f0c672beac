"""The live headings of one facet, held for the rules to go through and look up."""

from fast_ld.linking.targets import established
from fast_ld.model.facet import Facet
from fast_ld.model.ids import to_number
from fast_ld.store.release import Release
from fast_ld.store.scans import live_labels


class Labels:
    def __init__(self, release: Release, facet: Facet) -> None:
        self.headings = list(live_labels(release, facet))
        self._numbers: dict[str, int] = {}
        for n, label in self.headings:
            if label in self._numbers and (most_used := established(release, label, [facet])):
                n = to_number(most_used.id)
            self._numbers[label] = n

    def find(self, label: str) -> int | None:
        """The heading with exactly this label. Of several, it is the most used, and then the first."""
        return self._numbers.get(label)
