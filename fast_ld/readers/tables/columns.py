"""Finds a table's header and the wanted columns in it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from fast_ld.errors import InputError

_NOT_A_NAME = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Columns:
    """The columns that a reader wants."""

    # For each column, the names that it may have, best first. Case, spaces and punctuation do not count.
    names: Mapping[str, Sequence[str]]
    required: Sequence[str]
    # The column that --column chooses, and that may hold commas without quotes. If it is the only one
    # required, a file without a header is a list of its values.
    main: str = ""
    # Names the columns of a table without a header, from the cells of its first rows, if it can.
    infer: Callable[[list[list[str]]], dict[str, int] | None] | None = None
    # Fits the key of a column that may hold more of what the main one does.
    like_main: re.Pattern[str] | None = None

    @property
    def needs_only_main(self) -> bool:
        return list(self.required) == [self.main]

    def find(self, cells: Sequence[str], chosen: str | None, where: str) -> dict[str, int] | None:
        """The position of each wanted column, if these cells are the header."""
        positions = self._locate(list(map(column_key, cells)), chosen)
        if not all(column in positions for column in self.required):
            return None
        if self.main in positions and not chosen:
            self._refuse_rivals(cells, where)
        taken = positions.get(self.main)
        return {name: at for name, at in positions.items() if name == self.main or at != taken}

    def find_unread(self, header: Sequence[str], positions: Mapping[str, int]) -> list[str]:
        """The columns that are named like the main one, and are not read: "Subject 2" beside "Subject"."""
        others = (cell.strip() for at, cell in enumerate(header) if at not in positions.values())
        return [cell for cell in others if self.like_main and self.like_main.fullmatch(column_key(cell))]

    def _locate(self, keys: list[str], chosen: str | None) -> dict[str, int]:
        positions = {}
        for column, names in self.names.items():
            if chosen and column == self.main:
                names = (chosen,)
            if found := [key for key in map(column_key, names) if key and key in keys]:
                positions[column] = keys.index(found[0])
        return positions

    def _refuse_rivals(self, cells: Sequence[str], where: str) -> None:
        wanted = set(map(column_key, self.names[self.main]))
        rivals = [cell.strip() for cell in cells if column_key(cell) in wanted]
        if len(rivals) > 1:
            raise InputError(
                f"{where}: the columns {' and '.join(map(repr, rivals))} could each hold the "
                f"{self.main}s; choose one with --column"
            )


def column_key(name: str) -> str:
    return _NOT_A_NAME.sub("", name[:200].casefold())
