"""Times a command, and finds the most memory that all its processes held at once."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

FAST_LD = (sys.executable, "-m", "fast_ld")


class Measured(NamedTuple):
    seconds: float
    gigabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.gigabytes:.2f} GB"


def measure(*command: object, allowed: Sequence[int] = (0,)) -> Measured:
    with tempfile.TemporaryFile() as log:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=log)
        while True:
            try:
                status = process.wait(0.2)
                break
            except psutil.TimeoutExpired:
                with suppress(psutil.Error):
                    family = [process, *process.children(recursive=True)]
                    peak = max(peak, sum(member.memory_info().rss for member in family))
        seconds = time.perf_counter() - started
        if status not in allowed:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{log.read()[-2000:].decode(errors='replace')}")
    return Measured(seconds, peak / 1e9)


def report(work: str, ours: object, beside: str, theirs: object, ratio: str) -> None:
    print(f"{work}: {ours} | {beside}: {theirs} | {ratio}", flush=True)
