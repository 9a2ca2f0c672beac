"""The sockets that waitress serves on. They do two things that it has no setting for.

Waitress never times out an answer under way, so a paused download would hold its thread for good. And it
refuses a large body in its own words, which name no limit and which a page of another origin may not read.
"""

import logging
import re
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from weakref import WeakSet

from fast_ld.web.errors import body_too_large
from fast_ld.web.gateway import EVERY_ANSWER

logger = logging.getLogger(__name__)

STALL_SECONDS: float = 120

_LINGER_SECONDS = 10
_ROOM_TO_LINGER = threading.BoundedSemaphore(100)
_STATUS_TOO_LARGE = re.compile(rb"HTTP/1\.[01] 413 ")


class Connection(socket.socket):
    """A client's socket, which knows how long its client has kept an answer waiting."""

    client = ""
    waiting_since: float | None = None
    _has_refused = False

    def send(self, data: Any, flags: int = 0, /) -> int:
        if self._has_refused:  # this is the rest of waitress's refusal
            return len(data)
        if _is_servers_own_refusal(data):
            super().send(_refusal(), flags)
            self._has_refused = True
            return len(data)
        self.waiting_since = self.waiting_since or time.monotonic()
        sent = super().send(data, flags)  # it raises while the client reads nothing
        self.waiting_since = None if sent == len(data) else time.monotonic()
        return sent

    def drop(self) -> None:
        """Waitress then finds the connection broken, and ends the answer as for any client that has gone."""
        self.waiting_since = None
        logger.warning("dropped the client at %s, which read nothing for %g s", self.client, STALL_SECONDS)
        with suppress(OSError):
            self.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        has_refused, self._has_refused, self.waiting_since = self._has_refused, False, None
        if has_refused and _ROOM_TO_LINGER.acquire(blocking=False):
            threading.Thread(target=_linger, args=(socket.socket(fileno=self.detach()),), daemon=True).start()
        super().close()


class Listener(socket.socket):
    """Accepts each client as a `Connection`."""

    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self._connections: WeakSet[Connection] = WeakSet()
        self._lock = threading.Lock()

    def accept(self) -> tuple[Connection, Any]:
        accepted, address = super().accept()
        connection = Connection(accepted.family, accepted.type, accepted.proto, accepted.detach())
        connection.client = address[0]
        with self._lock:
            self._connections.add(connection)
        return connection, address

    @contextmanager
    def dropping_stalled_clients(self) -> Iterator[None]:
        finished = threading.Event()
        threading.Thread(target=self._watch, args=(finished,), daemon=True).start()
        try:
            yield
        finally:
            finished.set()

    def _watch(self, finished: threading.Event) -> None:
        while not finished.wait(STALL_SECONDS / 20):
            with self._lock:
                connections = list(self._connections)
            for connection in connections:
                since = connection.waiting_since
                if since and time.monotonic() - since > STALL_SECONDS:
                    connection.drop()


def _is_servers_own_refusal(data: bytes) -> bool:
    """Every answer of the application allows other origins, so a 413 that does not is waitress's."""
    return bool(_STATUS_TOO_LARGE.match(data)) and b"\r\nAccess-Control-Allow-Origin:" not in data


def _refusal() -> bytes:
    body = f"{body_too_large()}\n".encode()
    headers = [
        ("Content-Type", "text/plain; charset=utf-8"),
        ("Content-Length", len(body)),
        ("Connection", "close"),
        *EVERY_ANSWER,
    ]
    head = "".join(f"{name}: {value}\r\n" for name, value in headers)
    return f"HTTP/1.1 413 Request Entity Too Large\r\n{head}\r\n".encode() + body


def _linger(connection: socket.socket) -> None:
    """Discard what the client still sends. Closing at once would reset it before it reads the refusal."""
    deadline = time.monotonic() + _LINGER_SECONDS
    with connection, suppress(OSError):
        connection.shutdown(socket.SHUT_WR)
        while (remaining := deadline - time.monotonic()) > 0:
            connection.settimeout(remaining)
            if not connection.recv(1 << 16):
                break
    _ROOM_TO_LINGER.release()
