"""The credentials for another triple store, which come from the environment and appear in no message."""

import os
import re
from base64 import b64encode
from collections.abc import Callable

from requests import PreparedRequest
from requests.auth import HTTPDigestAuth

from fast_ld.errors import FastLdError

USER, PASSWORD, TOKEN = "FAST_LD_ENDPOINT_USER", "FAST_LD_ENDPOINT_PASSWORD", "FAST_LD_ENDPOINT_TOKEN"

Authentication = Callable[[PreparedRequest], PreparedRequest]

# Among the challenges of WWW-Authenticate: 'Negotiate, Digest realm="SPARQL", nonce="4f2c"'
_DIGEST_CHALLENGE = re.compile(r"(?:^|,)\s*Digest\s", re.I)
_DIGEST_RESPONSE = re.compile("Digest username=.*")


def anonymous(request: PreparedRequest) -> PreparedRequest:
    """Given no authentication at all, requests would send whatever ~/.netrc has for the host."""
    return request


class Credentials:
    def __init__(self) -> None:
        self._user, self._password = os.environ.get(USER, ""), os.environ.get(PASSWORD, "")
        self._basic = b64encode(os.fsencode(f"{self._user}:{self._password}")).decode() if self._user else ""
        self._token = os.environ.get(TOKEN, "").strip()
        if not (self._token.isascii() and self._token.isprintable()):
            raise FastLdError(f"{TOKEN} has characters that a token cannot have")

    @property
    def are_set(self) -> bool:
        return bool(self._user or self._token)

    @property
    def advice(self) -> str:
        """What to do about a server that refuses."""
        return f"{'check' if self.are_set else 'set'} {USER} and {PASSWORD}, or {TOKEN}"

    def meet(self, challenges: str) -> Authentication:
        """The way to authenticate to a server that has sent this WWW-Authenticate."""
        if self._user and _DIGEST_CHALLENGE.search(challenges):
            return HTTPDigestAuth(self._user, self._password)
        return self._add_header

    def hide(self, text: str) -> str:
        text = _DIGEST_RESPONSE.sub("Digest ***", text)
        for secret in filter(None, (self._basic, self._password, self._token)):
            text = text.replace(secret, "***")
        return text

    def _add_header(self, request: PreparedRequest) -> PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._token}" if self._token else f"Basic {self._basic}"
        return request
