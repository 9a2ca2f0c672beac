"""Writing files so that a crash never leaves half of one under its final name."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from glob import escape
from pathlib import Path
from typing import BinaryIO

from fast_ld.errors import FastLdError

_PARTIAL = ".fast-ld-partial"


@contextmanager
def write_aside(path: Path, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """Open a file that takes the name `path` only once it is whole. It may not be one of `inputs`."""
    _check_output(path, inputs)
    if path.exists() and not path.is_file():  # a pipe or a device must not be renamed over
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()
    if not target.parent.is_dir():
        raise FastLdError(f"cannot write {path}: the folder {path.parent} does not exist")
    _remove_abandoned(target)
    partial = target.with_name(f".{target.name}.{os.getpid()}{_PARTIAL}")
    try:
        with partial.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    except OSError as error:
        if error.filename in (None, str(partial)):
            raise FastLdError(f"cannot write {path}: {error.strerror or error}") from error
        raise
    finally:
        partial.unlink(missing_ok=True)


def _check_output(path: Path, inputs: Iterable[Path]) -> None:
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise FastLdError(f"{path} is also an input; choose another name for the output")
    if path.is_dir():
        raise FastLdError(f"{path} is a folder; name a file for the output")


def _remove_abandoned(target: Path) -> None:
    for partial in target.parent.glob(f".{escape(target.name)}.*{_PARTIAL}"):
        import psutil  # slow to load, and seldom needed

        writer = partial.suffixes[-2][1:]
        if writer.isdigit() and not psutil.pid_exists(int(writer)):
            partial.unlink(missing_ok=True)
