"""How long-running work says where it is."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

# Called with the stage's name, how many items it has done, and how many there are, if that is known.
Progress = Callable[[str, int, int | None], None]


def silent(stage: str, done: int, total: int | None) -> None:
    pass


def counted(items: Iterable[Item], stage: str, progress: Progress) -> Iterator[Item]:
    done = 0
    for done, item in enumerate(items, 1):
        if done % 10_000 == 1:
            progress(stage, done - 1, None)
        yield item
    if done:
        progress(stage, done, done)
