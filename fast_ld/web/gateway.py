"""Around every request: choosing its release, finding the root of the site, CORS and safety headers."""

import re
import sqlite3
from collections.abc import Iterable
from functools import lru_cache
from typing import Any
from urllib.parse import unquote_to_bytes, urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

from fast_ld import settings
from fast_ld.errors import StoreError
from fast_ld.store.current import Follower
from fast_ld.web.context import FOLLOWER, RELEASE

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
    " form-action 'self'; base-uri 'none'"
)
# The data is public and no request carries credentials, so any origin may read any answer.
EVERY_ANSWER = [
    ("Access-Control-Allow-Origin", "*"),
    ("Access-Control-Expose-Headers", "ETag, X-PrefLabel, X-PrefLabel-Encoded, X-Truncated, X-URI, *"),
    ("Content-Security-Policy", CONTENT_SECURITY_POLICY),
    ("X-Content-Type-Options", "nosniff"),
]
_HEADER_NAMES = re.compile(r"[A-Za-z0-9_, -]+")


class Gateway:
    """WSGI middleware. It stands outside Flask so that it also covers errors, and costs little."""

    def __init__(self, app: WSGIApplication, follower: Follower) -> None:
        self._app = app
        self._follower = follower
        self._enter: WSGIApplication = self._mount
        if proxies := settings.PROXIES.value:
            self._enter = ProxyFix(self._mount, x_for=0, x_proto=proxies, x_host=proxies, x_prefix=proxies)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["REQUEST_METHOD"] == "OPTIONS" and "HTTP_ACCESS_CONTROL_REQUEST_METHOD" in environ:
            start_response("204 No Content", _preflight_headers(environ))
            return []

        def start(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            return start_response(status, headers + EVERY_ANSWER, exc_info)

        return self._enter(environ, start)

    def _mount(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        try:
            environ[FOLLOWER] = self._follower
            release = environ[RELEASE] = self._follower.release()
            _shift_base_path(environ, _base_path(release.uris.base))
        except (StoreError, sqlite3.Error, OSError) as error:
            environ[RELEASE] = StoreError(str(error))
        if not environ.get("PATH_INFO"):
            environ["PATH_INFO"] = "/"
        return self._app(environ, start_response)


def _shift_base_path(environ: WSGIEnvironment, base_path: str) -> None:
    """Where a request comes by the base URI's own path, that path is the root of the site."""
    script_name = environ.get("SCRIPT_NAME", "").rstrip("/")
    if len(base_path) > len(script_name):
        whole = script_name + environ.get("PATH_INFO", "")
        if whole == base_path or whole.startswith(base_path + "/"):
            environ["SCRIPT_NAME"], environ["PATH_INFO"] = base_path, whole.removeprefix(base_path)


@lru_cache(maxsize=4)
def _base_path(base_uri: str) -> str:
    """As WSGI spells a path: unquoted, with a character for each byte."""
    return unquote_to_bytes(urlsplit(base_uri).path).decode("latin-1").rstrip("/")


def _preflight_headers(environ: WSGIEnvironment) -> list[tuple[str, str]]:
    asked = environ.get("HTTP_ACCESS_CONTROL_REQUEST_HEADERS", "")
    return [
        *EVERY_ANSWER,
        ("Access-Control-Allow-Methods", "GET, HEAD, POST, OPTIONS"),
        ("Access-Control-Allow-Headers", asked if _HEADER_NAMES.fullmatch(asked) else "*"),
        ("Access-Control-Max-Age", "86400"),
    ]
