"""A store on disk: a folder of immutable releases, and a pointer to the current one."""

import os
import re
import shutil
import tempfile
from collections.abc import Container, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fast_ld.errors import StoreError
from fast_ld.files import write_aside

DATABASE = "vocabulary.sqlite"
INDEX = "sparql-index"
INDEX_LOCK = ".sparql-index-lock"
PROBLEMS = "problems.tsv"
REVIEW = "review.tsv"

POINTER = "current-release"
_LAST_NUMBER = "last-release"  # the highest number ever given, which outlasts its folder
_LOCK = ".fast-ld-lock"
_SCRATCH = ".fast-ld-scratch-"
_NUMBER = re.compile(r"[0-9]{6,}")


def store_folder(named: str | os.PathLike[str] | None) -> Path:
    return Path(named or os.environ.get("FAST_LD_STORE") or "published")


def release_folder(store: Path, number: int) -> Path:
    return store / "releases" / f"{number:06d}"


def release_numbers(store: Path) -> list[int]:
    """The releases that are on disk, oldest first."""
    return _numbers_having(store, DATABASE)


def traced_numbers(store: Path) -> list[int]:
    """The releases of which the database or the index is left, oldest first."""
    return sorted({*_numbers_having(store, DATABASE), *_numbers_having(store, INDEX)})


def _numbers_having(store: Path, name: str) -> list[int]:
    folders = (path.parent for path in store.glob(f"releases/*/{name}"))
    return sorted(int(folder.name) for folder in folders if _NUMBER.fullmatch(folder.name))


def current_number(store: Path) -> int | None:
    try:
        text = (store / POINTER).read_text(encoding="ascii", errors="replace").strip()
    except (FileNotFoundError, NotADirectoryError):
        # A release gets its number only once it is whole, so the newest can stand in for a lost pointer.
        return max(traced_numbers(store), default=None)
    if not _NUMBER.fullmatch(text):
        raise StoreError(f"{store / POINTER} is damaged; delete it, and the newest release becomes current")
    return int(text)


def require_current_number(store: Path) -> int:
    number = current_number(store)
    if number is None:
        raise StoreError(f"{store} holds no release; make one with `fast-ld build`, or name another --store")
    return number


def numbers_after(store: Path, number: int) -> list[int]:
    """The later releases that anything in the store tells of, whether or not they can still be read."""
    known = {*traced_numbers(store), current_number(store) or 0}
    with suppress(FileNotFoundError, ValueError):
        known.add(int((store / _LAST_NUMBER).read_bytes()))
    return sorted(later for later in known if later > number)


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
    """The number of the next release, which no release has had. Needs the write lock."""
    number = max(numbers_after(store, 0), default=0) + 1
    while release_folder(store, number).exists():
        number += 1
    return number


def make_current(store: Path, draft: Path, number: int) -> None:
    """Turn a finished draft into the current release. Moving the pointer is the one atomic step."""
    for path in [*draft.rglob("*"), draft]:
        _sync(path)
    draft.rename(release_folder(store, number))
    _sync(store / "releases")
    for name in (_LAST_NUMBER, POINTER):
        with write_aside(store / name) as stream:
            stream.write(f"{number:06d}\n".encode())
    _sync(store)


def prune(store: Path, keep: int, passed_over: Container[int] = ()) -> None:
    """Keep the newest releases. Those that were passed over do not count, for no rollback leads to them."""
    oldest_kept = [number for number in release_numbers(store) if number not in passed_over][-keep:][0]
    for number in traced_numbers(store):
        if number < oldest_kept:
            with suppress(OSError):  # Windows deletes no file that a server has open; the next writer will
                remove_release(store, number)


def remove_release(store: Path, number: int) -> None:
    """Remove what fast-ld wrote for a release. A user's own files in its folder stay."""
    folder = release_folder(store, number)
    for name in (DATABASE, INDEX_LOCK, PROBLEMS, REVIEW):  # if the database is in use, nothing is touched
        (folder / name).unlink(missing_ok=True)
    shutil.rmtree(folder / INDEX, ignore_errors=True)  # last, so that a retry finds it
    if not any(folder.iterdir()):
        folder.rmdir()


def _sync(path: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
