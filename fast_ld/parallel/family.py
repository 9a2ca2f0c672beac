"""A process with its descendants.

On Windows, a virtual environment's python.exe is only a launcher, and its child does the work.
"""

import subprocess
from collections.abc import Iterable
from contextlib import suppress

import psutil


def find_family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """It reads the system's whole list of processes, so keep the answer."""
    with suppress(psutil.Error):
        if process.poll() is None:  # afterwards, its id may be another's
            head = psutil.Process(process.pid)
            return [head, *head.children(recursive=True)]
    return []


def count_megabytes(family: Iterable[psutil.Process]) -> int:
    total = 0
    for member in family:
        with suppress(psutil.Error):
            total += member.memory_info().rss
    return total >> 20


def kill_family(process: subprocess.Popen[bytes]) -> None:
    for member in find_family(process)[1:]:
        with suppress(psutil.Error):
            member.kill()
    process.kill()
    process.wait()
