"""Pushes a store to an Oxigraph on the loopback, and asks it the named queries.

    python benchmarks/push.py STORE [--example NAME]... [--scratch DIR]

Oxigraph is started here, in a temporary folder, and stopped at the end. The store is only read.
"""

import argparse
import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from measuring import FAST_LD, measure


@contextmanager
def oxigraph(folder: str) -> Iterator[tuple[str, psutil.Process]]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    program = shutil.which("oxigraph", path=sysconfig.get_path("scripts")) or "oxigraph"
    with subprocess.Popen([program, "serve", "--location", folder, "--bind", f"127.0.0.1:{port}"]) as server:
        try:
            while not is_listening(port):
                if server.poll() is not None:
                    sys.exit("Oxigraph did not start")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/query", psutil.Process(server.pid)
        finally:
            server.kill()


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def watch_memory(server: psutil.Process, samples: list[int]) -> None:
    with suppress(psutil.Error):
        while True:
            samples.append(server.memory_info().rss)
            time.sleep(0.2)


def ask(endpoint: str, example: str) -> str:
    command = [*FAST_LD, "query", "--endpoint", endpoint, "--example", example, "--format", "csv"]
    started = time.perf_counter()
    answer = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return f"{len(answer.splitlines()) - 1:,} rows in {time.perf_counter() - started:.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--example", action="append", help="by default, places-within")
    parser.add_argument("--scratch", help="where Oxigraph may keep its files")
    arguments = parser.parse_args()
    os.environ["no_proxy"] = "127.0.0.1"
    with tempfile.TemporaryDirectory(dir=arguments.scratch) as folder, oxigraph(folder) as (endpoint, server):
        samples = [0]
        threading.Thread(target=watch_memory, args=(server, samples), daemon=True).start()
        push = (*FAST_LD, "push", "--store", arguments.store, "--endpoint", endpoint)
        try:
            print(f"Push: {measure(*push)}", flush=True)
            print(f"Push again, with nothing to send: {measure(*push)}", flush=True)
            for example in arguments.example or ["places-within"]:
                print(f"{example}: {ask(endpoint, example)}", flush=True)
        finally:
            on_disk = sum(path.stat().st_size for path in Path(folder).glob("*") if path.exists())
            print(f"Oxigraph: at most {max(samples) / 1e9:.2f} GB of memory, {on_disk / 1e9:.2f} GB on disk")


if __name__ == "__main__":
    main()
