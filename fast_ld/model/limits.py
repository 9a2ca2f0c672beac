"""The limits on a heading's length and on its number of subdivisions."""

from collections.abc import Iterable

from fast_ld.errors import InputError
from fast_ld.model.text import SEPARATOR
from fast_ld.problems import Problems
from fast_ld.settings import MAX_HEADING_LENGTH, MAX_SUBDIVISIONS


class HeadingLimits:
    """The limits on a heading, looked up once for a whole file."""

    def __init__(self) -> None:
        self._length = MAX_HEADING_LENGTH.value
        self._subdivisions = MAX_SUBDIVISIONS.value

    def check(self, label: str) -> None:
        if len(label) > self._length:
            raise MAX_HEADING_LENGTH.exceeded(f"the heading {label[:30]!r}…")
        if label.count(SEPARATOR) > self._subdivisions:
            raise MAX_SUBDIVISIONS.exceeded(f"the heading {label[:30]!r}…")

    def variants(self, labels: Iterable[str], where: str, problems: Problems) -> tuple[str, ...]:
        """Each label once. One that is over a limit is reported instead."""
        kept = []
        for label in dict.fromkeys(filter(None, labels)):
            try:
                self.check(label)
            except InputError as error:
                problems.skipped("unreadable variant", where, str(error))
            else:
                kept.append(label)
        return tuple(kept)
