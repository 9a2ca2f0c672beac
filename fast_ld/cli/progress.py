"""Progress on standard error: bars on a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from fast_ld.progress import Progress

_SECONDS_BETWEEN_LINES = 10


@contextmanager
def shown_progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield _Lines()
        return

    from rich import progress
    from rich.console import Console

    columns = (
        "{task.description:14}",
        progress.BarColumn(),
        "{task.fields[count]:>9}",
        progress.TimeElapsedColumn(),
    )
    tasks: dict[str, progress.TaskID] = {}
    with progress.Progress(*columns, console=Console(stderr=True), refresh_per_second=2) as bars:

        def finish_stages() -> None:
            for task in tasks.values():
                bars.update(task, total=1, completed=1)

        def show(stage: str, done: int, total: int | None) -> None:
            if stage not in tasks:
                finish_stages()
                tasks[stage] = bars.add_task(stage, total=None, count="")
            bars.update(tasks[stage], completed=done, total=total, count=f"{done:,}" if done else "")

        yield show
        finish_stages()


class _Lines:
    def __init__(self) -> None:
        self._started = self._shown = time.monotonic()
        self._stage = ""

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        now = time.monotonic()
        if stage != self._stage or now - self._shown >= _SECONDS_BETWEEN_LINES:
            count = (f" {done:,} of {total:,}" if total else f" {done:,}") if done else ""
            click.echo(f"[{now - self._started:4.0f} s] {stage}{count}", err=True)
            self._stage, self._shown = stage, now
