"""HTTP to another triple store: credentials, retries, and errors that give no secret away."""

import logging
import re
import ssl
import time
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import quote, urlsplit

import requests
from requests.adapters import HTTPAdapter

from fast_ld.errors import FastLdError
from fast_ld.model.text import clean
from fast_ld.remote.credentials import PASSWORD, USER, Authentication, Credentials, anonymous

logger = logging.getLogger(__name__)

FORM = "application/x-www-form-urlencoded"

_PAUSES = (0.5, 2.0, 8.0, 30.0)
_LONGEST_PAUSE = 120
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_UNAUTHORISED = (401, 403)
_LONGEST_CAUSE = 400
_SECONDS = re.compile("[0-9]{1,9}")
_PAGE_TITLE = re.compile("<title>([^<]*)", re.I)


class Reply(NamedTuple):
    status: int
    headers: Mapping[str, str]  # by their names in any case
    body: bytes

    @property
    def media_type(self) -> str:
        return self.headers.get("Content-Type", "text/plain").partition(";")[0].strip().lower()


class RemoteError(FastLdError):
    """Another store cannot be reached, or its answer is a refusal or makes no sense."""

    def __init__(self, message: str, status: int | None = None, retry_after: int | None = None) -> None:
        super().__init__(message)
        self.status = status  # None where no answer came
        self.retry_after = retry_after  # the seconds that the server asked us to wait


def checked_url(url: str) -> str:
    try:
        parts = urlsplit(url.strip())
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid:
        raise RemoteError("an endpoint's URL must look like http://host:port/path, or start with https://")
    if "@" in parts.netloc:
        raise RemoteError(f"leave the credentials out of the endpoint's URL, and set {USER} and {PASSWORD}")
    path, query = (quote(part, safe="%/:=&?+,;@", errors="replace") for part in (parts.path, parts.query))
    return parts._replace(path=path or "/", query=query, fragment="").geturl()


def shown(url: str) -> str:
    """A URL without its parameters, which may hold a key."""
    return url.partition("?")[0]


class Client:
    """Credentials are sent only once a server has asked for them, and never along a redirect."""

    def __init__(self, *, timeout: int, retries: bool) -> None:
        self._timeout = timeout
        self._pauses = _PAUSES if retries else ()
        self._credentials = Credentials()
        self._authentication: Authentication = anonymous
        self._has_answered = False

    def post(self, url: str, body: bytes, media_type: str, accept: str = "*/*") -> Reply:
        """The request may arrive more than once, so it must do no harm when repeated."""
        headers = {"Content-Type": media_type, "Accept": accept, "User-Agent": "fast-ld"}
        # Not urllib3's Retry, which misses an answer that breaks off, and logs the URL with its parameters.
        for usual_pause in self._pauses:
            try:
                return self._attempt(url, body, headers)
            except RemoteError as error:
                if not self._may_pass(error):
                    raise
                pause = usual_pause if error.retry_after is None else min(error.retry_after, _LONGEST_PAUSE)
                logger.warning("%s; trying again in %g s", error, pause)
                time.sleep(pause)
        return self._attempt(url, body, headers)

    def _may_pass(self, error: RemoteError) -> bool:
        """A server that has never answered is more likely misspelled than restarting."""
        return self._has_answered if error.status is None else error.status in _PASSING_STATUSES

    def _attempt(self, url: str, body: bytes, headers: dict[str, str]) -> Reply:
        reply = self._exchange(url, body, headers)
        if reply.status in _UNAUTHORISED and self._authentication is anonymous and self._credentials.are_set:
            self._authentication = self._credentials.meet(reply.headers.get("WWW-Authenticate", ""))
            reply = self._exchange(url, body, headers)
        if reply.status >= 300:
            raise self._refusal(url, reply)
        return reply

    def _exchange(self, url: str, body: bytes, headers: dict[str, str]) -> Reply:
        try:
            with requests.Session() as session:
                session.mount("https://", _SystemCertificates())
                response = session.post(
                    url,
                    data=body,
                    headers=headers,
                    auth=self._authentication,
                    timeout=self._timeout,
                    allow_redirects=False,  # it would turn the POST into a GET, whose success means nothing
                )
        except (OSError, ValueError) as error:
            cause = self._harmless(str(_first_cause(error)), url)
            raise RemoteError(f"no answer from {shown(url)}: {cause}") from None
        except KeyError as missing:  # how requests meets a challenge that has no realm or nonce
            raise RemoteError(
                f"{shown(url)} asks for Digest authentication without a {missing}", 401
            ) from None
        self._has_answered = True
        return Reply(response.status_code, response.headers, response.content)

    def _refusal(self, url: str, reply: Reply) -> RemoteError:
        cause = self._harmless(_stated_reason(reply), url) or "it gave no reason"
        if reply.status in _UNAUTHORISED:
            cause += f" ({self._credentials.advice})"
        asked = reply.headers.get("Retry-After", "")
        retry_after = int(asked) if _SECONDS.fullmatch(asked) else None
        return RemoteError(f"{shown(url)} answered {reply.status}: {cause}", reply.status, retry_after)

    def _harmless(self, text: str, url: str) -> str:
        """A server may echo what it was sent, and what it says goes to a terminal or a log."""
        if parameters := urlsplit(url).query:
            text = text.replace(f"?{parameters}", "")
        return clean(self._credentials.hide(text)[:_LONGEST_CAUSE])


def _stated_reason(reply: Reply) -> str:
    if reply.status < 400:
        return f"it has moved to {shown(reply.headers.get('Location', ''))}; use that URL"
    text = reply.body.decode(errors="replace")
    if reply.media_type != "text/html":
        return text
    title = _PAGE_TITLE.search(text)
    return title[1] if title else ""


def _first_cause(error: BaseException) -> BaseException:
    """Such as "Connection refused", without the layers that requests and urllib3 put around it."""
    while earlier := error.__cause__ or (None if error.__suppress_context__ else error.__context__):
        error = earlier
    return error


class _SystemCertificates(HTTPAdapter):
    """Trusts what the machine trusts, such as a campus's own authority. Alone, requests has a fixed list."""

    def build_connection_pool_key_attributes(self, *arguments: Any, **options: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*arguments, **options)
        return host, {**pool, "ssl_context": _system_context()}


_system_context = cache(ssl.create_default_context)
