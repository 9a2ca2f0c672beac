"""JSON for the APIs that older browser clients call with a script element."""

import re

import orjson
from flask import Response

from fast_ld.errors import InputError
from fast_ld.web.responses import json_response

_NAME = r"[A-Za-z_$][A-Za-z0-9_$]*"
_CALLBACK = re.compile(rf"{_NAME}(?:\.{_NAME}|\[[0-9]+\])*")  # show, app.show or app.callbacks[3]
_LONGEST_CALLBACK = 128


def json_or_script(value: object, callback: str | None) -> Response:
    if not callback:
        return json_response(value)
    if len(callback) > _LONGEST_CALLBACK or not _CALLBACK.fullmatch(callback):
        raise InputError("callback must be the name of a JavaScript function, such as show or app.show")
    # Line and paragraph separators end a string in older JavaScript.
    text = orjson.dumps(value).decode().replace("\u2028", "\\u2028").replace("\u2029", "\\u2029")
    return Response(f"{callback}({text})", content_type="application/javascript; charset=utf-8")
