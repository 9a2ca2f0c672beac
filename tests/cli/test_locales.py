"""Redirected output is cp1252 on Windows, and Latin-1 or ASCII in some locales."""

import os
import subprocess
import sys

import pytest

from tests.stores import authority

LABEL = "Łódź 東京"


@pytest.mark.parametrize("encoding", ["cp1252", "latin-1", "ascii"])
def test_data_is_utf_8_and_messages_never_raise(make_store, tmp_path, encoding):
    store = make_store(authority(1, "Tea"), workers=1)
    supplement = tmp_path / "edits.csv"
    supplement.write_text(f"action,heading,element,value\nadd,1,variant,{LABEL}\n", encoding="utf-8")

    def run(*arguments):
        command = [sys.executable, "-m", "fast_ld", *arguments, "--store", store]
        environment = {**os.environ, "PYTHONIOENCODING": f"{encoding}:strict"}
        result = subprocess.run(command, env=environment, capture_output=True, check=False)
        assert b"Traceback" not in result.stderr
        return result

    for arguments in (["update", supplement], ["resolve", "1"], ["facet", f"{LABEL} 2"]):
        assert LABEL in run(*arguments).stdout.decode("utf-8")
    assert b"no concept" in run("resolve", "京都").stderr
