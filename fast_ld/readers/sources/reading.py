"""What all readers share: going through the sources of a path, and accounting for what cannot be read."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from fast_ld.readers.sources.opening import Source, open_sources

Item = TypeVar("Item")

FILE_NOT_USED = "file not used"  # a kind of problem


class WrongFormatError(InputError):
    """A source is not what is wanted. In a folder or archive it is passed over with a warning."""

    @classmethod
    def of(cls, source: Source, wanted: str) -> "WrongFormatError":
        if source.format == "other":
            return cls(f"{source.name} is {source.description}")
        return cls(f"{source.name} is {source.description}, but holds no {wanted}")


@dataclass(slots=True)
class Reading:
    """One pass over some input, with the user's options."""

    problems: Problems
    encoding: str | None = None
    column: str | None = None
    separator: str | None = None  # of the subjects in one cell
    rejects: Callable[[bytes], object] | None = None
    first_skipped: str = ""
    excused: bool = False

    def skip(self, where: str, cause: object, raw: bytes = b"", kind: str = "unreadable record") -> None:
        self.first_skipped = self.first_skipped or f"{where}: {cause}"
        self.problems.skipped(kind, where, str(cause))
        self.reject(raw)

    def excuse(self, name: str, cause: str) -> None:
        """A file is sound and of the right family, but has nothing of use. That is not an error."""
        self.excused = True
        self._mention(name, cause)

    def reject(self, raw: bytes) -> None:
        if raw and self.rejects:
            self.rejects(raw)

    def each(self, paths: Iterable[Path], read: "SourceReader[Item]", wanted: str) -> Iterator[Item]:
        """What `read` finds in each source. A path that gives nothing at all is an error."""
        for path in paths:
            yield from self._read_path(path, read, wanted)

    def _read_path(self, path: Path, read: "SourceReader[Item]", wanted: str) -> Iterator[Item]:
        self.first_skipped, self.excused = "", False
        found = False
        passed_over: list[tuple[str, WrongFormatError]] = []
        named = None
        for source in open_sources(Path(path), self._mention):
            named = None if source.member else source
            try:
                items = iter(read(source, self))
                for first in items:
                    found = True
                    yield first
                    yield from items
            except WrongFormatError as error:
                if named and not self.first_skipped:
                    raise
                passed_over.append((source.name, error))
        if not (found or self.excused):
            raise self._explain_nothing(path, named, passed_over, wanted)
        for name, reason in passed_over:
            self.problems.skipped("file not read", name, "it" + str(reason).removeprefix(name))

    def _mention(self, name: str, cause: str) -> None:
        self.problems.warning(FILE_NOT_USED, name, cause)

    def _explain_nothing(
        self, path: Path, named: Source | None, passed_over: list[tuple[str, WrongFormatError]], wanted: str
    ) -> InputError:
        if self.first_skipped:
            return InputError(f"{path} holds no {wanted} that can be read. {self.first_skipped}")
        if named:
            return WrongFormatError.of(named, wanted)
        kind = "a folder" if Path(path).is_dir() else "an archive"
        example = f": {passed_over[0][1]}" if passed_over else ""
        return InputError(f"{path} is {kind} with no {wanted}{example}")


SourceReader = Callable[[Source, Reading], Iterable[Item]]
