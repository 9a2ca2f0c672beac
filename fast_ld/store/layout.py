"""A store on disk: a folder of immutable releases, and a pointer to the current one."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.files import write_aside

DATABASE = "vocabulary.sqlite"
INDEX = "sparql-index"
INDEX_LOCK = ".sparql-index-lock"
PROBLEMS = "problems.tsv"
REVIEW = "review.tsv"

POINTER = "current-release"
_LOCK = ".fast-ld-lock"
_SCRATCH = ".fast-ld-scratch-"
_NUMBER = re.compile(r"[0-9]{6,}")


def store_folder(named: str | os.PathLike[str] | None) -> Path:
    return Path(named or os.environ.get("FAST_LD_STORE") or "published")


def release_folder(store: Path, number: int) -> Path:
    return store / "releases" / f"{number:06d}"


def release_numbers(store: Path) -> list[int]:
    """The releases that are on disk, oldest first."""
    folders = (database.parent for database in store.glob(f"releases/*/{DATABASE}"))
    return sorted(int(folder.name) for folder in folders if _NUMBER.fullmatch(folder.name))


def current_number(store: Path) -> int | None:
    try:
        text = (store / POINTER).read_text(encoding="ascii", errors="replace").strip()
    except (FileNotFoundError, NotADirectoryError):
        # A release gets its number only once it is whole, so the newest can stand in for a lost pointer.
        return max(release_numbers(store), default=None)
    if not _NUMBER.fullmatch(text):
        raise StoreError(f"{store / POINTER} is damaged; delete it, and the newest release becomes current")
    return int(text)


@contextmanager
def writing(store: Path) -> Iterator[Path]:
    """Take the store's one write lock, clear away what a killed writer left, and give a scratch folder."""
    from filelock import FileLock, Timeout

    (store / "releases").mkdir(parents=True, exist_ok=True)
    lock = FileLock(store / _LOCK, blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise StoreError(f"another fast-ld is writing to {store}; try again when it has finished") from None
    try:
        for leftover in store.glob(f"releases/{_SCRATCH}*"):
            shutil.rmtree(leftover, ignore_errors=True)
        scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH, dir=store / "releases"))
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    finally:
        lock.release()


def next_number(store: Path) -> int:
    """The number of the next release. Needs the write lock."""
    current = current_number(store) or 0
    for number in release_numbers(store):
        if number > current:  # its writer was killed just before moving the pointer, so nobody has seen it
            remove_release(store, number)
    number = current + 1
    while release_folder(store, number).exists():
        number += 1
    return number


def make_current(store: Path, draft: Path, number: int) -> None:
    """Turn a finished draft into the current release. Moving the pointer is the one atomic step."""
    for path in [*draft.rglob("*"), draft]:
        _sync(path)
    draft.rename(release_folder(store, number))
    _sync(store / "releases")
    with write_aside(store / POINTER) as pointer:
        pointer.write(f"{number:06d}\n".encode())
    _sync(store)


def prune(store: Path, keep: int) -> None:
    for number in release_numbers(store)[:-keep]:
        remove_release(store, number)


def remove_release(store: Path, number: int) -> None:
    """Remove what fast-ld wrote for a release. A user's own files in its folder stay."""
    folder = release_folder(store, number)
    shutil.rmtree(folder / INDEX, ignore_errors=True)
    for name in (INDEX_LOCK, PROBLEMS, REVIEW, DATABASE):  # the database last, so that a retry finds it
        (folder / name).unlink(missing_ok=True)
    if not any(folder.iterdir()):
        folder.rmdir()


def _sync(path: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
