"""Loads a server on loopback with keep-alive clients, from one lean process."""

import random
import selectors
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from measuring import FAST_LD

from fast_ld.model.ids import from_number, slug
from fast_ld.store.release import Release

EMPTY_ROUTE = """
import sys, flask
from fast_ld.web import server
app = flask.Flask("empty")
app.get("/")(lambda: "")
with server.listening("127.0.0.1", int(sys.argv[-1])) as listener:
    server.run(app, listener)
"""
_SUGGEST = (
    "/searchfast/fastsuggest?&queryIndex=suggestall&queryReturn=suggestall,idroot,auth,type&rows=20&query="
)


class Load(NamedTuple):
    rate: float
    p95: float  # milliseconds
    errors: int

    def __str__(self) -> str:
        return f"{self.rate:,.0f} a second, p95 {self.p95:.1f} ms, {self.errors} errors"


def request_paths(store: Path, count: int) -> dict[str, list[str]]:
    """For concepts chosen at random: their documents, and the first 1 to 12 letters of their labels."""
    chance = random.Random(1)
    with Release.current(store) as release:
        rows = release.db.execute("SELECT n, label FROM heading WHERE n % 97 = 0").fetchall()
    rows = chance.choices(rows, k=count)
    concepts = [f"/fast/{slug(from_number(n))}" for n, _ in rows]
    return {
        "Turtle documents": [f"{path}.ttl" for path in concepts],
        "HTML pages": [f"{path}.html" for path in concepts],
        "suggestions": [_SUGGEST + quote(label[: chance.randint(1, 12)]) for _, label in rows],
        "one-letter suggestions": [_SUGGEST + letter for letter in "abcdefghijklmnopqrstuvwxyz"],
    }


@contextmanager
def serving(store: Path | None) -> Iterator[int]:
    """Serves a store, or else the empty route, and gives the port."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = (
        [*FAST_LD, "serve", "--store", store, "--port"] if store else [sys.executable, "-c", EMPTY_ROUTE]
    )
    with subprocess.Popen(
        [*command, str(port)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as server:
        try:
            for _ in range(300):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield port
        finally:
            server.terminate()


def load(port: int, paths: Sequence[str], clients: int, count: int) -> Load:
    requests = (
        f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode() for path in islice(cycle(paths), count)
    )
    times, errors = [], 0
    with selectors.DefaultSelector() as selector:

        def ask(connection: socket.socket) -> None:
            if request := next(requests, None):
                selector.register(connection, selectors.EVENT_READ, (time.perf_counter(), bytearray()))
                connection.sendall(request)
            else:
                connection.close()

        started = time.perf_counter()
        for _ in range(clients):
            ask(socket.create_connection(("127.0.0.1", port)))
        while selector.get_map():
            ready = selector.select(30)
            if not ready:
                sys.exit("the server stopped answering")
            for key, _ in ready:
                asked, reply = key.data
                received = key.fileobj.recv(1 << 20)
                if not received:
                    sys.exit("the server closed a connection")
                reply += received
                if _is_whole(reply):
                    times.append(time.perf_counter() - asked)
                    errors += not reply.startswith(b"HTTP/1.1 200")
                    selector.unregister(key.fileobj)
                    ask(key.fileobj)
    return Load(
        len(times) / (time.perf_counter() - started), 1000 * sorted(times)[len(times) * 95 // 100], errors
    )


def _is_whole(reply: bytearray) -> bool:
    end = reply.find(b"\r\n\r\n")
    if end < 0:
        return False
    length = reply[:end].lower().partition(b"content-length:")[2].partition(b"\r")[0]
    return len(reply) >= end + 4 + int(length)
