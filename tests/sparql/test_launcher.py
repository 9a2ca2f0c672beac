"""On Windows, a virtual environment's python.exe only launches the real one."""

import sys
from contextlib import closing, suppress

import psutil
import pytest

from fast_ld.sparql import process
from fast_ld.sparql.rebuilding import ready_index
from fast_ld.sparql.results import Formats
from fast_ld.sparql.tasks import PUBLIC_LIMITS, Dataset, OverLimitError, Query
from tests.servers import wait_until

ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


def has_ended(child):
    with suppress(psutil.NoSuchProcess):
        return child.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.skipif(sys.platform == "win32", reason="the launcher here is a shell script")
def test_the_launched_process_counts_and_is_stopped(release, tmp_path, monkeypatch):
    launcher = tmp_path / "python"
    launcher.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit $?\n')
    launcher.chmod(0o755)
    monkeypatch.setattr(process, "interpreter", lambda: str(launcher))
    monkeypatch.setenv("FAST_LD_MAX_QUERY_MEGABYTES", "15")  # more than a shell takes, and less than Python
    query = Query(ENDLESS, release.uris.base, {}, Dataset(), Formats(), None, "", None)
    with closing(process.WorkerProcess()) as worker:
        worker.prepare(ready_index(release, patient=True))
        (child,) = psutil.Process(worker._process.pid).children()
        with pytest.raises(OverLimitError, match="FAST_LD_MAX_QUERY_MEGABYTES"):
            worker.answer(query, PUBLIC_LIMITS)
        assert wait_until(lambda: has_ended(child))
