"""HTTP to another triple store: credentials, retries, and errors that give no secret away."""

import base64
import os
import re
import time
import urllib.request
from contextlib import closing
from email.message import Message
from http.client import HTTPException
from typing import NamedTuple
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from fast_ld.errors import FastLdError
from fast_ld.model.text import clean

USER, PASSWORD, TOKEN = "FAST_LD_ENDPOINT_USER", "FAST_LD_ENDPOINT_PASSWORD", "FAST_LD_ENDPOINT_TOKEN"

_PAUSES = (0.5, 2.0, 8.0, 30.0)
_LONGEST_PAUSE = 120
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_LONGEST_CAUSE = 400


class Reply(NamedTuple):
    headers: Message
    body: bytes


class RemoteError(FastLdError):
    """Another store cannot be reached, or its answer is a refusal or makes no sense."""

    def __init__(self, message: str, status: int | None = None, headers: Message | None = None) -> None:
        super().__init__(message)
        self.status = status  # None where no answer came
        self.headers = headers or Message()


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
        self._user, self._password, self._token = (
            os.environ.get(name, "") for name in (USER, PASSWORD, TOKEN)
        )
        self._token = self._token.strip()
        if not (self._token.isascii() and self._token.isprintable()):
            raise RemoteError(f"{TOKEN} has characters that a token cannot have")
        self._basic = base64.b64encode(os.fsencode(f"{self._user}:{self._password}")).decode()
        self._authorization = ""
        self._has_answered = False

    def send(self, request: urllib.request.Request) -> Reply:
        """The request may arrive more than once, so it must do no harm when repeated."""
        for pause in self._pauses:
            try:
                return self._authorised(request)
            except RemoteError as error:
                # A server that has never answered is more likely misspelled than restarting.
                if not (error.status in _PASSING_STATUSES or (error.status is None and self._has_answered)):
                    raise
                asked = error.headers.get("Retry-After", "")
                time.sleep(min(int(asked), _LONGEST_PAUSE) if re.fullmatch("[0-9]{1,9}", asked) else pause)
        return self._authorised(request)

    def _authorised(self, request: urllib.request.Request) -> Reply:
        try:
            return self._once(request, self._authorization)
        except RemoteError as error:
            if error.status not in (401, 403) or self._authorization or not (self._user or self._token):
                raise
            challenges = error.headers.get_all("WWW-Authenticate", [])
        digest = next((text for text in challenges if text.lower().startswith("digest ")), None)
        if digest and self._user:
            return self._once(request, self._digest(request, digest))
        self._authorization = f"Bearer {self._token}" if self._token else f"Basic {self._basic}"
        return self._once(request, self._authorization)

    def _digest(self, request: urllib.request.Request, challenge: str) -> str:
        passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, request.full_url, self._user, self._password)
        try:
            fields = urllib.request.parse_keqv_list(
                urllib.request.parse_http_list(challenge.partition(" ")[2])
            )
            return (
                f"Digest {urllib.request.HTTPDigestAuthHandler(passwords).get_authorization(request, fields)}"
            )
        except (ValueError, IndexError, URLError) as error:
            raise RemoteError(f"{shown(request.full_url)} asks for an unknown kind of Digest", 401) from error

    def _once(self, request: urllib.request.Request, authorization: str) -> Reply:
        request.remove_header("Authorization")
        if authorization:
            request.add_unredirected_header("Authorization", authorization)
        url = shown(request.full_url)
        try:
            try:
                response = urllib.request.build_opener(_NoRedirects).open(request, timeout=self._timeout)
            except HTTPError as refusal:
                response = refusal
            self._has_answered = True
            with closing(response):
                reply = Reply(response.headers, response.read())
        except (OSError, HTTPException, UnicodeError) as error:
            cause = self._harmless(str(error.reason if isinstance(error, URLError) else error))
            raise RemoteError(f"no answer from {url}: {cause}") from None
        if isinstance(response, HTTPError):
            cause = self._cause(response.code, reply)
            raise RemoteError(f"{url} answered {response.code}: {cause}", response.code, reply.headers)
        return reply

    def _cause(self, status: int, reply: Reply) -> str:
        if status < 400:
            return f"it has moved to {self._harmless(shown(reply.headers.get('Location', '')))}; use that URL"
        text = reply.body.decode(errors="replace")
        if reply.headers.get_content_type() == "text/html":
            title = re.search("<title>([^<]*)", text, re.I)
            text = title[1] if title else ""
        cause = self._harmless(text) or "it gave no reason"
        if status in (401, 403):
            verb = "check" if self._user or self._token else "set"
            return f"{cause} ({verb} {USER} and {PASSWORD}, or {TOKEN})"
        return cause

    def _harmless(self, text: str) -> str:
        """A server may echo what it was sent, and what it says goes to a terminal or a log."""
        text = re.sub(r"Digest username=.*", "Digest ***", text)
        for secret in filter(None, (self._user and self._basic, self._password, self._token)):
            text = text.replace(secret, "***")
        return clean(text[:_LONGEST_CAUSE])


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would turn a POST into a GET, whose success means nothing."""

    def redirect_request(self, *_: object) -> None:
        return None
