"""Limits on a connection to waitress: a large body is refused unread, and a stalled reader is dropped."""

import socket
import time
from contextlib import suppress
from typing import Any

from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.utilities import RequestEntityTooLarge

from fast_ld.web.errors import body_too_large
from fast_ld.web.gateway import EVERY_ANSWER

_LINGER_SECONDS = 10


class _TooLarge(RequestEntityTooLarge):
    def to_response(self, ident: str | None = None) -> Any:
        headers = [("Content-Type", "text/plain; charset=utf-8"), *EVERY_ANSWER]
        return f"{self.code} {self.reason}", headers, f"{self.body}\n".encode()


class _Parser(HTTPRequestParser):
    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        if isinstance(self.error, RequestEntityTooLarge):
            self.error = _TooLarge(body_too_large())
            self.expect_continue = False
        return consumed


class LimitingChannel(HTTPChannel):
    parser_class = _Parser
    _refused = False

    def service(self) -> None:
        self._refused = isinstance(self.requests[0].error, _TooLarge)
        super().service()

    def writable(self) -> bool:
        # Waitress never times out an answer under way, so a paused download would hold its place for good.
        if self.total_outbufs_len and time.time() - self.last_activity > self.adj.channel_timeout:
            self.handle_close()
            return False
        return super().writable()

    def handle_close(self) -> None:
        if self._refused and self.socket:
            self._refused = False
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)
                _Linger(self.socket.dup(), self._map)  # type: ignore[attr-defined]
        super().handle_close()


class _Linger(wasyncore.dispatcher):
    """Discards what the client still sends. Closing at once would reset it before it reads the refusal."""

    def __init__(self, connection: socket.socket, channels: Any) -> None:
        super().__init__(connection, channels)
        self._deadline = time.monotonic() + _LINGER_SECONDS

    def writable(self) -> bool:
        return time.monotonic() > self._deadline

    def handle_read(self) -> None:
        self.recv(1 << 16)

    def handle_write(self) -> None:
        self.close()

    def handle_close(self) -> None:
        self.close()
