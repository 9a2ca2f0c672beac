"""Runs the site on waitress."""

import errno
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from wsgiref.types import WSGIApplication

import waitress

from fast_ld import settings
from fast_ld.errors import FastLdError
from fast_ld.web.connections import Listener

_THREADS_FOR_PAGES = 4


@contextmanager
def listening(host: str, port: int) -> Iterator[socket.socket]:
    """Take the port, before any slow work. Port 0 is any free one."""
    with ExitStack() as stack:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            listener = stack.enter_context(socket.create_server((host.strip("[]"), port), family=family))
        except (OSError, TypeError) as error:
            if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
                raise FastLdError(
                    f"port {port} on {host} is already in use; free it, or choose another --port"
                ) from error
            raise FastLdError(f"cannot listen on {host}, port {port}: {error}") from error
        yield listener


def address(listener: socket.socket) -> str:
    """Where a browser on this machine finds the server."""
    host, port, *_ = listener.getsockname()
    if host in ("127.0.0.1", "0.0.0.0", "::"):
        host = "localhost"
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def run(app: WSGIApplication, listener: socket.socket) -> None:
    """Serve until interrupted or terminated."""
    with Listener(fileno=listener.detach()) as limiting, limiting.dropping_stalled_clients():
        waitress.serve(
            app,
            sockets=[limiting],
            # Queries and downloads hold a thread each for long, so pages get threads beyond those.
            threads=_THREADS_FOR_PAGES + settings.MAX_QUERIES.value + settings.MAX_DOWNLOADS.value,
            ident="fast-ld",
            asyncore_use_poll=True,
            connection_limit=500,
            clear_untrusted_proxy_headers=False,  # the application heeds them only if FAST_LD_PROXIES is set
            max_request_body_size=settings.MAX_BODY_BYTES.value + 1,
        )


@contextmanager
def orderly_termination() -> Iterator[None]:
    """Make `kill` unwind like Ctrl+C, so that temporary files and query processes go too."""
    before = signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
